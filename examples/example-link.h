// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef EXAMPLE_LINK_H
#define EXAMPLE_LINK_H

// The link that the papers' examples share; queue-predictor-first.cc builds one in full.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/queue-predictor-module.h"
#include "ns3/traffic-control-module.h"

/// Two nodes, a link with a queue disc in front of a device queue of 1 packet, and a UDP sink.
struct ExampleLink
{
    ExampleLink(const std::string& rate, const std::string& discType, const std::string& discSize)
        : nodes(2)
    {
        using namespace ns3;
        PointToPointHelper link;
        link.SetDeviceAttribute("DataRate", StringValue(rate));
        link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("1p"));
        const NetDeviceContainer devices = link.Install(nodes);
        device = devices.Get(0);
        InternetStackHelper().Install(nodes);

        // The disc goes in before the addresses, which would otherwise bring a default one.
        TrafficControlHelper control;
        control.SetRootQueueDisc(discType, "MaxSize", StringValue(discSize));
        disc = control.Install(device).Get(0);
        Ipv4AddressHelper addresses("10.1.1.0", "255.255.255.0");
        sink = InetSocketAddress(addresses.Assign(devices).GetAddress(1), 9);
        PacketSinkHelper("ns3::UdpSocketFactory", sink).Install(nodes.Get(1));
    }

    /// Watches the link, simulates, and leaves the simulator ready for another run.
    ns3::queueing::LinkReport Run(double seconds)
    {
        const auto monitor = predictors.Install(device);
        ns3::Simulator::Stop(ns3::Seconds(seconds));
        ns3::Simulator::Run();
        ns3::queueing::LinkReport report = monitor->GetReport();
        ns3::Simulator::Destroy();
        return report;
    }

    ns3::NodeContainer nodes;
    ns3::Ptr<ns3::NetDevice> device;
    ns3::Ptr<ns3::QueueDisc> disc;
    ns3::Address sink;
    ns3::QueuePredictorHelper predictors;
};

/// The flags that every paper's example has.
struct FigureFlags
{
    /// Adds the flags to a command line, and parses it.
    void Parse(ns3::CommandLine& commandLine, int argc, char* argv[])
    {
        commandLine.AddValue("quick", "Short runs, for tests", quick);
        commandLine.AddValue("folder", "Where the figures go", folder);
        commandLine.AddValue("format", "svg or pdf", format);
        commandLine.Parse(argc, argv);
    }

    /// Writes a figure with its data and script, under the curve's name.
    void Write(const ns3::queueing::Curve& curve) const
    {
        std::cout << ns3::queueing::WriteFigure(curve, folder + "/" + curve.name + "." + format)
                  << std::endl;
    }

    bool quick = false;
    std::string folder = "figures";
    std::string format = "svg";
};

#endif // EXAMPLE_LINK_H
