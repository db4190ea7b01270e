// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CONVERSATIONS_H
#define QP_DETAIL_CONVERSATIONS_H

#include "packet-headers.h"

#include <algorithm>
#include <map>
#include <vector>

namespace ns3::queueing::detail
{

/// An amount of traffic.
struct TrafficCount
{
    void Add(const TrafficCount& more)
    {
        packets += more.packets;
        bytes += more.bytes;
    }

    /// The larger of its shares of packets and of bytes, since a queue may be limited in either.
    double GetShareOf(const TrafficCount& all) const
    {
        return packets == 0
                   ? 0
                   : std::max(static_cast<double>(packets) / static_cast<double>(all.packets),
                              static_cast<double>(bytes) / static_cast<double>(all.bytes));
    }

    uint64_t packets{0};
    uint64_t bytes{0};
};

/// The packets that went one way between the same addresses.
struct Conversation
{
    PacketHeaders headers;
    TrafficCount count;
};

/// Gathers the first packets of a trace by their addresses.
class ConversationList
{
  public:
    void Add(const RawPacket& packet, const PacketHeaders& headers);

    /// The most bytes first.
    std::vector<Conversation> GetSorted() const;

    /// A host that has been added, as its file spells it.
    std::string Show(const HostAddress& host) const;

  private:
    struct ByAddresses
    {
        bool operator()(const PacketHeaders& a, const PacketHeaders& b) const;
    };

    std::map<PacketHeaders, TrafficCount, ByAddresses> m_counts;
    std::map<HostAddress, std::string> m_names;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CONVERSATIONS_H
