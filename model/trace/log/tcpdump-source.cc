// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcpdump-source.h"

#include "../refusal.h"
#include "../text/text-fields.h"
#include "printed-source.h"
#include "tcpdump-packet.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

/// "12:00:00.000000 eth0 Out IP ...". Only -i any prints the interface and the way.
struct TcpdumpLine
{
    PrintedTime time;
    std::string_view interface;
    PacketEnds::Way way;
    std::string_view packet;
};

std::optional<TcpdumpLine>
ParseTcpdumpLine(std::string_view line)
{
    const auto time = BeginsWith(line, "\t") ? std::nullopt : TakePrintedTime(line);
    if (!time)
    {
        return std::nullopt;
    }
    TcpdumpLine parsed{*time, "", PacketEnds::Way::UNKNOWN, TrimBlanks(line)};
    std::string_view before;
    for (int place = 0; place < 2; ++place)
    {
        // Broadcasts, multicasts and packets for other hosts come in too.
        const std::string_view word = TakeWord(line);
        if (IsListed("|In|Out|B|M|P|", word))
        {
            return TcpdumpLine{*time,
                               before,
                               word == "Out" ? PacketEnds::Way::OUT : PacketEnds::Way::IN,
                               TrimBlanks(line)};
        }
        before = word;
    }
    return parsed;
}

/// Whether the text starts as tcpdump describes a packet, and as no table does.
bool
IsTcpdumpPacket(std::string_view text)
{
    if (BeginsWith(text, "IP ") || BeginsWith(text, "IP6 "))
    {
        return (HasPart(text, " > ") && HasPart(text, ": ")) || HasPart(text, "(tos ") ||
               HasPart(text, ", length ");
    }
    const auto starts = {"ARP, ",
                         "STP 802.1",
                         "LLDP, ",
                         "CDPv",
                         "LACPv",
                         "IS-IS, ",
                         "PTPv",
                         "UDLDv",
                         "PPPoE ",
                         "MPLS (",
                         "EAPOL ",
                         "IPX ",
                         "[|"};
    const bool link =
        HasPart(text, ", length ") &&
        (HasPart(text, " > ") || HasPart(text, "ethertype ") || HasPart(text, "ifindex "));
    const bool radio = HasPart(text, " MHz ") && HasPart(text, " signal ");
    return link || radio ||
           std::any_of(starts.begin(), starts.end(), [text](std::string_view start) {
               return BeginsWith(text, start);
           });
}

class TcpdumpSource : public PrintedSource
{
  public:
    TcpdumpSource(std::unique_ptr<TextLines> lines,
                  const TraceOptions& options,
                  const PrintedClock& clock)
        : PrintedSource(std::move(lines), options, "tcpdump's text", clock)
    {
    }

  private:
    bool Read(std::string_view line) override
    {
        const auto parsed = ParseTcpdumpLine(line);
        if (!parsed || !m_clock.Fits(parsed->time) || parsed->packet.empty())
        {
            return ReadDetails(line);
        }
        Flush();
        m_started = true;
        m_held.emplace(parsed->packet);
        ShareFragments(*m_held);
        m_time = m_clock.Place(parsed->time);
        m_way = parsed->way;
        m_interface = parsed->interface;
        if (m_held->basis == TcpdumpPacket::NONE && m_firstUnsized == 0)
        {
            m_firstUnsized = GetLineNumber();
        }
        if (!m_held->ends.source.empty() || !HasPart(parsed->packet, "(tos "))
        {
            Flush();
        }
        else
        {
            m_held->ends = {};
        }
        return true;
    }

    /// Only the first fragment of a datagram shows a length, which is that of them all.
    void ShareFragments(TcpdumpPacket& packet)
    {
        constexpr int64_t HEADER_BYTES = TcpdumpPacket::ETHERNET_BYTES + 20;
        constexpr int64_t FRAGMENT_BYTES = 1480;
        if (packet.datagramBytes > FRAGMENT_BYTES)
        {
            // Until a fragment has been seen, a large datagram may be a jumbo frame.
            packet.bytes =
                m_fragmented ? std::min(packet.bytes, HEADER_BYTES + FRAGMENT_BYTES) : packet.bytes;
            m_unsentBytes = packet.datagramBytes - (packet.bytes - HEADER_BYTES);
            m_fragmentsDue = (packet.datagramBytes - 1) / FRAGMENT_BYTES;
        }
        else if (packet.laterFragment && m_fragmentsDue > 0)
        {
            const int64_t share = std::min(m_unsentBytes, FRAGMENT_BYTES);
            packet.bytes = HEADER_BYTES + share;
            packet.basis = TcpdumpPacket::PAYLOAD;
            m_unsentBytes -= share;
            --m_fragmentsDue;
            m_fragmented = true;
        }
    }

    /// Decoded details, tunnelled packets and the dumps of -A and -x follow a packet's line.
    bool ReadDetails(std::string_view line)
    {
        if (m_held)
        {
            m_held->ReadEnds(line);
            Flush();
            return true;
        }
        if (line[0] == '\t' || BeginsWith(line, "    "))
        {
            return m_started;
        }
        // What has a damaged time before a packet, or a time alone, is not a detail.
        std::string_view rest = line;
        const std::string_view first = TakeWord(rest);
        const bool damaged =
            std::count_if(first.begin(), first.end(), IsAsciiDigit) > 5 &&
            !BeginsWith(rest, " > ") &&
            (IsTcpdumpPacket(TrimBlanks(rest)) || (rest.empty() && ParseClock(first)));
        if (m_started && !damaged && m_untimed++ == 0)
        {
            m_firstUntimed = GetLineNumber();
        }
        return m_started && !damaged;
    }

    void Flush() override
    {
        if (m_held)
        {
            m_held->ends.way = m_way;
            Offer({m_time, m_held->bytes, m_held->ends}, m_interface, m_held->basis);
            m_held.reset();
        }
    }

    void CheckEnd() const override
    {
        // A few such packets, mostly small ones, are in every capture of a LAN.
        const uint64_t unsized = GetReadCount(TcpdumpPacket::NONE);
        if (unsized > 0 &&
            (unsized == GetReadCount() || (unsized > 2 && 20 * unsized > GetReadCount())))
        {
            RefuseTrace("is tcpdump's text, and shows no length for ",
                        unsized,
                        " of ",
                        Counted(GetReadCount(), "packet"),
                        " (first: line ",
                        m_firstUnsized,
                        "); give the capture itself or, for Ethernet, print it with tcpdump -e");
        }
    }

    void AddNotes(std::vector<std::string>& notes) const override
    {
        m_clock.AddNotes(notes);
        const uint64_t bare = GetReadCount(TcpdumpPacket::BARE_TCP);
        const uint64_t summed = GetReadCount(TcpdumpPacket::PAYLOAD) + bare;
        if (summed + GetReadCount(TcpdumpPacket::NETWORK) > 0)
        {
            notes.push_back(
                Text("tcpdump's lengths leave out headers, so added ",
                     summed > 0 ? "those of TCP or UDP, IP without options, and " : "",
                     TcpdumpPacket::ETHERNET_BYTES,
                     " bytes for Ethernet",
                     bare > 0 ? "; -q hides TCP's options, which are mostly 12 bytes more" : "",
                     "; tcpdump -e prints whole lengths"));
        }
        if (const uint64_t unsized = GetReadCount(TcpdumpPacket::NONE))
        {
            notes.push_back(Text("warning: tcpdump shows no length for ",
                                 Counted(unsized, "packet"),
                                 " (first: line ",
                                 m_firstUnsized,
                                 "); each was taken as ",
                                 TcpdumpPacket::SMALLEST_BYTES,
                                 " bytes"));
        }
        if (m_fragmented)
        {
            notes.emplace_back("shared the length of a fragmented datagram among its fragments as "
                               "for an MTU of 1500");
        }
        if (m_untimed > 0)
        {
            notes.push_back(Text("skipped ",
                                 Counted(m_untimed, "line"),
                                 " without a time (first: line ",
                                 m_firstUntimed,
                                 ")"));
        }
    }

    std::optional<TcpdumpPacket> m_held; //!< Waits for its hosts, which -v prints on the next line
    int64_t m_time = 0;                  //!< Of the held packet
    PacketEnds::Way m_way = PacketEnds::Way::UNKNOWN; //!< The same
    std::string m_interface;                          //!< The same
    bool m_started = false;
    bool m_fragmented = false;
    int64_t m_unsentBytes = 0;  //!< Of the last large datagram
    int64_t m_fragmentsDue = 0; //!< The same
    uint64_t m_untimed = 0;
    uint64_t m_firstUntimed = 0;
    uint64_t m_firstUnsized = 0;
};

} // namespace

std::unique_ptr<PacketSource>
OpenTcpdumpText(std::unique_ptr<TextLines>& lines, const TraceOptions& options)
{
    std::vector<PrintedTime> times;
    size_t packets = 0;
    for (const NumberedLine& line : lines->GetFirst())
    {
        const auto parsed = ParseTcpdumpLine(line.text);
        const bool packet = parsed && IsTcpdumpPacket(parsed->packet);
        packets += packet;
        if (parsed && (packet || (!times.empty() && parsed->time.form == times[0].form)))
        {
            times.push_back(parsed->time);
        }
    }
    if (packets > 0 && 4 * packets >= times.size())
    {
        return std::make_unique<TcpdumpSource>(std::move(lines),
                                               options,
                                               PrintedClock(times, options));
    }
    if (IsCommonLine(*lines, [](std::string_view line) {
            return (BeginsWith(line, "IP") || (line.size() > 17 && line.substr(17, 3) == " > ")) &&
                   IsTcpdumpPacket(line);
        }))
    {
        RefuseTrace(
            "is tcpdump's text without times; print it without -t, or give the capture itself");
    }
    return nullptr;
}

} // namespace ns3::queueing::detail
