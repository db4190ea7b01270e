// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/predictor/tcp/tcp-accuracy.h"
#include "../../../model/predictor/tcp/tcp-findings.h"
#include "../../../model/predictor/verdicts.h"
#include "../../../model/theory/tcp/tcp-refined.h"
#include "../shared/disc-flags.h"
#include "../shared/tcp-flags.h"
#include "answer.h"
#include "tcp-network.h"

#include <set>

namespace ns3::queueing::programs
{
namespace
{

/// What the network model says beyond a TcpSolution.
struct Extras
{
    LinkTotals bottleneck{};
    std::set<std::string> warnings{};
    std::set<std::string> notes{};
};

Extras
GatherExtras(const NetworkSolution& solution, double seconds)
{
    Extras extras;
    for (const LinkCourse& course : solution.links.front().courses)
    {
        extras.bottleneck.Add(course.Between(0, seconds));
    }
    const auto gather = [&extras](const auto& outlook) {
        extras.warnings.insert(outlook.warnings.begin(), outlook.warnings.end());
        extras.notes.insert(outlook.notes.begin(), outlook.notes.end());
    };
    gather(solution.links.front());
    for (const Outlook<FlowCourse>& flow : solution.flows)
    {
        gather(flow);
    }
    return extras;
}

void
RequireKnownToPublished(const Flags& flags)
{
    for (const std::string& flag :
         {FindFlagBeyondScenarioFlows(flags), FindFlagBeyondScenarioLink(flags)})
    {
        if (!flag.empty())
        {
            throw std::invalid_argument("--method=published does not know " + flag);
        }
    }
}

} // namespace

void
AddTcpModelFlags(Flags& flags)
{
    AddTcpFlowFlags(flags);
    flags.Add("duration", "60s", "tcp: the time over which to take the means, from an empty link");
    AddDiscFlags(flags);
}

Answer
SolveTcpModel(const Flags& flags)
{
    TcpScenario scenario = GetTcpTraffic(flags);
    const QueueSize buffer = GetWholeBuffer(flags, scenario.packetBytes);
    scenario.bufferPackets = std::floor(
        buffer.GetValue() / (buffer.GetUnit() == QueueSizeUnit::BYTES ? scenario.packetBytes : 1));
    if (flags.GetText("queueDisc") == "red")
    {
        const double low = flags.GetNumber("redMin", 1, 1e6);
        scenario.red = RedSettings{low, flags.GetNumber("redMax", low + 1, 1e6), 0.1};
    }
    if (flags.GetText("queueDisc") == "default")
    {
        // The scenario's buffer caps the queue that is reported, and this link has its own limits.
        scenario.bufferPackets = 1e10;
    }
    for (TcpFlow& flow : scenario.flows)
    {
        flow.startSeconds += flow.rttSeconds / 2;
        flow.rttSeconds += 8 * (scenario.packetBytes + TCP_HEADER_BYTES) / flow.accessBps +
                           8 * TCP_HEADER_BYTES / scenario.rateBps;
    }
    const double seconds = flags.GetSeconds("duration", 1e-6, 1e8);
    const bool published = WantsPublished(flags);
    if (published)
    {
        RequireKnownToPublished(flags);
        flags.Ignore("delAck", "with --method=published, which has no delayed ACKs");
        flags.Ignore("minRto", "with --method=published, which has no timeouts");
    }
    IgnoreIdleMarking(flags);
    Extras extras;
    const auto solve = [&](Network& network, const NetworkEffort& effort) {
        CompleteNetwork(flags, network);
        NetworkSolution solved = SolveNetwork(network, effort);
        extras = GatherExtras(solved, seconds);
        return solved;
    };
    const TcpSolution solution =
        published ? SolveTcp(scenario, seconds, seconds / 120, TcpMethod::PUBLISHED)
                  : detail::SolveTcpNetwork(scenario, seconds, seconds / 120, solve);

    Answer answer{published ? "published" : "refined"};
    answer.warning = detail::GetTcpAccuracy(scenario, solution.whole).warning;
    for (const std::string& warning : extras.warnings)
    {
        answer.warning = detail::JoinReasons(answer.warning, warning);
    }
    answer.notes.assign(extras.notes.begin(), extras.notes.end());
    answer.Add("meanQueue", "packets", solution.whole.meanQueue);
    answer.Add("meanWait", "s", solution.whole.meanWaitSeconds);
    answer.Add("packetLoss", "1", solution.whole.packetLoss);
    answer.Add("throughput", "bit/s", solution.whole.throughputBps);
    if (const LinkTotals& totals = extras.bottleneck; totals.markedPackets > 0)
    {
        answer.Add("markedShare", "1", totals.markedPackets / totals.offeredPackets);
    }
    answer.curves = detail::MakeTransientCurves(solution.trajectory, answer.method, false);
    return answer;
}

} // namespace ns3::queueing::programs
