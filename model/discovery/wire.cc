// SPDX-License-Identifier: GPL-2.0-or-later
#include "wire.h"

#include "../theory/network/link/backoff.h"
#include "attributes.h"
#include "describe-link.h"
#include "network/csma-settings.h"

#include "ns3/channel.h"
#include "ns3/pointer.h"

namespace ns3::queueing::detail
{

std::optional<Wire>
ReadWire(const NetDevice& device)
{
    if (!GetDeviceQueue(device))
    {
        return std::nullopt;
    }
    if (const auto* own = dynamic_cast<const PointToPointNetDevice*>(&device))
    {
        return Wire{static_cast<double>(GetRate(*own).GetBitRate()),
                    FindAttribute<TimeValue>(device, "InterframeGap")->GetSeconds(),
                    FRAMING_BYTES,
                    false};
    }
    const std::optional<CsmaSettings> csma = ReadCsmaSettings(device);
    if (!csma || !device.GetChannel())
    {
        return std::nullopt;
    }
    const Time delay = FindAttribute<TimeValue>(*device.GetChannel(), "Delay").value_or(Time());
    return Wire{csma->rateBps,
                GetCsmaGap(csma->gapSeconds, delay.GetSeconds()),
                csma->framingBytes,
                true,
                csma->obstacle};
}

Ptr<Queue<Packet>>
GetDeviceQueue(const NetDevice& device)
{
    if (const auto* own = dynamic_cast<const PointToPointNetDevice*>(&device))
    {
        return own->GetQueue();
    }
    PointerValue queue;
    return device.GetAttributeFailSafe("TxQueue", queue) ? queue.Get<Queue<Packet>>() : nullptr;
}

} // namespace ns3::queueing::detail
