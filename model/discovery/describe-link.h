// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DESCRIBE_LINK_H
#define QP_DETAIL_DESCRIBE_LINK_H

#include "wire.h"

#include "ns3/net-device.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/qp-link-description.h"
#include "ns3/queue-disc.h"

namespace ns3::queueing::detail
{

/// The PPP header, which the device adds behind the queue disc.
constexpr uint32_t FRAMING_BYTES = 2;

/// The reason with which AdmissionQueueDisc drops the packets of a refused flow.
constexpr const char* FLOW_REFUSED_REASON = "Flow refused";

/// The rate of a device, without the cost of looking the attribute up by name.
DataRate GetRate(const PointToPointNetDevice& device);

/// A waiting room of one queue.
WaitingRoom RoomOf(QueueSize size);

/// The root queue disc of a device, or null.
Ptr<QueueDisc> GetRootDisc(Ptr<NetDevice> device);

/// The disc that does the queueing: the one given, or the child of one that only hosts it.
Ptr<QueueDisc> UnwrapDisc(Ptr<QueueDisc> disc);

/// Whether packets leave a disc in the order in which they came.
bool KeepsOrder(Ptr<QueueDisc> root);

/**
 * Reads the configuration of a link. A device without a Wire gets no rate, and an obstacle that
 * names it. `flowControlWorks` is false where an overflow has shown that flow control is tied to
 * another queue.
 */
LinkDescription DescribeLink(Ptr<NetDevice> device, bool flowControlWorks = true);

/// The room of the device's own queue, if a disc in front of it holds what does not fit.
std::optional<WaitingRoom> FindRoomBehindDisc(Ptr<NetDevice> device);

/// A cheap check on the settings that scripts change in mid-run.
class LinkSettings
{
  public:
    /// Notes the settings as they are now, of a device that has a Wire.
    explicit LinkSettings(Ptr<NetDevice> device);

    /// What has changed since, such as "the rate changed from 10 Mbit/s to 5 Mbit/s"; or "".
    std::string FindChange() const;

    /// Whether the traffic has come to use other bands of a priority disc since the last call.
    bool TakeNewBands();

  private:
    struct Values
    {
        DataRate rate;
        QueueSize deviceLimit;
        QueueSize discLimit;
    };

    Values Read() const;

    Ptr<NetDevice> m_device;
    Ptr<PointToPointNetDevice> m_pointToPoint; //!< The same, or null for CSMA, whose rate is fixed
    Ptr<QueueDisc> m_root;
    Ptr<QueueDisc> m_limited; //!< The disc whose limit counts, unless it is meant to move
    Ptr<const AttributeAccessor> m_limit; //!< Its MaxSize
    Ptr<QueueDisc> m_banded;              //!< The disc, if it is a priority disc
    size_t m_bands{0};                    //!< Those in use
    Values m_values;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DESCRIBE_LINK_H
