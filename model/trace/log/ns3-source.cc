// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3-source.h"

#include "../refusal.h"
#include "../text/text-fields.h"
#include "ns3-packet.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace ns3::queueing::detail
{

namespace
{

/// "+ 0.1 /NodeList/0/DeviceList/1/... ns3::PppHeader ...". A file of one device has no context.
struct Ns3Event
{
    char code;
    std::string_view time;
    std::string_view context;
    std::string_view packet;
};

std::optional<Ns3Event>
ParseNs3Event(std::string_view line)
{
    const std::string_view code = TakeWord(line);
    std::string_view time = TakeWord(line);
    time.remove_suffix(!time.empty() && time.back() == 's');
    if (!IsListed("|+|-|d|r|t|", code) || !ParseSeconds(time))
    {
        return std::nullopt;
    }
    const std::string_view context = BeginsWith(line, " /") ? TakeWord(line) : "";
    return Ns3Event{code[0], time, context, TrimBlanks(line)};
}

bool
IsNs3Line(std::string_view line)
{
    const auto event = ParseNs3Event(line);
    return event && (BeginsWith(event->context, "/NodeList/") || HasPart(event->packet, "ns3::") ||
                     BeginsWith(event->packet, "Payload "));
}

/// "0/1" for a device, as reports name links, and "0/ipv4/1" for an interface of IP.
std::string
NameOfNs3Queue(std::string_view context)
{
    const auto node = DigitsAfter(context, "/NodeList/");
    if (const auto device = DigitsAfter(context, "/DeviceList/"); node && device)
    {
        return std::to_string(*node) + "/" + std::to_string(*device);
    }
    if (node && HasPart(context, "L3Protocol/"))
    {
        const auto interface = DigitsAfter(context, "(");
        return std::to_string(*node) + (HasPart(context, "Ipv6") ? "/ipv6" : "/ipv4") +
               (interface ? "/" + std::to_string(*interface) : "");
    }
    return std::string(context.substr(0, context.rfind('/')));
}

class Ns3Source : public LogSource
{
  public:
    Ns3Source(std::unique_ptr<TextLines> lines, const TraceOptions& options)
        : LogSource(std::move(lines), options, "an ns-3 trace", "interface")
    {
    }

  private:
    enum Kind
    {
        QUEUED,
        DROPPED,
        IP_INTERFACE,
        IP_NODE,
        WIFI,
    };

    bool Read(std::string_view line) override
    {
        const auto event = ParseNs3Event(line);
        // Some headers print line breaks. A whole packet ends with a bracket.
        const bool continued = m_open;
        line = TrimBlanks(line);
        m_open = (event || continued) && !line.empty() && line.back() != ')' && line.back() != ']';
        if (!event)
        {
            return continued;
        }
        const bool fromIp = BeginsWith(event->packet, "ns3::Ipv");
        const bool named = !event->context.empty();
        switch (event->code)
        {
        case '+':
            ++m_backlog;
            return Arrive(*event, event->packet, QUEUED);
        case '-':
            --m_backlog;
            return true;
        case 'd':
            // A dropped packet has no + event. Receivers and IP write their own drops with the same
            // letter.
            if (named ? HasPart(event->context, "Queue/Drop")
                      : !fromIp && WasOutgoing(Ns3Packet(event->packet)))
            {
                return Arrive(*event, event->packet, DROPPED);
            }
            return true;
        case 't':
            return fromIp ? Arrive(*event, event->packet, named ? IP_INTERFACE : IP_NODE)
                          : ReadWifi(*event);
        default:
            if (!named)
            {
                Remember(Ns3Packet(event->packet), false);
            }
            return true;
        }
    }

    /// Takes each packet of a frame, which may be an aggregate, unless it is sent again.
    bool ReadWifi(const Ns3Event& event)
    {
        const std::string_view text = event.packet;
        constexpr std::string_view START = "ns3::LlcSnapHeader";
        for (size_t at = text.find(START); at != text.npos; at = text.find(START, at + 1))
        {
            const size_t header = text.rfind("ns3::WifiMacHeader", at);
            if (header != text.npos && !HasPart(text.substr(header, at - header), "Retry=1") &&
                !Arrive(event, text.substr(at), WIFI))
            {
                return false;
            }
        }
        return true;
    }

    bool Arrive(const Ns3Event& event, std::string_view text, Kind kind)
    {
        const Ns3Packet printed(text);
        if (!printed.unknownHeader.empty())
        {
            RefuseTrace("line ",
                        GetLineNumber(),
                        ": the size of ",
                        Excerpt(printed.unknownHeader),
                        " is not known; write a capture with EnablePcap instead");
        }
        if (printed.bytes == 0)
        {
            return m_open = false;
        }
        if (event.context.empty())
        {
            Remember(printed, true);
        }
        RawPacket packet{ParseSeconds(event.time).value_or(0), printed.bytes};
        packet.ends.way = PacketEnds::Way::OUT;
        packet.ends.tcp = printed.tcp;
        packet.ends.source = printed.source;
        packet.ends.destination = printed.destination;
        const std::string queue = NameOfNs3Queue(event.context);
        Offer(packet, queue, kind);
        if (kind == DROPPED)
        {
            CountDrop(queue);
        }
        m_latest = packet.nanoseconds;
        const std::string_view digits = event.time.substr(0, event.time.find('e'));
        m_precise = m_precise || (digits[0] != '0' && digits.size() > 7);
        return true;
    }

    static size_t KeyOf(std::string_view source, std::string_view destination)
    {
        const std::hash<std::string_view> hash;
        return 3 * hash(source) + hash(destination);
    }

    void Remember(const Ns3Packet& packet, bool outgoing)
    {
        constexpr size_t MAX_PAIRS = 4096;
        if (m_outgoing.size() < MAX_PAIRS && !packet.source.empty())
        {
            m_outgoing[KeyOf(packet.source, packet.destination)] = outgoing;
            m_outgoing.try_emplace(KeyOf(packet.destination, packet.source), !outgoing);
        }
    }

    /// Without a context only the addresses tell, or else that an empty queue drops nothing.
    bool WasOutgoing(const Ns3Packet& packet) const
    {
        const auto known = m_outgoing.find(KeyOf(packet.source, packet.destination));
        return known != m_outgoing.end() ? known->second : m_backlog > 0;
    }

    void CheckEnd() const override
    {
        if (GetReadCount() == 0)
        {
            RefuseTrace("is an ns-3 trace in which no packet is enqueued or sent by IP; give the "
                        "trace of the sending device, or one from EnableAsciiIpv4All");
        }
    }

    void AddNotes(std::vector<std::string>& notes) const override
    {
        if (GetReadCount(QUEUED) + GetReadCount(DROPPED) > 0)
        {
            notes.push_back(
                Text("read ",
                     Counted(GetReadCount(QUEUED), "enqueue"),
                     " and ",
                     Counted(GetReadCount(DROPPED), "drop"),
                     " at an ns-3 device's queue; a queue disc stands in front of it by default, "
                     "and the trace does not show what waited or was dropped there "
                     "(EnableAsciiIpv4All records the arrivals at the disc)"));
        }
        if (GetReadCount(IP_INTERFACE) + GetReadCount(IP_NODE) > 0)
        {
            notes.emplace_back(
                "read the packets that IP sent in ns-3, which are the arrivals at the queue disc; "
                "their sizes lack the link's framing (2 bytes for point-to-point, 18 for CSMA)");
        }
        if (GetReadCount(IP_NODE) > 0)
        {
            notes.emplace_back(
                "warning: ns-3 may write all interfaces of a node into this file, without naming "
                "them; pass EnableAsciiIpv4All a stream to tell them apart");
        }
        if (GetReadCount(WIFI) > 0)
        {
            notes.emplace_back("warning: read the first transmission of each packet on Wi-Fi, "
                               "without the MAC header; these left a queue, so its bursts and "
                               "drops are missing (EnableAsciiIpv4All records the arrivals)");
        }
        if (!m_precise && m_latest >= NANOSECONDS_PER_SECOND)
        {
            const double step =
                std::pow(10, std::floor(std::log10(static_cast<double>(m_latest) / 1e9)) - 5);
            notes.push_back(Text("ns-3 prints six digits, so the last times are rounded to ",
                                 WithUnit(step, "s"),
                                 ", which bunches packets that are closer; "
                                 "GetStream()->precision(12) on the trace's stream keeps more"));
        }
    }

    std::unordered_map<size_t, bool> m_outgoing; //!< By source and destination
    int64_t m_backlog = 0;
    int64_t m_latest = 0;
    bool m_precise = false; //!< A time has had more than six digits
    bool m_open = false;    //!< The line before ended inside a header
};

} // namespace

std::unique_ptr<PacketSource>
OpenNs3Trace(std::unique_ptr<TextLines>& lines, const TraceOptions& options)
{
    return IsCommonLine(*lines, IsNs3Line) ? std::make_unique<Ns3Source>(std::move(lines), options)
                                           : nullptr;
}

} // namespace ns3::queueing::detail
