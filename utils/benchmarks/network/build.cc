// SPDX-License-Identifier: GPL-2.0-or-later
#include "build.h"

#include "senders.h"

#include "ns3/cobalt-queue-disc.h"
#include "ns3/config.h"
#include "ns3/csma-helper.h"
#include "ns3/error-model.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/pie-queue-disc.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/pointer.h"
#include "ns3/red-queue-disc.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/traffic-control-helper.h"

namespace ns3::queueing::benchmarks
{
namespace
{

NetDeviceContainer
InstallDevices(const ScenarioLink& link, const NodeContainer& ends, int64_t& nextStream)
{
    const DataRateValue rate(DataRate(std::llround(link.rateBps)));
    const auto install = [&](auto& helper) {
        helper.SetChannelAttribute("Delay", TimeValue(Seconds(link.delaySeconds)));
        helper.SetQueue("ns3::DropTailQueue",
                        "MaxSize",
                        QueueSizeValue(QueueSize(PACKETS, link.queue.devicePackets)));
        return helper.Install(ends);
    };
    if (link.csma)
    {
        CsmaHelper helper;
        helper.SetChannelAttribute("DataRate", rate);
        const NetDeviceContainer devices = install(helper);
        nextStream += helper.AssignStreams(devices, nextStream);
        return devices;
    }
    PointToPointHelper helper;
    helper.SetDeviceAttribute("DataRate", rate);
    return install(helper);
}

/// Queue discs have AssignStreams, but not in their base class.
template <typename Disc>
void
AssignDiscStreams(Ptr<QueueDisc> disc, int64_t& nextStream)
{
    if (const auto random = DynamicCast<Disc>(disc))
    {
        nextStream += random->AssignStreams(nextStream);
    }
}

void
InstallDiscs(const ScenarioQueue& queue, const NetDeviceContainer& devices, int64_t& nextStream)
{
    TrafficControlHelper helper;
    helper.SetRootQueueDisc("ns3::" + queue.disc + "QueueDisc");
    if (queue.byteQueueLimits)
    {
        helper.SetQueueLimits("ns3::DynamicQueueLimits");
    }
    const QueueDiscContainer discs = helper.Install(devices);
    for (size_t i = 0; i < discs.GetN(); ++i)
    {
        for (const auto& [name, value] : queue.attributes)
        {
            discs.Get(i)->SetAttribute(name, StringValue(value));
        }
        AssignDiscStreams<RedQueueDisc>(discs.Get(i), nextStream);
        AssignDiscStreams<PieQueueDisc>(discs.Get(i), nextStream);
        AssignDiscStreams<CobaltQueueDisc>(discs.Get(i), nextStream);
    }
}

void
SetControl(const std::string& control, const NodeContainer& hosts)
{
    TypeId type;
    if (!TypeId::LookupByNameFailSafe("ns3::Tcp" + control, &type))
    {
        // Later releases have only Westwood+.
        type = TypeId::LookupByName("ns3::Tcp" + control + "Plus");
    }
    for (uint32_t i = 0; i < hosts.GetN(); ++i)
    {
        hosts.Get(i)->GetObject<TcpL4Protocol>()->SetAttribute("SocketType", TypeIdValue(type));
    }
}

/**
 * ns-3 never restarts its automatic stream numbers, so they are assigned, or a run would depend on
 * those before it. Only the lanes of FqPie, which are made during the run, are out of reach.
 */
class ChainBuilder
{
  public:
    explicit ChainBuilder(const Scenario& scenario)
    {
        m_luck->SetStream(m_nextStream++);
        m_routers = AddNodes(scenario.links.size() + 1);
        for (uint32_t i = 0; i < scenario.links.size(); ++i)
        {
            m_built.coreDevices.push_back(
                Join(m_routers.Get(i), m_routers.Get(i + 1), scenario.links[i]).device);
        }
        for (const ScenarioFlows& flows : scenario.flows)
        {
            for (int i = 0; i < flows.count; ++i)
            {
                const Ptr<Application> sender = AddFlow(flows);
                sender->SetStartTime(Seconds(flows.startSeconds + i * flows.staggerSeconds +
                                             m_luck->GetValue(0, 0.1)));
                sender->SetStopTime(Seconds(flows.stopSeconds.value_or(scenario.seconds)));
            }
        }
        Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    }

    const BuiltScenario& GetBuilt() const
    {
        return m_built;
    }

  private:
    struct NearEnd
    {
        Ptr<NetDevice> device;
        Ipv4Address address;
    };

    NodeContainer AddNodes(uint32_t count)
    {
        NodeContainer nodes;
        nodes.Create(count);
        InternetStackHelper stack;
        stack.Install(nodes);
        m_nextStream += stack.AssignStreams(nodes, m_nextStream);
        return nodes;
    }

    NearEnd Join(Ptr<Node> from, Ptr<Node> to, const ScenarioLink& link)
    {
        const NetDeviceContainer devices =
            InstallDevices(link, NodeContainer(from, to), m_nextStream);
        if (link.queue.disc != "default" && link.queue.disc != "none")
        {
            InstallDiscs(link.queue, devices, m_nextStream);
        }
        const Ipv4Address address = m_addresses.Assign(devices).GetAddress(0);
        m_addresses.NewNetwork();
        // Assigning an address installs the default disc, so it can only be removed afterwards.
        if (link.queue.disc == "none")
        {
            TrafficControlHelper().Uninstall(devices);
        }
        if (link.errorRate > 0)
        {
            const auto errors = CreateObject<RateErrorModel>();
            errors->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
            errors->SetRate(link.errorRate);
            m_nextStream += errors->AssignStreams(m_nextStream);
            devices.Get(1)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
        }
        return {devices.Get(0), address};
    }

    Ptr<Application> AddFlow(const ScenarioFlows& flows)
    {
        const NodeContainer hosts = AddNodes(2);
        const ScenarioLink access{flows.accessBps, m_luck->GetValue(0.9e-3, 1.1e-3)};
        Join(hosts.Get(0), m_routers.Get(flows.fromRouter), access);
        const Ptr<Node> lastRouter = m_routers.Get(flows.toRouter.value_or(m_routers.GetN() - 1));
        const Ipv4Address receiver = Join(hosts.Get(1), lastRouter, access).address;
        if (!flows.control.empty())
        {
            SetControl(flows.control, hosts);
        }
        const uint16_t port = m_built.ports.emplace_back(5000 + m_built.ports.size());
        PacketSinkHelper(GetSocketFactory(flows), InetSocketAddress(Ipv4Address::GetAny(), port))
            .Install(hosts.Get(1));
        return InstallSender(flows, hosts.Get(0), InetSocketAddress(receiver, port), m_nextStream);
    }

    int64_t m_nextStream{0};
    NodeContainer m_routers;
    Ipv4AddressHelper m_addresses{"10.0.0.0", "255.255.255.0"};
    Ptr<UniformRandomVariable> m_luck{CreateObject<UniformRandomVariable>()};
    BuiltScenario m_built;
};

} // namespace

BuiltScenario
BuildScenario(const Scenario& scenario, uint64_t run)
{
    Config::Reset();
    RngSeedManager::SetRun(run);
    for (const auto& [name, value] : scenario.defaults)
    {
        Config::SetDefault("ns3::" + name, StringValue(value));
    }
    const ChainBuilder builder(scenario);
    Simulator::Stop(Seconds(scenario.seconds));
    return builder.GetBuilt();
}

} // namespace ns3::queueing::benchmarks
