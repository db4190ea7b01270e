// SPDX-License-Identifier: GPL-2.0-or-later
#include "wide-text-stream.h"

#include "../refusal.h"

#include <array>
#include <cerrno>

namespace ns3::queueing::detail
{

std::unique_ptr<ByteStream>
WideTextStream::Detect(ByteStream& input)
{
    using namespace std::string_view_literals;
    constexpr size_t SAMPLE_BYTES = 512;
    const std::string_view start = input.Peek(SAMPLE_BYTES).substr(0, SAMPLE_BYTES);
    if (start.substr(0, 4) == "\xff\xfe\0\0"sv || start.substr(0, 4) == "\0\0\xfe\xff"sv)
    {
        return std::make_unique<WideTextStream>(input, start[0] ? "UTF-32LE" : "UTF-32BE", 4);
    }
    // Without a byte-order mark, digits and separators still make every other byte zero.
    std::array<size_t, 2> zeros{};
    for (size_t i = 0; i < start.size(); ++i)
    {
        zeros[i % 2] += start[i] == '\0';
    }
    const auto mostlyZero = [&](int side) {
        return zeros[side] > start.size() / 4 && zeros[1 - side] <= start.size() / 32;
    };
    if (start.substr(0, 2) == "\xff\xfe" || mostlyZero(1))
    {
        return std::make_unique<WideTextStream>(input, "UTF-16LE", 2);
    }
    if (start.substr(0, 2) == "\xfe\xff" || mostlyZero(0))
    {
        return std::make_unique<WideTextStream>(input, "UTF-16BE", 2);
    }
    return nullptr;
}

WideTextStream::WideTextStream(ByteStream& input, const char* encoding, size_t unitBytes)
    : m_input(input),
      m_converter(iconv_open("UTF-8", encoding)),
      m_unitBytes(unitBytes)
{
    if (m_converter == reinterpret_cast<iconv_t>(-1))
    {
        RefuseTrace("this system cannot decode ", encoding, "; save the file as UTF-8");
    }
}

WideTextStream::~WideTextStream()
{
    iconv_close(m_converter);
}

bool
WideTextStream::IsCutOff() const
{
    return m_cutOff || m_input.IsCutOff();
}

size_t
WideTextStream::Produce(char* destination, size_t count)
{
    constexpr size_t LONGEST_CHARACTER = 4;
    const std::string_view encoded = m_input.Peek(LONGEST_CHARACTER);
    if (encoded.empty())
    {
        return 0;
    }
    char* from = const_cast<char*>(encoded.data());
    size_t unread = encoded.size();
    size_t room = count;
    iconv(m_converter, &from, &unread, &destination, &room);
    if (room < count)
    {
        m_input.Consume(encoded.size() - unread);
        return count - room;
    }
    if (errno == EINVAL || encoded.size() < m_unitBytes)
    {
        m_cutOff = true;
        return 0;
    }
    m_input.Consume(m_unitBytes);
    *destination = '?';
    return 1;
}

} // namespace ns3::queueing::detail
