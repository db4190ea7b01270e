// SPDX-License-Identifier: GPL-2.0-or-later
#include "conversations.h"

#include "../refusal.h"

namespace ns3::queueing::detail
{

bool
ConversationList::ByAddresses::operator()(const PacketHeaders& a, const PacketHeaders& b) const
{
    const auto key = [](const PacketHeaders& h) {
        return std::tie(h.source.low,
                        h.destination.low,
                        h.source.high,
                        h.destination.high,
                        h.sourceMac,
                        h.destinationMac,
                        h.way,
                        h.medium);
    };
    return key(a) < key(b);
}

void
ConversationList::Add(const RawPacket& packet, const PacketHeaders& headers)
{
    TrafficCount& count = m_counts[headers];
    count.Add({1, static_cast<uint64_t>(packet.bytes)});
    for (const auto& [host, text] : {std::pair(headers.source, packet.ends.source),
                                     std::pair(headers.destination, packet.ends.destination)})
    {
        if (count.packets == 1 && !text.empty() && host.GetFamily() == HostAddress::Family::NAME)
        {
            const std::string quoted = Excerpt(text);
            m_names.emplace(host, quoted.substr(1, quoted.size() - 2));
        }
    }
}

std::vector<Conversation>
ConversationList::GetSorted() const
{
    std::vector<Conversation> sorted;
    sorted.reserve(m_counts.size());
    for (const auto& [headers, count] : m_counts)
    {
        sorted.push_back({headers, count});
    }
    std::stable_sort(sorted.begin(), sorted.end(), [](const auto& a, const auto& b) {
        return a.count.bytes > b.count.bytes;
    });
    return sorted;
}

std::string
ConversationList::Show(const HostAddress& host) const
{
    const auto name = m_names.find(host);
    return name == m_names.end() ? host.ToString() : name->second;
}

} // namespace ns3::queueing::detail
