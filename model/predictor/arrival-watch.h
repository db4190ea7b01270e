// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ARRIVAL_WATCH_H
#define QP_DETAIL_ARRIVAL_WATCH_H

#include "../measure/arrivals/arrival-meter.h"
#include "../measure/sizing/sizing-replay.h"

#include <future>
#include <memory>

namespace ns3::queueing::detail
{

/// All that a link's analysis does with the arrivals alone. For a capture, a thread does it.
class ArrivalWatch
{
  public:
    /// Starts at the time of the first packet.
    ArrivalWatch(const LinkDescription& link, double firstSeconds, double targetLoss, bool capture);

    /// Takes a batch of packets, in order of time.
    void Add(const std::vector<Arrival>& arrivals, bool reactive);

    /// Fits the traffic and tests it. Needs a packet.
    TrafficSummary Summarize();

    /// After Summarize: the replay, which runs for a capture and while arrivals are bursty.
    const SizingReplay* GetSizing() const
    {
        return m_sizing.get();
    }

  private:
    void Meter(const std::vector<Arrival>& arrivals, bool reactive);

    /// Waits for the thread, and gives it the batches that have gathered.
    void HandOver();

    ArrivalMeter m_meter;
    LinkDescription m_link;
    double m_targetLoss;
    bool m_capture;
    bool m_hadBurst{false}; //!< The replay goes on, though the arrivals do not look bursty
    std::unique_ptr<SizingReplay> m_sizing;
    std::vector<std::vector<Arrival>> m_gathered; //!< Its first `m_batches` count
    size_t m_batches{0};
    std::vector<std::vector<Arrival>> m_handed;
    std::future<void> m_work; //!< Last, so that it ends before the rest goes
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ARRIVAL_WATCH_H
