// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ARRIVAL_METER_H
#define QP_DETAIL_ARRIVAL_METER_H

#include "../batch-series.h"
#include "burst-meter.h"
#include "octave-cascade.h"
#include "spacing-meter.h"
#include "spike-meter.h"
#include "window-meter.h"

#include "ns3/qp-link-description.h"
#include "ns3/qp-traffic-summary.h"

#include <vector>

namespace ns3::queueing::detail
{

/// Streaming statistics of the packets offered to a link, in fixed memory.
class ArrivalMeter
{
  public:
    /// Starts at the time of the first packet. A `capture` has all its bursts counted, on time
    /// scales that are the same at any rate, so that its figures at several rates can be compared.
    ArrivalMeter(double rateBps, double firstSeconds, bool capture = false);

    /// Counts packets, in order of time. Traffic that is `reactive` is looked at less closely.
    void Add(const std::vector<Arrival>& arrivals, bool reactive = false);

    /// Fits the traffic and tests it. Needs a packet.
    TrafficSummary Summarize() const;

    /// The law of the sizes so far. Needs a packet.
    SizeLaw FitSizes() const;

    /// Whether bursts are being looked for.
    bool CountsBursts() const
    {
        return m_countsBursts;
    }

    /// The packets so far.
    uint64_t GetPackets() const
    {
        return m_packets;
    }

  private:
    enum Column
    {
        PACKETS,
        SERVICE_SECONDS,
        COLUMNS
    };

    struct SizeBin
    {
        uint64_t packets{0};
        uint64_t bytes{0};
    };

    /// Widens the histogram of sizes to a bin, and returns its position.
    size_t AddSizeBin(size_t bin);

    /// Whether the traffic so far is far more variable than Poisson at some time scale, or far more
    /// skewed.
    static bool IsBursty(const std::vector<Octave>& octaves, const SizeLaw& sizes);
    /// Decides which of the costly meters the traffic so far needs.
    void ChooseMeters();
    /// Whether the traffic so far has a spike, for its mean rate so far.
    bool HasSpike() const;
    /// Finds the first batch of the steady stretch, and names a later change of load.
    size_t FindSteadyStart(std::string& loadChange) const;

    bool m_capture;
    double m_byteSeconds;
    double m_first;
    double m_last;
    uint64_t m_packets{0};
    bool m_slotted{true};
    std::vector<SizeBin> m_sizes; //!< From the smallest size that was seen to the largest
    size_t m_firstSizeBin{0};
    double m_sizeSteps{0};       //!< How many pairs of neighbouring packets were sampled
    double m_sizeStepSquares{0}; //!< The sum of the squared differences of their sizes
    BatchSeries<COLUMNS> m_batches;
    OctaveCascade m_cascade;
    SpacingMeter m_spacing;
    SpikeMeter m_spikes;
    BurstMeter m_bursts;
    bool m_countsBursts{true}; //!< Off while the traffic is close to Poisson, to save the cost
    WindowMeter m_windows;
    bool m_countsAllWindows{true}; //!< Off while the traffic passes for Poisson
    uint64_t m_nextBurstCheck{512};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ARRIVAL_METER_H
