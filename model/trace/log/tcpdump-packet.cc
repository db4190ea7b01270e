// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcpdump-packet.h"

#include "../text/text-fields.h"

#include <algorithm>
#include <array>

namespace ns3::queueing::detail
{

namespace
{

/// The bytes of the options in "mss 1460,nop,sack 1 {1:2}", padded to whole words.
int64_t
SizeOfTcpOptions(std::string_view list)
{
    static constexpr std::array<std::pair<std::string_view, int64_t>, 11> FIXED{{{"nop", 1},
                                                                                 {"eol", 1},
                                                                                 {"TS", 10},
                                                                                 {"timestamp", 10},
                                                                                 {"mss", 4},
                                                                                 {"wscale", 3},
                                                                                 {"sackOK", 2},
                                                                                 {"md5", 18},
                                                                                 {"md5shared", 18},
                                                                                 {"tcp-ao", 16},
                                                                                 {"uto", 4}}};
    int64_t sum = 0;
    while (!list.empty())
    {
        std::string_view option = list.substr(0, list.find(','));
        list.remove_prefix(std::min(list.size(), option.size() + 1));
        const std::string_view name = TakeWord(option);
        const auto fixed = std::find_if(FIXED.begin(), FIXED.end(), [name](const auto& entry) {
            return entry.first == name;
        });
        if (fixed != FIXED.end())
        {
            sum += fixed->second;
        }
        else if (name == "sack")
        {
            sum += 2 + 8 * std::count(option.begin(), option.end(), '{');
        }
        else if (name == "mptcp")
        {
            sum += ParseDigits(TakeWord(option)).value_or(0);
        }
        else
        {
            // Cookies and unknown options end with their data in hexadecimal.
            const std::string_view data = option.substr(option.rfind(' ') + 1);
            const bool hex = data.find_first_not_of("0123456789abcdefx") == data.npos;
            sum += 2 + (hex ? static_cast<int64_t>(data.size() / 2) - BeginsWith(data, "0x") : 0);
        }
    }
    return std::min<int64_t>(40, (sum + 3) / 4 * 4);
}

std::string_view
TextBetween(std::string_view text, std::string_view open, std::string_view close)
{
    const size_t at = text.find(open);
    text = at == text.npos ? "" : text.substr(at + open.size());
    return text.substr(0, text.find(close));
}

/// Before release 4, the flags stood bare: "P 1:101(100) ack 1 win 502 <nop,nop,timestamp 1 2>".
bool
IsEarlyTcp(std::string_view text)
{
    const std::string_view flags = TakeWord(text);
    return !flags.empty() && flags.find_first_not_of("SFPRWE.") == flags.npos &&
           HasPart(text, " win ");
}

/// The last "length 5" or "length: 5", or else the "(5)" with which DNS ends.
std::optional<int64_t>
LastLength(std::string_view text)
{
    const size_t bracket = text.rfind(" (");
    if (bracket != text.npos && text.back() == ')')
    {
        if (const auto length = ParseDigits(text.substr(bracket + 2, text.size() - bracket - 3)))
        {
            return length;
        }
    }
    const size_t at = text.rfind("length");
    if (at == text.npos)
    {
        return std::nullopt;
    }
    text.remove_prefix(at);
    return DigitsAfter(text, BeginsWith(text, "length:") ? "length: " : "length ");
}

/// Whether the last part of an address is a port. For a host with a name, only the protocol tells.
bool
EndsWithPort(std::string_view address, std::string_view protocol)
{
    const auto dots = std::count(address.begin(), address.end(), '.');
    if (HasPart(address, ":"))
    {
        return dots == 1 || dots == 4;
    }
    if (address.find_first_not_of("0123456789.") == address.npos)
    {
        return dots == 4;
    }
    const auto portless = {"ICMP",
                           "igmp",
                           "ip-proto",
                           "frag",
                           "HBH",
                           "ESP",
                           "AH",
                           "GRE",
                           "OSPF",
                           "PIM",
                           "VRRP",
                           "EIGRP",
                           "RSVP",
                           "IP "};
    return dots > 0 &&
           std::none_of(portless.begin(), portless.end(), [protocol](std::string_view name) {
               return BeginsWith(protocol, name);
           });
}

} // namespace

TcpdumpPacket::TcpdumpPacket(std::string_view text)
{
    // With -e, the link's header comes first and ends with ", length 74: ".
    const size_t colon = text.find(": ");
    const std::string_view link = text.substr(
        0,
        colon == text.npos && !text.empty() && text.back() == ':' ? text.size() - 1 : colon);
    const size_t length = link.rfind(", length ");
    const auto frame = length == link.npos || link.size() == text.size()
                           ? std::nullopt
                           : ParseDigits(link.substr(length + 9));
    if (frame && (HasPart(link, " > ") || HasPart(link.substr(0, length), ")") ||
                  BeginsWith(link, "ifindex")))
    {
        // For 802.3 it is the header's length field, which leaves out the padding too.
        bytes =
            HasPart(link, ", 802.3, ") ? std::max(*frame + ETHERNET_BYTES, SMALLEST_BYTES) : *frame;
        basis = FRAME;
        ReadEnds(text.substr(link.size()));
        return;
    }
    const std::string_view start = text.substr(0, text.find(" > "));
    const bool version6 = BeginsWith(start, "IP6 ") || HasPart(start, " IP6 ");
    const bool ip = version6 || BeginsWith(start, "IP ") || HasPart(start, " IP ");
    const std::string_view rest = ip ? ReadEnds(text) : "";
    auto network = ip ? std::nullopt : LastLength(text);
    if (version6 && HasPart(start, "payload length: "))
    {
        network = DigitsAfter(start, "payload length: ").value_or(0) + 40;
    }
    else if (ip && HasPart(start, "(tos "))
    {
        network = DigitsAfter(start, HasPart(start, ", length: ") ? ", length: " : ", length ");
    }
    if (network)
    {
        bytes = *network + ETHERNET_BYTES;
        basis = NETWORK;
    }
    else if (!rest.empty())
    {
        SumHeaders(rest, version6 ? 40 : 20);
    }
}

std::string_view
TcpdumpPacket::ReadEnds(std::string_view text)
{
    const size_t arrow = text.find(" > ");
    if (arrow == text.npos)
    {
        return {};
    }
    std::string_view source = text.substr(0, arrow);
    source.remove_prefix(source.find_last_of(" \t") + 1);
    text.remove_prefix(arrow + 3);
    std::string_view destination = TakeWord(text);
    if (destination.empty() || destination.back() != ':')
    {
        return {};
    }
    destination.remove_suffix(1);
    text = TrimBlanks(text);
    m_ports = EndsWithPort(source, text);
    ends.source = m_ports ? source.substr(0, source.rfind('.')) : source;
    ends.destination = m_ports ? destination.substr(0, destination.rfind('.')) : destination;
    ends.tcp =
        m_ports && (BeginsWith(text, "Flags [") || BeginsWith(text, "tcp ") || IsEarlyTcp(text));
    return text;
}

void
TcpdumpPacket::SumHeaders(std::string_view text, int64_t ipBytes)
{
    std::optional<int64_t> payload;
    int64_t headers = m_ports ? 8 : 0;
    Basis found = PAYLOAD;
    if (ends.tcp && BeginsWith(text, "tcp "))
    {
        payload = DigitsAfter(text, "tcp ");
        headers = 20;
        found = BARE_TCP;
    }
    else if (ends.tcp && BeginsWith(text, "Flags ["))
    {
        payload = DigitsAfter(text, ", length ");
        headers = 20 + SizeOfTcpOptions(TextBetween(text, "options [", "], length"));
    }
    else if (ends.tcp)
    {
        payload = DigitsAfter(text.substr(0, text.find(" win ")), "(").value_or(0);
        headers = 20 + SizeOfTcpOptions(TextBetween(text, "<", ">"));
    }
    else if (BeginsWith(text, "frag ("))
    {
        payload = DigitsAfter(text, "|");
        headers = 8;
    }
    else if (BeginsWith(text, "UDP, bad length "))
    {
        // The first fragment: "bad length 4000 > 1472".
        payload = DigitsAfter(text, " > ");
    }
    else if (BeginsWith(text, "igmp"))
    {
        // The message, and IP's router alert.
        payload = 8;
        headers = 4;
    }
    else if (BeginsWith(text, "GRE"))
    {
        payload = DigitsAfter(text, ", length ");
    }
    else if (!HasPart(text, " > "))
    {
        // Otherwise the length is that of a packet inside a tunnel.
        payload = LastLength(text);
        headers += BeginsWith(text, "HBH") ? 8 : 0;
    }
    if (payload)
    {
        bytes = ETHERNET_BYTES + ipBytes + headers + *payload;
        basis = found;
    }
    if (ipBytes == 20 && !ends.tcp)
    {
        laterFragment = text == "ip-proto-17" || text == "udp";
        datagramBytes =
            m_ports && payload ? 8 + DigitsAfter(text, "UDP, bad length ").value_or(*payload) : 0;
    }
}

} // namespace ns3::queueing::detail
