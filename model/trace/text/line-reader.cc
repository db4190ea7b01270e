// SPDX-License-Identifier: GPL-2.0-or-later
#include "line-reader.h"

#include "../refusal.h"
#include "wide-text-stream.h"

#include <algorithm>

namespace ns3::queueing::detail
{

LineReader::LineReader(ByteStream& input)
    : m_decoder(WideTextStream::Detect(input)),
      m_text(m_decoder ? *m_decoder : input)
{
    constexpr size_t SAMPLE_BYTES = 512;
    const std::string_view start = m_text.Peek(SAMPLE_BYTES).substr(0, SAMPLE_BYTES);
    const size_t controls = std::count_if(start.begin(), start.end(), [](unsigned char c) {
        // Escape starts the codes of colours.
        return c < '\t' || (c > '\r' && c < ' ' && c != '\x1b');
    });
    if (controls > 2 + start.size() / 32)
    {
        RefuseTrace("is not pcap, pcapng or text");
    }
}

bool
LineReader::Next(std::string_view& line)
{
    const std::string_view rest = m_text.Peek(MAX_LINE_BYTES + 2);
    const size_t length =
        std::find_if(rest.begin(), rest.end(), [](char c) { return c == '\n' || c == '\r'; }) -
        rest.begin();
    if (length > MAX_LINE_BYTES)
    {
        RefuseTrace("line ",
                    m_number + 1,
                    " is longer than the limit of ",
                    MAX_LINE_BYTES,
                    " bytes");
    }
    // What is left of "0.5 1500" after a cut may still look like a row.
    if (rest.empty() || (length == rest.size() && IsCutOff()))
    {
        return false;
    }
    ++m_number;
    m_text.Consume(std::min(rest.size(), length + (rest.substr(length, 2) == "\r\n" ? 2 : 1)));
    line = rest.substr(0, length);
    // Files joined with cat have marks in the middle.
    constexpr std::string_view BYTE_ORDER_MARK = "\xef\xbb\xbf";
    while (line.substr(0, BYTE_ORDER_MARK.size()) == BYTE_ORDER_MARK)
    {
        line.remove_prefix(BYTE_ORDER_MARK.size());
    }
    // Windows' copy command ends a file with control-Z.
    return line != "\x1a" || rest.size() > length + 2;
}

uint64_t
LineReader::GetNumber() const
{
    return m_number;
}

bool
LineReader::IsCutOff() const
{
    return m_text.IsCutOff();
}

} // namespace ns3::queueing::detail
