// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PACKET_SEQUENCE_H
#define QP_DETAIL_PACKET_SEQUENCE_H

#include "packet-source.h"
#include "trace-reader.h"

namespace ns3::queueing::detail
{

/// Checks the order and the sizes of packets, whatever their format, and counts what is odd.
class PacketSequence
{
  public:
    /// Cards with several queues reorder by far less; more is a clock step or an unsorted file.
    static constexpr uint64_t MAX_BACKWARD_NANOSECONDS = 100'000'000;
    /// An Ethernet frame with a VLAN tag and its checksum.
    static constexpr int64_t MAX_FRAME_BYTES = 1522;

    /// The record of the packet that `source` has just read.
    TraceRecord Add(const RawPacket& packet, const PacketSource& source);

    /// Refuses a trace that is out of order as a rule, not as an exception.
    void CheckOrder(const PacketSource& source) const;

    /// The packets so far.
    uint64_t GetCount() const;

    /// Sentences on ties, steps back and large frames.
    std::vector<std::string> GetNotes() const;

  private:
    void StepBack(int64_t nanoseconds, const PacketSource& source);

    int64_t m_first = 0;         //!< The time of the first packet
    int64_t m_latest = 0;        //!< The largest time so far
    uint64_t m_count = 0;        //!< All packets
    uint64_t m_tied = 0;         //!< Packets at m_latest, after the first
    uint64_t m_backward = 0;     //!< Packets before m_latest
    uint64_t m_largestStep = 0;  //!< Nanoseconds back
    uint64_t m_oversized = 0;    //!< Packets above MAX_FRAME_BYTES
    int64_t m_largestBytes = 0;  //!< The largest packet
    std::string m_firstBackward; //!< The place of the first step back
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PACKET_SEQUENCE_H
