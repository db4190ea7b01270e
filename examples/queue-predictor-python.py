# SPDX-License-Identifier: GPL-2.0-or-later
"""A TCP transfer over one link, checked against theory from ns-3's Python bindings."""

from ns import ns

ns.Config.SetDefault("ns3::TcpSocket::SegmentSize", ns.UintegerValue(1448))

nodes = ns.NodeContainer()
nodes.Create(2)
link = ns.PointToPointHelper()
link.SetDeviceAttribute("DataRate", ns.StringValue("10Mbps"))
link.SetChannelAttribute("Delay", ns.StringValue("10ms"))
devices = link.Install(nodes)

ns.InternetStackHelper().Install(nodes)
addresses = ns.Ipv4AddressHelper()
addresses.SetBase(ns.Ipv4Address("10.1.1.0"), ns.Ipv4Mask("255.255.255.0"))
interfaces = addresses.Assign(devices)
receiver = ns.InetSocketAddress(interfaces.GetAddress(1), 5000).ConvertTo()
ns.PacketSinkHelper("ns3::TcpSocketFactory", receiver).Install(nodes.Get(1))
ns.BulkSendHelper("ns3::TcpSocketFactory", receiver).Install(nodes.Get(0))

predictors = ns.QueuePredictorHelper()
predictors.InstallAll()

ns.Simulator.Stop(ns.Seconds(10))
ns.Simulator.Run()

predictors.Print(ns.cppyy.gbl.std.cout)
predictors.WriteReport("python.json")
ns.Simulator.Destroy()
