// SPDX-License-Identifier: GPL-2.0-or-later
// One TCP flow that gets a quarter of its link, although nothing is lost. The summary says why, and
// doc/tutorial.rst goes on to the remedy.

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
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1448));
    std::string report = "tutorial.json";
    CommandLine commandLine(__FILE__);
    commandLine.AddValue("report", "The report: .json, .csv or .html", report);
    commandLine.Parse(argc, argv);

    NodeContainer nodes(2);
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("50Mbps"));
    link.SetChannelAttribute("Delay", StringValue("40ms"));
    NetDeviceContainer devices = link.Install(nodes);

    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper addresses("10.1.1.0", "255.255.255.0");
    InetSocketAddress receiver(addresses.Assign(devices).GetAddress(1), 5000);
    PacketSinkHelper("ns3::TcpSocketFactory", receiver).Install(nodes.Get(1));
    BulkSendHelper sender("ns3::TcpSocketFactory", receiver);
    sender.SetAttribute("SendSize", UintegerValue(1448));
    sender.Install(nodes.Get(0));
    Simulator::Stop(Seconds(10));

    QueuePredictorHelper predictors;
    predictors.InstallAll();
    Simulator::Run();
    predictors.Print(std::cout);
    predictors.WriteReport(report);

    Simulator::Destroy();
    return 0;
}
