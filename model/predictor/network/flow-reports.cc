// SPDX-License-Identifier: GPL-2.0-or-later
#include "flow-reports.h"

#include "../../common/text.h"
#include "../../common/type-names.h"
#include "../verdicts.h"
#include "network-tolerances.h"
#include "phase-spread.h"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

namespace ns3::queueing::detail
{

namespace
{

constexpr uint32_t NO_LINK = UINT32_MAX;
constexpr size_t MOST_FLOW_GROUPS = 200;

struct FlowMetric
{
    const char* name;
    const char* unit;
    std::optional<double> (*read)(const FlowFigures&);
};

enum FlowMetricIndex
{
    GOODPUT,
    DELAY,
    LOSS,
    COMPLETION,
    FLOW_METRIC_COUNT
};

constexpr std::array<FlowMetric, FLOW_METRIC_COUNT> METRICS_OF_FLOWS{
    {{"goodput", "bit/s", [](const FlowFigures& flow) { return std::optional(flow.goodput); }},
     {"meanDelay", "s", [](const FlowFigures& flow) { return flow.meanDelay; }},
     {"packetLoss", "1", [](const FlowFigures& flow) { return flow.packetLoss; }},
     {"completionTime", "s", [](const FlowFigures& flow) { return flow.completionTime; }}}};

/// The links of the last route that a flow had.
const std::vector<uint32_t>&
GetLastPath(const NetworkFlow& flow)
{
    static const std::vector<uint32_t> none;
    const auto route = std::find_if(flow.routes.rbegin(),
                                    flow.routes.rend(),
                                    [](const NetworkRoute& one) { return !one.out.empty(); });
    return route == flow.routes.rend() ? none : route->out;
}

/// The link on which a flow's equal share is least.
uint32_t
FindTightestLink(const SolvedNetwork& solved, const NetworkFlow& flow)
{
    const auto share = [&](uint32_t link) {
        return solved.network.links[link].states.back().rateBps /
               static_cast<double>(solved.crossings[link].flows.size());
    };
    const std::vector<uint32_t>& path = GetLastPath(flow);
    const auto tightest = std::min_element(path.begin(), path.end(), [&](uint32_t a, uint32_t b) {
        return share(a) < share(b);
    });
    return tightest == path.end() ? NO_LINK : *tightest;
}

Curve
MakeWindowCurve(const SolvedNetwork& solved, uint32_t flow, const FlowRecord& record)
{
    Curve curve{"windowByTime",
                "Congestion window of " + solved.network.flows[flow].name,
                {"time", "s"},
                {"window", "segments"},
                {}};
    // The mean of sawteeth that are out of step is flat, so one phase shows the shape better.
    const std::vector<FlowCourse>& courses = solved.solution.flows[flow].courses;
    Series predicted{"network, one phase", false, {}};
    for (size_t bin = 0; !courses.empty() && bin < courses[0].window.size(); ++bin)
    {
        if (courses[0].window[bin] > 0)
        {
            predicted.points.push_back({static_cast<double>(bin + 1) * solved.solution.binSeconds,
                                        {courses[0].window[bin], {}, {}}});
        }
    }
    for (const Series& series : {predicted, Series{"measured", true, record.window}})
    {
        if (!series.points.empty())
        {
            curve.series.push_back(series);
        }
    }
    return curve;
}

class FlowJudge
{
  public:
    using Members = std::vector<uint32_t>;
    /// The protocol, the congestion control and the tightest link.
    using Kind = std::tuple<std::string, std::string, uint32_t>;

    FlowJudge(const SolvedNetwork& solved,
              const MeasuredFlows& measured,
              const std::map<uint32_t, LinkCaveats>& caveats)
        : m_solved(solved),
          m_caveats(caveats),
          m_measured(measured)
    {
        for (uint32_t flow = 0; flow < solved.network.flows.size(); ++flow)
        {
            const NetworkFlow& one = solved.network.flows[flow];
            m_kinds.emplace_back(one.protocol,
                                 one.tcp ? one.tcp->control.type : "",
                                 FindTightestLink(solved, one));
            for (size_t metric = 0; metric < FLOW_METRIC_COUNT; ++metric)
            {
                if (const PhaseSpread spread = Predict({flow}, metric); spread.GetMean() > 0)
                {
                    m_pooled[m_kinds.back()].at(metric).Add(spread.GetVariance() /
                                                            spread.GetMean() / spread.GetMean());
                }
            }
        }
    }

    const Kind& GetKind(uint32_t flow) const
    {
        return m_kinds[flow];
    }

    FlowReport Report(const Members& members) const
    {
        FlowReport report = Describe(members);
        for (size_t metric = 0; metric < FLOW_METRIC_COUNT; ++metric)
        {
            Prediction prediction = MakePrediction(members, metric);
            HeedCaveats(members[0], metric, prediction);
            const Measurement measurement = Measure(members, metric);
            if (metric != COMPLETION || prediction.estimate || measurement.estimate)
            {
                Comparison& comparison = report.comparisons.emplace_back(
                    Judge("network", prediction, &measurement, m_solved.network.seconds, 0));
                comparison.recommended = comparison.predicted.has_value();
            }
        }
        return report;
    }

  private:
    FlowReport Describe(const Members& members) const
    {
        const NetworkFlow& first = m_solved.network.flows[members[0]];
        FlowReport report;
        report.name = first.name;
        report.protocol = first.protocol;
        report.control = std::get<1>(m_kinds[members[0]]);
        report.sourcePort = first.sourcePort;
        report.destinationPort = first.destinationPort;
        report.count = 0;
        std::vector<uint32_t> common = GetLastPath(first);
        std::set<std::string> notes;
        for (const uint32_t member : members)
        {
            const NetworkFlow& flow = m_solved.network.flows[member];
            const std::vector<std::string>& own = m_solved.solution.flows[member].notes;
            notes.insert(own.begin(), own.end());
            report.count += m_measured.records[member].count;
            report.deliveredBytes += m_measured.records[member].deliveredBytes;
            report.sourcePort = flow.sourcePort == report.sourcePort ? report.sourcePort : 0;
            report.destinationPort =
                flow.destinationPort == report.destinationPort ? report.destinationPort : 0;
            report.protocol = flow.protocol == report.protocol ? report.protocol : "several";
            report.control = std::get<1>(m_kinds[member]) == report.control ? report.control : "";
            const std::vector<uint32_t>& path = GetLastPath(flow);
            common.erase(std::remove_if(common.begin(),
                                        common.end(),
                                        [&](uint32_t link) {
                                            return std::find(path.begin(), path.end(), link) ==
                                                   path.end();
                                        }),
                         common.end());
        }
        report.findings.notes.assign(notes.begin(), notes.end());
        for (const uint32_t link : common)
        {
            report.links.push_back(m_solved.network.links[link].name);
        }
        return report;
    }

    /// Puts in what the links on a flow's way predict better, and how far one run may stray there.
    void HeedCaveats(uint32_t index, size_t metric, Prediction& prediction) const
    {
        const NetworkFlow& flow = m_solved.network.flows[index];
        if (flow.tcp || !prediction.estimate)
        {
            return;
        }
        Estimate& estimate = *prediction.estimate;
        for (const uint32_t link : GetLastPath(flow))
        {
            const auto found = m_caveats.find(link);
            // Beside TCP the phases of the model give the spread.
            if (found == m_caveats.end() || m_solved.crossings[link].tcpData ||
                m_solved.crossings[link].tcpAcks)
            {
                continue;
            }
            const LinkCaveat& caveat = metric == DELAY ? found->second.wait : found->second.loss;
            const double scale = metric == GOODPUT ? -estimate.value
                                 : metric == LOSS  ? 1 - estimate.value
                                                   : 1;
            const auto moved = [&](double value, double side) {
                return std::clamp(value + scale * caveat.shift +
                                      side * std::abs(scale) * caveat.spread,
                                  0.0,
                                  metric == LOSS ? 1 : UNLIMITED);
            };
            estimate = {moved(estimate.value, 0),
                        moved(estimate.low.value_or(estimate.value), -1),
                        moved(estimate.high.value_or(estimate.value), 1)};
            if (metric != GOODPUT)
            {
                prediction.tolerance = std::max(prediction.tolerance, caveat.tolerance);
                prediction.warning = JoinReasons(prediction.warning, caveat.warning);
            }
        }
    }

    /// The mean over the members, in each phase in which one has the figure.
    template <typename Read>
    PhaseSpread Average(const Members& members, Read read) const
    {
        std::vector<PhaseSpread> phases;
        for (const uint32_t member : members)
        {
            const std::vector<FlowFigures>& figures = m_solved.flowFigures[member];
            phases.resize(std::max(phases.size(), figures.size()));
            for (size_t phase = 0; phase < figures.size(); ++phase)
            {
                if (const std::optional<double> value = read(figures[phase]))
                {
                    phases[phase].Add(*value);
                }
            }
        }
        PhaseSpread spread;
        for (const PhaseSpread& phase : phases)
        {
            if (phase.GetCount() > 0)
            {
                spread.Add(phase.GetMean());
            }
        }
        return spread;
    }

    PhaseSpread Predict(const Members& members, size_t metric) const
    {
        return Average(members, METRICS_OF_FLOWS.at(metric).read);
    }

    Prediction MakePrediction(const Members& members, size_t metric) const
    {
        Prediction prediction{"refined", METRICS_OF_FLOWS.at(metric).name, std::nullopt};
        size_t phases = 0;
        for (const uint32_t member : members)
        {
            const Outlook<FlowCourse>& outlook = m_solved.solution.flows[member];
            if (outlook.courses.empty())
            {
                prediction.obstacle = outlook.obstacles.empty() ? "the flow was not solved"
                                                                : JoinCauses(outlook.obstacles);
                return prediction;
            }
            phases = std::max(phases, outlook.courses.size());
            prediction.warning =
                prediction.warning.empty() ? JoinCauses(outlook.warnings) : prediction.warning;
        }
        const PhaseSpread spread = Predict(members, metric);
        // A mean over only the phases that finish would be too short.
        if (spread.GetCount() < (metric == COMPLETION ? phases : 1))
        {
            prediction.doubt = metric == COMPLETION
                                   ? "the model does not expect it to finish within the run"
                                   : "the model expects no packet to arrive";
            return prediction;
        }

        // A few phases say little of one flow's spread, but flows of a kind spread alike.
        const auto count = static_cast<double>(members.size());
        const auto pooled = m_pooled.find(m_kinds[members[0]]);
        const double relative = pooled == m_pooled.end() ? 0 : pooled->second.at(metric).GetMean();
        prediction.estimate =
            spread.GetEstimate(relative * spread.GetMean() * spread.GetMean() / count);

        const double packets = std::max(1.0, count * Average(members, [](const FlowFigures& flow) {
                                                         return std::optional(flow.packets);
                                                     }).GetMean());
        const uint32_t link = std::get<2>(m_kinds[members[0]]);
        const bool shared = link != NO_LINK && m_solved.crossings[link].flows.size() > 1;
        const double share = shared ? SHARE_TOLERANCE : THROUGHPUT_TOLERANCE;
        prediction.tolerance =
            std::array{share, QUEUE_TOLERANCE, LOSS_TOLERANCE, std::max(share, QUEUE_TOLERANCE)}.at(
                metric);
        if (phases == 1 && link != NO_LINK && m_solved.crossings[link].tcpData)
        {
            prediction.tolerance *= LONE_PHASE_WIDENING;
        }
        prediction.margin = 0;
        if (metric == GOODPUT)
        {
            prediction.margin =
                spread.GetMean() * std::min(QUEUE_TOLERANCE, COUNT_MARGIN / packets);
        }
        else if (metric == LOSS)
        {
            prediction.margin = COUNT_MARGIN / packets;
            if (std::optional<double>& high = prediction.estimate->high)
            {
                high = std::min(1.0, *high);
            }
        }
        return prediction;
    }

    Measurement Measure(const Members& members, size_t metric) const
    {
        PhaseSpread mean;
        double from = UNLIMITED;
        double to = 0;
        for (const uint32_t member : members)
        {
            const FlowFigures& figures = m_measured.figures[member];
            if (const std::optional<double> value = METRICS_OF_FLOWS.at(metric).read(figures))
            {
                mean.Add(*value);
            }
            const double open = m_solved.network.flows[member].openSeconds;
            from = std::min(from, open);
            to = std::max(to, open + figures.activeSeconds);
        }
        return {METRICS_OF_FLOWS.at(metric).name,
                METRICS_OF_FLOWS.at(metric).unit,
                mean.GetCount() > 0 ? std::optional(Estimate{mean.GetMean(), {}, {}})
                                    : std::nullopt,
                true,
                from,
                to};
    }

    const SolvedNetwork& m_solved;
    const std::map<uint32_t, LinkCaveats>& m_caveats;
    const MeasuredFlows& m_measured;
    std::vector<Kind> m_kinds; //!< By flow
    /// The squared coefficients of variation of the flows of each kind.
    std::map<Kind, std::array<PhaseSpread, FLOW_METRIC_COUNT>> m_pooled;
};

std::string
NameGroup(const Network& network, const FlowJudge::Kind& kind)
{
    const auto& [protocol, control, link] = kind;
    return Text("later ",
                control.empty() ? protocol : WithoutScope(control),
                protocol.empty() ? "" : " ",
                "flows",
                link == NO_LINK ? "" : " over " + network.links[link].name);
}

} // namespace

std::vector<FlowReport>
MakeFlowReports(const SolvedNetwork& solved,
                const MeasuredFlows& measured,
                const std::vector<uint32_t>& links,
                const std::map<uint32_t, LinkCaveats>& caveats)
{
    std::set<uint32_t> flows;
    for (const uint32_t link : links)
    {
        flows.insert(solved.crossings[link].flows.begin(), solved.crossings[link].flows.end());
    }
    const FlowJudge judge(solved, measured, caveats);
    std::vector<FlowReport> reports;
    std::map<FlowJudge::Kind, FlowJudge::Members> groups;
    for (const uint32_t flow : flows)
    {
        // A lump has no prediction, and would take that of its group with it.
        if (reports.size() < MOST_SINGLE_FLOWS || measured.records[flow].count > 1)
        {
            FlowReport& report = reports.emplace_back(judge.Report({flow}));
            if (Curve curve = MakeWindowCurve(solved, flow, measured.records[flow]);
                !curve.series.empty())
            {
                report.findings.curves.push_back(std::move(curve));
            }
            continue;
        }
        const bool room = groups.size() < MOST_FLOW_GROUPS || groups.count(judge.GetKind(flow)) > 0;
        groups[room ? judge.GetKind(flow) : FlowJudge::Kind{"", "", NO_LINK}].push_back(flow);
    }
    for (const auto& [kind, members] : groups)
    {
        reports.emplace_back(judge.Report(members)).name = NameGroup(solved.network, kind);
    }
    return reports;
}

} // namespace ns3::queueing::detail
