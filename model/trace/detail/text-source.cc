// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-source.h"

#include "refusal.h"

#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

class TextSource : public PacketSource
{
  public:
    explicit TextSource(ByteStream& input)
        : m_input(input)
    {
    }

    bool Next(RawPacket& packet) override
    {
        for (std::string_view rest; !(rest = m_input.Peek(4096)).empty();)
        {
            const std::string line(rest.substr(0, rest.find('\n')));
            m_input.Skip(line.size() + 1);
            ++m_line;
            std::istringstream fields(line);
            std::string time;
            if (!(fields >> time) || time[0] == '#')
            {
                continue;
            }
            const auto seconds = ParseNumber(time);
            if (!seconds || std::abs(*seconds) > MAX_TRACE_SECONDS || !(fields >> packet.bytes))
            {
                RefuseTrace(GetPlace(), ": ", Excerpt(line), " is not a time and a size");
            }
            packet.nanoseconds = std::llround(*seconds * 1e9);
            return true;
        }
        return false;
    }

    std::string GetPlace() const override
    {
        return Text("line ", m_line);
    }

    bool IsCutOff() const override
    {
        return false;
    }

  private:
    ByteStream& m_input;
    uint64_t m_line = 0;
};

} // namespace

std::unique_ptr<PacketSource>
OpenText(ByteStream& input, const TraceOptions&)
{
    return std::make_unique<TextSource>(input);
}

} // namespace ns3::queueing::detail
