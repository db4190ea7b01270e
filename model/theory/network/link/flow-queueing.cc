// SPDX-License-Identifier: GPL-2.0-or-later
#include "flow-queueing.h"

#include <utility>

namespace ns3::queueing::detail
{

FlowQueueing::FlowQueueing(const NetworkDisc& disc, double mtu, Reaper& reaper)
    : m_disc(disc),
      m_reaper(reaper),
      m_quantum(std::max(1.0, disc.algorithm.Get("Quantum", mtu))),
      m_buckets(static_cast<size_t>(std::clamp(disc.algorithm.Get("Flows", 1024), 1.0, 65536.0))),
      m_size(mtu)
{
}

FlowQueueing::Flow&
FlowQueueing::Find(Hop& hop)
{
    if (hop.lane >= m_flows.size())
    {
        // Which flows share a bucket is left to chance, once there are enough for that to be
        // likely.
        const auto flows = static_cast<double>(m_flows.size());
        const auto buckets = static_cast<double>(m_buckets);
        const double draw = flows * flows > buckets ? m_reaper.GetLuck().Draw() * buckets : buckets;
        hop.lane = draw < flows ? static_cast<size_t>(draw) : m_flows.size();
        if (hop.lane == m_flows.size())
        {
            m_flows.push_back({{MakeQueueLaw(m_disc.algorithm), {}, m_reaper}});
        }
    }
    return m_flows[hop.lane];
}

void
FlowQueueing::Bypass(Batch& batch)
{
    for (Entry& entry : batch)
    {
        if (entry.hop->lane < m_flows.size() &&
            std::exchange(m_flows[entry.hop->lane].queued, false))
        {
            Batch own(&entry, &entry + 1);
            m_flows[entry.hop->lane].lane.Bypass(own);
            batch = Batch(batch.first, batch.last);
        }
    }
}

void
FlowQueueing::Admit(Batch& batch, const Grant& grant)
{
    m_size = batch.GetSize();
    for (Entry& entry : batch)
    {
        Flow& flow = Find(*entry.hop);
        Batch own(&entry, &entry + 1);
        Grant share = grant;
        share.tokens = static_cast<double>(grant.Count(m_size)) * m_size /
                       static_cast<double>(std::max<size_t>(1, m_old.GetSize() + m_new.GetSize()));
        flow.lane.Admit(own, share);
        m_packets += own.packets;
        flow.queued = true;
        if (!std::exchange(flow.listed, true))
        {
            flow.deficit = m_quantum;
            m_new.Push(&flow);
        }
    }
    Shed(static_cast<double>(grant.Count(m_size)), batch.time);
}

void
FlowQueueing::Serve(Flow& flow,
                    Grant& grant,
                    Released& released,
                    double extraBytes,
                    double clock,
                    double stride)
{
    m_packets -= flow.lane.GetPackets();
    const double sent =
        flow.lane.Release(grant, released, flow.deficit + extraBytes, clock, stride);
    flow.deficit = std::min(flow.deficit + extraBytes - sent, flow.deficit);
    m_packets += flow.lane.GetPackets();
}

void
FlowQueueing::Release(Grant& grant, Released& released)
{
    size_t turns = 0;
    double rounds = 1;
    double clock = 0;
    while (!m_new.IsEmpty() || !m_old.IsEmpty())
    {
        const bool fresh = !m_new.IsEmpty();
        Ring<Flow*>& list = fresh ? m_new : m_old;
        Flow& flow = *list.Front();
        if (!fresh && turns == 0)
        {
            // Many rounds are taken at once, so that the cost does not follow the packets.
            turns = m_old.GetSize();
            rounds = std::max(1.0,
                              std::floor(static_cast<double>(grant.Count(m_size)) * m_size /
                                         m_quantum / static_cast<double>(turns)));
            clock = grant.clock;
        }
        const bool many = !fresh && rounds > 1;
        if (flow.deficit > 0 || many)
        {
            Serve(flow,
                  grant,
                  released,
                  many ? (rounds - 1) * m_quantum : 0,
                  many ? clock : grant.clock,
                  many ? static_cast<double>(m_old.GetSize()) : 1);
        }
        if (flow.deficit > 0 && (flow.lane.GetPackets() > 0 || grant.Count(m_size) == 0))
        {
            break;
        }
        list.Pop();
        turns -= fresh ? 0 : 1;
        flow.listed = fresh || flow.deficit <= 0;
        flow.deficit += flow.deficit <= 0 ? m_quantum : 0;
        if (flow.listed)
        {
            m_old.Push(&flow);
        }
    }
    Shed(0, {grant.until, grant.until});
}

void
FlowQueueing::Shed(double leaving, const Period& time)
{
    const double limit = leaving + m_disc.limit.size / (m_disc.limit.inBytes ? m_size : 1);
    while (static_cast<double>(m_packets) > limit)
    {
        Lane& fattest =
            std::max_element(m_flows.begin(), m_flows.end(), [](const Flow& a, const Flow& b) {
                return a.lane.GetBytes() < b.lane.GetBytes();
            })->lane;
        const double most = std::max(m_disc.algorithm.Get("DropBatchSize", 64),
                                     (static_cast<double>(m_packets) - limit) / 4);
        const int64_t count = std::clamp<int64_t>(Nearest(most), 1, (fattest.GetPackets() + 1) / 2);
        fattest.Shed(count, time);
        m_packets -= count;
    }
}

} // namespace ns3::queueing::detail
