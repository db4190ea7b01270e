// SPDX-License-Identifier: GPL-2.0-or-later
// Admission control. Voice calls come and go at 150% of a link's rate, and the queue disc refuses
// those that would push the loss past a target. --maxFlows tries a fixed limit on calls instead.

#include "example-link.h"

using namespace ns3;

namespace
{

class CallCentre
{
  public:
    CallCentre(ExampleLink& link, double callsPerSecond, double callSeconds, uint32_t maxFlows)
        : m_link(link),
          m_source(link.sink),
          m_gapSeconds(1 / callsPerSecond),
          m_callSeconds(callSeconds),
          m_maxFlows(maxFlows),
          m_random(CreateObject<ExponentialRandomVariable>())
    {
        m_source.SetAttribute("Sources", UintegerValue(1));
        link.disc->TraceConnectWithoutContext("Decision",
                                              MakeCallback(&CallCentre::OnDecision, this));
        Simulator::ScheduleNow(&CallCentre::Dial, this);
    }

    uint32_t calls = 0;
    uint32_t refused = 0;

  private:
    void Dial()
    {
        Simulator::Schedule(Seconds(m_random->GetValue(m_gapSeconds, 0)), &CallCentre::Dial, this);
        const Time length = Seconds(m_random->GetValue(m_callSeconds, 0));
        ++calls;
        if (m_maxFlows > 0 && m_active >= m_maxFlows)
        {
            ++refused;
            return;
        }
        ++m_active;
        ApplicationContainer call = m_source.Install(m_link.nodes.Get(0));
        call.Stop(length);
        Simulator::Schedule(length, &CallCentre::HangUp, this);
        const Ptr<WireSource> source = DynamicCast<WireSource>(call.Get(0));
        source->TraceConnectWithoutContext(
            "Tx",
            MakeBoundCallback(&CallCentre::OnSend, this, PeekPointer(source)));
    }

    void HangUp()
    {
        --m_active;
    }

    static void OnSend(CallCentre* centre, WireSource* source, Ptr<const Packet>)
    {
        centre->m_sender = source;
    }

    /// The disc is on the callers' node, so it decides while the caller is still sending.
    void OnDecision(Ptr<const QueueDiscItem>, bool admitted, double)
    {
        if (!admitted)
        {
            ++refused;
            m_sender->StopSending();
        }
    }

    ExampleLink& m_link;
    OnOffAggregateSourceHelper m_source;
    double m_gapSeconds;
    double m_callSeconds;
    uint32_t m_maxFlows;
    uint32_t m_active = 0;
    WireSource* m_sender = nullptr;
    Ptr<ExponentialRandomVariable> m_random;
};

} // namespace

int
main(int argc, char* argv[])
{
    double targetLoss = 1e-4;
    double duration = 3000;
    uint32_t maxFlows = 0;
    CommandLine commandLine(__FILE__);
    commandLine.AddValue("targetLoss", "The packet loss not to pass", targetLoss);
    commandLine.AddValue("duration", "Simulated seconds", duration);
    commandLine.AddValue("maxFlows", "A fixed limit on calls; 0 uses AdmissionQueueDisc", maxFlows);
    commandLine.Parse(argc, argv);

    Config::SetDefault("ns3::AdmissionQueueDisc::TargetLoss", DoubleValue(targetLoss));
    Config::SetDefault("ns3::AdmissionQueueDisc::FlowTimeout", TimeValue(Seconds(8)));
    ExampleLink link("2Mbps",
                     maxFlows > 0 ? "ns3::FifoQueueDisc" : "ns3::AdmissionQueueDisc",
                     "29p");

    // A call lasts 3 minutes and sends 16 kbit/s on average.
    const double callSeconds = 180;
    const CallCentre centre(link, 1.5 * 2e6 / 16e3 / callSeconds, callSeconds, maxFlows);
    const queueing::LinkReport report = link.Run(duration);

    queueing::Print(report, std::cout);
    std::cout << "\nRefused " << centre.refused << " of " << centre.calls
              << " calls. Over the whole run the link carried a load of "
              << 8.0 * (report.offeredBytes - report.droppedBytes) / duration / 2e6 << " and lost "
              << 1.0 * report.droppedPackets / std::max<uint64_t>(report.offeredPackets, 1)
              << " of the admitted packets.\n";
    return 0;
}
