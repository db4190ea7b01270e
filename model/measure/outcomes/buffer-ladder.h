// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_BUFFER_LADDER_H
#define QP_DETAIL_BUFFER_LADDER_H

#include "../batch-series.h"

#include "ns3/qp-findings.h"
#include "ns3/qp-link-description.h"
#include "ns3/qp-traffic-summary.h"

#include <array>
#include <vector>

namespace ns3::queueing::detail
{

/// Replays the arrivals through FIFOs of other sizes at the link's rate. The result is a
/// measurement.
class BufferLadder
{
  public:
    /// Rungs are in packets, unless the link's limit is in bytes.
    explicit BufferLadder(const LinkDescription& link);

    void Add(const std::vector<Arrival>& arrivals);

    /// Packet loss by packets, or byte loss by bytes, for the rungs that lost something.
    Series Measure(const TrafficSummary& traffic) const;

  private:
    static constexpr size_t RUNGS = 16;
    using Losses = std::array<double, RUNGS>;

    /// A FIFO, as the times at which its latest packets leave. The length is a power of two.
    struct Departures
    {
        std::vector<double> times;
        size_t newest{0};

        /// When the packet leaves that has `behind` packets behind it.
        double Before(size_t behind) const
        {
            return times[(newest - behind) & (times.size() - 1)];
        }

        void Admit(const Arrival& arrival)
        {
            const double leaves = std::max(arrival.time, Before(0)) + arrival.serviceSeconds;
            times[++newest & (times.size() - 1)] = leaves;
        }

        /// Takes over the latest `count` packets of a FIFO, which may be this one.
        void CopyFrom(const Departures& other, size_t count, size_t room);
    };

    void AddByPackets(const std::vector<Arrival>& arrivals, Losses& losses);
    void AddByBytes(const std::vector<Arrival>& arrivals, Losses& losses);
    void SetWorkLimits(const std::vector<Arrival>& arrivals);

    bool m_byBytes;
    WaitingRoom::Limit m_limit;
    double m_bytesPerSecond;
    std::array<size_t, RUNGS> m_sizes{};
    BatchSeries<RUNGS + 1, 16> m_batches; //!< The last column is what was offered
    uint64_t m_packets{0};

    // By packets: a rung is the same as an unlimited FIFO until it first drops in a busy period.
    Departures m_unlimited;
    std::vector<Departures> m_rungs;
    size_t m_diverged{0};

    // By bytes: the work in each rung, in byte times.
    std::array<float, RUNGS> m_work{};
    std::array<float, RUNGS> m_workLimits{};
    double m_latest{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_BUFFER_LADDER_H
