// SPDX-License-Identifier: GPL-2.0-or-later
#include "arrival-meter.h"

#include "../../common/text.h"
#include "../intervals.h"
#include "scaling-fit.h"
#include "traffic-tests.h"

#include <numeric>

namespace ns3::queueing::detail
{
namespace
{

using SizeBins = LogBins<6>;

/// Of the search for bursts, in byte times.
constexpr double LONGEST_FIRST_BLOCK = 1024;

double
FloorToPowerOfTwo(double value)
{
    return std::ldexp(1, std::ilogb(value));
}

/**
 * The shortest block of the search for bursts, for packets of about this service time. A window
 * shorter than a packet's service adds nothing. A capture's blocks are powers of two, and on a fast
 * link stay long enough for a light load to cost little.
 */
double
ChooseFirstBlock(double serviceSeconds, bool capture)
{
    return capture ? FloorToPowerOfTwo(
                         std::min(std::clamp(1.0 / 16384, serviceSeconds / 3, serviceSeconds),
                                  LONGEST_CAPTURE_BLOCK))
                   : serviceSeconds / 4;
}

} // namespace

ArrivalMeter::ArrivalMeter(double rateBps, double firstSeconds, bool capture)
    : m_capture(capture),
      m_byteSeconds(8 / rateBps),
      m_first(firstSeconds),
      m_last(firstSeconds),
      // Half a byte time early, so that slotted arrivals never fall on the edge of a block.
      m_cascade(firstSeconds - (capture ? 2.5e-10 : m_byteSeconds / 2),
                capture ? FloorToPowerOfTwo(16 * m_byteSeconds) : 16 * m_byteSeconds),
      m_spikes(capture),
      m_bursts(firstSeconds, LONGEST_FIRST_BLOCK * m_byteSeconds)
{
}

void
ArrivalMeter::Add(const std::vector<Arrival>& arrivals, bool reactive)
{
    for (size_t i = m_packets == 0 ? 1 : 0; m_slotted && i < arrivals.size(); ++i)
    {
        const double slots =
            (arrivals[i].time - (i > 0 ? arrivals[i - 1].time : m_last)) / m_byteSeconds;
        m_slotted = slots > 0.5 && std::abs(slots - std::round(slots)) < 0.05;
    }
    for (const Arrival& arrival : arrivals)
    {
        // A bin below the first wraps round to a large number.
        size_t bin = SizeBins::Of(arrival.bytes) - m_firstSizeBin;
        if (bin >= m_sizes.size())
        {
            bin = AddSizeBin(SizeBins::Of(arrival.bytes));
        }
        ++m_sizes[bin].packets;
        m_sizes[bin].bytes += arrival.bytes;
        auto& batch = m_batches.At(arrival.time);
        batch[PACKETS] += 1;
        batch[SERVICE_SECONDS] += arrival.serviceSeconds;
        m_cascade.Add(arrival.time, arrival.bytes);
    }
    for (size_t i = 1; i < std::min<size_t>(arrivals.size(), 9); ++i)
    {
        m_sizeSteps += 1;
        m_sizeStepSquares += std::pow(1.0 * arrivals[i].bytes - arrivals[i - 1].bytes, 2);
    }
    if (m_packets == 0 && !arrivals.empty())
    {
        // The shortest windows must not hide a burst of a few small packets.
        const double unit = std::exp2(std::round(std::log2(FitSizes().GetByteWeightedMean())));
        m_bursts = {
            m_first,
            ChooseFirstBlock(std::min(unit, LONGEST_FIRST_BLOCK) * m_byteSeconds, m_capture)};
    }
    m_packets += arrivals.size();
    m_last = arrivals.empty() ? m_last : arrivals.back().time;

    m_spacing.Add(arrivals);
    if (m_spikes.Add(arrivals) && !m_countsBursts)
    {
        m_countsBursts = HasSpike(); // in time to count this one
    }
    m_bursts.Add(arrivals, m_countsBursts || m_capture);
    m_windows.Add(arrivals, !reactive && (m_countsBursts || m_countsAllWindows));
    if (m_packets >= m_nextBurstCheck)
    {
        ChooseMeters();
        m_nextBurstCheck += std::min<uint64_t>(m_nextBurstCheck, 8192);
    }
}

size_t
ArrivalMeter::AddSizeBin(size_t bin)
{
    m_firstSizeBin = m_sizes.empty() ? bin : m_firstSizeBin;
    const size_t below = m_firstSizeBin - std::min(m_firstSizeBin, bin);
    m_firstSizeBin -= below;
    const size_t count = std::max(m_sizes.size() + below, bin - m_firstSizeBin + 1);
    m_sizes.reserve(count);
    m_sizes.insert(m_sizes.begin(), below, SizeBin{});
    m_sizes.resize(count);
    return bin - m_firstSizeBin;
}

SizeLaw
ArrivalMeter::FitSizes() const
{
    std::vector<SizeLaw::Atom> atoms;
    for (const SizeBin& bin : m_sizes)
    {
        if (bin.packets > 0)
        {
            // The two sizes around the bin's mean, in the shares that keep that mean.
            const auto below = static_cast<uint32_t>(
                std::clamp<uint64_t>(bin.bytes / bin.packets, 1, SizeLaw::MAX_BYTES));
            const uint64_t above = bin.bytes % bin.packets;
            atoms.push_back({below, static_cast<double>(bin.packets - above)});
            atoms.push_back({std::min(below + 1, SizeLaw::MAX_BYTES), static_cast<double>(above)});
        }
    }
    return SizeLaw(std::move(atoms));
}

size_t
ArrivalMeter::FindSteadyStart(std::string& loadChange) const
{
    const size_t rows = m_batches.GetRows().size();
    size_t start = 0;
    // The first and last batches are partial, and stay out of the test.
    while (start + 2 < rows)
    {
        const std::vector<double> work = m_batches.GetColumn(SERVICE_SECONDS, start + 1, rows - 1);
        const std::optional<Step> step = FindStep(work);
        if (!step)
        {
            break;
        }
        const size_t at = start + 1 + step->at;
        const bool fromSilence = step->before < 0.02 * step->after && at <= rows / 2;
        if (m_capture || (!fromSilence && (at > rows / 5 || step->before > step->after)))
        {
            loadChange = Text("the load changes from ",
                              Rounded(step->before / m_batches.GetWidth(), 2),
                              " to ",
                              Rounded(step->after / m_batches.GetWidth(), 2),
                              " at about ",
                              WithUnit(m_batches.GetStart(at), "s"));
            break;
        }
        start = at + 1;
    }
    return start;
}

TrafficSummary
ArrivalMeter::Summarize() const
{
    TrafficSummary traffic;
    traffic.packets = m_packets;
    traffic.capture = m_capture;
    traffic.sizes = FitSizes();
    const double mean = traffic.sizes->GetMean();
    if (const double variance = traffic.sizes->GetMoment(2) - mean * mean;
        variance > 0.1 * mean * mean && m_sizeSteps >= 200)
    {
        traffic.sizeCorrelation = 1 - m_sizeStepSquares / m_sizeSteps / (2 * variance);
    }
    traffic.slotted = m_slotted && m_packets >= 20;
    traffic.toSeconds = m_last;

    const size_t rows = m_batches.GetRows().size();
    size_t start = FindSteadyStart(traffic.loadChange);
    // A few stray packets, such as IPv6's at time 0, may come well before the traffic.
    const auto strayBefore = [&](size_t row) {
        const std::vector<double> early = m_batches.GetColumn(PACKETS, 0, row);
        const double expected =
            m_packets * (m_batches.GetStart(row) - m_first) / (m_last - m_first);
        return expected > 200 && std::accumulate(early.begin(), early.end(), 0.0) < 0.02 * expected;
    };
    for (size_t row = 1; !m_capture && row <= 3 && row + 16 < rows; ++row)
    {
        start = strayBefore(row) ? std::max(start, row + 1) : start;
    }
    traffic.fromSeconds = std::max(m_first, m_batches.GetStart(start));
    if (m_packets < 3 || m_last <= traffic.fromSeconds)
    {
        return traffic;
    }

    traffic.octaves = m_cascade.GetOctaves(traffic.fromSeconds);
    traffic.bursts = std::make_shared<const BurstCensus>(m_bursts.TakeCensus());
    traffic.windows = std::make_shared<const WindowMeter>(m_windows);
    if (traffic.loadChange.empty())
    {
        traffic.scaling = FitScaling(traffic.octaves, traffic.sizes->GetMean());
    }

    const BatchRatio load = EstimateRatio(m_batches.GetColumn(SERVICE_SECONDS, start, rows),
                                          m_batches.GetDurations(start, rows, m_first, m_last),
                                          GetIntervalHurst(traffic));
    const std::vector<double> counts = m_batches.GetColumn(PACKETS, start, rows);
    const double packets = std::accumulate(counts.begin(), counts.end(), 0.0);
    // The stretch ends on a packet and may start on one: count the gaps, not the packets.
    const double gaps = packets - (start == 0 ? 1 : 0);
    traffic.packetsPerSecond = gaps / load.denominator;
    traffic.load = load.value * gaps / packets;
    traffic.loadError = load.value > 0 ? load.halfWidth / load.value / NORMAL_975 : 0;
    traffic.peakLoad = m_spacing.GetPeakLoad(static_cast<double>(m_packets), traffic.load);
    traffic.notPoisson = TestPoisson(traffic, m_spikes);
    if (m_capture && !traffic.notPoisson.empty())
    {
        // What holds on this link must hold on every faster one, so it rests on no test of chance.
        traffic.peakLoad = m_spacing.IsNeverFaster() ? std::optional(1.0)
                           : traffic.peakLoad > 1    ? traffic.peakLoad
                                                     : std::nullopt;
    }
    return traffic;
}

bool
ArrivalMeter::HasSpike() const
{
    return m_last > m_first && m_spikes.Find(static_cast<double>(m_packets) / (m_last - m_first));
}

void
ArrivalMeter::ChooseMeters()
{
    TrafficSummary traffic;
    traffic.sizes = FitSizes();
    traffic.octaves = m_cascade.GetOctaves(m_first);
    m_countsBursts = HasSpike() || IsBursty(traffic.octaves, *traffic.sizes);
    // Other models serve Poisson arrivals, but a mild departure takes some packets to show.
    const auto packets = static_cast<double>(m_packets);
    const double load = packets * traffic.sizes->GetMean() * m_byteSeconds /
                        std::max(m_last - m_first, m_byteSeconds);
    m_countsAllWindows =
        m_packets < 2048 || m_spacing.GetPeakLoad(packets, load) || !TestVariance(traffic).empty();
}

bool
ArrivalMeter::IsBursty(const std::vector<Octave>& octaves, const SizeLaw& sizes)
{
    const double unit = sizes.GetByteWeightedMean();
    const double poissonThird = sizes.GetMoment(3) / sizes.GetMean();
    if (!TestSkew(octaves, sizes).empty())
    {
        return true;
    }
    return std::any_of(octaves.begin(), octaves.end(), [&](const Octave& octave) {
        if (octave.blocks < 30 || octave.variance <= unit * octave.mean)
        {
            return false;
        }
        // Rare spikes add little to the variance, but much to the third cumulant.
        const double skewness =
            (octave.thirdCumulant - poissonThird * octave.mean) / std::pow(octave.variance, 1.5);
        const double noise = std::sqrt(6 / octave.blocks) * (1 + 2 * unit / octave.mean);
        return octave.variance > 2.5 * unit * octave.mean || skewness > 0.3 + 5 * noise;
    });
}

} // namespace ns3::queueing::detail
