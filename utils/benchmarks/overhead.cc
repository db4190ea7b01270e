// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/report/process.h"
#include "benchmark.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/queue-predictor-helper.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/wire-source-helper.h"

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::queueing::benchmarks
{
namespace
{

/// What a simulation cost.
struct Cost
{
    double seconds;
    double heapBytes; //!< At the end of the run
    double packets;   //!< Sent by the first link
};

void
CountFrame(double* frames, Ptr<const Packet>)
{
    ++*frames;
}

/**
 * Simulates pairs of nodes, each on a 10 Mbit/s link of its own. The traffic is "udp" (Poisson at
 * load 0.8), "imix", "tcp", "transfers" (of ten segments, over TCP), "audio" or "constant"; the
 * watcher "none", "flowmon" or "predictors".
 */
Cost
SimulatePairs(const std::string& traffic,
              bool fifo,
              const std::string& watcher,
              int pairs,
              double seconds)
{
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1448));
    Cost cost{0, 0, 0};
    NetDeviceContainer senders;
    for (int pair = 0; pair < pairs; ++pair)
    {
        const NodeContainer nodes(2);
        PointToPointHelper link;
        link.SetDeviceAttribute(
            "DataRate",
            StringValue(traffic == "audio" || traffic == "constant" ? "100Mbps" : "10Mbps"));
        link.SetChannelAttribute("Delay", StringValue("5ms"));
        link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue(fifo ? "1p" : "100p"));
        const NetDeviceContainer devices = link.Install(nodes);
        senders.Add(devices.Get(0));
        InternetStackHelper stack;
        stack.SetIpv6StackInstall(false);
        stack.Install(nodes);
        if (fifo)
        {
            TrafficControlHelper control;
            control.SetRootQueueDisc("ns3::FifoQueueDisc",
                                     "MaxSize",
                                     StringValue(traffic == "imix" ? "50000B" : "50p"));
            control.Install(devices);
        }
        const InetSocketAddress sink(
            Ipv4AddressHelper(Ipv4Address((10U << 24) + 4 * pair), "255.255.255.252")
                .Assign(devices)
                .GetAddress(1),
            9);
        const bool tcp = traffic == "tcp" || traffic == "transfers";
        PacketSinkHelper(tcp ? "ns3::TcpSocketFactory" : "ns3::UdpSocketFactory", sink)
            .Install(nodes.Get(1));
        if (traffic == "tcp")
        {
            BulkSendHelper source("ns3::TcpSocketFactory", sink);
            source.SetAttribute("SendSize", UintegerValue(1448));
            source.Install(nodes.Get(0));
        }
        else if (traffic == "transfers")
        {
            BulkSendHelper source("ns3::TcpSocketFactory", sink);
            source.SetAttribute("MaxBytes", UintegerValue(14480));
            for (int i = 0; 0.02 * i < seconds; ++i)
            {
                source.Install(nodes.Get(0)).Start(Seconds(0.02 * i));
            }
        }
        else if (traffic == "constant")
        {
            OnOffHelper source("ns3::UdpSocketFactory", sink);
            source.SetConstantRate(DataRate("75.2Mbps"), 470);
            source.Install(nodes.Get(0));
        }
        else if (traffic == "audio")
        {
            OnOffAggregateSourceHelper(sink).Install(nodes.Get(0));
        }
        else
        {
            PoissonSourceHelper source(sink);
            source.SetAttribute("Load", DoubleValue(0.8));
            source.SetAttribute("Sizes", StringValue(traffic == "imix" ? "imix" : "1000"));
            source.Install(nodes.Get(0));
            source.AssignStreams(nodes, pair);
        }
    }
    senders.Get(0)->TraceConnectWithoutContext("PhyTxEnd",
                                               MakeBoundCallback(&CountFrame, &cost.packets));

    const detail::ScratchFolder scratch;
    const double heapBefore = GetHeapBytes();
    cost.seconds = TimeFastest(1, [&] {
        FlowMonitorHelper flows;
        QueuePredictorHelper predictors;
        if (watcher == "flowmon")
        {
            flows.InstallAll();
        }
        else if (watcher == "predictors")
        {
            pairs > 1 ? predictors.InstallAll() : predictors.Install(senders);
        }
        Simulator::Stop(Seconds(seconds));
        Simulator::Run();
        cost.heapBytes = GetHeapBytes() - heapBefore;
        if (watcher == "flowmon")
        {
            flows.SerializeToXmlFile(scratch.GetPath() + "/flows.xml", true, true);
        }
        else if (watcher == "predictors")
        {
            predictors.WriteReport(scratch.GetPath() + "/links.json");
        }
    });
    Simulator::Destroy();
    return cost;
}

/// Runs a simulation in a process of its own, since one that inherits a used heap is slower.
Cost
InChild(const std::function<Cost()>& simulate)
{
    void* const shared =
        mmap(nullptr, sizeof(Cost), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    const pid_t child = shared == MAP_FAILED ? -1 : fork();
    if (child == 0)
    {
        *static_cast<Cost*>(shared) = simulate();
        _exit(0);
    }
    int status = -1;
    detail::Require(child > 0 && waitpid(child, &status, 0) == child && status == 0,
                    "the status of a simulation",
                    status,
                    "0");
    const Cost cost = *static_cast<Cost*>(shared);
    munmap(shared, sizeof(Cost));
    return cost;
}

/// Instructions per packet, as the difference of two runs under callgrind, which drops the set-up.
double
CountInstructions(const Options& options, const std::string& workload)
{
    std::array<double, 2> instructions{};
    std::array<double, 2> packets{};
    for (const int longer : {0, 1})
    {
        const detail::ScratchFolder scratch;
        const std::string log = scratch.GetPath() + "/log";
        const int status = detail::RunProcess(
            {"valgrind",
             "--tool=callgrind",
             "--callgrind-out-file=/dev/null",
             options.self,
             "--only=overhead",
             Text("--workload=", workload, ":", (options.quick ? 0.2 : 3) * (1 + 3 * longer))},
            ".",
            log);
        const std::string text = detail::ReadWholeFile(log);
        detail::Require(status == 0, "the exit status of valgrind", status, "0 (Debian: valgrind)");
        instructions.at(longer) = std::stod(text.substr(text.find("Collected :") + 11));
        packets.at(longer) = std::stod(text.substr(text.find("packets sent") + 12));
    }
    return (instructions[1] - instructions[0]) / (packets[1] - packets[0]);
}

} // namespace

QP_JOB(BENCHMARK,
       Overhead,
       "overhead",
       "instructions per packet that all predictors add, beside FlowMonitor")
{
    if (options.workload != "none")
    {
        const std::vector<std::string> parts = detail::Split(options.workload, ':');
        return {{"packets sent",
                 Text(SimulatePairs(parts.at(0),
                                    parts.at(1) == "fifo",
                                    parts.at(2),
                                    1,
                                    std::stod(parts.at(3)))
                          .packets)}};
    }
    TextRows rows{
        {"traffic and link", "ns-3 alone", "FlowMonitor", "predictors", "share of FlowMonitor's"}};
    for (const std::string workload :
         {"udp:default", "udp:fifo", "tcp:default", "tcp:fifo", "transfers:default"})
    {
        const double alone = CountInstructions(options, workload + ":none");
        const double flowmon = CountInstructions(options, workload + ":flowmon") - alone;
        const double predictors = CountInstructions(options, workload + ":predictors") - alone;
        rows.push_back({workload,
                        Rounded(alone),
                        Text(Rounded(flowmon), " (", Percent(flowmon / alone, true), ")"),
                        Text(Rounded(predictors), " (", Percent(predictors / alone, true), ")"),
                        Rounded(predictors / flowmon, 2)});
    }
    return rows;
}

QP_JOB(BENCHMARK,
       Scale,
       "scale",
       "InstallAll and the report on many links, each with Poisson traffic one way")
{
    TextRows rows{{"links",
                   "packets each",
                   "memory added for each",
                   "time added",
                   "time FlowMonitor adds",
                   "ns-3 alone"}};
    const int many = options.quick ? 20 : 2000;
    for (const auto& [pairs, seconds] :
         {std::pair{many / 10, 1.0}, std::pair{many / 10, 10.0}, std::pair{many, 1.0}})
    {
        std::map<std::string, Cost> costs;
        for (const char* watcher : {"none", "flowmon", "predictors"})
        {
            costs[watcher] = InChild([&, pairs = pairs, seconds = seconds] {
                return SimulatePairs("udp", false, watcher, pairs, seconds);
            });
        }
        const Cost& alone = costs["none"];
        rows.push_back(
            {Text(pairs),
             Rounded(1000 * seconds),
             detail::WithUnit((costs["predictors"].heapBytes - alone.heapBytes) / pairs, "B"),
             Percent(costs["predictors"].seconds / alone.seconds - 1, true),
             Percent(costs["flowmon"].seconds / alone.seconds - 1, true),
             detail::WithUnit(alone.seconds, "s")});
    }
    return rows;
}

QP_JOB(BENCHMARK,
       Sources,
       "sources",
       "5000 audio sources beside one OnOffApplication at a constant rate")
{
    const double audio = CountInstructions({true, "", "", options.self}, "audio:fifo:none");
    const double constant = CountInstructions({true, "", "", options.self}, "constant:fifo:none");
    const double heap = SimulatePairs("audio", true, "none", 1, 0.5).heapBytes -
                        SimulatePairs("constant", true, "none", 1, 0.5).heapBytes;
    return {{"instructions per packet", Percent(audio / constant - 1, true)},
            {"memory added", detail::WithUnit(heap, "B")}};
}

} // namespace ns3::queueing::benchmarks
