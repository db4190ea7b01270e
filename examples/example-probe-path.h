// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef EXAMPLE_PROBE_PATH_H
#define EXAMPLE_PROBE_PATH_H

// The probed path that queue-predictor-probes.cc shares with the tests and the studies.

#include "ns3/double.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/packet-probe-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/queue-predictor-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/uinteger.h"
#include "ns3/wire-source-helper.h"

/// One link and its Poisson cross traffic, which leaves the path at the link's far end.
struct ExampleHop
{
    double rateBps;
    double load;
    std::string sizes;
};

/// A chain of FIFO links with ample buffers, probed from end to end.
struct ExampleProbePath
{
    explicit ExampleProbePath(const std::vector<ExampleHop>& hops)
        : nodes(static_cast<uint32_t>(hops.size() + 1))
    {
        using namespace ns3;
        InternetStackHelper stack;
        stack.SetIpv6StackInstall(false);
        stack.Install(nodes);
        Ipv4AddressHelper addresses("10.1.1.0", "255.255.255.0");
        for (uint32_t i = 0; i < hops.size(); ++i)
        {
            const DataRateValue rate(DataRate(static_cast<uint64_t>(hops[i].rateBps)));
            PointToPointHelper link;
            link.SetDeviceAttribute("DataRate", rate);
            link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("100000p"));
            const NetDeviceContainer ends = link.Install(nodes.Get(i), nodes.Get(i + 1));
            devices.Add(ends.Get(0));
            destination = addresses.Assign(ends).GetAddress(1);
            addresses.NewNetwork();
            TrafficControlHelper().Uninstall(ends);

            sinks.emplace_back(InetSocketAddress(destination, 9));
            PacketSinkHelper("ns3::UdpSocketFactory", sinks.back()).Install(nodes.Get(i + 1));
            if (hops[i].load > 0)
            {
                PoissonSourceHelper cross(sinks.back());
                cross.SetAttribute("LinkRate", rate);
                cross.SetAttribute("Load", DoubleValue(hops[i].load));
                cross.SetAttribute("Sizes", StringValue(hops[i].sizes));
                cross.Install(nodes.Get(i));
                cross.AssignStreams(nodes.Get(i), 1 + i);
            }
        }
        Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    }

    /**
     * Adds the paper's sources to the first link, of 1 Mbit/s: on for a Pareto time of mean 30 ms
     * and at least 10 ms, and off for 50 ms.
     */
    void AddPareto(double load, uint32_t packetBytes, uint32_t sources) const
    {
        using namespace ns3;
        const auto peakBps = static_cast<uint64_t>(1e6 * load / sources * 80 / 30);
        OnOffAggregateSourceHelper cross(sinks[0]);
        cross.SetAttribute("Sources", UintegerValue(sources));
        cross.SetAttribute("OnTime", TimeValue(MilliSeconds(30)));
        cross.SetAttribute("OffTime", TimeValue(MilliSeconds(50)));
        cross.SetAttribute("ParetoShape", DoubleValue(1.5));
        cross.SetAttribute("PeakRate", DataRateValue(DataRate(peakBps)));
        cross.SetAttribute("PacketSize", UintegerValue(packetBytes));
        cross.Install(nodes.Get(0));
        cross.AssignStreams(nodes.Get(0), 100);
    }

    /// Sends about `count` single probes, and gives the first link's report.
    ns3::queueing::LinkReport MeasureProfile(uint32_t probeBytes, uint32_t count, double spacing)
    {
        using namespace ns3;
        PacketProbeHelper probes(InetSocketAddress(destination, 7000));
        probes.SetAttribute("TrainLength", UintegerValue(1));
        probes.SetAttribute("ProbeSize", UintegerValue(probeBytes));
        probes.SetAttribute("Spacing", TimeValue(Seconds(spacing)));
        probes.Install(nodes.Get(0), nodes.Get(nodes.GetN() - 1));
        probes.AssignStreams(0);
        predictors.SetAttribute("Predictors", StringValue("probe-transient"));
        const auto monitor = predictors.Install(devices.Get(0));
        Run(1.25 * spacing * count);
        return monitor->GetReport();
    }

    /// Sends `rounds` pairs at each of 10 rates from 0.2 to 1.1 Mbit/s.
    ns3::PacketProbeHelper SweepPairs(uint32_t rounds, double spacing)
    {
        using namespace ns3;
        // [sweep]
        PacketProbeHelper probes(InetSocketAddress(destination, 7000));
        probes.SetAttribute("MinRate", StringValue("200kbps"));
        probes.SetAttribute("MaxRate", StringValue("1100kbps"));
        probes.SetAttribute("Rounds", UintegerValue(rounds));
        probes.SetAttribute("Spacing", TimeValue(Seconds(spacing)));
        probes.Install(nodes.Get(0), nodes.Get(nodes.GetN() - 1));
        probes.AssignStreams(0);
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            probes.AddHop(predictors.Install(devices.Get(i))); // Not needed for inference
        }
        // [/sweep]
        Run(10 * rounds * (1.27 * spacing + 0.025));
        return probes;
    }

    /// Simulates, and leaves the simulator ready for another run.
    static void Run(double seconds)
    {
        ns3::Simulator::Stop(ns3::Seconds(seconds));
        ns3::Simulator::Run();
        ns3::Simulator::Destroy();
    }

    ns3::NodeContainer nodes;
    ns3::NetDeviceContainer devices; //!< The sending end of each link
    std::vector<ns3::Address> sinks; //!< At the far end of each link
    ns3::Ipv4Address destination;
    ns3::QueuePredictorHelper predictors;
};

/// One of the paper's four scenarios, or another of their kind.
struct ExampleScenario
{
    std::string name;
    ExampleHop hop;
    uint32_t probeBytes;
    double spacingSeconds;
};

inline std::vector<ExampleScenario>
GetProbeScenarios()
{
    const std::string mix = "40:48,80:24,120:16,160:12";
    return {{"a", {1e6, 0.4, "100"}, 1500, 0.07},
            {"b", {1e6, 0.4, mix}, 1500, 0.07},
            {"c", {1e6, 0.4, mix}, 500, 0.04},
            {"d", {1e6, 0.6, mix}, 1500, 0.11},
            {"imix", {1e6, 0.8, "imix"}, 1500, 0.9}};
}

/// Two paths whose mean dispersion is the same to within 2%, as in the paper's figure 5.
inline std::vector<std::vector<ExampleHop>>
GetLookalikePaths()
{
    return {{{1e6, 0.3, "800"}}, {{1.7e6, 0.7, "50"}, {1.6e6, 0.46, "50"}}};
}

#endif // EXAMPLE_PROBE_PATH_H
