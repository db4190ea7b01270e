// SPDX-License-Identifier: GPL-2.0-or-later
#include "../tcp-dumbbell.h"

#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/traffic-control-module.h"

namespace ns3::queueing::test
{
namespace
{

/// Marks each packet on its way in, and again on its way out.
class TwiceMarkingQueueDisc : public QueueDisc
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::TwiceMarkingQueueDisc")
                                .SetParent<QueueDisc>()
                                .AddConstructor<TwiceMarkingQueueDisc>();
        return tid;
    }

    TwiceMarkingQueueDisc()
        : QueueDisc(QueueDiscSizePolicy::NO_LIMITS)
    {
    }

  private:
    bool DoEnqueue(Ptr<QueueDiscItem> item) override
    {
        Mark(item, "in");
        return GetInternalQueue(0)->Enqueue(item);
    }

    Ptr<QueueDiscItem> DoDequeue() override
    {
        const Ptr<QueueDiscItem> item = GetInternalQueue(0)->Dequeue();
        if (item)
        {
            Mark(item, "out");
        }
        return item;
    }

    bool CheckConfig() override
    {
        AddInternalQueue(CreateObject<DropTailQueue<QueueDiscItem>>());
        return true;
    }

    void InitializeParams() override
    {
    }
};

NS_OBJECT_ENSURE_REGISTERED(TwiceMarkingQueueDisc);

/// By ns-3's own counters.
double
CountMarkedShare(const TcpDumbbell& dumbbell)
{
    const Ptr<NetDevice> device = dumbbell.bottleneck.Get(0);
    const QueueDisc::Stats stats = device->GetNode()
                                       ->GetObject<TrafficControlLayer>()
                                       ->GetRootQueueDiscOnDevice(device)
                                       ->GetStats();
    return static_cast<double>(stats.nTotalMarkedPackets) / stats.nTotalReceivedPackets;
}

/// 40 packets at once, of which every fourth, from the first on, can carry a mark.
void
SendMarkableQuarter(Bench* bench)
{
    const Ptr<Socket> socket =
        Socket::CreateSocket(bench->nodes.Get(0), TypeId::LookupByName("ns3::UdpSocketFactory"));
    socket->Connect(bench->sink);
    for (int i = 0; i < 40; ++i)
    {
        const Ptr<Packet> packet = Create<Packet>(1000);
        SocketIpTosTag tos;
        tos.SetTos(i % 4 == 0 ? 2 : 0);
        packet->AddPacketTag(tos);
        socket->Send(packet);
    }
}

double
MeasureMarkableQuarter(const Wiring& wiring)
{
    Bench bench(wiring);
    Simulator::Schedule(Seconds(1), &SendMarkableQuarter, &bench);
    return bench.Run(2).Find("network", "refined", "markedShare").value().measured.value().value;
}

QP_TEST("laws", DctcpAtAStepIsMarkedAsPredicted)
{
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue("ns3::TcpDctcp"));
    Config::SetDefault("ns3::RedQueueDisc::UseEcn", BooleanValue(true));
    Config::SetDefault("ns3::RedQueueDisc::UseHardDrop", BooleanValue(false));
    Config::SetDefault("ns3::RedQueueDisc::Gentle", BooleanValue(false)); // or the step is a ramp
    Config::SetDefault("ns3::RedQueueDisc::QW", DoubleValue(1));
    Config::SetDefault("ns3::RedQueueDisc::MinTh", DoubleValue(20));
    Config::SetDefault("ns3::RedQueueDisc::MaxTh", DoubleValue(20));
    TcpDumbbell dumbbell({"Red", "200p"});
    dumbbell.AddBulk();
    const Comparison marks = dumbbell.Run(30).FindRecommended("markedShare").value();
    QP_EXPECT_CLOSE(marks.measured.value().value, CountMarkedShare(dumbbell), 1e-9);
    QP_EXPECT_VERDICT(marks, "agrees");
}

QP_TEST("laws", CoDelsCeThresholdMarksAsPredicted)
{
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue("ns3::TcpDctcp"));
    Config::SetDefault("ns3::CoDelQueueDisc::UseEcn", BooleanValue(true));
    Config::SetDefault("ns3::CoDelQueueDisc::Target", StringValue("500ms"));
    Config::SetDefault("ns3::CoDelQueueDisc::CeThreshold", StringValue("50ms"));
    TcpDumbbell dumbbell({"CoDel", "200p"});
    dumbbell.AddBulk();
    const Comparison marks = dumbbell.Run(30).FindRecommended("markedShare").value();
    QP_EXPECT_CLOSE(marks.measured.value().value, CountMarkedShare(dumbbell), 1e-9);
    QP_EXPECT_VERDICT(marks, "agrees");
}

QP_TEST("laws", APacketMarkedTwiceCountsOnce)
{
    QP_EXPECT_EQ(MeasureMarkableQuarter({"TwiceMarking", "", "1p"}), 0.25);
}

QP_TEST("laws", TheMarksOfAChildDiscCount)
{
    TrafficControlHelper control;
    const uint16_t root = control.SetRootQueueDisc("ns3::PrioQueueDisc");
    control.AddChildQueueDiscs(root,
                               control.AddQueueDiscClasses(root, 2, "ns3::QueueDiscClass"),
                               "ns3::TwiceMarkingQueueDisc");
    Wiring wiring;
    wiring.control = control;
    QP_EXPECT_EQ(MeasureMarkableQuarter(wiring), 0.25);
}

QP_TEST("laws", ALinkThatMarksNothingShowsNoShare)
{
    TcpDumbbell dumbbell({"CoDel"});
    dumbbell.AddBulk();
    QP_EXPECT(!dumbbell.Run(3).Find("network", "refined", "markedShare"));
}

} // namespace
} // namespace ns3::queueing::test
