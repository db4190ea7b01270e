// SPDX-License-Identifier: GPL-2.0-or-later
#include "disc-tap.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

/// The meters count waits in byte times, so they need a rate. This one gives steps of 8 ns. All
/// that would depend on it is taken out of the report.
constexpr double METER_RATE_BPS = 1e9;

Arrival
ArrivalAt(const Time& time, const QueueDiscItem& item)
{
    return {time.GetSeconds(), 8 * item.GetSize() / METER_RATE_BPS, item.GetSize()};
}

template <typename Item, typename Test>
void
KeepOnly(std::vector<Item>& items, const Test& test)
{
    items.erase(std::remove_if(items.begin(), items.end(), std::not_fn(test)), items.end());
}

void
KeepWhatTheDiscDid(LinkReport& report)
{
    const auto isOfDisc = [](const std::string& metric) {
        return metric == "packetLoss" || metric == "byteLoss" || metric == "meanWait" ||
               metric == "meanQueue" || metric == "throughput" || metric.rfind("waitP", 0) == 0;
    };
    report.rateBps = 0;
    KeepOnly(report.measurements, [&](const Measurement& one) { return isOfDisc(one.metric); });
    KeepOnly(report.comparisons, [&](const Comparison& one) { return isOfDisc(one.metric); });
    Findings& findings = report.findings;
    KeepOnly(findings.facts,
             [](const Fact& one) { return one.name == "meanSize" || one.name == "measuredFrom"; });
    KeepOnly(findings.curves, [](const Curve& one) { return one.name != "varianceTime"; });
    findings.notes = {"these figures are of the queue disc alone: what the device then does with "
                      "a packet is neither measured nor modelled"};
}

} // namespace

DiscTap::DiscTap(Ptr<QueueDisc> root, LinkAnalysis& analysis)
    : m_analysis(analysis),
      m_connectedAt(Simulator::Now()),
      m_unseen(root->GetNPackets())
{
    // A root such as mq passes on the traces of its children.
    Listen(root, "Enqueue", MakeCallback(&DiscTap::OnEnqueue, this));
    Listen(root, "DropBeforeEnqueue", MakeCallback(&DiscTap::OnRefuse, this));
    Listen(root, "Dequeue", MakeCallback(&DiscTap::OnDequeue, this));
    Listen(root, "DropAfterDequeue", MakeCallback(&DiscTap::OnDiscard, this));
    Listen(root, "Mark", MakeCallback(&DiscTap::OnMark, this));
}

Tap::Amendment
DiscTap::BeforeReport()
{
    Settle();
    if (!m_analysis.HasStarted())
    {
        return nullptr;
    }
    return [description = m_analysis.GetLink().discipline](LinkReport& report) {
        KeepWhatTheDiscDid(report);
        report.description = description;
    };
}

void
DiscTap::Start()
{
    Settle();
    if (!m_analysis.HasStarted())
    {
        LinkDescription& link = m_analysis.GetLink();
        link.rateBps = METER_RATE_BPS;
        m_analysis.NoteBlindSpot(std::string(link.obstacle));
        m_analysis.Start(Simulator::Now().GetSeconds());
    }
}

void
DiscTap::Offer(const QueueDiscItem& item, bool dropped)
{
    Start();
    m_latestItem = &item;
    m_latestAt = Simulator::Now();
    const Arrival arrival = ArrivalAt(m_latestAt, item);
    m_analysis.Offer(arrival, dropped);
    if (m_analysis.IsBatchFull())
    {
        m_analysis.Flush();
    }
    CheckAlarm(arrival.time);
}

void
DiscTap::Settle()
{
    if (const std::optional<Leaving> left = std::exchange(m_leaving, std::nullopt))
    {
        m_analysis.GetOutcomes().Send(left->seconds, left->arrival);
    }
}

void
DiscTap::OnEnqueue(Ptr<const QueueDiscItem> item)
{
    Offer(*item, false);
}

void
DiscTap::OnRefuse(Ptr<const QueueDiscItem> item, const char*)
{
    Offer(*item, true);
}

void
DiscTap::OnDequeue(Ptr<const QueueDiscItem> item)
{
    Settle();
    // A disc that drops what it has only just taken in has not yet stamped it.
    const bool fresh = PeekPointer(item) == m_latestItem;
    const Time stamp = fresh ? m_latestAt : item->GetTimeStamp();
    if (m_unseen > 0 && !fresh && stamp <= m_connectedAt)
    {
        --m_unseen;
    }
    else if (m_analysis.HasStarted())
    {
        m_leaving = {PeekPointer(item), Simulator::Now().GetSeconds(), ArrivalAt(stamp, *item)};
    }
}

void
DiscTap::OnDiscard(Ptr<const QueueDiscItem> item, const char*)
{
    if (m_leaving && m_leaving->item == PeekPointer(item))
    {
        m_analysis.GetOutcomes().Drop(m_leaving->seconds, m_leaving->arrival);
        m_leaving.reset();
    }
}

void
DiscTap::OnMark(Ptr<const QueueDiscItem> item, const char*)
{
    Start();
    if (m_marked.Add(item))
    {
        m_analysis.GetOutcomes().Mark(Simulator::Now().GetSeconds());
    }
}

} // namespace ns3::queueing::detail
