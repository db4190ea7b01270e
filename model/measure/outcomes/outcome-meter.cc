// SPDX-License-Identifier: GPL-2.0-or-later
#include "outcome-meter.h"

#include "../../theory/finite-buffer/poisson-link.h"
#include "../intervals.h"

#include <numeric>

namespace ns3::queueing::detail
{
namespace
{

/// With fewer packets than this no interval is trusted.
constexpr double FEWEST_PACKETS = 500;

/// Nor in fewer relaxation times: a short run that happens to look calm has missed the excursions.
constexpr double FEWEST_RELAXATIONS = 120;

/// The most that stragglers are of a link's bytes.
constexpr double STRAGGLER_SHARE = 0.02;

/// The sums of the batches before one.
OutcomeMeter::Batches::Row
SumBatches(const OutcomeMeter::Batches& batches, size_t last)
{
    OutcomeMeter::Batches::Row sums{};
    for (size_t row = 0; row < last; ++row)
    {
        for (size_t column = 0; column < sums.size(); ++column)
        {
            sums[column] += batches.GetRows()[row][column];
        }
    }
    return sums;
}

/// The time in which a queue of Poisson arrivals forgets its state, as a reflected diffusion does.
double
RelaxationSeconds(const TrafficSummary& traffic, const WaitingRoom& room)
{
    if (traffic.load <= 0 || traffic.reactive || !traffic.notPoisson.empty())
    {
        return 0;
    }
    const double variance = traffic.load * traffic.sizes->GetByteWeightedMean();
    const double drifting = std::pow(1 - traffic.load, 2) / (2 * variance);
    const double crossing = variance / 2 * std::pow(M_PI / GetWorkLimit(room, *traffic.sizes), 2);
    return traffic.GetSecondsPerByte() / (drifting + crossing);
}

Series
QueueShares(const std::vector<double>& seconds)
{
    Series series{"measured", true, {}};
    const double total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
    for (size_t bin = 0; bin < seconds.size(); ++bin)
    {
        const double lowest = LogBins<5>::Lowest(bin);
        const double width = LogBins<5>::Lowest(bin + 1) - lowest;
        if (seconds[bin] > 0)
        {
            series.points.push_back(
                {lowest + (width - 1) / 2, {seconds[bin] / total / width, {}, {}}});
        }
    }
    return series;
}

} // namespace

OutcomeMeter::OutcomeMeter(double rateBps, double firstSeconds)
    : m_bytesPerSecond(rateBps / 8),
      m_first(firstSeconds),
      m_last(firstSeconds)
{
    m_batches.At(firstSeconds);
}

void
OutcomeMeter::Drop(double time, const Arrival& arrival)
{
    Batches::Row& batch = Leave(time, arrival);
    batch[DROPPED_PACKETS] += 1;
    batch[DROPPED_BYTES] += arrival.bytes;
}

void
OutcomeMeter::NotePause(double time)
{
    // A pause of this share of the run is longer than a batch, so Roll sees every one.
    constexpr double SHORTEST_PAUSE = 0.02;
    constexpr size_t MOST_PAUSES = 32;
    const double idleFrom = std::max(m_last, m_busyUntil);
    if (time - idleFrom <= SHORTEST_PAUSE * (time - m_first))
    {
        return;
    }
    const Batches::Row sums = SumBatches(m_batches, m_batches.GetRows().size());
    m_beforePauses.erase(
        m_beforePauses.begin(),
        std::find_if(m_beforePauses.begin(), m_beforePauses.end(), [&](const Stretch& before) {
            return before.sums[OFFERED_BYTES] >= (1 - STRAGGLER_SHARE) * sums[OFFERED_BYTES];
        }));
    if (m_beforePauses.size() < MOST_PAUSES)
    {
        m_beforePauses.push_back({m_first, idleFrom, sums, false});
    }
}

MeasuredTail
OutcomeMeter::MeasureWaits(double fromSeconds) const
{
    const std::vector<double> counts = m_waits.GetWeights(fromSeconds);
    return {counts, std::reduce(counts.begin(), counts.end()), 1 / m_bytesPerSecond, m_longestWait};
}

OutcomeMeter::Stretch
OutcomeMeter::MeasureRun(double untilSeconds) const
{
    Stretch run = FindRun(untilSeconds);
    if (untilSeconds >= m_last * (1 - 1e-12))
    {
        QueueHistogram lengths = m_lengths;
        lengths.Add(m_waiting, std::max(0.0, untilSeconds - m_last));
        run.waits = MeasureWaits(0);
        run.queue = {lengths.GetWeights(0), run.toSeconds - run.fromSeconds, 1, INFINITY};
    }
    return run;
}

OutcomeMeter::Stretch
OutcomeMeter::FindRun(double untilSeconds) const
{
    Stretch run{m_first,
                m_waiting > 0 ? untilSeconds
                              : std::min(untilSeconds, std::max(m_last, m_busyUntil))};
    // Two clocks that read the same tick may differ by rounding.
    if (untilSeconds >= m_last * (1 - 1e-12))
    {
        run.sums = SumBatches(m_batches, m_batches.GetRows().size());
        run.sums[QUEUE_AREA] +=
            static_cast<double>(m_waiting) * std::max(0.0, untilSeconds - m_last);
    }
    else
    {
        const size_t rows = std::max<size_t>(1, m_batches.CountBefore(untilSeconds)) - 1;
        run = {m_first, m_batches.GetStart(rows), SumBatches(m_batches, rows), false};
    }
    run.toSeconds = std::max(run.toSeconds, m_first);
    for (const Stretch& before : m_beforePauses)
    {
        // Stragglers are few, and come at under a tenth of the rate of the run.
        const double timeShare = (run.toSeconds - before.toSeconds) / (run.toSeconds - m_first);
        const double byteShare = 1 - before.sums[OFFERED_BYTES] / run.sums[OFFERED_BYTES];
        if (before.toSeconds < run.toSeconds &&
            byteShare <= std::min(STRAGGLER_SHARE, timeShare / 10))
        {
            return before;
        }
    }
    return run;
}

void
OutcomeMeter::Roll(double time)
{
    if (m_waiting == 0)
    {
        NotePause(time);
    }
    while (m_waiting > 0 && time >= m_batches.GetEnd())
    {
        const double end = m_batches.GetEnd();
        m_batches.At(m_last)[QUEUE_AREA] += (end - m_last) * static_cast<double>(m_waiting);
        m_lengths.Add(m_waiting, end - m_last);
        m_last = end;
        m_batches.At(end);
    }
    if (m_last >= m_nextAge)
    {
        m_waits.Age(m_last);
        m_lengths.Age(m_last);
        m_nextAge = m_first + 3 * (m_last - m_first);
    }
}

LinkCounts
OutcomeMeter::GetCounts() const
{
    const auto total = [this](Column column) {
        uint64_t sum = 0;
        for (const Batches::Row& row : m_batches.GetRows())
        {
            sum += static_cast<uint64_t>(row[column]);
        }
        return sum;
    };
    return {total(OFFERED_PACKETS),
            total(OFFERED_BYTES),
            total(DROPPED_PACKETS),
            total(DROPPED_BYTES),
            total(SENT_PACKETS),
            static_cast<uint64_t>(m_waiting)};
}

OutcomeMeter::Batches
OutcomeMeter::GetBatches(double nowSeconds) const
{
    OutcomeMeter later = *this;
    later.Advance(std::max(m_last, std::nextafter(nowSeconds, 0.0)));
    return later.m_batches;
}

Measurement
OutcomeMeter::MeasureQueueAtDrop() const
{
    const double mean = m_foundByRefused / std::max(m_refused, 1.0);
    return {"queueAtDrop",
            "packets",
            m_refused > 0 ? std::optional(Estimate{mean, mean, mean}) : std::nullopt,
            m_refused > 0};
}

std::vector<Measurement>
OutcomeMeter::GetEmptyMeasurements()
{
    return {{"packetLoss", "1", {}},
            {"byteLoss", "1", {}},
            {"meanWait", "s", {}},
            {"meanQueue", "packets", {}},
            {"meanWork", "s", {}},
            {"throughput", "bit/s", {}}};
}

OutcomeMeter::Steady
OutcomeMeter::MeasureSteady(const TrafficSummary& traffic, const WaitingRoom& room) const
{
    const size_t last = std::max<size_t>(1, m_batches.CountBefore(traffic.toSeconds));
    size_t first = traffic.fromSeconds > m_first ? m_batches.CountBefore(traffic.fromSeconds) : 0;
    first = std::min(first, last - 1);
    // A capture starts in mid-life, and all of it is what the user asks about.
    first += traffic.capture ? 0
                             : FindWarmUp(m_batches.GetColumn(QUEUE_AREA, first, last),
                                          m_batches.GetDurations(first, last, m_first, m_last));

    Steady steady;
    steady.fromSeconds = std::max(m_first, m_batches.GetStart(first));
    const double hurst = GetIntervalHurst(traffic);
    const auto column = [&](Column which) { return m_batches.GetColumn(which, first, last); };
    const auto ratio = [&](Column numerator, const std::vector<double>& denominators) {
        return EstimateRatio(column(numerator), denominators, hurst);
    };
    const std::vector<double> seconds = m_batches.GetDurations(first, last, m_first, m_last);
    const BatchRatio packetLoss = ratio(DROPPED_PACKETS, column(OFFERED_PACKETS));
    const BatchRatio byteLoss = ratio(DROPPED_BYTES, column(OFFERED_BYTES));
    // Packets that were still queued at the last arrival have waits too.
    const size_t all = m_batches.GetRows().size();
    const BatchRatio wait = EstimateRatio(m_batches.GetColumn(WAIT_SECONDS, first, all),
                                          m_batches.GetColumn(SENT_PACKETS, first, all),
                                          hurst);
    const BatchRatio queue = ratio(QUEUE_AREA, seconds);
    // Until the queue has settled, no metric has: a queue that is still filling loses nothing.
    const double neededSeconds = FEWEST_RELAXATIONS * RelaxationSeconds(traffic, room);
    const bool enough = packetLoss.denominator >= FEWEST_PACKETS && queue.settled &&
                        queue.denominator >= neededSeconds;
    // Of the runs that are only just long enough, those pass whose load came out low, and their
    // means are low too. So the intervals are doubled at that length, and left alone from twice it.
    const double widening =
        queue.denominator > 0 ? std::clamp(2 * neededSeconds / queue.denominator, 1.0, 2.0) : 1;

    const double cut = first > 0 ? steady.fromSeconds : 0;
    const std::vector<double> byLength = m_lengths.GetWeights(cut);
    steady.queueDistribution = QueueShares(byLength);
    const auto& lengths = steady.queueDistribution.points;
    const double clump = ExpectedClump(traffic, lengths.empty() ? 0 : lengths.back().x);

    steady.measurements = GetEmptyMeasurements();
    auto next = steady.measurements.begin();
    const auto fill = [&](const BatchRatio& source, const Estimate& estimate, bool settled) {
        next->estimate = source.denominator > 0 ? std::optional(estimate) : std::nullopt;
        next->settled = enough && settled;
        ++next;
    };
    const auto fillLoss = [&](const BatchRatio& loss, double weight) {
        fill(loss,
             RareShareInterval(loss, clump * weight),
             loss.settled || loss.activeBatches < 24);
    };
    const auto fillMean = [&](const BatchRatio& mean, double scale) {
        fill(mean,
             PositiveInterval(mean.value * scale, widening * mean.halfWidth * scale),
             mean.settled);
    };
    fillLoss(packetLoss, 1);
    fillLoss(byteLoss, traffic.sizes->GetByteWeightedMean());
    fillMean(wait, 1);
    fillMean(queue, 1);
    fillMean(ratio(WORK_AREA, seconds), 1);
    BatchRatio sentBytes = ratio(SENT_BYTES, seconds);
    // The last packet counts whole, which shows in a capture of a few. A simulated link may speed
    // up.
    sentBytes.value =
        std::min<double>(sentBytes.value, traffic.capture ? m_bytesPerSecond : INFINITY);
    fillMean(sentBytes, 8);
    if (std::optional<Estimate>& sent = steady.measurements.back().estimate;
        sent && sent->high && traffic.load > 0)
    {
        // No link sends faster than its rate, however uncertain the traffic.
        sent->high = std::max(sent->value, std::min(*sent->high, 8 / traffic.GetSecondsPerByte()));
    }
    const double secondsPerByte =
        traffic.load > 0 ? traffic.GetSecondsPerByte() : 1 / m_bytesPerSecond;
    const auto withService = [&](const char* metric,
                                 const char* unit,
                                 Column which,
                                 size_t end,
                                 const std::vector<double>& denominators) {
        std::vector<double> sums = m_batches.GetColumn(which, first, end);
        for (size_t row = first; row < end; ++row)
        {
            sums[row - first] += m_batches.GetRows()[row][SENT_BYTES] * secondsPerByte;
        }
        const BatchRatio mean = EstimateRatio(sums, denominators, hurst);
        next = steady.measurements.insert(steady.measurements.end(), {metric, unit, {}});
        fillMean(mean, 1);
    };
    withService("meanSojourn",
                "s",
                WAIT_SECONDS,
                all,
                m_batches.GetColumn(SENT_PACKETS, first, all));
    withService("meanInSystem", "packets", QUEUE_AREA, last, seconds);
    for (Measurement& measurement : steady.measurements)
    {
        measurement.fromSeconds = steady.fromSeconds;
        measurement.toSeconds =
            std::max(steady.fromSeconds, std::min(m_last, m_batches.GetStart(last)));
    }

    // The histograms begin with a generation, which may be later than the end of the warm-up.
    const double since = std::max(m_first, m_waits.GetStart(cut));
    const double covered =
        m_last > since && queue.denominator > 0 ? (m_last - since) / queue.denominator : 1;
    const double stretch = widening / std::sqrt(std::min(1.0, covered));
    steady.waits = MeasureWaits(cut);
    steady.waits.SetErrorOfMean(stretch * wait.halfWidth, covered * wait.denominator);
    steady.queue = {byLength, std::reduce(byLength.begin(), byLength.end()), 1, INFINITY};
    steady.queue.SetErrorOfMean(stretch * queue.halfWidth, covered * wait.denominator);
    for (const auto& [metric, share] : WAIT_QUANTILES)
    {
        steady.measurements.push_back({metric,
                                       "s",
                                       steady.waits.GetQuantile(share),
                                       enough && wait.settled && steady.waits.Reaches(share),
                                       since,
                                       m_last});
    }
    return steady;
}

} // namespace ns3::queueing::detail
