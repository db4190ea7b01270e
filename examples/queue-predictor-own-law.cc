// SPDX-License-Identifier: GPL-2.0-or-later
// Adds a congestion control to ns-3, and checks it against its law. The run agrees with the law
// at first, and differs once a bug is planted in the implementation.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/queue-predictor-module.h"
#include "ns3/traffic-control-module.h"

#include <algorithm>
#include <iostream>

using namespace ns3;

namespace
{

bool g_plantBug = false;

/// The implementation: additive increase and multiplicative decrease, as ns-3 runs them.
class TcpAimd : public TcpNewReno
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::TcpAimd")
                                .SetParent<TcpNewReno>()
                                .AddConstructor<TcpAimd>()
                                .AddAttribute("Increase",
                                              "The segments that a window of ACKs adds",
                                              DoubleValue(1),
                                              MakeDoubleAccessor(&TcpAimd::m_increase),
                                              MakeDoubleChecker<double>(0))
                                .AddAttribute("Beta",
                                              "The share of the flight that a loss leaves",
                                              DoubleValue(0.8),
                                              MakeDoubleAccessor(&TcpAimd::m_beta),
                                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    std::string GetName() const override
    {
        return "TcpAimd";
    }

    Ptr<TcpCongestionOps> Fork() override
    {
        return CopyObject<TcpAimd>(this);
    }

    uint32_t GetSsThresh(Ptr<const TcpSocketState> tcb, uint32_t bytesInFlight) override
    {
        // The bug takes Beta for the share that is cut, as some papers define it.
        const double kept = g_plantBug ? 1 - m_beta : m_beta;
        return std::max(2 * tcb->m_segmentSize, static_cast<uint32_t>(kept * bytesInFlight));
    }

  protected:
    void CongestionAvoidance(Ptr<TcpSocketState> tcb, uint32_t segmentsAcked) override
    {
        if (segmentsAcked > 0)
        {
            const double segment = tcb->m_segmentSize;
            tcb->m_cWnd += static_cast<uint32_t>(
                std::max(1.0, m_increase * segment * segment / tcb->m_cWnd.Get()));
        }
    }

  private:
    double m_increase{0};
    double m_beta{0};
};

NS_OBJECT_ENSURE_REGISTERED(TcpAimd);

// [window-law]
/// The law: what the algorithm is meant to do, in segments and for many ACKs at once.
class AimdLaw : public queueing::WindowLaw
{
  public:
    explicit AimdLaw(const queueing::Algorithm& control)
        : m_increase(control.Get("Increase", 1)),
          m_beta(control.Get("Beta", 0.8))
    {
    }

    void Grow(queueing::WindowState& state, const queueing::AckRun& run) override
    {
        // An ACK of less than a full segment counts for nothing.
        const double acks = std::min(run.acks, run.segments);
        const double shareLeft = SlowStart(state, acks);
        state.window += m_increase * shareLeft * acks / state.window;
    }

    double Reduce(queueing::WindowState& state) override
    {
        return std::max(2.0, m_beta * state.flight);
    }

  private:
    double m_increase;
    double m_beta;
};

void
RegisterAimdLaw()
{
    queueing::RegisterWindowLaw("ns3::TcpAimd", [](const queueing::Algorithm& control) {
        return std::make_unique<AimdLaw>(control);
    });
}

// [end]

/// Runs two flows over a dumbbell, and gives the verdict on the bottleneck's throughput.
queueing::Verdict
RunDumbbell()
{
    NodeContainer routers(2);
    NodeContainer senders(2);
    NodeContainer receivers(2);
    InternetStackHelper().InstallAll();

    PointToPointHelper narrow;
    narrow.SetDeviceAttribute("DataRate", StringValue("2Mbps"));
    narrow.SetChannelAttribute("Delay", StringValue("30ms"));
    narrow.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("1p"));
    NetDeviceContainer bottleneck = narrow.Install(routers);
    TrafficControlHelper control;
    control.SetRootQueueDisc("ns3::FifoQueueDisc", "MaxSize", StringValue("25p"));
    control.Install(bottleneck);
    Ipv4AddressHelper addresses("10.1.1.0", "255.255.255.0");
    addresses.Assign(bottleneck);

    PointToPointHelper access;
    access.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    access.SetChannelAttribute("Delay", StringValue("5ms"));
    for (uint32_t i = 0; i < senders.GetN(); ++i)
    {
        addresses.NewNetwork();
        addresses.Assign(access.Install(senders.Get(i), routers.Get(0)));
        addresses.NewNetwork();
        NetDeviceContainer last = access.Install(receivers.Get(i), routers.Get(1));
        InetSocketAddress sink(addresses.Assign(last).GetAddress(0), 9);
        PacketSinkHelper("ns3::TcpSocketFactory", sink).Install(receivers.Get(i));
        BulkSendHelper("ns3::TcpSocketFactory", sink).Install(senders.Get(i)).Start(Seconds(i));
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();

    QueuePredictorHelper predictors;
    predictors.SetAttribute("Predictors", StringValue("network"));
    Ptr<QueuePredictorMonitor> monitor = predictors.Install(bottleneck.Get(0));

    Simulator::Stop(Seconds(60));
    Simulator::Run();

    predictors.Print(std::cout);
    const auto throughput = monitor->GetReport().FindRecommended("throughput");
    Simulator::Destroy();
    return throughput ? throughput->verdict : queueing::Verdict::NOT_APPLICABLE;
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine commandLine(__FILE__);
    commandLine.Parse(argc, argv);

    Config::SetDefault("ns3::TcpL4Protocol::SocketType", TypeIdValue(TcpAimd::GetTypeId()));
    RegisterAimdLaw();

    std::cout << "== TcpAimd as it is meant\n";
    const queueing::Verdict sound = RunDumbbell();

    std::cout << "\n== TcpAimd with a bug in GetSsThresh\n";
    g_plantBug = true;
    const queueing::Verdict buggy = RunDumbbell();

    std::cout << "\nThe throughput: " << ToString(sound) << " without the bug, " << ToString(buggy)
              << " with it.\n";
    return sound == queueing::Verdict::AGREES && buggy == queueing::Verdict::DIFFERS ? 0 : 1;
}
