// SPDX-License-Identifier: GPL-2.0-or-later
#include "wait-predictions.h"

#include "../../measure/outcomes/tails.h"
#include "../../theory/finite-buffer/poisson-link.h"
#include "../../theory/waits/queue-lengths.h"
#include "../curves.h"
#include "tail-curves.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// The model's latest prediction of a metric, if that has a figure which holds.
std::optional<Prediction>
FindFigure(const Forecast& forecast, const char* metric)
{
    const auto found = std::find_if(forecast.predictions.rbegin(),
                                    forecast.predictions.rend(),
                                    [&](const Prediction& one) { return one.metric == metric; });
    return found != forecast.predictions.rend() && found->estimate && found->obstacle.empty() &&
                   std::isfinite(found->estimate->value)
               ? std::optional(*found)
               : std::nullopt;
}

/// A share with its odds multiplied.
double
ScaleOdds(double share, double factor)
{
    return share <= 0 || share >= 1 ? share : share * factor / (1 - share + share * factor);
}

/**
 * The laws between which the true one lies, given the range of its mean. An error of the load moves
 * both the odds of waiting at all and the length of a wait; in M/M/1, each by the mean's factor.
 */
class LawRange
{
  public:
    LawRange(const WaitLaw& law, const Prediction& mean, double shareTolerance)
        : m_law(law),
          m_tolerance(1 + mean.tolerance),
          m_odds(1 + shareTolerance),
          m_margin(mean.margin.value_or(0))
    {
        const Estimate& given = *mean.estimate;
        if (given.value > 0)
        {
            m_down = std::max(1e-9, given.low.value_or(given.value) / given.value);
            m_up = given.high.value_or(given.value) / given.value;
        }
        m_most = std::max(law.GetQuantile(1), given.high.value_or(0));
    }

    /// The verdict applies the tolerance to the ends, but could not lift them off the atom at 0.
    Estimate GetQuantile(double share) const
    {
        return {m_law.GetQuantile(share),
                m_down * m_law.GetQuantile(ScaleOdds(share, m_down / m_tolerance / m_odds)),
                std::min(m_most,
                         m_up * m_law.GetQuantile(ScaleOdds(share, m_up * m_tolerance * m_odds)))};
    }

    /// The tail with its band, which holds the tolerance and the margin too.
    Series GetSeries(const std::string& name, bool wholeNumbers) const
    {
        const double down = m_down / m_tolerance;
        const double up = m_up * m_tolerance;
        std::vector<double> places{0};
        const double waiting = m_law.GetTail(0);
        for (double tail = 0.999 * waiting; tail > 1e-6; tail -= std::min(waiting / 12, 0.7 * tail))
        {
            // The band is tightest just outside the range of a quantile.
            const double quantile = m_law.GetQuantile(1 - tail);
            places.push_back(std::max(0.0, 0.999 * down * quantile - m_margin));
            places.push_back(tail > 0.01 ? 1.001 * up * quantile + m_margin : quantile);
        }
        for (double& place : places)
        {
            place = wholeNumbers ? std::round(place) : place;
        }
        std::sort(places.begin(), places.end());
        places.erase(std::unique(places.begin(), places.end()), places.end());
        Series series{name, false, {}};
        for (const double x : places)
        {
            const double tail = m_law.GetTail(x);
            series.points.push_back(
                {x,
                 {tail,
                  ScaleOdds(m_law.GetTail((x + m_margin) / down), down / m_odds),
                  x < m_margin ? 1 : ScaleOdds(m_law.GetTail((x - m_margin) / up), up * m_odds)}});
        }
        return series;
    }

  private:
    const WaitLaw& m_law;
    double m_tolerance;
    double m_odds;
    double m_margin;
    double m_down{1};
    double m_up{1};
    double m_most;
};

/// A mean with a term added, whose own ends and tolerance are given relative to it.
Prediction
AddToMean(Prediction mean, const char* metric, const Estimate& term, double termTolerance)
{
    const Estimate own = *mean.estimate;
    const double sum = own.value + term.value;
    mean.metric = metric;
    mean.estimate->value = sum;
    if (own.low || term.low)
    {
        mean.estimate = {sum,
                         own.low.value_or(own.value) + term.low.value_or(term.value),
                         own.high.value_or(own.value) + term.high.value_or(term.value)};
    }
    mean.tolerance = sum > 0 ? (mean.tolerance * own.value + termTolerance * term.value) / sum : 0;
    return mean;
}

/// The shares of the time with each number of packets, as the curve queueDistribution has them.
Series
GetQueueShares(const std::string& name, const WaitLaw& queue)
{
    Series series{name, false, {}};
    const auto most = static_cast<uint64_t>(std::ceil(queue.GetQuantile(1 - 1e-8)));
    const auto least = static_cast<uint64_t>(queue.GetQuantile(1e-8));
    for (uint64_t count = least; count <= most; count += 1 + (most - least) / 60)
    {
        const auto n = static_cast<double>(count);
        if (const double share = (count > 0 ? queue.GetTail(n - 1) : 1) - queue.GetTail(n);
            share > 1e-9)
        {
            series.points.push_back({n, {share, {}, {}}});
        }
    }
    return series;
}

} // namespace

void
AddDistributions(const std::string& predictor, const LinkLaws& laws, Forecast& forecast)
{
    const std::optional<Prediction> wait = FindFigure(forecast, "meanWait");
    const std::optional<Prediction> queue = FindFigure(forecast, "meanQueue");
    const std::optional<Prediction> sent = FindFigure(forecast, "throughput");
    if (!wait || !queue || !sent)
    {
        return;
    }
    const auto busyAt = [&](double bps) { return std::min(1.0, bps / 8 * laws.secondsPerByte); };
    const Estimate& bps = *sent->estimate;
    const double service = laws.meanBytes * laws.secondsPerByte;
    if (!laws.waitsOnly)
    {
        Estimate busy{busyAt(bps.value), {}, {}};
        if (bps.low && bps.high)
        {
            busy = {busy.value, busyAt(*bps.low), busyAt(*bps.high)};
        }
        forecast.predictions.push_back(
            AddToMean(*wait, "meanSojourn", {service, {}, {}}, wait->tolerance));
        forecast.predictions.push_back(AddToMean(*queue, "meanInSystem", busy, sent->tolerance));
    }

    Prediction shaped = *wait;
    shaped.tolerance += laws.shapeTolerance;
    if (shaped.margin)
    {
        *shaped.margin += laws.marginSeconds;
    }
    const auto add = [&](const char* metric, const Estimate& estimate) {
        forecast.predictions.push_back(shaped);
        forecast.predictions.back().metric = metric;
        forecast.predictions.back().estimate = estimate;
    };
    if (!laws.reordered)
    {
        const LawRange waits(laws.waits, shaped, laws.shareTolerance);
        for (const auto& [metric, share] : WAIT_QUANTILES)
        {
            add(metric, waits.GetQuantile(share));
        }
        add("waitDistribution", {});
        forecast.findings.curves.push_back(WaitTailCurve(waits.GetSeries(predictor, false)));
    }
    if (laws.waitsOnly)
    {
        return;
    }

    const WaitLaw lengths =
        laws.queue ? *laws.queue : CountServicesInWait(laws.waits, service, busyAt(bps.value));
    shaped = *queue;
    shaped.tolerance += laws.shapeTolerance + laws.queueTolerance;
    forecast.findings.curves.push_back(
        QueueTailCurve(LawRange(lengths, shaped, laws.shareTolerance).GetSeries(predictor, true)));
    add("queueDistribution", {});
    // The measured shares begin after the warm-up, which a model of a whole run does not.
    if (!queue->margin)
    {
        forecast.findings.curves.push_back(
            QueueDistributionCurve(GetQueueShares(predictor, lengths)));
    }
}

bool
LeavesFifo(const PredictorInput& input, const WaitLaw& waits)
{
    const TrafficSummary& traffic = input.traffic;
    const auto reaches = [&](const std::optional<WaitingRoom>& room) {
        return room && waits.GetTail(GetWorkLimit(*room, *traffic.sizes) *
                                     traffic.GetSecondsPerByte()) > 0.005;
    };
    return reaches(input.link.earlyDropRoom) ||
           (traffic.severalFlows && reaches(input.link.orderedRoom));
}

LinkLaws
GetLinkLaws(const PredictorInput& input, const WaitLaw& waits, const Forecast& forecast)
{
    const TrafficSummary& traffic = input.traffic;
    const SizeLaw& sizes = *traffic.sizes;
    const std::optional<Prediction> packets = FindFigure(forecast, "packetLoss");
    const std::optional<Prediction> bytes = FindFigure(forecast, "byteLoss");
    const double loss = packets ? std::min(0.999999, packets->estimate->value) : 0;
    const double byteLoss = bytes && packets ? std::min(0.999999, bytes->estimate->value) : loss;
    LinkLaws laws{waits,
                  sizes.GetMean() * (1 - byteLoss) / (1 - loss),
                  traffic.GetSecondsPerByte()};
    const double variation = sizes.GetByteWeightedMean() / sizes.GetMean() - 1;
    laws.queueTolerance = GetQueueTolerance(variation);
    if (variation > 0.25 && traffic.notPoisson.empty())
    {
        laws.queue = CountArrivalsInWait(waits, traffic.packetsPerSecond * (1 - loss));
        laws.queueTolerance *= std::min(1.0, 20 * loss);
    }
    return laws;
}

void
AddWaitDistribution(const std::string& predictor,
                    const PredictorInput& input,
                    const WaitLaw& law,
                    Forecast& forecast)
{
    if (input.traffic.sizes && input.traffic.load > 0)
    {
        LinkLaws laws = GetLinkLaws(input, law, forecast);
        // A model is held to its mean more tightly than to the shape of its law.
        const std::optional<Prediction> wait = FindFigure(forecast, "meanWait");
        laws.shapeTolerance = wait ? wait->tolerance / 2 : 0;
        AddDistributions(predictor, laws, forecast);
    }
}

} // namespace ns3::queueing::detail
