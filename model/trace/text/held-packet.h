// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_HELD_PACKET_H
#define QP_DETAIL_HELD_PACKET_H

#include "../packet-source.h"

#include <string>

namespace ns3::queueing::detail
{

/// A packet with copies of its hosts, which outlive its row.
class HeldPacket
{
  public:
    HeldPacket() = default;

    /// Copies the packet.
    explicit HeldPacket(const RawPacket& packet)
        : m_packet(packet),
          m_source(packet.ends.source),
          m_destination(packet.ends.destination)
    {
    }

    /// The packet, whose hosts last while this object stays as it is.
    RawPacket Get() const
    {
        RawPacket packet = m_packet;
        packet.ends.source = m_source;
        packet.ends.destination = m_destination;
        return packet;
    }

  private:
    RawPacket m_packet{};      //!< Its hosts point into a row that is gone
    std::string m_source;      //!< The copy
    std::string m_destination; //!< The copy
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_HELD_PACKET_H
