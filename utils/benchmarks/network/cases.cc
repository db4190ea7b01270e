// SPDX-License-Identifier: GPL-2.0-or-later
#include "../benchmark.h"

#include "ns3/boolean.h"
#include "ns3/bulk-send-helper.h"
#include "ns3/config.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/queue-predictor-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <numeric>
#include <random>

namespace ns3::queueing::benchmarks
{
namespace
{

struct Transfer
{
    uint32_t host;
    double startSeconds;
    uint64_t bytes{0}; //!< 0 for no end
};

/// Hosts send over one switch to one receiver.
struct Star
{
    std::string rate;
    std::string accessRate;
    double delaySeconds; //!< Of the bottleneck; each host's link has a tenth of it or a little more
    uint32_t packets;
    double seconds;
    std::vector<std::string> controls; //!< For each host
    std::vector<Transfer> transfers{};
    uint32_t markAt{0}; //!< 0 for drop-tail
};

Report
RunStar(const Star& star)
{
    Config::Reset();
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1448));
    Config::SetDefault("ns3::TcpSocket::SndBufSize", UintegerValue(2000000));
    Config::SetDefault("ns3::TcpSocket::RcvBufSize", UintegerValue(4000000));
    Config::SetDefault("ns3::BulkSendApplication::SendSize", UintegerValue(1448));
    const NodeContainer core(2);
    const NodeContainer hosts(star.controls.size());
    InternetStackHelper().InstallAll();
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue(star.rate));
    link.SetChannelAttribute("Delay", TimeValue(Seconds(star.delaySeconds)));
    link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("1p"));
    const NetDeviceContainer bottleneck = link.Install(core);
    TrafficControlHelper control;
    const StringValue limit(Text(star.packets, "p"));
    const auto use = [](Ptr<Node> node, const std::string& name) {
        node->GetObject<TcpL4Protocol>()->SetAttribute("SocketType",
                                                       StringValue("ns3::Tcp" + name));
    };
    control.SetRootQueueDisc(star.markAt > 0 ? "ns3::RedQueueDisc" : "ns3::FifoQueueDisc",
                             "MaxSize",
                             limit);
    const Ptr<QueueDisc> disc = control.Install(bottleneck).Get(0);
    if (star.markAt > 0)
    {
        const std::string threshold = Text(star.markAt);
        for (const auto& [name, value] :
             std::map<std::string, std::string>{{"MinTh", threshold},
                                                {"MaxTh", threshold},
                                                {"QW", "1"},
                                                {"UseEcn", "true"},
                                                {"UseHardDrop", "false"}})
        {
            disc->SetAttribute(name, StringValue(value));
        }
        use(core.Get(1), "Dctcp");
    }
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    const InetSocketAddress sink(addresses.Assign(bottleneck).GetAddress(1), 9);
    PacketSinkHelper("ns3::TcpSocketFactory", sink).Install(core.Get(1));
    link.SetDeviceAttribute("DataRate", StringValue(star.accessRate));
    link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("1000p"));
    for (uint32_t i = 0; i < hosts.GetN(); ++i)
    {
        link.SetChannelAttribute("Delay",
                                 TimeValue(Seconds(star.delaySeconds * (0.1 + 0.003 * i))));
        addresses.NewNetwork();
        addresses.Assign(link.Install(hosts.Get(i), core.Get(0)));
        use(hosts.Get(i), star.controls[i]);
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    for (const Transfer& transfer : star.transfers)
    {
        BulkSendHelper bulk("ns3::TcpSocketFactory", sink);
        bulk.SetAttribute("MaxBytes", UintegerValue(transfer.bytes));
        bulk.Install(hosts.Get(transfer.host)).Start(Seconds(transfer.startSeconds));
    }
    QueuePredictorHelper predictors;
    predictors.Install(bottleneck.Get(0));
    Simulator::Stop(Seconds(star.seconds));
    Simulator::Run();
    Report report = predictors.GetReport();
    Simulator::Destroy();
    return report;
}

void
AddCase(TextRows& rows, const std::string& name, double predicted, double measured)
{
    rows.push_back({name, detail::Rounded(predicted), detail::Rounded(measured)});
}

void
AddLinkCases(TextRows& rows, const std::string& name, const Report& report)
{
    for (const char* metric : {"meanQueue", "packetLoss", "throughput"})
    {
        const std::optional<Comparison> row = report.links.front().FindRecommended(metric);
        AddCase(rows,
                Text(name, ": ", metric),
                row && row->predicted ? row->predicted->value : NAN,
                row && row->measured ? row->measured->value : NAN);
    }
}

/// The predicted and the measured values of the flows that have both.
std::array<std::vector<double>, 2>
GetFlowFigures(const Report& report, const char* metric)
{
    std::array<std::vector<double>, 2> figures;
    for (const FlowReport& flow : report.flows)
    {
        if (const auto row = flow.FindRecommended(metric); row && row->predicted && row->measured)
        {
            figures[0].push_back(row->predicted->value);
            figures[1].push_back(row->measured->value);
        }
    }
    detail::Require(!figures[0].empty(), Text("the number of flows with a ", metric), 0, "above 0");
    return figures;
}

void
AddCompletionCases(TextRows& rows, const std::string& name, const Report& report)
{
    auto [predicted, measured] = GetFlowFigures(report, "completionTime");
    const auto mean = [](const std::vector<double>& times) {
        return std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(times.size());
    };
    std::sort(predicted.begin(), predicted.end());
    std::sort(measured.begin(), measured.end());
    const size_t rank = measured.size() * 99 / 100;
    AddCase(rows,
            Text(name, ": mean completion of ", measured.size()),
            mean(predicted),
            mean(measured));
    AddCase(rows, name + ": 99th percentile", predicted[rank], measured[rank]);
}

/// Poisson starts at a load of 0.6, with sizes that are log-uniform from 2 kB to 500 kB.
Star
MakeShortFlows(uint32_t count, uint32_t seed)
{
    Star star{"100Mbps", "1Gbps", 0.002, 100, 0, std::vector<std::string>(10, "Cubic")};
    std::mt19937 engine(seed);
    const auto draw = [&engine] { return (static_cast<double>(engine()) + 0.5) / 0x1p32; };
    constexpr double MEAN_GAP_SECONDS = 0.012;
    for (uint32_t i = 0; i < count; ++i)
    {
        star.seconds -= MEAN_GAP_SECONDS * std::log(draw());
        star.transfers.push_back(
            {i % 10, star.seconds, static_cast<uint64_t>(2000 * std::pow(250, draw()))});
    }
    star.seconds += 10;
    return star;
}

} // namespace

QP_JOB(STUDY, NetworkCases, "network-cases", "Data centres, short flows, and BBR against CUBIC")
{
    TextRows rows{{"", "predicted", "measured"}};
    AddCompletionCases(rows,
                       "Short flows",
                       RunStar(MakeShortFlows(options.quick ? 10 : 1000, options.seed)));
    if (options.quick)
    {
        return rows;
    }
    Star dctcp{"10Gbps", "10Gbps", 4e-5, 2666, 0.2, std::vector<std::string>(40, "Dctcp"), {}, 65};
    Star incast{"1Gbps", "1Gbps", 4e-5, 500, 3, std::vector<std::string>(32, "Dctcp"), {}, 20};
    for (uint32_t host = 0; host < 40; ++host)
    {
        dctcp.transfers.push_back({host, 0.001 * host});
    }
    for (uint32_t host = 0; host < 32; ++host)
    {
        incast.transfers.push_back({host, 0.001, 100000});
    }
    AddLinkCases(rows, "DCTCP, 40 flows at 10 Gbit/s", RunStar(dctcp));
    AddCompletionCases(rows, "Incast", RunStar(incast));
    for (const double paths : {0.5, 1.0, 2.0, 4.0, 8.0})
    {
        // The path holds 37 packets. The share is a mean over three starts.
        std::array<double, 2> shares{};
        for (const double start : {0.0, 0.1, 0.3})
        {
            const Star star{"10Mbps",
                            "100Mbps",
                            0.02,
                            static_cast<uint32_t>(37 * paths),
                            40,
                            {"Bbr", "Cubic"},
                            {{0, 0.01}, {1, 0.02 + start}}};
            const auto goodputs = GetFlowFigures(RunStar(star), "goodput");
            for (size_t i = 0; i < 2; ++i)
            {
                shares.at(i) +=
                    goodputs.at(i).at(0) / (goodputs.at(i).at(0) + goodputs.at(i).at(1)) / 3;
            }
        }
        AddCase(rows,
                Text("BBR's share against CUBIC, buffer of ", paths, " paths"),
                shares[0],
                shares[1]);
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
