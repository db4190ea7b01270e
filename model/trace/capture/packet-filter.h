// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PACKET_FILTER_H
#define QP_DETAIL_PACKET_FILTER_H

#include "../packet-source.h"

#include <map>
#include <memory>

namespace ns3::queueing::detail
{

/// A filter expression of libpcap, compiled for each link type as it turns up.
class PacketFilter
{
  public:
    /// Throws std::invalid_argument for the name of a host, which libpcap would ask the network
    /// for.
    explicit PacketFilter(const std::string& expression);
    ~PacketFilter();

    /// Refuses the trace if the expression is wrong, or means nothing for the packet's link type.
    bool Matches(const RawPacket& packet);

    /// At the end of the file, refuses an expression that rejected every packet.
    void CheckMatches() const;

    /// Says how many packets were left out, if any.
    std::vector<std::string> GetNotes() const;

  private:
    class Program;

    std::string m_expression;
    std::map<std::pair<int, bool>, std::unique_ptr<Program>>
        m_programs; //!< By link type and byte order
    uint64_t m_matched{0};
    uint64_t m_rejected{0};
    size_t m_mostCapturedBytes{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PACKET_FILTER_H
