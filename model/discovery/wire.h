// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WIRE_H
#define QP_DETAIL_WIRE_H

#include "ns3/net-device.h"
#include "ns3/queue.h"

#include <optional>

namespace ns3::queueing::detail
{

constexpr uint32_t ETHERNET_TRAILER_BYTES = 4;

/// How a device that sends one frame at a time, at one rate, puts packets on its channel.
struct Wire
{
    double rateBps;
    double gapSeconds;     //!< Between two frames; on CSMA, the mean while no other device sends
    uint32_t framingBytes; //!< Added to each packet
    bool csma;
    std::string obstacle{}; //!< Why the time of a frame is not known, if so
};

/// That of a point-to-point or CSMA device with a queue; none for any other.
std::optional<Wire> ReadWire(const NetDevice& device);

/// The queue of a device, or null if it shows none.
Ptr<Queue<Packet>> GetDeviceQueue(const NetDevice& device);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WIRE_H
