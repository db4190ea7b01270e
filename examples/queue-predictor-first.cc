// SPDX-License-Identifier: GPL-2.0-or-later
// A first script: Poisson traffic over ns-3's default link, checked against queueing theory.
// The report also gives the loss that FqCoDel causes there, which is too rare for this run to
// count.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/queue-predictor-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    double load = 0.95;
    std::string report = "first.json";
    CommandLine commandLine(__FILE__);
    commandLine.AddValue("load", "The offered rate as a share of the link's", load);
    commandLine.AddValue("report", "The report: .json, .csv or .html", report);
    commandLine.Parse(argc, argv);

    NodeContainer nodes(2);
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
    link.SetChannelAttribute("Delay", StringValue("2ms"));
    NetDeviceContainer devices = link.Install(nodes);

    // Assigning an address also installs FqCoDel over the device's queue of 100 packets.
    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper addresses("10.1.1.0", "255.255.255.0");
    InetSocketAddress receiver(addresses.Assign(devices).GetAddress(1), 9);
    PacketSinkHelper("ns3::UdpSocketFactory", receiver).Install(nodes.Get(1));

    PoissonSourceHelper source(receiver);
    source.SetAttribute("Load", DoubleValue(load));
    source.SetAttribute("Sizes", StringValue("1000")); // bytes on the wire
    source.Install(nodes.Get(0));

    QueuePredictorHelper predictors;
    predictors.Install(devices.Get(0));

    Simulator::Stop(Seconds(200));
    Simulator::Run();

    predictors.Print(std::cout);
    predictors.WriteReport(report);
    Simulator::Destroy();
    return 0;
}
