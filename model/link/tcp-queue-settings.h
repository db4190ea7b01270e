// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_QUEUE_SETTINGS_H
#define QP_DETAIL_TCP_QUEUE_SETTINGS_H

#include "ns3/point-to-point-net-device.h"
#include "ns3/qp-link-description.h"
#include "ns3/qp-tcp-model.h"

#include <string>

namespace ns3::queueing::detail
{

/// The queues of a link, read while its node is alive and put in the TCP model's terms later.
class TcpQueueSettings
{
  public:
    explicit TcpQueueSettings(Ptr<PointToPointNetDevice> device);

    /**
     * Sets the rate, the buffer and RED of a scenario that has its flows and its packet size.
     * \return What the model cannot describe, or "".
     */
    std::string Apply(TcpScenario& scenario) const;

  private:
    LinkDescription m_link;
    WaitingRoom m_deviceRoom;
    std::optional<RedSettings> m_red; //!< With thresholds in the disc's unit
    double m_redMeanBytes{0};         //!< 0 if that unit is packets
    std::string m_obstacle;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_QUEUE_SETTINGS_H
