// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-network.h"

#include "../../../model/discovery/network/read-algorithm.h"
#include "../../../model/discovery/network/read-disc.h"
#include "../shared/disc-flags.h"
#include "../shared/tcp-controls.h"
#include "../shared/tcp-flags.h"

#include "ns3/drop-tail-queue.h"
#include "ns3/fq-codel-queue-disc.h"
#include "ns3/object-factory.h"

namespace ns3::queueing::programs
{
namespace
{

/// The disc is made and read back, so that it has the defaults of this release of ns-3.
void
DescribeQueues(const Flags& flags, NetworkLink& link)
{
    if (flags.GetText("queueDisc") == "backlog")
    {
        throw std::invalid_argument("the TCP model has no law for --queueDisc=backlog");
    }
    QueueSetup setup = GetQueueSetup(flags, GetTcpTraffic(flags).packetBytes);
    if (setup.kind == "fifo")
    {
        return;
    }
    Ptr<QueueDisc> disc = MakeDisc(flags, setup);
    if (setup.kind == "default")
    {
        disc = CreateObject<FqCoDelQueueDisc>();
        setup.deviceQueue = CreateObject<DropTailQueue<Packet>>()->GetMaxSize();
    }
    link.mtu = setup.mtu;
    LinkState& state = link.states.front();
    state.deviceQueue = detail::ToLimit(setup.deviceQueue);
    state.byteQueueLimits = setup.byteQueueLimits;
    state.disc = detail::ReadDisc(*disc, link.obstacles);
    disc->Dispose();
}

void
DescribeSockets(const Flags& flags, std::vector<NetworkFlow>& flows)
{
    const std::vector<TcpControlKind> controls = GetTcpControls(flags);
    SelectTcpVariants(controls);
    std::vector<Algorithm> algorithms;
    algorithms.reserve(controls.size());
    for (const TcpControlKind& control : controls)
    {
        algorithms.push_back(detail::ReadAlgorithm(*ObjectFactory(control.type).Create()));
    }
    const bool ecn = flags.GetSwitch("ecn");
    const bool pacing = flags.GetSwitch("pacing");
    for (size_t i = 0; i < flows.size(); ++i)
    {
        std::optional<TcpSettings>& tcp = flows[i].tcp;
        if (!tcp)
        {
            continue;
        }
        const TcpControlKind& control = controls[i % controls.size()];
        if (!control.classic)
        {
            tcp->control = algorithms[i % controls.size()];
        }
        // In ns-3, DCTCP turns ECN on by itself, and BBR pacing.
        tcp->ecn = ecn || control.name == "dctcp";
        tcp->scalableEcn = tcp->control.Get("UseEct0", 1) == 0;
        tcp->pacing = pacing || control.name == "bbr";
    }
}

} // namespace

std::string
FindFlagBeyondScenarioLink(const Flags& flags)
{
    if (const std::string& disc = flags.GetText("queueDisc"); disc != "fifo" && disc != "red")
    {
        return "--queueDisc=" + disc;
    }
    for (const std::string name : {"ecn", "bql"})
    {
        if (flags.GetSwitch(name))
        {
            return "--" + name;
        }
    }
    for (const std::string name : {"ceThreshold", "tbfRate", "deviceQueue"})
    {
        if (flags.Has(name))
        {
            return "--" + name;
        }
    }
    return "";
}

std::string
FindFlagBeyondScenarioFlows(const Flags& flags)
{
    for (const TcpControlKind& control : GetTcpControls(flags))
    {
        if (!control.classic)
        {
            return "--tcp=" + control.name;
        }
    }
    return flags.GetSwitch("pacing") ? "--pacing" : "";
}

void
CompleteNetwork(const Flags& flags, Network& network)
{
    if (!FindFlagBeyondScenarioLink(flags).empty())
    {
        DescribeQueues(flags, network.links.front());
    }
    DescribeSockets(flags, network.flows);
}

} // namespace ns3::queueing::programs
