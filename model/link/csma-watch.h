// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CSMA_WATCH_H
#define QP_DETAIL_CSMA_WATCH_H

#include "../discovery/wire.h"
#include "tap.h"

#include "ns3/qp-link-description.h"

namespace ns3::queueing::detail
{

/// What a tap must know of a CSMA device: its time in back-off, and whether it sends alone.
class CsmaWatch
{
  public:
    explicit CsmaWatch(Ptr<NetDevice> device);

    /// The device has found the channel busy.
    void OnBackoff(Ptr<const Packet> frame);
    /// The device has begun to send a frame, or has given it up.
    void OnAccess(Ptr<const Packet> frame);

    /// Why the device is no link of its own with a fixed gap between frames, or "".
    std::string FindObstacle(const LinkDescription& link) const;

    /// Adds the fact backoffQueue.
    Tap::Amendment GetAmendment() const;

  private:
    /// Notes what the channel has, once the device sends.
    void Survey();

    Ptr<NetDevice> m_device;
    std::vector<Ptr<Queue<Packet>>> m_otherQueues;
    double m_ownBackoffSeconds{0}; //!< The mean oversleep after a frame of its own
    double m_frames{0};
    double m_bytes{0};
    double m_firstSeconds{0};
    double m_lastSeconds{0};
    std::optional<double> m_backoffSince;
    double m_backoffSeconds{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CSMA_WATCH_H
