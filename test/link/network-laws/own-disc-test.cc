// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../support/bench.h"

#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/qp-queue-law.h"
#include "ns3/traffic-control-module.h"

namespace ns3::queueing::test
{
namespace
{

/// Drops each arrival with one chance, whatever it holds.
class ThinningQueueDisc : public QueueDisc
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::ThinningQueueDisc")
                .SetParent<QueueDisc>()
                .AddConstructor<ThinningQueueDisc>()
                .AddAttribute("MaxSize",
                              "The most that it holds",
                              QueueSizeValue(QueueSize("100p")),
                              MakeQueueSizeAccessor(&QueueDisc::SetMaxSize, &QueueDisc::GetMaxSize),
                              MakeQueueSizeChecker())
                .AddAttribute("DropChance",
                              "Of each arrival",
                              DoubleValue(0.6),
                              MakeDoubleAccessor(&ThinningQueueDisc::m_dropChance),
                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

  private:
    bool DoEnqueue(Ptr<QueueDiscItem> item) override
    {
        if (m_uniform->GetValue() < m_dropChance)
        {
            DropBeforeEnqueue(item, "Thinned");
            return false;
        }
        return GetInternalQueue(0)->Enqueue(item);
    }

    Ptr<QueueDiscItem> DoDequeue() override
    {
        return GetInternalQueue(0)->Dequeue();
    }

    bool CheckConfig() override
    {
        const auto queue = CreateObject<DropTailQueue<QueueDiscItem>>();
        queue->SetMaxSize(GetMaxSize());
        AddInternalQueue(queue);
        return true;
    }

    void InitializeParams() override
    {
        m_uniform->SetStream(100);
    }

    double m_dropChance{0};
    Ptr<UniformRandomVariable> m_uniform{CreateObject<UniformRandomVariable>()};
};

NS_OBJECT_ENSURE_REGISTERED(ThinningQueueDisc);

// [queue-law]
class ThinningLaw : public QueueLaw
{
  public:
    explicit ThinningLaw(const Algorithm& disc)
        : m_dropChance(disc.Get("DropChance", 0))
    {
    }

    QueueAction Enter(const PacketRun& run, Chance& chance) override
    {
        QueueAction action;
        action.drops = chance.CountSuccesses(run.packets, m_dropChance);
        return action;
    }

  private:
    double m_dropChance;
};

void
RegisterThinningLaw()
{
    RegisterQueueLaw("ns3::ThinningQueueDisc",
                     [](const Algorithm& disc) { return std::make_unique<ThinningLaw>(disc); });
}

// [end]

class ThrowingQueueLaw : public QueueLaw
{
  public:
    QueueAction Enter(const PacketRun&, Chance&) override
    {
        throw std::runtime_error("no idea");
    }
};

/// It has no TypeId of its own, so ns-3 takes it for its parent.
class TunedFifo : public FifoQueueDisc
{
};

LinkReport
RunThinning(double load)
{
    Bench bench({"Thinning", "30p", "1p"});
    bench.AddPoisson(load);
    return bench.Run(5);
}

QP_TEST("laws", AScriptsDiscIsDescribedUnderItsOwnName)
{
    Config::SetDefault("ns3::ThinningQueueDisc::DropChance", DoubleValue(0.25));
    Bench bench({"Thinning", "30p", "1p"});
    bench.AddPoisson(1.5);
    bench.Run(1);
    const NetworkLink link = bench.predictors.GetReport().network.value().links.at(0);
    const NetworkDisc disc = link.states.at(0).disc.value();
    QP_EXPECT(disc.algorithm.type == "ns3::ThinningQueueDisc" && link.obstacles.empty());
    QP_EXPECT_EQ(disc.limit.size, 30);
    QP_EXPECT_EQ(disc.algorithm.Get("DropChance", 0), 0.25);
}

QP_TEST("laws", AScriptsDiscAgreesWithItsLaw)
{
    RegisterThinningLaw();
    for (const double load : {0.3, 1.5})
    {
        m_context = "load " + std::to_string(load);
        const Comparison loss = RunThinning(load).FindRecommended("packetLoss").value();
        QP_EXPECT_NEAR(loss.predicted.value().value, 0.6, 0.03);
        QP_EXPECT_VERDICT(loss, "agrees");
        Simulator::Destroy();
    }
}

QP_TEST("laws", ADiscWithoutALawIsMeasuredAndNamed)
{
    RegisterQueueLaw("ns3::ThinningQueueDisc", nullptr);
    const Comparison loss = RunThinning(1.5).Find("network", "refined", "packetLoss").value();
    QP_EXPECT_VERDICT(loss, "not-applicable");
    QP_EXPECT_CONTAINS(loss.reason, "ns3::ThinningQueueDisc (the example queue-predictor-own-law");
    QP_EXPECT_NEAR(loss.measured.value().value, 0.6, 0.03);
}

QP_TEST("laws", AQueueLawThatThrowsDeclinesItsLink)
{
    RegisterQueueLaw("ns3::ThinningQueueDisc",
                     [](const Algorithm&) { return std::make_unique<ThrowingQueueLaw>(); });
    const Comparison loss = RunThinning(1.5).Find("network", "refined", "packetLoss").value();
    QP_EXPECT_VERDICT(loss, "not-applicable");
    QP_EXPECT_CONTAINS(loss.reason, "no idea");
}

QP_TEST("laws", NoModelTakesASubclassOfADiscForItsParent)
{
    Bench bench({"none", "", "1p"});
    bench.nodes.Get(0)->GetObject<TrafficControlLayer>()->SetRootQueueDiscOnDevice(
        bench.device,
        CreateObject<TunedFifo>());
    bench.AddPoisson(0.9);
    const LinkReport report = bench.Run(2);
    QP_EXPECT(!report.FindRecommended("meanWait"));
    QP_EXPECT_CONTAINS(report.Find("network", "refined", "meanWait").value().reason, "TunedFifo");
}

} // namespace
} // namespace ns3::queueing::test
