// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/probe-transient-predictor.h"

#include "../../common/text.h"
#include "../../measure/intervals.h"
#include "../../theory/probe/probe-path.h"
#include "../open-loop.h"
#include "../verdicts.h"
#include "probe-watch.h"

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

namespace
{

constexpr const char* PROBE_MEAN = "meanWorkAfterProbe";
constexpr const char* PROBE_DEVIATION = "stdWorkAfterProbe";

std::vector<Curve>
MakeProfileCurves(Series means, Series deviations)
{
    const Axis time{"time after the probe", "s"};
    return {
        {"probeMeanProfile", "Mean work after a probe", time, {"mean", "s"}, {std::move(means)}},
        {"probeDeviationProfile",
         "Deviation of the work after a probe",
         time,
         {"standard deviation", "s"},
         {std::move(deviations)}}};
}

/// The grid, as far as the probes leave the link alone and the profile has not long been flat.
std::vector<double>
GetShownTimes(const ProbeArrivals& arrivals, const ProbedHop& hop)
{
    const double probeSeconds = arrivals.GetProbe().serviceSeconds;
    const double lag = ProbeProfile(hop, arrivals.GetProbe().bytes).GetExactLagSeconds();
    const double last =
        std::min(arrivals.GetReachSeconds(), 3 * probeSeconds / (1 - hop.load) + 6 * lag);
    std::vector<double> times = MakeProbeGrid(probeSeconds);
    times.erase(std::upper_bound(times.begin(), times.end(), last), times.end());
    return times;
}

/// Says so if the buffer is within reach of the work that a probe leaves.
std::string
FindBufferViolation(const LinkDescription& link, const ProbedHop& hop, uint32_t probeBytes)
{
    const WaitingRoom room = link.earlyDropRoom.value_or(link.room);
    // To a limit in packets the probe is only one more.
    const double limitBytes = GetWorkLimit(room, hop.sizes) +
                              (room.limit == WaitingRoom::Limit::PACKETS ? probeBytes : 0);
    const TimeMoments peak = ProbeProfile(hop, probeBytes).GetExact(0);
    return (peak.meanSeconds + 5 * peak.deviationSeconds) * hop.rateBps / 8 <= limitBytes
               ? ""
               : "the model never drops, but the queue can outgrow " + DescribeRoom(room);
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(ProbeTransientPredictor);

TypeId
ProbeTransientPredictor::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ProbeTransientPredictor")
                            .SetParent<QueuePredictor>()
                            .SetGroupName("QueuePredictor")
                            .AddConstructor<ProbeTransientPredictor>();
    return tid;
}

ProbeTransientPredictor::ProbeTransientPredictor() = default;

ProbeTransientPredictor::~ProbeTransientPredictor() = default;

std::string
ProbeTransientPredictor::GetName() const
{
    return "probe-transient";
}

std::vector<Prediction>
ProbeTransientPredictor::GetSubjects() const
{
    return MakeSubjects({"published", "refined"}, {PROBE_MEAN, PROBE_DEVIATION});
}

std::string
ProbeTransientPredictor::FitHop(const PredictorInput& input)
{
    m_fit.reset();
    if (!m_watch || m_watch->fragmented)
    {
        return m_watch ? "the probes arrive in fragments: lower ProbeSize to the path's MTU"
                       : "no probe crossed the link";
    }
    const ProbeArrivals& arrivals = m_watch->arrivals;
    const Arrival& probe = arrivals.GetProbe();
    const TrafficSummary cross = arrivals.SummarizeCross().value_or(TrafficSummary());
    if (input.traffic.reactive)
    {
        return FindOpenLoopObstacle(input);
    }
    if (!cross.loadChange.empty())
    {
        return "apart from the probes " + cross.loadChange + ", so there is no equilibrium";
    }
    if (cross.load > ProbeQueue::MOST_LOAD)
    {
        return Text("the cross traffic's load is ",
                    Rounded(cross.load),
                    ", so there is no equilibrium");
    }

    // Sizes in proportion to service times, so that rounding and a gap between frames count.
    const double bytesPerSecond = probe.bytes / probe.serviceSeconds;
    std::vector<SizeLaw::Atom> atoms = cross.sizes.value_or(SizeLaw::Fixed(1)).GetAtoms();
    for (SizeLaw::Atom& atom : atoms)
    {
        const double bytes = std::round(input.link.GetServiceSeconds(atom.bytes) * bytesPerSecond);
        atom.bytes = static_cast<uint32_t>(std::clamp<double>(bytes, 1, SizeLaw::MAX_BYTES));
    }
    const ProbedHop hop{8 * bytesPerSecond, cross.load, SizeLaw(std::move(atoms))};

    std::string violation =
        JoinReasons(cross.notPoisson.empty() ? "" : "apart from the probes, " + cross.notPoisson,
                    FindBufferViolation(input.link, hop, probe.bytes));
    if (!RecoversWithin(hop, arrivals.GetTrainBytes(), arrivals.GetPauseSeconds()))
    {
        violation = JoinReasons(violation,
                                Text("the queue does not recover in the ",
                                     WithUnit(arrivals.GetPauseSeconds(), "s", 2),
                                     " between trains: raise the sender's Spacing"));
    }

    // The models differ most where the probe's work has just drained.
    const std::vector<double> times = GetShownTimes(arrivals, hop);
    const double drained = 1.1 * probe.serviceSeconds / (1 - hop.load);
    const auto judged =
        static_cast<size_t>(std::upper_bound(times.begin(), times.end(), drained) - times.begin());
    m_fit = std::make_unique<ProbeFit>(ProbeFit{hop, cross.loadError, violation, judged - 1});
    return "";
}

Forecast
ProbeTransientPredictor::Predict(const PredictorInput& input)
{
    if (const std::string obstacle = FitHop(input); !obstacle.empty())
    {
        return Decline(obstacle);
    }
    const ProbedHop& hop = m_fit->hop;
    const std::vector<double> times = GetShownTimes(m_watch->arrivals, hop);
    const double judged = times[m_fit->judged];
    const double stretch = std::exp(std::min(NORMAL_975 * m_fit->loadError, 1.0));
    const auto profileAt = [&](double factor) {
        return ProbeProfile(
            {hop.rateBps, std::min(factor * hop.load, ProbeQueue::MOST_LOAD), hop.sizes},
            m_watch->arrivals.GetProbe().bytes);
    };
    const std::array<ProbeProfile, 3> profiles{profileAt(1),
                                               profileAt(1 / stretch),
                                               profileAt(stretch)};

    Forecast forecast;
    for (const bool refined : {false, true})
    {
        const char* method = refined ? "refined" : "published";
        const auto model = refined ? &ProbeProfile::GetExact : &ProbeProfile::GetPublished;
        for (const auto& [metric, moment] :
             {std::pair{PROBE_MEAN, &TimeMoments::meanSeconds},
              std::pair{PROBE_DEVIATION, &TimeMoments::deviationSeconds}})
        {
            const double value = (profiles[0].*model)(judged).*moment;
            const std::pair<double, double> ends =
                std::minmax({value,
                             (profiles[1].*model)(judged).*moment,
                             (profiles[2].*model)(judged).*moment});
            Prediction prediction{method,
                                  metric,
                                  Estimate{value, ends.first, ends.second},
                                  refined ? 0.002 : 0.02,
                                  refined && m_fit->violation.empty() ? 80 : 0};
            prediction.violation = m_fit->violation;
            prediction.doubt = refined || !m_fit->violation.empty()
                                   ? ""
                                   : "the paper takes the work as Gaussian, but it is skewed";
            forecast.predictions.push_back(std::move(prediction));
        }

        Series means{method, false, {}};
        Series deviations = means;
        for (const double time : times)
        {
            const TimeMoments work = (profiles[0].*model)(time);
            means.points.push_back({time, {work.meanSeconds, {}, {}}});
            deviations.points.push_back({time, {work.deviationSeconds, {}, {}}});
        }
        for (Curve& curve : MakeProfileCurves(std::move(means), std::move(deviations)))
        {
            forecast.findings.curves.push_back(std::move(curve));
        }
    }
    forecast.findings.facts = {
        {"crossLoad",
         "load without the probes",
         "1",
         Estimate{hop.load, hop.load / stretch, hop.load * stretch},
         ""},
        {"timeAfterProbe", "work after a probe is judged at", "s", Estimate{judged, {}, {}}, ""}};
    return forecast;
}

Observations
ProbeTransientPredictor::Measure(const PredictorInput&) const
{
    if (!m_fit)
    {
        return {};
    }
    const std::vector<ProbeMoments>& work = m_watch->outcomes.GetWork();
    const std::vector<double> times = GetShownTimes(m_watch->arrivals, m_fit->hop);
    Series means{"measured", true, {}};
    Series deviations = means;
    for (size_t i = 0; i < times.size() && work[i].GetMean(); ++i)
    {
        means.points.push_back({times[i], *work[i].GetMean()});
        deviations.points.push_back({times[i], *work[i].GetDeviation()});
    }
    const ProbeMoments& judged = work[m_fit->judged];
    const bool settled = judged.IsSettled(m_fit->hop.load == 0);
    Observations observations;
    observations.measurements = {{PROBE_MEAN, "s", judged.GetMean(), settled},
                                 {PROBE_DEVIATION, "s", judged.GetDeviation(), settled}};
    observations.findings.curves = MakeProfileCurves(std::move(means), std::move(deviations));
    return observations;
}

} // namespace ns3
