// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"

#include "ns3/double.h"
#include "ns3/drop-tail-queue.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

namespace ns3::queueing::test
{
namespace
{

/// A device queue that drops its oldest packet when ten wait.
class DropFrontQueue : public Queue<Packet>
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::test::DropFrontQueue").SetParent<Queue<Packet>>();
        return tid;
    }

    bool Enqueue(Ptr<Packet> packet) override
    {
        if (GetNPackets() >= 10)
        {
            Remove();
        }
        return DoEnqueue(Tail(), packet);
    }

    Ptr<Packet> Dequeue() override
    {
        return DoDequeue(Head());
    }

    Ptr<Packet> Remove() override
    {
        return DoRemove(Head());
    }

    Ptr<const Packet> Peek() const override
    {
        return DoPeek(Head());
    }

  private:
#if QP_NS3_MINOR >= 37
    ConstIterator Head() const
    {
        return GetContainer().begin();
    }

    ConstIterator Tail() const
    {
        return GetContainer().end();
    }
#else
    ConstIterator Head() const
    {
        return begin();
    }

    ConstIterator Tail() const
    {
        return end();
    }
#endif
};

/// A disc with an attribute MaxSize of its own, on which QueueDisc::GetMaxSize aborts.
class OwnLimitQueueDisc : public QueueDisc
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::test::OwnLimitQueueDisc")
                                .SetParent<QueueDisc>()
                                .AddConstructor<OwnLimitQueueDisc>()
                                .AddAttribute("MaxSize",
                                              "The limit.",
                                              QueueSizeValue(QueueSize("10p")),
                                              MakeQueueSizeAccessor(&OwnLimitQueueDisc::m_limit),
                                              MakeQueueSizeChecker());
        return tid;
    }

    OwnLimitQueueDisc()
        : QueueDisc(QueueDiscSizePolicy::NO_LIMITS)
    {
    }

  private:
    bool DoEnqueue(Ptr<QueueDiscItem> item) override
    {
        return GetInternalQueue(0)->Enqueue(item);
    }

    Ptr<QueueDiscItem> DoDequeue() override
    {
        return GetInternalQueue(0)->Dequeue();
    }

    bool CheckConfig() override
    {
        AddInternalQueue(
            CreateObjectWithAttributes<DropTailQueue<QueueDiscItem>>("MaxSize",
                                                                     QueueSizeValue(m_limit)));
        return true;
    }

    void InitializeParams() override
    {
    }

    QueueSize m_limit;
};

} // namespace

QP_TEST("link", AQueueSetLaterHasNoFlowControl)
{
    Bench bench({"Fifo", "100p", "100p"});
    bench.device->SetQueue(
        CreateObjectWithAttributes<DropTailQueue<Packet>>("MaxSize", StringValue("5p")));
    bench.AddPoisson(0.9);
    const LinkReport report = bench.Run(20);
    QP_EXPECT_CONTAINS(report.description, ", 5 packets");
    QP_EXPECT_VERDICT(report.FindRecommended("packetLoss"), "agrees");
}

QP_TEST("link", AQueueSetLaterIsKnownBeforeItOverflows)
{
    Bench bench({"Fifo", "100p", "100p"});
    bench.device->SetQueue(
        CreateObjectWithAttributes<DropTailQueue<Packet>>("MaxSize", StringValue("5p")));
    bench.SendAt(1, 1000);
    QP_EXPECT_CONTAINS(bench.Run(2).description, ", 5 packets");
}

QP_TEST("link", DropsFromTheFrontOfADeviceQueueAreCounted)
{
    Bench bench({"none"});
    bench.device->SetQueue(CreateObject<DropFrontQueue>());
    bench.SendAt(1, 1000, 30);
    const LinkReport report = bench.Run(2);
    QP_EXPECT_EQ(report.droppedPackets, 19);
    QP_EXPECT_EQ(report.sentPackets, 11);
    QP_EXPECT_EQ(report.backlogPackets, 0);
    QP_EXPECT_CONTAINS(VerdictOf(report.Find("mg1k", "published", "packetLoss")), "DropFrontQueue");
}

QP_TEST("link", ADiscThatKeepsItsOwnLimitIsWatched)
{
    OwnLimitQueueDisc::GetTypeId();
    Bench bench({"test::OwnLimit", "10p", "1p"});
    // Later releases of ns-3 wake the disc in an event of its own, so one packet goes ahead.
    bench.SendAt(1, 1000);
    bench.SendAt(1.000001, 1000, 29);
    const LinkReport report = bench.Run(2);
    QP_EXPECT_EQ(report.droppedPackets, 18);
    QP_EXPECT_CONTAINS(report.description, "OwnLimit, 11 packets");
}

QP_TEST("link", AManagerThatIsFullBeforeItActsIsAFifo)
{
    // 25 packets take 2 ms, and PIE leaves waits below 7.5 ms alone.
    Bench bench({"Pie", "25p", "1p", "100Mbps"});
    bench.AddPoisson(0.95);
    const std::optional<Comparison> loss = bench.Run(10).FindRecommended("packetLoss");
    QP_EXPECT(loss.value().predictor == "mg1k");
    QP_EXPECT_WITHIN_FACTOR(loss->predicted->value, 3.9e-3, 1.3);
}

QP_TEST("link", OneBandOfAPriorityDiscIsAFifo)
{
    Bench bench({"Prio"});
    bench.AddPoisson(2);
    const LinkReport report = bench.Run(10);
    QP_EXPECT_CONTAINS(report.description, "Prio, 1100 packets");
    QP_EXPECT_CLOSE(report.Find("mg1k", "published", "packetLoss").value().predicted.value().value,
                    0.5,
                    0.02);
}

QP_TEST("link", TheMonitorOfAHostingDiscTakesTheHelpersAttributes)
{
    Bench bench({"Predictive", "10p", "1p", "10Mbps", false, false});
    bench.predictors.SetAttribute("Name", StringValue("mine"));
    bench.monitor = bench.predictors.Install(bench.device);
    QP_EXPECT(bench.Run(1).name == "mine");
}

} // namespace ns3::queueing::test
