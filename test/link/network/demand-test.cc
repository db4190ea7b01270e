// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../support/chain.h"
#include "../../support/harness.h"

namespace ns3::queueing::test
{

namespace
{

/// Writes 1000 bytes at a time whenever there is room, and closes when `left` is used up.
void
FillSocket(uint64_t* left, Ptr<Socket> socket, uint32_t)
{
    while (*left > 0 && socket->GetTxAvailable() >= 1000 && socket->Send(Create<Packet>(1000)) > 0)
    {
        if ((*left -= 1000) == 0)
        {
            socket->Close();
        }
    }
}

void
StartFilling(uint64_t* left, Ptr<Socket> socket, const Address& = {})
{
    socket->SetSendCallback(MakeBoundCallback(&FillSocket, left));
    FillSocket(left, socket, 0);
}

void
DrainSocket(Ptr<Socket> socket)
{
    while (socket->Recv())
    {
    }
}

/// The bytes that a flow's application offers between two times.
double
OfferedBytes(const NetworkFlow& flow, double from, double to)
{
    double bytes = 0;
    for (const Demand& one : flow.demand)
    {
        const double span = one.toSeconds - one.fromSeconds;
        const double overlap = std::min(to, one.toSeconds) - std::max(from, one.fromSeconds);
        bytes += overlap < 0 ? 0 : span > 0 ? one.bytes * overlap / span : one.bytes;
    }
    return bytes;
}

QP_TEST("flow-demand", BulkSendComesFromItsConfiguration)
{
    Chain chain;
    const Ptr<Application> bulk = chain.AddBulk(50000000);
    bulk->SetAttribute("SendSize", UintegerValue(700));
    bulk->SetStopTime(Seconds(7));
    const NetworkFlow& flow = chain.Run(0.3).network.flows.at(0);
    QP_EXPECT_EQ(flow.demand.size(), 1);
    QP_EXPECT(flow.demand.at(0).wantsMore);
    QP_EXPECT_NEAR(flow.demand.at(0).fromSeconds, 0.1, 1e-9);
    QP_EXPECT_NEAR(flow.demand.at(0).toSeconds, 7, 1e-9);
    QP_EXPECT_EQ(flow.demand.at(0).writeBytes, 700);
    QP_EXPECT_EQ(flow.maxBytes, 50000000);
}

QP_TEST("flow-demand", AnApplicationMadeInMidRunCountsItsTimesFromThen)
{
    Chain chain;
    At(2, [&] { chain.AddBulk()->SetStopTime(Seconds(0.3)); });
    const NetworkFlow& flow = chain.Run(3).network.flows.at(0);
    QP_EXPECT_NEAR(flow.openSeconds, 2.1, 1e-9);
    QP_EXPECT_NEAR(flow.demand.at(0).toSeconds, 2.3, 1e-9);
}

QP_TEST("flow-demand", OnOffOffersItsRateThoughTheSocketRefusesMost)
{
    Chain chain;
    chain.links[0].Get(0)->SetAttribute("DataRate", StringValue("500kbps"));
    const Ptr<Application> source = chain.AddSteady(Chain::TCP, "8Mbps");
    source->SetAttribute("OnTime", StringValue("ns3::ConstantRandomVariable[Constant=1]"));
    source->SetAttribute("OffTime", StringValue("ns3::ConstantRandomVariable[Constant=0.5]"));
    const NetworkFlow& flow = chain.Run(4.5).network.flows.at(0);
    QP_EXPECT_EQ(flow.demand.size(), 3);
    for (size_t i = 0; i < flow.demand.size(); ++i)
    {
        QP_EXPECT_NEAR(flow.demand[i].fromSeconds, 0.6 + 1.5 * static_cast<double>(i), 0.02);
        QP_EXPECT_CLOSE(flow.demand[i].bytes, 1e6, 0.002);
        QP_EXPECT(!flow.demand[i].wantsMore);
    }
}

QP_TEST("flow-demand", OnOffFollowsAChangeOfItsRate)
{
    Chain chain;
    const Ptr<Application> source = chain.AddSteady(Chain::TCP, "800kbps");
    At(1, [&] { source->SetAttribute("DataRate", StringValue("1600kbps")); });
    const NetworkFlow& flow = chain.Run(2).network.flows.at(0);
    QP_EXPECT_CLOSE(OfferedBytes(flow, 0.4, 0.9), 50000, 0.001);
    QP_EXPECT_CLOSE(OfferedBytes(flow, 1.4, 1.9), 100000, 0.001);
}

QP_TEST("flow-demand", AScriptThatKeepsTheBufferFullWantsMore)
{
    Chain chain;
    uint64_t left = 1000000000;
    const Ptr<Socket> socket = chain.AddSocket(Chain::TCP);
    At(0.1, [&] { StartFilling(&left, socket); });
    const NetworkFlow& flow = chain.Run(1).network.flows.at(0);
    QP_EXPECT_EQ(flow.demand.size(), 1);
    QP_EXPECT(flow.demand.at(0).wantsMore);
    QP_EXPECT_NEAR(flow.demand.at(0).fromSeconds, 0.1, 1e-9);
    QP_EXPECT_EQ(flow.demand.at(0).toSeconds, UNLIMITED);
    QP_EXPECT_EQ(flow.demand.at(0).bytes, UNLIMITED);
    QP_EXPECT_EQ(flow.demand.at(0).writeBytes, 1000);
}

QP_TEST("flow-demand", AScriptThatSendsAFileHasItsSizeAndNotItsDuration)
{
    Chain chain;
    uint64_t left = 400000;
    const Ptr<Socket> socket = chain.AddSocket(Chain::TCP);
    At(0.1, [&] { StartFilling(&left, socket); });
    const NetworkFlow& flow = chain.Run(3).network.flows.at(0);
    QP_EXPECT_EQ(flow.demand.size(), 1);
    QP_EXPECT_EQ(flow.demand.at(0).bytes, 400000);
    QP_EXPECT_EQ(flow.demand.at(0).toSeconds, UNLIMITED);
}

QP_TEST("flow-demand", AScriptThatClosesAtATimeHasThatTimeAndNotItsBytes)
{
    Chain chain;
    uint64_t left = 1000000000;
    const Ptr<Socket> socket = chain.AddSocket(Chain::TCP);
    At(0.1, [&] { StartFilling(&left, socket); });
    At(0.8, [&] {
        left = 0;
        socket->Close();
    });
    const NetworkFlow& flow = chain.Run(2).network.flows.at(0);
    QP_EXPECT_NEAR(flow.demand.at(0).toSeconds, 0.8, 0.005);
    QP_EXPECT_EQ(flow.demand.at(0).bytes, UNLIMITED);
}

QP_TEST("flow-demand", APacedScriptOffersTheSameToAFastLinkAndASlowOne)
{
    for (const char* rate : {"10Mbps", "500kbps"})
    {
        m_context = rate;
        Chain chain;
        chain.links[0].Get(0)->SetAttribute("DataRate", StringValue(rate));
        const Ptr<Socket> socket = chain.AddSocket(Chain::TCP);
        for (int i = 0; i < 1000; ++i)
        {
            At(0.2 + 0.004 * i, [&] { socket->Send(Create<Packet>(1000)); });
        }
        QP_EXPECT_CLOSE(OfferedBytes(chain.Run(8).network.flows.at(0), 0, 8), 1e6, 0.02);
        Simulator::Destroy();
    }
}

QP_TEST("flow-demand", RequestsOnAnIdleConnectionKeepTheirTimes)
{
    Chain chain;
    const Ptr<Socket> socket = chain.AddSocket(Chain::TCP);
    At(1, [&] { socket->Send(Create<Packet>(30000)); });
    At(2, [&] { socket->Send(Create<Packet>(500)); });
    At(7, [&] { socket->Send(Create<Packet>(60000)); });
    const NetworkFlow& flow = chain.Run(8).network.flows.at(0);
    QP_EXPECT_EQ(OfferedBytes(flow, 0.999, 1.001), 30000);
    QP_EXPECT_EQ(OfferedBytes(flow, 1.999, 2.001), 500);
    QP_EXPECT_EQ(OfferedBytes(flow, 6.999, 7.001), 60000);
}

QP_TEST("flow-demand", OneLargeWriteIsNoWishForMore)
{
    Chain chain;
    const Ptr<Socket> socket = chain.AddSocket(Chain::TCP);
    At(1, [&] { socket->Send(Create<Packet>(100000)); });
    const NetworkFlow& flow = chain.Run(1.02).network.flows.at(0);
    QP_EXPECT_EQ(flow.demand.size(), 1);
    QP_EXPECT_EQ(flow.demand.at(0).bytes, 100000);
}

QP_TEST("flow-demand", ADownloadIsSentByTheEndThatAccepts)
{
    Chain chain;
    uint64_t left = 1000000000;
    const Ptr<Socket> server =
        Socket::CreateSocket(chain.nodes.Get(1), TcpSocketFactory::GetTypeId());
    server->Bind(InetSocketAddress(Ipv4Address::GetAny(), 80));
    server->Listen();
    server->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                              MakeBoundCallback(&StartFilling, &left));
    const Ptr<Socket> client =
        Socket::CreateSocket(chain.nodes.Get(0), TcpSocketFactory::GetTypeId());
    client->SetRecvCallback(MakeCallback(&DrainSocket));
    At(20, [&] { client->Connect(chain.GetFarEnd(80)); });
    const Network& network = chain.Run(20.5).network;
    QP_EXPECT_EQ(network.flows.size(), 1);
    const NetworkFlow& flow = network.flows.at(0);
    QP_EXPECT(flow.name == "10.0.1.2:80 > 10.0.1.1:49153");
    QP_EXPECT(flow.tcp.value().accepted && flow.demand.at(0).wantsMore);
    QP_EXPECT_NEAR(flow.openSeconds, 20, 1e-9);
    QP_EXPECT(chain.Name(flow.routes.at(0).out) == "1/1");
}

QP_TEST("flow-demand", UdpIsTakenAsItLeavesItsSourceWhateverIsLost)
{
    Chain chain;
    chain.AddSteady(Chain::UDP, "20Mbps")->SetStopTime(Seconds(0.6));
    const NetworkFlow& flow = chain.Run(1).network.flows.at(0);
    QP_EXPECT_EQ(flow.demand.size(), 1);
    QP_EXPECT_CLOSE(OfferedBytes(flow, 0.2, 0.5), 750000, 1e-6);
    QP_EXPECT_NEAR(flow.demand.at(0).toSeconds, 0.6, 0.001);
    QP_EXPECT_EQ(flow.transportHeaderBytes, 8);
}

} // namespace

} // namespace ns3::queueing::test
