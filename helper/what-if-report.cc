// SPDX-License-Identifier: GPL-2.0-or-later
#include "what-if-report.h"

#include "../model/common/text.h"
#include "../model/common/type-names.h"
#include "../model/predictor/diagnosis/diagnose.h"
#include "../model/predictor/network/flow-reports.h"
#include "../model/predictor/network/link-figures.h"
#include "../model/predictor/network/network-predictor.h"
#include "../model/predictor/network/network-tolerances.h"
#include "../model/predictor/network/open-traffic.h"
#include "../model/predictor/verdicts.h"
#include "../model/predictor/waits/tail-curves.h"
#include "../model/report/report-files.h"
#include "../model/theory/network/plan/check-network.h"
#include "what-if-change.h"

namespace ns3::queueing::detail
{

namespace
{

constexpr size_t MOST_PREDICTED_CLASSES = 16;
constexpr size_t MOST_LINKS_WITH_CURVES = 1000;

const char*
GetUnitOfMetric(const std::string& metric)
{
    const auto is = [&metric](const char* start) { return metric.rfind(start, 0) == 0; };
    return is("meanWait") || is("waitP") || is("meanSojourn") ? "s"
           : is("meanQueue") || is("meanInSystem")            ? "packets"
           : is("throughput")                                 ? "bit/s"
                                                              : "1";
}

/// Takes out what a judge says of a run, since there was none.
void
LeaveUnmeasured(Comparison& comparison)
{
    comparison.measured.reset();
    comparison.settled = false;
    comparison.recommended = comparison.predicted.has_value();
    if (comparison.predicted)
    {
        comparison.verdict = Verdict::INCONCLUSIVE;
        comparison.reason =
            JoinReasons("it was not simulated",
                        comparison.warning.empty() ? "" : "warning: " + comparison.warning);
    }
}

std::string
DescribeQueuesOf(const LinkState& state)
{
    const auto show = [](const QueueLimit& limit) {
        return limit.size == UNLIMITED ? "no limit"
               : limit.inBytes         ? WithUnit(limit.size, "B", 5)
                                       : Text(limit.size, limit.size == 1 ? " packet" : " packets");
    };
    if (!state.disc)
    {
        return "FIFO, " + show(state.deviceQueue);
    }

    const NetworkDisc& holder =
        state.disc->children.empty() ? *state.disc : state.disc->children.front();
    return Text(GetShortName(state.disc->algorithm.type),
                ", ",
                show(holder.limit),
                " + ",
                show(state.deviceQueue));
}

/// Whether over a tenth of a link's bytes have gaps that vary more than those of Poisson arrivals.
bool
HasBurstyGaps(const SolvedNetwork& solved, const SolvedNetwork::Crossing& crossing)
{
    double bytes = 0;
    double burstBytes = 0;
    for (const uint32_t flow : crossing.flows)
    {
        for (const Demand& demand : solved.network.flows[flow].demand)
        {
            bytes += demand.bytes;
            burstBytes += demand.gapVariation > 1 ? demand.bytes : 0;
        }
    }
    return burstBytes > 0.1 * bytes;
}

/// As in a run, the stretch of time is from the link's first packet to its last.
LinkQuestion
AskOfLink(const std::shared_ptr<const SolvedNetwork>& solved, uint32_t link)
{
    LinkQuestion question{solved, link, 0, 0, 2 * solved->solution.binSeconds};
    const std::vector<LinkCourse>& courses = solved->solution.links[link].courses;
    double count = 0;
    for (const LinkCourse& course : courses)
    {
        if (!course.bins.empty())
        {
            ++count;
            question.fromSeconds +=
                (course.bins.front().fromSeconds - question.fromSeconds) / count;
            question.toSeconds += (course.bins.back().toSeconds - question.toSeconds) / count;
        }
    }
    if (count > 0 && courses.front().classes.size() <= MOST_PREDICTED_CLASSES)
    {
        for (const LinkCourse& own : courses.front().classes)
        {
            question.classes.emplace_back(own.label, question.fromSeconds);
        }
    }
    return question;
}

/// Adds the figures of a link that has traffic, or the reasons why there are none.
void
AddLinkPredictions(const LinkQuestion& question, bool bursty, LinkReport& report)
{
    const SolvedNetwork& solved = *question.solved;
    const SolvedNetwork::Crossing& crossing = solved.crossings[question.link];
    const Ptr<NetworkPredictor> predictor = CreateObject<NetworkPredictor>();
    predictor->Update(question, {});
    Forecast forecast = predictor->Predict({});
    const bool bursts =
        !crossing.tcpData && !crossing.tcpAcks && (bursty || HasBurstyGaps(solved, crossing));
    for (Prediction& prediction : forecast.predictions)
    {
        // A distribution's figure is its distance from the measured one.
        if (IsDistribution(prediction.metric))
        {
            continue;
        }
        if (bursts)
        {
            WarnOfUnseenBursts(prediction);
        }
        const Measurement none{prediction.metric,
                               GetUnitOfMetric(prediction.metric),
                               std::nullopt,
                               false,
                               question.fromSeconds,
                               question.toSeconds};
        LeaveUnmeasured(report.comparisons.emplace_back(Judge("network", prediction, &none, 0, 0)));
    }
    report.findings = std::move(forecast.findings);
    // In a run these come from tcp-transient.
    const std::optional<Comparison> queue = report.FindRecommended("meanQueue");
    if (crossing.tcpData && queue && queue->predicted && queue->predicted->value > TCP_QUEUE_MARGIN)
    {
        const std::vector<Curve> curves =
            PredictLinkCurves("network", solved.solution.links[question.link].courses, question);
        report.findings.curves.insert(report.findings.curves.begin(), curves.begin(), curves.end());
    }
}

std::vector<FlowReport>
PredictFlowReports(const SolvedNetwork& solved,
                   const std::vector<uint32_t>& links,
                   const std::map<uint32_t, LinkCaveats>& caveats)
{
    // The judge takes only the stretch of time from these.
    MeasuredFlows none{std::vector<FlowRecord>(solved.flowFigures.size()),
                       std::vector<FlowFigures>(solved.flowFigures.size())};
    for (size_t flow = 0; flow < none.figures.size(); ++flow)
    {
        for (const FlowFigures& phase : solved.flowFigures[flow])
        {
            none.figures[flow].activeSeconds +=
                phase.activeSeconds / static_cast<double>(solved.flowFigures[flow].size());
        }
    }
    std::vector<FlowReport> flows = MakeFlowReports(solved, none, links, caveats);
    for (FlowReport& flow : flows)
    {
        std::for_each(flow.comparisons.begin(), flow.comparisons.end(), LeaveUnmeasured);
    }
    return flows;
}

} // namespace

Report
MakePredictedReport(Network network, const WhatIfTerms& terms)
{
    CheckSavedNetwork(network);
    CheckNetwork({}, terms.effort);
    const auto solved =
        std::make_shared<SolvedNetwork>(SolveOrDecline(std::move(network), terms.effort));
    Report report = MakeEmptyReport();
    std::vector<uint32_t> positions;
    std::map<uint32_t, LinkCaveats> caveats;
    size_t drawn = 0;
    for (const NetworkLink& link : solved->network.links)
    {
        const uint32_t position = positions.emplace_back(static_cast<uint32_t>(positions.size()));
        LinkReport& added = report.links.emplace_back();
        added.name = link.name;
        // The rate of a link that is not understood is unchecked.
        added.rateBps = link.obstacles.empty() ? link.states.back().rateBps : 0;
        added.description = link.obstacles.empty() ? DescribeQueuesOf(link.states.back()) : "";
        if (const SolvedNetwork::Crossing& crossing = solved->crossings[position];
            !crossing.flows.empty() || crossing.tcpAcks)
        {
            AddLinkPredictions(AskOfLink(solved, position),
                               terms.burstyLinks.count(link.name) > 0,
                               added);
            if (++drawn > MOST_LINKS_WITH_CURVES && !added.FindRecommended("jainIndex"))
            {
                added.findings.curves = {};
            }
            caveats[position] = FindCaveats(added);
        }
    }
    report.flows = PredictFlowReports(*solved, positions, caveats);
    if (terms.diagnose)
    {
        // Enough for a few remedies, each of which solves the network again.
        const double work = std::max(GetWorkAllowance(0), 4 * solved->solution.work);
        report.diagnoses = Diagnose(*solved, std::min(work, terms.effort.maxWork));
    }
    report.network = std::move(solved->network);
    return report;
}

} // namespace ns3::queueing::detail
