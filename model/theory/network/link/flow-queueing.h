// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FLOW_QUEUEING_H
#define QP_DETAIL_FLOW_QUEUEING_H

#include "lane.h"

#include <deque>

namespace ns3::queueing::detail
{

/// A queue for each flow, served by deficit round robin with priority for new ones (RFC 8290).
class FlowQueueing final : public Scheduler
{
  public:
    FlowQueueing(const NetworkDisc& disc, double mtu, Reaper& reaper);

    void Admit(Batch& batch, const Grant& grant) override;
    void Bypass(Batch& batch) override;
    void Release(Grant& grant, Released& released) override;

    int64_t GetPackets() const override
    {
        return m_packets;
    }

  private:
    struct Flow
    {
        Lane lane;
        double deficit{0};
        bool listed{false};
        bool queued{false}; //!< Since its law last saw it empty
    };

    Flow& Find(Hop& hop);
    void Serve(Flow& flow,
               Grant& grant,
               Released& released,
               double extraBytes,
               double clock,
               double stride);

    /// Drops from the fattest flows until the limit holds, once so many packets have left.
    void Shed(double leaving, const Period& time);

    const NetworkDisc& m_disc;
    Reaper& m_reaper;
    double m_quantum;
    size_t m_buckets;
    std::deque<Flow> m_flows;
    Ring<Flow*> m_new;
    Ring<Flow*> m_old;
    int64_t m_packets{0};
    double m_size; //!< Of the packets that arrived last
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FLOW_QUEUEING_H
