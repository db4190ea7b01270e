// SPDX-License-Identifier: GPL-2.0-or-later
#include "../tcp-dumbbell.h"

#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/qp-window-law.h"

#include <cmath>

namespace ns3::queueing::test
{
namespace
{

/// Its TypeId is not named as its class is.
class HomeMadeControl : public TcpNewReno
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::TcpHomeMade").SetParent<TcpNewReno>().AddConstructor<HomeMadeControl>();
        return tid;
    }
};

NS_OBJECT_ENSURE_REGISTERED(HomeMadeControl);

class TunedHomeMade : public HomeMadeControl
{
};

/// Sets the window to whatever a function gives.
class FaultyLaw : public WindowLaw
{
  public:
    explicit FaultyLaw(double (*window)())
        : m_window(window)
    {
    }

    void Grow(WindowState& state, const AckRun&) override
    {
        state.window = m_window();
    }

    double Reduce(WindowState&) override
    {
        return 2;
    }

  private:
    double (*m_window)();
};

WindowLawMaker
MakeFaulty(double (*window)())
{
    return [window](const Algorithm&) { return std::make_unique<FaultyLaw>(window); };
}

/// One flow alone on 1 Mbit/s.
Report
RunControl(const std::string& type)
{
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue(type));
    TcpDumbbell dumbbell({"Fifo", "1000p", "20Mbps", "20Mbps", 1});
    dumbbell.AddBulk();
    dumbbell.Run(5);
    return dumbbell.predictors.GetReport();
}

Comparison
GoodputUnder(WindowLawMaker maker)
{
    RegisterWindowLaw("ns3::TcpHomeMade", std::move(maker));
    return RunControl("ns3::TcpHomeMade").flows.at(0).comparisons.at(0);
}

QP_TEST("laws", AControlWithoutALawIsMeasuredAndNamed)
{
    const Comparison goodput = GoodputUnder(nullptr);
    QP_EXPECT_VERDICT(goodput, "not-applicable");
    QP_EXPECT_CONTAINS(goodput.reason, "ns3::TcpHomeMade (the example queue-predictor-own-law");
    QP_EXPECT_CLOSE(goodput.measured.value().value, 1e6 * 536 / 590, 0.1);
}

QP_TEST("laws", AControlMayBorrowTheLawOfItsParent)
{
    const auto reno = [](const Algorithm&) { return MakeWindowLaw({"ns3::TcpNewReno"}); };
    QP_EXPECT_VERDICT(GoodputUnder(reno), "agrees");
}

QP_TEST("laws", AFaultyWindowLawDeclinesItsFlowsAndTheRunGoesOn)
{
    const std::map<std::string, WindowLawMaker> faults{
        {"no idea", MakeFaulty([]() -> double { throw std::runtime_error("no idea"); })},
        {"ns3::TcpHomeMade gave a window of", MakeFaulty([] { return std::nan(""); })},
        {"ns3::TcpHomeMade gave a window of 0", MakeFaulty([] { return 0.0; })}};
    for (const auto& [cause, maker] : faults)
    {
        m_context = cause;
        const Comparison goodput = GoodputUnder(maker);
        QP_EXPECT_VERDICT(goodput, "not-applicable");
        QP_EXPECT_CONTAINS(goodput.reason, cause);
        QP_EXPECT_CLOSE(goodput.measured.value().value, 1e6 * 536 / 590, 0.1);
        Simulator::Destroy();
    }
}

void
SendWithTunedControl(TcpDumbbell* dumbbell)
{
    const auto socket = DynamicCast<TcpSocketBase>(
        Socket::CreateSocket(dumbbell->senders.Get(0), TcpSocketFactory::GetTypeId()));
    socket->SetCongestionControlAlgorithm(CreateObject<TunedHomeMade>());
    socket->Connect(dumbbell->sink);
    socket->Send(Create<Packet>(50000), 0);
}

QP_TEST("laws", ASubclassOfAScriptsControlIsNotTakenForIt)
{
    RegisterWindowLaw("ns3::TcpHomeMade",
                      [](const Algorithm&) { return MakeWindowLaw({"ns3::TcpNewReno"}); });
    TcpDumbbell dumbbell;
    Simulator::Schedule(Seconds(0.1), &SendWithTunedControl, &dumbbell);
    dumbbell.Run(2);
    const Comparison goodput = dumbbell.predictors.GetReport().flows.at(0).comparisons.at(0);
    QP_EXPECT_VERDICT(goodput, "not-applicable");
    QP_EXPECT_CONTAINS(goodput.reason, "TunedHomeMade");
}

QP_TEST("laws", AFlowSaysWhereNs3DepartsFromThePaper)
{
    QP_EXPECT_CONTAINS(RunControl("ns3::TcpVegas").flows.at(0).findings.notes.at(0),
                       "in ns-3, Vegas");
}

QP_TEST("laws", BbrAndDctcpAreDescribedWithoutObstacle)
{
    for (const std::string type : {"ns3::TcpBbr", "ns3::TcpDctcp"})
    {
        m_context = type;
        const Report report = RunControl(type);
        const NetworkFlow flow = report.network.value().flows.at(0);
        const TcpSettings tcp = flow.tcp.value();
        QP_EXPECT(flow.obstacles.empty() && tcp.control.type == type);
        QP_EXPECT(type == "ns3::TcpBbr" ? tcp.pacing : tcp.ecn);
        QP_EXPECT(report.flows.at(0).FindRecommended("goodput"));
        Simulator::Destroy();
    }
}

QP_TEST("laws", WestwoodShowsItsVariantAndFilter)
{
    // Later releases have only Westwood+, as a class of its own.
    const bool old =
        Config::SetDefaultFailSafe("ns3::TcpWestwood::ProtocolType", StringValue("WestwoodPlus"));
    const std::string type = old ? "ns3::TcpWestwood" : "ns3::TcpWestwoodPlus";
    Config::SetDefault(type + "::FilterType", StringValue("None"));
    const NetworkFlow flow = RunControl(type).network.value().flows.at(0);
    QP_EXPECT(flow.obstacles.empty());
    QP_EXPECT_EQ(flow.tcp.value().control.Get("FilterType", -1), 0);
    QP_EXPECT_EQ(flow.tcp.value().control.Get("ProtocolType", -1), old ? 1 : -1);
}

QP_TEST("laws", TheControlShowsTheSocketsAlternativeBackoff)
{
    const bool exists =
        Config::SetDefaultFailSafe("ns3::TcpSocketBase::UseAbe", BooleanValue(true));
    const NetworkFlow flow = RunControl("ns3::TcpCubic").network.value().flows.at(0);
    QP_EXPECT_EQ(flow.tcp.value().control.Get("UseAbe", -1), exists ? 1 : -1);
}

} // namespace
} // namespace ns3::queueing::test
