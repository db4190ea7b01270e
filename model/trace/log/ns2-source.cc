// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns2-source.h"

#include "../refusal.h"
#include "../text/text-fields.h"

#include <algorithm>
#include <set>

namespace ns3::queueing::detail
{

namespace
{

/// An event on a wired link: "+ 0.1 0 1 cbr 1000 -------" or, for nam, "+ -t 0.1 -s 0 -d 1 -p cbr
/// -e 1000".
struct Ns2Event
{
    char code;
    int64_t nanoseconds;
    std::string_view from;
    std::string_view to;
    std::string_view type;
    int64_t bytes;
    std::string_view rest; //!< The flow, its two ends as node.port, and so on; empty for nam
};

std::optional<Ns2Event>
ParseNs2Event(std::string_view line)
{
    const std::string_view code = TakeWord(line);
    if (!IsListed("|+|-|r|d|e|h|", code))
    {
        return std::nullopt;
    }
    const bool tagged = BeginsWith(line, " -t ");
    std::array<std::string_view, 5> words;
    for (size_t i = 0; i < words.size(); ++i)
    {
        if (tagged && TakeWord(line) != std::string_view("-t-s-d-p-e").substr(2 * i, 2))
        {
            return std::nullopt;
        }
        words[i] = TakeWord(line);
    }
    // The flags, or nam's next tag, show that the size is complete and that this is no other table.
    const std::string_view flags = TakeWord(line);
    const auto time = ParseSeconds(words[0]);
    const auto bytes = ParseDigits(words[4]);
    if (!time || !bytes || !ParseDigits(words[1]) || !ParseDigits(words[2]) || !HasPart(flags, "-"))
    {
        return std::nullopt;
    }
    return Ns2Event{code[0], *time, words[1], words[2], words[3], *bytes, tagged ? "" : line};
}

/// "s 0.1 _0_ AGT ..." in the old format, and "s -t 0.1 ... -Nl AGT" in the new. nam has -1 for the
/// receiver.
bool
IsNs2Wireless(std::string_view line)
{
    if (!IsListed("|s|r|f|d|D|+|-|h|", TakeWord(line)))
    {
        return false;
    }
    const std::string_view time = TakeWord(line);
    if (time == "-t")
    {
        return HasPart(line, " -Nl ") || HasPart(line, " -d -1 ");
    }
    const std::string_view node = TakeWord(line);
    return node.size() > 2 && node[0] == '_' && node.back() == '_' && ParseSeconds(time);
}

/// Notes, moves of nodes, the state of routing agents and nam's description of the network.
bool
IsNs2Remark(std::string_view line)
{
    // An agent that is attached to the same file writes its variables, such as cwnd_.
    if (!line.empty() &&
        ((IsAsciiDigit(line[0]) && HasPart(line, "_ ")) || BeginsWith(line, "time: ")))
    {
        return true;
    }
    const std::string_view code = TakeWord(line);
    const std::string_view next = TakeWord(line);
    if (code.empty() || !IsAsciiLetter(code[0]) || IsListed("|r|d|e|h|", code))
    {
        return false;
    }
    return (code.size() == 1 || code[0] == 'S' || code[0] == 'V') &&
           (next == "-t" || ParseSeconds(next));
}

bool
IsNs2Line(std::string_view line)
{
    return ParseNs2Event(line) || IsNs2Wireless(line) ||
           (line.size() > 6 && line.substr(1, 5) == " -t *") ||
           (BeginsWith(line, "n -t ") && HasPart(line, " -s ")) ||
           (BeginsWith(line, "M ") && HasPart(line, "), ("));
}

[[noreturn]] void
RefuseWireless()
{
    RefuseTrace(
        "is a wireless trace of ns-2, which lists a packet at every layer and has no arrivals at a "
        "link's queue; write the time and size of one node's packets at one layer into a table");
}

class Ns2Source : public LogSource
{
  public:
    Ns2Source(std::unique_ptr<TextLines> lines, const TraceOptions& options)
        : LogSource(std::move(lines), options, "an ns-2 trace", "link")
    {
    }

  private:
    bool Read(std::string_view line) override
    {
        const auto event = ParseNs2Event(line);
        if (!event)
        {
            const bool wireless = IsNs2Wireless(line);
            m_wireless += wireless;
            // nam writes wireless hops as if they were links.
            if (wireless && HasPart(line, " -d -1 "))
            {
                RefuseWireless();
            }
            return wireless || IsNs2Remark(line);
        }
        m_codes.insert(event->code);
        m_nam = event->rest.empty();
        if (event->code != '+' && event->code != 'd')
        {
            return true;
        }
        m_link.assign(event->from).append("-").append(event->to);
        // ns-2 writes a + for every arrival, also for one that it then drops.
        if (event->code == 'd')
        {
            CountDrop(m_link);
        }
        else
        {
            RawPacket packet{event->nanoseconds, event->bytes};
            packet.ends.way = PacketEnds::Way::OUT;
            packet.ends.tcp = event->type == "tcp" || event->type == "ack";
            std::string_view rest = event->rest;
            TakeWord(rest);
            for (std::string_view* host : {&packet.ends.source, &packet.ends.destination})
            {
                const std::string_view address = TakeWord(rest);
                *host = address.substr(0, address.rfind('.'));
            }
            Offer(packet, m_link);
        }
        return true;
    }

    void CheckEnd() const override
    {
        if (GetReadCount() > 0)
        {
            return;
        }
        if (m_wireless > 0)
        {
            RefuseWireless();
        }
        RefuseTrace("is an ns-2 trace without + events, which are the arrivals at a queue; give "
                    "the whole trace",
                    m_codes.size() == 1 && !m_nam
                        ? ", or take every row as a packet with --timeColumn=2 --sizeColumn=6"
                        : "");
    }

    void AddNotes(std::vector<std::string>& notes) const override
    {
        notes.emplace_back(
            "read the + events of an ns-2 trace, which are the arrivals at a link's queue");
        if (m_wireless > 0)
        {
            notes.push_back("left out " + Counted(m_wireless, "wireless event"));
        }
    }

    std::string m_link;
    std::set<char> m_codes;
    uint64_t m_wireless = 0;
    bool m_nam = false; //!< The columns are others
};

/// Whether the user has kept the events of one kind other than +, which leaves a plain table.
bool
IsFilteredNs2(const TextLines& lines)
{
    std::set<char> codes;
    for (const NumberedLine& line : lines.GetFirst())
    {
        if (const auto event = ParseNs2Event(line.text))
        {
            codes.insert(event->code);
        }
    }
    return codes.size() == 1 && codes.count('+') == 0;
}

} // namespace

std::unique_ptr<PacketSource>
OpenNs2Trace(std::unique_ptr<TextLines>& lines, const TraceOptions& options)
{
    if (!IsCommonLine(*lines, IsNs2Line) || (options.sizeColumn != "auto" && IsFilteredNs2(*lines)))
    {
        return nullptr;
    }
    return std::make_unique<Ns2Source>(std::move(lines), options);
}

} // namespace ns3::queueing::detail
