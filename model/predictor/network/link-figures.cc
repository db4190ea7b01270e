// SPDX-License-Identifier: GPL-2.0-or-later
#include "link-figures.h"

#include "../../measure/intervals.h"
#include "../open-loop.h"
#include "../waits/tail-curves.h"
#include "../waits/wait-predictions.h"
#include "network-tolerances.h"
#include "phase-spread.h"

#include <array>

namespace ns3::queueing::detail
{

namespace
{

struct LinkMetric
{
    const char* name;
    const char* unit;
    const char* curve;
    const char* title;
    const char* axis;
};

constexpr std::array<LinkMetric, 4> LINK_METRICS{
    {{"packetLoss", "1", "lossByTime", "Loss through time", "packet loss"},
     {"meanWait", "s", "waitByTime", "Wait through time", "mean wait"},
     {"meanQueue", "packets", "queueByTime", "Queue through time", "mean queue"},
     {"throughput", "bit/s", "throughputByTime", "Throughput through time", "throughput"}}};

/// As in LINK_METRICS.
template <typename Figure>
using ByLinkMetric = std::array<Figure, LINK_METRICS.size()>;

ByLinkMetric<double>
GetLinkFigures(const LinkTotals& totals, double seconds)
{
    const auto ratio = [](double sum, double count) {
        return count > 0 ? std::max(0.0, sum / count) : 0;
    };
    return {std::min(1.0, ratio(totals.droppedPackets, totals.offeredPackets)),
            ratio(totals.waitSeconds, totals.sentPackets),
            ratio(totals.queueArea, seconds),
            ratio(8 * totals.sentBytes, seconds)};
}

double
GetMarkedShare(const LinkTotals& totals)
{
    return totals.offeredPackets > 0
               ? std::clamp(totals.markedPackets / totals.offeredPackets, 0.0, 1.0)
               : 0;
}

/// The factor on a link's tolerances.
double
GetWidening(const SolvedNetwork::Crossing& crossing, size_t phases)
{
    return (crossing.tcpData || crossing.tcpAcks) && phases == 1 ? LONE_PHASE_WIDENING : 1;
}

LinkTotals
TotalsOfRow(const OutcomeMeter::Batches::Row& row)
{
    return {row[OutcomeMeter::OFFERED_PACKETS],
            row[OutcomeMeter::DROPPED_PACKETS],
            row[OutcomeMeter::MARKED_PACKETS],
            row[OutcomeMeter::SENT_PACKETS],
            row[OutcomeMeter::SENT_BYTES],
            row[OutcomeMeter::WAIT_SECONDS],
            row[OutcomeMeter::QUEUE_AREA]};
}

/// The stretch begins and ends with a packet, which the solver's steps may put just outside it.
LinkTotals
GetTotalsOfStretch(const LinkCourse& course, const LinkQuestion& question)
{
    const LinkTotals inside = course.Between(question.fromSeconds, question.toSeconds);
    const LinkTotals all =
        course.Between(0, question.whole ? question.solved->network.seconds : question.toSeconds);
    return all.offeredPackets - inside.offeredPackets <= COUNT_MARGIN ? all : inside;
}

/// The time for which a byte holds a link, or nothing if that changes during the run.
std::optional<double>
GetSecondsPerByte(const LinkQuestion& question, double meanBytes)
{
    const std::vector<LinkState>& states = question.solved->network.links[question.link].states;
    const LinkState& first = states.front();
    const bool steady = std::all_of(states.begin(), states.end(), [&](const LinkState& state) {
        return state.rateBps == first.rateBps && state.gapSeconds == first.gapSeconds;
    });
    return steady && first.rateBps > 0
               ? std::optional(8 / first.rateBps + first.gapSeconds / meanBytes)
               : std::nullopt;
}

struct CurveBin
{
    double fromSeconds;
    double toSeconds;
    double middleSeconds; //!< Of the whole bin, so that the points are evenly spaced
};

/// The parts of a stretch between the multiples of a width, which are those of the link's batches.
std::vector<CurveBin>
MakeCurveBins(double fromSeconds, double toSeconds, double width)
{
    std::vector<CurveBin> bins;
    for (auto index = static_cast<uint64_t>(fromSeconds / width);
         static_cast<double>(index) * width < toSeconds;
         ++index)
    {
        const double start = static_cast<double>(index) * width;
        const CurveBin bin{std::max(fromSeconds, start),
                           std::min(toSeconds, start + width),
                           start + width / 2};
        // A sliver holds too few packets for a rate.
        if (bin.toSeconds - bin.fromSeconds >= width / 4)
        {
            bins.push_back(bin);
        }
    }
    return bins;
}

std::vector<Curve>
MakeLinkCurves(const std::string& seriesName, bool measured)
{
    std::vector<Curve> curves;
    curves.reserve(LINK_METRICS.size());
    for (const LinkMetric& metric : LINK_METRICS)
    {
        curves.push_back({metric.curve,
                          metric.title,
                          {"time", "s"},
                          {metric.axis, metric.unit},
                          {{seriesName, measured, {}}}});
    }
    return curves;
}

} // namespace

std::vector<Prediction>
MakeLinkSubjects(const char* method)
{
    return MakeSubjects({method}, {"packetLoss", "meanWait", "meanQueue", "throughput"});
}

std::vector<Prediction>
PredictLink(const char* method,
            const std::vector<LinkCourse>& courses,
            const LinkQuestion& question)
{
    std::vector<Prediction> predictions = MakeLinkSubjects(method);
    const double seconds = question.toSeconds - question.fromSeconds;
    // A CSMA device that no flow crosses still answers ARP, which has no rate to predict.
    const SolvedNetwork::Crossing& crossing = question.solved->crossings[question.link];
    const NetworkLink& link = question.solved->network.links[question.link];
    if (seconds <= 0 || (link.medium && crossing.flows.empty() && !crossing.tcpAcks))
    {
        return AwaitPackets(std::move(predictions));
    }
    ByLinkMetric<PhaseSpread> spreads;
    LinkTotals mean;
    double chance = 0;
    for (const LinkCourse& course : courses)
    {
        const LinkTotals totals = GetTotalsOfStretch(course, question);
        mean.Add(totals, 1 / static_cast<double>(courses.size()));
        chance += course.chance / static_cast<double>(courses.size());
        const ByLinkMetric<double> figures = GetLinkFigures(totals, seconds);
        for (size_t i = 0; i < figures.size(); ++i)
        {
            spreads[i].Add(figures[i]);
        }
    }

    const bool tcp = crossing.tcpData || crossing.tcpAcks;
    const double queueMargin = tcp ? TCP_QUEUE_MARGIN : OPEN_LOOP_QUEUE_MARGIN;
    const double offered = std::max(1.0, mean.offeredPackets);
    const double packetBits =
        8 * (mean.sentPackets > 0 ? mean.sentBytes / mean.sentPackets : link.mtu);
    // The throughput of a link that is not full is what its flows win elsewhere, or their ACKs.
    const bool full =
        spreads.back().GetMean() >= (1 - THROUGHPUT_TOLERANCE) * link.states.front().rateBps;
    const bool share = !full && (crossing.carriesAShare || crossing.tcpAcks);
    const double widening = GetWidening(crossing, courses.size());
    const ByLinkMetric<double> tolerances{LOSS_TOLERANCE,
                                          QUEUE_TOLERANCE,
                                          QUEUE_TOLERANCE,
                                          share ? SHARE_TOLERANCE : THROUGHPUT_TOLERANCE};
    const ByLinkMetric<double> margins{COUNT_MARGIN / offered,
                                       queueMargin * packetBits /
                                           std::max(1.0, link.states.front().rateBps),
                                       queueMargin,
                                       COUNT_MARGIN * packetBits / seconds};
    for (size_t i = 0; i < predictions.size(); ++i)
    {
        predictions[i].estimate = spreads[i].GetTypical();
        predictions[i].tolerance = widening * tolerances[i];
        predictions[i].margin = margins[i];
    }
    // The phases of a fluid do not show the chance timing of single packets.
    // Losses come in clumps of about ten, and lean on the load more than a wait does.
    const double lossChance =
        std::min(std::hypot(3 * chance, 3 / std::sqrt(1 + mean.droppedPackets)), 100 * chance);
    for (size_t i = 0; i <= 2 && chance > 0; ++i)
    {
        Estimate& figure = *predictions[i].estimate;
        const Estimate stray =
            PositiveInterval(figure.value,
                             NORMAL_975 * (i == 0 ? lossChance : chance) * figure.value);
        figure.low = std::min(figure.low.value_or(figure.value), *stray.low);
        figure.high = std::max(figure.high.value_or(figure.value), *stray.high);
    }
    if (std::optional<double>& highestLoss = predictions[0].estimate->high)
    {
        highestLoss = std::min(1.0, *highestLoss);
    }
    return predictions;
}

std::vector<Measurement>
MeasureLink(const OutcomeMeter::Stretch& run)
{
    const double seconds = run.toSeconds - run.fromSeconds;
    const ByLinkMetric<double> figures = GetLinkFigures(TotalsOfRow(run.sums), seconds);
    std::vector<Measurement> measurements;
    measurements.reserve(figures.size());
    for (size_t i = 0; i < figures.size(); ++i)
    {
        measurements.push_back(
            {LINK_METRICS[i].name,
             LINK_METRICS[i].unit,
             seconds > 0 ? std::optional(Estimate{figures[i], {}, {}}) : std::nullopt,
             true,
             run.fromSeconds,
             run.toSeconds});
    }
    return measurements;
}

void
PredictLinkDistributions(const std::vector<LinkCourse>& courses,
                         const LinkQuestion& question,
                         const TrafficSummary& traffic,
                         Forecast& forecast)
{
    std::vector<WaitLaw::Part> parts;
    LinkTotals all;
    for (const LinkCourse& course : courses)
    {
        // Contention on a CSMA channel has a mean but no law.
        if (course.waits.empty() && question.solved->network.links[question.link].medium &&
            course.Between(0, UNLIMITED).waitSeconds > 0)
        {
            return;
        }
        std::vector<WaitLaw::Point> points;
        points.reserve(course.waits.size());
        for (const LinkCourse::Tail& tail : course.waits)
        {
            points.push_back({tail.seconds, tail.share});
        }
        parts.push_back({WaitLaw(std::move(points)), 1});
        all.Add(GetTotalsOfStretch(course, question), 1);
    }
    // Only the waits of the run up to now can be measured.
    if (question.stale || all.sentPackets <= 0 || all.sentBytes <= 0)
    {
        return;
    }
    const double meanBytes = all.sentBytes / all.sentPackets;
    const std::optional<double> secondsPerByte = GetSecondsPerByte(question, meanBytes);
    LinkLaws laws{WaitLaw::Mix(parts), meanBytes, secondsPerByte.value_or(0)};
    laws.waitsOnly = !secondsPerByte;
    laws.shapeTolerance = QUEUE_TOLERANCE;
    if (const SolvedNetwork::Crossing& crossing = question.solved->crossings[question.link];
        crossing.tcpData || crossing.tcpAcks)
    {
        // In slow start an ACK frees up to four segments at once, which a fluid spreads out. And a
        // tail is often one such episode, which a run may have or lack.
        const NetworkLink& link = question.solved->network.links[question.link];
        laws.marginSeconds = 3 * 8 * (traffic.sizes ? traffic.sizes->GetLargest() : link.mtu) /
                             std::max(1.0, link.states.front().rateBps);
        laws.shareTolerance = 1;
    }
    laws.queueTolerance =
        traffic.sizes
            ? GetQueueTolerance(traffic.sizes->GetByteWeightedMean() / traffic.sizes->GetMean() - 1)
            : 0;
    AddDistributions("network", laws, forecast);
}

void
MeasureLinkDistributions(const OutcomeMeter::Stretch& run,
                         const LinkQuestion& question,
                         Observations& observations)
{
    const auto add =
        [&](const char* metric, const char* unit, const std::optional<Estimate>& estimate) {
            observations.measurements.push_back(
                {metric, unit, estimate, true, run.fromSeconds, run.toSeconds});
        };
    for (const auto& [metric, share] : WAIT_QUANTILES)
    {
        add(metric, "s", run.waits.GetQuantile(share));
    }
    observations.findings.curves.push_back(
        WaitTailCurve(run.waits.GetSeries("measured, whole run")));
    observations.findings.curves.push_back(
        QueueTailCurve(run.queue.GetSeries("measured, whole run")));

    const LinkTotals totals = TotalsOfRow(run.sums);
    const double seconds = run.toSeconds - run.fromSeconds;
    std::optional<Estimate> sojourn;
    std::optional<Estimate> inSystem;
    if (totals.sentBytes > 0 && seconds > 0)
    {
        const double busy =
            totals.sentBytes *
            GetSecondsPerByte(question, totals.sentBytes / totals.sentPackets).value_or(0);
        sojourn = Estimate{(totals.waitSeconds + busy) / totals.sentPackets, {}, {}};
        inSystem = Estimate{(totals.queueArea + std::min(busy, seconds)) / seconds, {}, {}};
    }
    add("meanSojourn", "s", sojourn);
    add("meanInSystem", "packets", inSystem);
}

Prediction
PredictMarkedShare(const char* method,
                   const std::vector<LinkCourse>& courses,
                   const LinkQuestion& question)
{
    Prediction prediction{method, "markedShare", std::nullopt};
    if (question.toSeconds <= question.fromSeconds)
    {
        return AwaitPackets({prediction}).front();
    }
    PhaseSpread shares;
    PhaseSpread offered;
    for (const LinkCourse& course : courses)
    {
        const LinkTotals totals = GetTotalsOfStretch(course, question);
        shares.Add(GetMarkedShare(totals));
        offered.Add(totals.offeredPackets);
    }
    Estimate share = shares.GetTypical();
    if (share.high)
    {
        share.high = std::min(1.0, *share.high);
    }
    prediction.estimate = share;
    prediction.tolerance =
        LOSS_TOLERANCE * GetWidening(question.solved->crossings[question.link], courses.size());
    prediction.margin = COUNT_MARGIN / std::max(1.0, offered.GetMean());
    return prediction;
}

Measurement
MeasureMarkedShare(const OutcomeMeter::Stretch& run)
{
    return {"markedShare",
            "1",
            Estimate{GetMarkedShare(TotalsOfRow(run.sums)), {}, {}},
            true,
            run.fromSeconds,
            run.toSeconds};
}

std::vector<Curve>
PredictLinkCurves(const std::string& seriesName,
                  const std::vector<LinkCourse>& courses,
                  const LinkQuestion& question)
{
    std::vector<Curve> curves = MakeLinkCurves(seriesName, false);
    for (const CurveBin& bin :
         MakeCurveBins(question.fromSeconds, question.toSeconds, question.binSeconds))
    {
        ByLinkMetric<PhaseSpread> spreads;
        for (const LinkCourse& course : courses)
        {
            const ByLinkMetric<double> figures =
                GetLinkFigures(course.Between(bin.fromSeconds, bin.toSeconds),
                               bin.toSeconds - bin.fromSeconds);
            for (size_t i = 0; i < figures.size(); ++i)
            {
                spreads[i].Add(figures[i]);
            }
        }
        for (size_t i = 0; i < curves.size(); ++i)
        {
            // A band is drawn only if every point has one.
            const Estimate y = spreads[i].GetEstimate();
            curves[i].series[0].points.push_back(
                {bin.middleSeconds, {y.value, y.low.value_or(y.value), y.high.value_or(y.value)}});
        }
    }
    return curves;
}

std::vector<Curve>
MeasureLinkCurves(const LinkRecord& record)
{
    std::vector<Curve> curves = MakeLinkCurves("measured", true);
    const OutcomeMeter::Batches& batches = record.batches;
    for (const CurveBin& bin :
         MakeCurveBins(record.run.fromSeconds, record.run.toSeconds, batches.GetWidth()))
    {
        const size_t row = std::max<size_t>(1, batches.CountBefore(bin.middleSeconds)) - 1;
        const ByLinkMetric<double> figures =
            GetLinkFigures(TotalsOfRow(batches.GetRows()[row]), bin.toSeconds - bin.fromSeconds);
        for (size_t i = 0; i < curves.size(); ++i)
        {
            curves[i].series[0].points.push_back({bin.middleSeconds, {figures[i], {}, {}}});
        }
    }
    return curves;
}

} // namespace ns3::queueing::detail
