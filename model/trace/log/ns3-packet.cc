// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3-packet.h"

#include "../text/text-fields.h"

#include <algorithm>
#include <array>

namespace ns3::queueing::detail
{

namespace
{

/// The length of the text up to and with the bracket that closes its first one; npos if none does.
size_t
EndOfBrackets(std::string_view text)
{
    int depth = 0;
    for (size_t at = 0; at < text.size(); ++at)
    {
        depth += text[at] == '(';
        if (text[at] == ')' && --depth == 0)
        {
            return at + 1;
        }
    }
    return text.npos;
}

/// The serialized size of a header that prints no length; `details` is what it prints.
std::optional<int64_t>
SizeOfNs3Item(std::string_view name, std::string_view details)
{
    static constexpr std::array<std::pair<std::string_view, int64_t>, 5> FIXED{
        {{"ns3::PppHeader", 2},
         {"ns3::EthernetHeader", 14},
         {"ns3::EthernetTrailer", 4},
         {"ns3::LlcSnapHeader", 8},
         {"ns3::ArpHeader", 28}}};
    for (const auto& [known, bytes] : FIXED)
    {
        if (name == known)
        {
            return bytes + (BeginsWith(details, " (preamble") ? 8 : 0);
        }
    }
    return name == "Payload" ? DigitsAfter(details, "size=") : std::nullopt;
}

} // namespace

Ns3Packet::Ns3Packet(std::string_view text)
{
    int64_t sum = 0;
    int64_t ethernet = 0;
    bool complete = false;
    for (std::string_view name = TakeWord(text); !name.empty(); name = TakeWord(text))
    {
        if (BeginsWith(text, " Fragment ["))
        {
            TakeWord(text);
            const std::string_view range = TakeWord(text);
            const auto from = DigitsAfter(range, "[");
            const auto to = DigitsAfter(range, ":");
            if (!from || !to || *to < *from || *to > INT32_MAX || range.back() != ']')
            {
                return;
            }
            sum += *to - *from;
            complete = true;
            continue;
        }
        if (name == "ns3::Ipv4Header" || name == "ns3::Ipv6Header")
        {
            if (ReadIp(text, name == "ns3::Ipv6Header"))
            {
                // CSMA pads the payload to 46 bytes, and adds a checksum of 4.
                bytes = ethernet > 0 ? std::max(sum + bytes, ethernet + 46) + 4 : sum + bytes;
            }
            return;
        }
        const size_t end = EndOfBrackets(text);
        const auto size = SizeOfNs3Item(name, text.substr(0, end));
        if (end == text.npos || !size || *size > INT32_MAX)
        {
            unknownHeader = end != text.npos && BeginsWith(name, "ns3::") ? name : "";
            return;
        }
        sum += *size;
        ethernet = name == "ns3::EthernetHeader" ? sum : ethernet;
        text.remove_prefix(end);
        // A frame of Wi-Fi may hold further packets, but ARP is the last header of its own.
        if (name == "ns3::ArpHeader")
        {
            bytes = ethernet > 0 ? ethernet + 46 + 4 : sum;
            return;
        }
        // A line that ends after the link's header has been cut.
        complete = name == "Payload" || name == "ns3::EthernetTrailer";
    }
    bytes = complete ? sum : 0;
}

bool
Ns3Packet::ReadIp(std::string_view text, bool version6)
{
    const size_t arrow = text.find(" > ");
    if (arrow == text.npos)
    {
        return false;
    }
    const std::string_view fields = text.substr(0, arrow);
    const auto length = DigitsAfter(fields, version6 ? "Payload Length " : "length: ");
    if (!length)
    {
        return false;
    }
    bytes = *length + (version6 ? 40 : 0);
    tcp = DigitsAfter(fields, version6 ? "Next Header " : "protocol ") == 6;
    source = fields.substr(fields.find_last_of(" )") + 1);
    text.remove_prefix(arrow + 3);
    destination = text.substr(0, text.find(')'));
    return true;
}

} // namespace ns3::queueing::detail
