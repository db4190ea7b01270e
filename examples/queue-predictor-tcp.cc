// SPDX-License-Identifier: GPL-2.0-or-later
// The scenario of Chen, Guan and Wang, "Interactive Behaviour Between the Dynamic Arrival Process
// of Complex Traffic Source and a Bottleneck Queue": 18 Reno flows and a UDP flow into 1 Mbit/s.
// It draws the link through time, and then varies the buffer, the entering rate and the link's
// rate.

#include "example-link.h"

using namespace ns3;
using namespace ns3::queueing;

namespace
{

struct Setup
{
    double buffer = 30;      // packets
    double enteringMbps = 4; // a tenth of it UDP
    double linkMbps = 1;
};

/// A new node, 100 ms away from the router.
Ptr<Node>
AddSender(Ptr<Node> router, double mbps, Ipv4AddressHelper& addresses)
{
    Ptr<Node> node = CreateObject<Node>();
    InternetStackHelper().Install(node);
    PointToPointHelper access;
    access.SetDeviceAttribute("DataRate", DataRateValue(static_cast<uint64_t>(mbps * 1e6)));
    access.SetChannelAttribute("Delay", StringValue("100ms"));
    addresses.Assign(access.Install(node, router));
    addresses.NewNetwork();
    return node;
}

LinkReport
Simulate(const Setup& setup, double seconds)
{
    // The device queue holds one of the waiting packets.
    ExampleLink link(std::to_string(setup.linkMbps) + "Mbps",
                     "ns3::FifoQueueDisc",
                     std::to_string(static_cast<int>(setup.buffer) - 1) + "p");
    PacketSinkHelper("ns3::TcpSocketFactory", link.sink).Install(link.nodes.Get(1));
    Ipv4AddressHelper addresses("10.2.0.0", "255.255.255.252");
    const auto start = CreateObject<UniformRandomVariable>();
    for (int i = 0; i < 18; ++i)
    {
        const double mbps = (i < 17 ? 0.12 + 0.01 * i : 0.2) * setup.enteringMbps / 4;
        BulkSendHelper("ns3::TcpSocketFactory", link.sink)
            .Install(AddSender(link.nodes.Get(0), mbps, addresses))
            .Start(Seconds(start->GetValue()));
    }
    OnOffHelper udp("ns3::UdpSocketFactory", link.sink);
    udp.SetConstantRate(DataRate(static_cast<uint64_t>(setup.enteringMbps * 1e5 * 0.98)), 1470);
    udp.Install(AddSender(link.nodes.Get(0), 100, addresses));
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();

    // Nothing is declared: the predictor finds the flows and their settings.
    return link.Run(seconds);
}

/// One figure for each metric, against one setting.
void
Sweep(const FigureFlags& flags,
      const std::string& name,
      const Axis& axis,
      double Setup::*setting,
      const std::vector<double>& values)
{
    std::map<std::string, Curve> curves;
    for (const double value : values)
    {
        Setup setup;
        setup.*setting = value;
        for (const Comparison& c : Simulate(setup, flags.quick ? 3 : 60).comparisons)
        {
            if (c.predictor != "tcp-transient" || !c.predicted || !c.measured)
            {
                continue;
            }
            const Curve empty{
                "tcp-" + c.metric + "-by-" + name,
                c.metric + " against the " + axis.label,
                axis,
                {c.metric, c.unit},
                {{"published", false, {}}, {"refined", false, {}}, {"ns-3", true, {}}}};
            std::vector<Series>& series = curves.emplace(c.metric, empty).first->second.series;
            series[c.method == "refined" ? 1 : 0].points.push_back({value, *c.predicted});
            if (c.method == "refined")
            {
                series[2].points.push_back({value, *c.measured});
            }
        }
    }
    for (const auto& [metric, curve] : curves)
    {
        if (!flags.quick || metric == "meanQueue")
        {
            flags.Write(curve);
        }
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue("ns3::TcpNewReno"));
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1446)); // 1500 on the wire
    Config::SetDefault("ns3::TcpSocket::InitialCwnd", UintegerValue(2));
    Config::SetDefault("ns3::TcpSocket::DelAckCount", UintegerValue(1));
    Config::SetDefault("ns3::TcpSocket::SndBufSize", UintegerValue(65535));
    Config::SetDefault("ns3::TcpSocket::DataRetries", UintegerValue(1000));
    Config::SetDefault("ns3::TcpTransientPredictor::AlwaysPublished", BooleanValue(true));
    FigureFlags flags;
    CommandLine commandLine(__FILE__);
    flags.Parse(commandLine, argc, argv);

    const LinkReport report = Simulate({}, flags.quick ? 10 : 60);
    Print(report, std::cout);
    for (const char* name : {"queueByTime", "waitByTime", "lossByTime", "throughputByTime"})
    {
        Curve curve = report.FindCurve(name).value();
        curve.name = "tcp-" + curve.name;
        flags.Write(curve);
    }
    Sweep(flags, "buffer", {"buffer", "packets"}, &Setup::buffer, {20, 30, 40, 50});
    Sweep(flags,
          "entering-rate",
          {"entering rate", "Mbit/s"},
          &Setup::enteringMbps,
          {2, 3, 4, 5, 6});
    Sweep(flags, "link-rate", {"link's rate", "Mbit/s"}, &Setup::linkMbps, {0.6, 0.8, 1, 1.5, 2});
    return 0;
}
