// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../support/chain.h"
#include "../../support/harness.h"

namespace ns3::queueing::test
{

namespace
{

/// Loses a share of the packets at the far end of the last link, and counts them by size.
struct LossyEnd
{
    LossyEnd(Chain& chain, double share)
    {
        const Ptr<NetDevice> device = chain.links.back().Get(1);
        const auto model =
            CreateObjectWithAttributes<RateErrorModel>("ErrorRate",
                                                       DoubleValue(share),
                                                       "ErrorUnit",
                                                       StringValue("ERROR_UNIT_PACKET"));
        model->AssignStreams(1);
        device->SetAttribute("ReceiveErrorModel", PointerValue(model));
        device->TraceConnectWithoutContext("PhyRxDrop", MakeCallback(&LossyEnd::Count, this));
    }

    void Count(Ptr<const Packet> frame)
    {
        lostData += frame->GetSize() > 150 ? 1 : 0;
    }

    int lostData{0};
};

void
NoteArrival(double* seconds, Ptr<const Packet>, const Address&)
{
    *seconds = Simulator::Now().GetSeconds();
}

QP_TEST("network-watch", ALossyTransferIsCountedAsItsSinkCountsIt)
{
    for (const bool ipv6 : {false, true})
    {
        m_context = ipv6 ? "IPv6" : "IPv4";
        Chain chain(2, ipv6);
        const LossyEnd end(chain, 0.02);
        chain.AddBulk(536 * 500)->SetAttribute("SendSize", UintegerValue(536));
        double last = 0;
        chain.sink->TraceConnectWithoutContext("Rx", MakeBoundCallback(&NoteArrival, &last));
        const detail::FlowRecord early = chain.Run(0.4).records.at(0);
        QP_EXPECT_EQ(early.deliveredBytes, chain.sink->GetTotalRx());
        QP_EXPECT(early.outstanding);

        const detail::NetworkSnapshot& snapshot = chain.Run(30);
        const detail::FlowRecord& record = snapshot.records.at(0);
        QP_EXPECT_EQ(snapshot.network.flows.size(), 1);
        QP_EXPECT_EQ(snapshot.network.flows[0].ipHeaderBytes, ipv6 ? 40 : 20);
        QP_EXPECT(chain.Name(snapshot.network.flows[0].routes.at(0).out) == "0/1 1/2");
        QP_EXPECT_EQ(record.deliveredBytes, 536 * 500);
        QP_EXPECT_BETWEEN(end.lostData, 1, 30);
        QP_EXPECT_EQ(record.lostPackets, end.lostData);
        QP_EXPECT_NEAR(record.lastSeconds, last, 1e-9);
        QP_EXPECT(!record.outstanding);
        Simulator::Destroy();
    }
}

QP_TEST("network-watch", TheDelayOfAnIdlePathIsTransmissionAndPropagation)
{
    Chain chain(2);
    chain.AddSteady(Chain::UDP, "1Mbps", 970);
    const detail::FlowRecord& record = chain.Run(1).records.at(0);
    QP_EXPECT_NEAR(record.delaySeconds / record.deliveredPackets, 2 * (0.0008 + 0.005), 1e-8);
    QP_EXPECT_EQ(record.deliveredBytes, chain.sink->GetTotalRx());
    QP_EXPECT_EQ(record.lostPackets, 0);
}

QP_TEST("network-watch", AFragmentedDatagramCountsOnce)
{
    for (const bool ipv6 : {false, true})
    {
        m_context = ipv6 ? "IPv6" : "IPv4";
        Chain chain(2, ipv6);
        const LossyEnd end(chain, 0.1);
        chain.AddSteady(Chain::UDP, "3200kbps", 4000)
            ->SetAttribute("MaxBytes", UintegerValue(400000));
        const detail::FlowRecord& record = chain.Run(3).records.at(0);
        QP_EXPECT_EQ(record.deliveredBytes, chain.sink->GetTotalRx());
        QP_EXPECT_EQ(record.deliveredPackets + record.lostPackets, 100);
        QP_EXPECT_BETWEEN(record.lostPackets, 12, 42); // 1 - 0.9^3 of them
        QP_EXPECT(chain.GetLink("1/2").obstacles.empty());
        Simulator::Destroy();
    }
}

QP_TEST("network-watch", AConnectionWithoutDataIsNoFlow)
{
    Chain chain;
    const Ptr<Socket> socket = chain.AddSocket(Chain::TCP);
    At(0.5, [&] { socket->Close(); });
    QP_EXPECT(chain.Run(1).network.flows.empty());
}

QP_TEST("network-watch", ASenderWhoseSynIsLostIsStillAFlow)
{
    Chain chain;
    const LossyEnd end(chain, 1);
    chain.AddBulk();
    const detail::NetworkSnapshot& snapshot = chain.Run(5);
    QP_EXPECT(snapshot.network.flows.at(0).demand.at(0).wantsMore);
    QP_EXPECT_EQ(snapshot.records.at(0).deliveredBytes, 0);
}

QP_TEST("network-watch", AReceiverThatDoesNotReadIsAnObstacle)
{
    Chain chain;
    const Ptr<Socket> server =
        Socket::CreateSocket(chain.nodes.Get(1), TcpSocketFactory::GetTypeId());
    server->Bind(InetSocketAddress(Ipv4Address::GetAny(), 80));
    server->Listen();
    BulkSendHelper(Chain::TCP, chain.GetFarEnd(80)).Install(chain.nodes.Get(0));
    QP_EXPECT_CONTAINS(Lines(chain.Run(1).network.flows.at(0).obstacles), "leaves its data unread");
}

QP_TEST("network-watch", TheFirstHundredFlowsKeepTheirWindow)
{
    Chain chain;
    for (int i = 0; i < 101; ++i)
    {
        chain.AddBulk(1000);
    }
    const std::vector<detail::FlowRecord>& records = chain.Run(1).records;
    QP_EXPECT_EQ(records.size(), 101);
    QP_EXPECT_EQ(records.at(99).window.at(0).y.value, 10);
    QP_EXPECT(records.at(100).window.empty());
}

QP_TEST("network-watch", FlowsBeyondTheLimitAreLumped)
{
    Chain chain;
    const Ptr<Socket> socket =
        Socket::CreateSocket(chain.nodes.Get(0), UdpSocketFactory::GetTypeId());
    // All are lost, so that no port answers that it is closed.
    const LossyEnd end(chain, 1);
    for (uint16_t port = 1; port <= 20050; ++port)
    {
        At(1e-4 * port,
           [&, port] { socket->SendTo(Create<Packet>(10), 0, chain.GetFarEnd(port)); });
    }
    const detail::NetworkSnapshot& snapshot = chain.Run(10);
    QP_EXPECT_EQ(snapshot.records.size(), 20001);
    QP_EXPECT_EQ(snapshot.records.back().count, 50);
    QP_EXPECT_EQ(snapshot.records.back().lostPackets, 50);
    QP_EXPECT_CONTAINS(Lines(snapshot.network.flows.back().obstacles), "more than 20000 flows");
}

QP_TEST("network-watch", TheLastSnapshotOutlivesTheSimulation)
{
    Chain chain;
    chain.AddBulk();
    const detail::NetworkSnapshot* early = &chain.Run(0.2);
    QP_EXPECT(chain.watch->Snapshot().get() == early);
    Simulator::Stop(Seconds(0.2));
    Simulator::Run();
    const uint64_t received = chain.sink->GetTotalRx();
    Simulator::Destroy();
    const auto last = chain.watch->Snapshot();
    QP_EXPECT_NEAR(last->network.seconds, 0.4, 1e-9);
    QP_EXPECT_EQ(last->records.at(0).deliveredBytes, received);
    QP_EXPECT(last->network.flows.at(0).obstacles.empty());
    QP_EXPECT(detail::NetworkWatch::Get() != chain.watch);
}

QP_TEST("network-watch", AWatchThatBeginsLateSaysSo)
{
    Chain chain;
    chain.AddBulk();
    chain.Run(0.5);
    const uint64_t before = chain.sink->GetTotalRx();
    detail::NetworkWatch late;
    chain.Run(1.5);
    const auto snapshot = late.Snapshot();
    const NetworkFlow& flow = snapshot->network.flows.at(0);
    QP_EXPECT_CONTAINS(Lines(flow.warnings), "before the watch began");
    QP_EXPECT(flow.demand.at(0).wantsMore);
    QP_EXPECT_NEAR(flow.openSeconds, 0.5, 0.005);
    QP_EXPECT_CLOSE(snapshot->records.at(0).deliveredBytes,
                    chain.sink->GetTotalRx() - before,
                    0.01);
}

QP_TEST("network-watch", NodesMadeInMidRunAreHeard)
{
    Chain chain;
    chain.AddSteady(Chain::UDP, "1Mbps");
    At(1, [&] {
        chain.nodes.Create(1);
        InternetStackHelper().Install(chain.nodes.Get(2));
        chain.Join(1, 2);
        OnOffHelper source(Chain::UDP, InetSocketAddress("10.0.2.1", 5000));
        source.SetConstantRate(DataRate("800kbps"), 1000);
        source.SetAttribute("MaxBytes", UintegerValue(30000));
        source.Install(chain.nodes.Get(2)).Start(Seconds(0.2));
    });
    QP_EXPECT_EQ(chain.Run(2).records.at(1).deliveredBytes, 30000);
}

QP_TEST("network-watch", ItChangesNoPacketEventOrRandomDraw)
{
    Config::SetDefault("ns3::Ipv4GlobalRouting::RandomEcmpRouting", BooleanValue(true));
    std::vector<std::tuple<uint64_t, double, uint64_t, uint64_t, uint64_t>> outcomes;
    for (const bool watched : {false, true})
    {
        Chain chain(3, false, watched);
        chain.Join(1, 2);
        const LossyEnd end(chain, 0.01);
        chain.AddSteady(Chain::UDP, "2Mbps");
        chain.AddBulk();
        double last = 0;
        chain.sink->TraceConnectWithoutContext("Rx", MakeBoundCallback(&NoteArrival, &last));
        InternetStackHelper().AssignStreams(chain.nodes, 10);
        Ipv4GlobalRoutingHelper::PopulateRoutingTables();
        const uint64_t packets = Create<Packet>()->GetUid();
        const uint64_t streams = RngSeedManager::GetNextStreamIndex();
        Simulator::Stop(Seconds(1));
        Simulator::Run();
        // The watch has one event, at the start.
        outcomes.emplace_back(chain.sink->GetTotalRx(),
                              last,
                              Simulator::GetEventCount() - (watched ? 1 : 0),
                              Create<Packet>()->GetUid() - packets,
                              RngSeedManager::GetNextStreamIndex() - streams);
        Simulator::Destroy();
    }
    QP_EXPECT(outcomes[0] == outcomes[1]);
}

} // namespace

} // namespace ns3::queueing::test
