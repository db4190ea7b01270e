// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../support/chain.h"
#include "../../support/harness.h"

namespace ns3::queueing::test
{

namespace
{

/// It has no TypeId of its own, so ns-3 takes it for NewReno.
class TunedReno : public TcpNewReno
{
};

QP_TEST("discovery", SettingsComeFromTheEndThatUsesThem)
{
    Chain chain;
    const Ptr<Socket> socket = chain.AddSocket(Chain::TCP);
    socket->SetAttribute("SegmentSize", UintegerValue(1000));
    socket->SetAttribute("SndBufSize", UintegerValue(50000));
    socket->SetAttribute("InitialCwnd", UintegerValue(4));
    socket->SetAttribute("InitialSlowStartThreshold", UintegerValue(20000));
    socket->SetAttribute("TcpNoDelay", BooleanValue(false));
    socket->SetAttribute("MinRto", StringValue("200ms"));
    // The sink's socket is made later, with these.
    Config::SetDefault("ns3::TcpSocket::RcvBufSize", UintegerValue(40000));
    Config::SetDefault("ns3::TcpSocket::DelAckCount", UintegerValue(1));
    Config::SetDefault("ns3::TcpSocketBase::Sack", BooleanValue(false));
    Config::SetDefault("ns3::TcpSocketBase::Timestamp", BooleanValue(false));
    At(0.2, [&] { socket->Send(Create<Packet>(3000)); });
    const NetworkFlow& flow = chain.Run(1).network.flows.at(0);
    const TcpSettings& tcp = flow.tcp.value();
    QP_EXPECT_EQ(tcp.segmentBytes, 1000);
    QP_EXPECT_EQ(tcp.sendBufferBytes, 50000);
    QP_EXPECT_EQ(tcp.initialWindow, 4);
    QP_EXPECT_EQ(tcp.initialThreshold, 20);
    QP_EXPECT_NEAR(tcp.minRtoSeconds, 0.2, 1e-12);
    QP_EXPECT_EQ(tcp.receiveWindowBytes, 40000);
    QP_EXPECT_EQ(tcp.segmentsPerAck, 1);
    QP_EXPECT_EQ(flow.transportHeaderBytes, 20);
    QP_EXPECT(!tcp.noDelay && !tcp.sack && !tcp.ecn && !tcp.accepted);
}

QP_TEST("discovery", WithoutScalingTheWindowHasSixteenBits)
{
    Config::SetDefault("ns3::TcpSocketBase::WindowScaling", BooleanValue(false));
    Chain chain;
    chain.AddBulk(1000);
    QP_EXPECT_EQ(chain.Run(0.5).network.flows.at(0).tcp.value().receiveWindowBytes, 65535);
}

QP_TEST("discovery", CubicShowsItsOwnAttributesAndNoOthers)
{
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue("ns3::TcpCubic"));
    Config::SetDefault("ns3::TcpCubic::Beta", DoubleValue(0.8));
    Chain chain;
    chain.AddBulk(1000);
    const Algorithm control = chain.Run(0.5).network.flows.at(0).tcp.value().control;
    QP_EXPECT(control.type == "ns3::TcpCubic");
    QP_EXPECT_EQ(control.Get("Beta", 0), 0.8);
    QP_EXPECT_EQ(control.Get("HyStartDetect", 0), 3);
    QP_EXPECT_EQ(control.settings.count("SegmentSize"), 0);
}

QP_TEST("discovery", TheControlIsTheOneThatTheSocketRuns)
{
    Chain chain;
    const Ptr<Socket> socket = chain.AddSocket(Chain::TCP);
    At(0.15, [&] {
        DynamicCast<TcpSocketBase>(socket)->SetCongestionControlAlgorithm(
            CreateObject<TunedReno>());
    });
    At(0.2, [&] { socket->Send(Create<Packet>(3000)); });
    QP_EXPECT_CONTAINS(chain.Run(1).network.flows.at(0).tcp.value().control.type, "TunedReno");
}

QP_TEST("discovery", DctcpTurnsOnEcnAndPacingShows)
{
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue("ns3::TcpDctcp"));
    Config::SetDefault("ns3::TcpDctcp::UseEct0", BooleanValue(false));
    Config::SetDefault("ns3::TcpSocketState::EnablePacing", BooleanValue(true));
    Chain chain;
    chain.AddBulk(1000);
    const TcpSettings tcp = chain.Run(0.5).network.flows.at(0).tcp.value();
    QP_EXPECT(tcp.ecn && tcp.scalableEcn && tcp.pacing);
}

QP_TEST("discovery", TheTosGivesThePriority)
{
    Chain chain(2);
    const Ptr<Socket> socket = chain.AddSocket(Chain::UDP);
    At(0.2, [&] {
        socket->SetIpTos(0x10);
        socket->Send(Create<Packet>(100));
    });
    QP_EXPECT_EQ(chain.Run(1).network.flows.at(0).priority, Socket::NS3_PRIO_INTERACTIVE);
}

} // namespace

} // namespace ns3::queueing::test
