// SPDX-License-Identifier: GPL-2.0-or-later
#include "observe.h"

#include "../benchmark.h"
#include "build.h"

#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/queue-disc.h"
#include "ns3/queue-predictor-helper.h"
#include "ns3/simulator.h"
#include "ns3/traffic-control-layer.h"

#include <deque>

namespace ns3::queueing::benchmarks
{
namespace
{

class LinkTracer
{
  public:
    explicit LinkTracer(Ptr<NetDevice> device)
        : m_link{Text(device->GetNode()->GetId(), "/", device->GetIfIndex())}
    {
        const auto resize = MakeCallback(&LinkTracer::Resize, this);
        const auto drop = MakeCallback(&LinkTracer::Drop<Packet>, this);
        PointerValue queue;
        device->GetAttribute("TxQueue", queue);
        queue.GetObject()->TraceConnectWithoutContext("PacketsInQueue", resize);
        device->TraceConnectWithoutContext("MacTxDrop", drop);
        device->TraceConnectWithoutContext("PhyTxBegin", MakeCallback(&LinkTracer::Send, this));
        const auto layer = device->GetNode()->GetObject<TrafficControlLayer>();
        if (const Ptr<QueueDisc> disc = layer->GetRootQueueDiscOnDevice(device))
        {
            disc->TraceConnectWithoutContext("PacketsInQueue", resize);
            disc->TraceConnectWithoutContext("Drop",
                                             MakeCallback(&LinkTracer::Drop<QueueDiscItem>, this));
        }
        else
        {
            layer->TraceConnectWithoutContext("TcDrop", drop);
        }
    }

    TracedLink Finish()
    {
        Resize(0, 0);
        m_link.meanQueue = m_area / m_lastSeconds;
        return m_link;
    }

  private:
    void Resize(uint32_t before, uint32_t after)
    {
        const double now = Simulator::Now().GetSeconds();
        m_area += m_packets * (now - m_lastSeconds);
        m_lastSeconds = now;
        m_packets += static_cast<double>(after) - before;
    }

    void Send(Ptr<const Packet>)
    {
        ++m_link.sentPackets;
    }

    template <typename Item>
    void Drop(Ptr<const Item>)
    {
        ++m_link.droppedPackets;
    }

    TracedLink m_link;
    double m_packets{0};
    double m_lastSeconds{0};
    double m_area{0};
};

} // namespace

ObservedRun
ObserveScenario(const Scenario& scenario, uint64_t run)
{
    const BuiltScenario built = BuildScenario(scenario, run);
    // The callbacks point at the tracers, and a deque never moves them.
    std::deque<LinkTracer> tracers(built.coreDevices.begin(), built.coreDevices.end());

    QueuePredictorHelper predictors;
    predictors.InstallAll();
    Simulator::Run();
    ObservedRun observed{predictors.GetReport(), {}, built.ports};

    for (LinkTracer& tracer : tracers)
    {
        observed.links.push_back(tracer.Finish());
    }
    Simulator::Destroy();
    return observed;
}

} // namespace ns3::queueing::benchmarks
