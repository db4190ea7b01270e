// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_HELD_FRAMES_H
#define QP_DETAIL_HELD_FRAMES_H

#include "batch.h"

namespace ns3::queueing::detail
{

/// The frames of a device that wait for its next turn on a shared channel, in
/// order.
class HeldFrames
{
  public:
    /// Frames that came together.
    struct Group
    {
        size_t entries;
        int64_t packets;
        double size;     //!< Their mean IP bytes
        Period earliest; //!< For the starts of the first and the last
        bool acks;       //!< The first is an ACK of TCP
    };

    int64_t GetPackets() const
    {
        return m_packets;
    }

    /// Of the IP packets.
    double GetBytes() const
    {
        return m_bytes;
    }

    /// There must be one.
    const Group& GetFront() const
    {
        return m_groups.Front();
    }

    void Push(const Batch& batch, const Period& earliest);

    /// Removes packets of the first group, of each flow its share. Valid until
    /// the next call.
    Batch Take(int64_t packets);

  private:
    Ring<Group> m_groups;
    Ring<Entry> m_entries;
    std::vector<Entry> m_taken;
    int64_t m_packets{0};
    double m_bytes{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_HELD_FRAMES_H
