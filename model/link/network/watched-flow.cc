// SPDX-License-Identifier: GPL-2.0-or-later
#include "watched-flow.h"

#include "../../common/text.h"
#include "flow-limits.h"

namespace ns3::queueing::detail
{

void
WatchedFlow::Describe(NetworkFlow& flow, FlowRecord& record, double seconds) const
{
    const bool ip = name.empty();
    const bool udp = address.protocol == FlowAddress::UDP;
    flow.name = ip ? address.GetName() : name;
    flow.protocol = !ip                                    ? "raw"
                    : udp                                  ? "udp"
                    : address.protocol == FlowAddress::TCP ? "tcp"
                                                           : Text(+address.protocol);
    flow.sourcePort = address.sourcePort;
    flow.destinationPort = address.destinationPort;
    flow.ipHeaderBytes = !ip ? 0 : address.source.IsIpv4() ? 20 : 40;
    flow.transportHeaderBytes = udp ? 8 : address.protocol == FlowAddress::TCP ? 20 : 0;
    flow.openSeconds = openSeconds;
    flow.priority = priority;
    flow.obstacles = obstacles;
    flow.warnings = warnings;
    route.Describe(flow);

    transit.Fill(record, seconds);
    record.deliveredBytes = deliveredBytes;
    record.lastSeconds = std::max(0.0, deliverySeconds);
    if (tcp)
    {
        tcp->Describe(flow, record, seconds);
        if (tcp->NeedsAcks() && reverse && reverse->carries)
        {
            AddCause(flow.warnings,
                     "its writes may be answers to what it receives, and are taken as given");
        }
    }
    if (writes)
    {
        flow.demand = writes->GetDemand();
        AddCause(flow.warnings, writes->IsCoarse() ? COARSE_DEMAND : "");
    }
    if (lump)
    {
        record.count = lump->size();
        flow.name = Text("other ", flow.protocol, " flows ", flow.name);
        AddCause(flow.obstacles,
                 Text("the run has more than ", MOST_FLOWS, " flows, and these are lumped"));
    }
}

} // namespace ns3::queueing::detail
