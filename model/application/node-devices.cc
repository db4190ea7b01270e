// SPDX-License-Identifier: GPL-2.0-or-later
#include "node-devices.h"

#include "../common/text.h"

#include <set>

namespace ns3::queueing::detail
{

std::vector<Ptr<PointToPointNetDevice>>
GetPointToPointDevices(const Node& node)
{
    std::vector<Ptr<PointToPointNetDevice>> devices;
    for (uint32_t i = 0; i < node.GetNDevices(); ++i)
    {
        if (const auto device = DynamicCast<PointToPointNetDevice>(node.GetDevice(i)))
        {
            devices.push_back(device);
        }
    }
    return devices;
}

double
GetOnlyRate(const Node& node)
{
    std::set<uint64_t> rates;
    for (const Ptr<PointToPointNetDevice>& device : GetPointToPointDevices(node))
    {
        DataRateValue rate;
        device->GetAttribute("DataRate", rate);
        rates.insert(rate.Get().GetBitRate());
    }
    Require(rates.size() == 1,
            "LinkRate",
            0,
            "given, since the node's point-to-point devices do not have one rate");
    return static_cast<double>(*rates.begin());
}

void
RequirePacketRate(double packetsPerSecond)
{
    const auto most = static_cast<double>(Seconds(1).GetTimeStep());
    Require(packetsPerSecond <= most,
            "the number of packets per second",
            packetsPerSecond,
            Text("at most ", most, ", one for each tick of the clock"));
}

} // namespace ns3::queueing::detail
