// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_RATE_SAMPLER_H
#define QP_DETAIL_RATE_SAMPLER_H

#include "../fluid/parcel.h"

#include "ns3/qp-window-law.h"

namespace ns3::queueing::detail
{

/// Estimates the delivery rate from what was delivered while a segment was on its way.
class RateSampler
{
  public:
    void OnSent(int64_t endSlot, const Period& time, bool starved)
    {
        if (m_sends.IsEmpty())
        {
            m_last.deliveredSeconds = time.from;
            m_last.firstSentSeconds = time.from;
        }
        m_sends.Push({m_sentSlots, endSlot, time, m_last, starved});
        m_sentSlots = endSlot;
    }

    RateSample OnAcks(int64_t endSlot, const AckRun& run, const WindowState& state)
    {
        while (m_sends.GetSize() > 1 && m_sends.Front().to < endSlot)
        {
            m_sends.Pop();
        }
        const Send send = m_sends.Front();
        m_sends.Pop(send.to <= endSlot ? 1 : 0);
        const double sent = send.time.AtPoint(endSlot - send.from - 1, send.to - send.from);
        m_last = {m_last.delivered + run.segments, state.now, sent};
        const double acking = state.now - send.before.deliveredSeconds;
        const double seconds = std::max(acking, sent - send.before.firstSentSeconds);
        RateSample sample;
        sample.rate = seconds > 0 ? (m_last.delivered - send.before.delivered) / seconds : 0;
        sample.applicationLimited = send.starved;
        return sample;
    }

  private:
    struct Mark
    {
        double delivered{0};
        double deliveredSeconds{0};
        double firstSentSeconds{0}; //!< When the last segment that was delivered had left
    };

    struct Send
    {
        int64_t from;
        int64_t to;
        Period time;
        Mark before;
        bool starved;
    };

    Ring<Send> m_sends;
    Mark m_last;
    int64_t m_sentSlots{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_RATE_SAMPLER_H
