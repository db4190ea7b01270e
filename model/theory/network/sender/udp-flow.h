// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_UDP_FLOW_H
#define QP_DETAIL_UDP_FLOW_H

#include "../fluid/fluid-flow.h"

namespace ns3::queueing::detail
{

/// A flow that sends on a schedule, whatever becomes of its packets.
class UdpFlow final : public FluidFlow
{
  public:
    /**
     * With `luck`, a flow of random gaps sends a random number of packets in each step. Beside TCP,
     * the losses that this causes set TCP's rate. Without it, the flow keeps to its mean.
     */
    UdpFlow(const NetworkFlow& flow, double endSeconds, Luck* luck)
        : FluidFlow(flow, endSeconds),
          m_luck(luck)
    {
    }

    void Step(double until) override;
    double GetTurnSeconds(double now) const override;

    void Accept(Hop& hop, const Parcel& parcel) override;
    void OnLoss(const Hop& hop, Parcel& parcel, const Hit& hit) override;

    FlowCourse Close() override
    {
        return m_course;
    }

  private:
    void Send(const Demand& demand, const Period& time, int64_t count);

    int64_t Vary(int64_t count, double gapVariation);

    Luck* m_luck;
    size_t m_stretch{0};
    int64_t m_sent{0};     //!< Datagrams of that stretch
    double m_fragments{1}; //!< Of a datagram, of late
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_UDP_FLOW_H
