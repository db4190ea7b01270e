// SPDX-License-Identifier: GPL-2.0-or-later
#include "build.h"
#include "draw.h"
#include "judge.h"
#include "median.h"

#include "ns3/node.h"
#include "ns3/qp-what-if.h"
#include "ns3/simulator.h"

#include <array>
#include <cmath>
#include <ctime>
#include <iostream>

namespace ns3::queueing::benchmarks
{

namespace
{

double
GetProcessorSeconds()
{
    return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

void
CountSentPacket(double* count, Ptr<const Packet>)
{
    ++*count;
}

/// The processor time of ns-3, without the module, for each packet over the first core link.
double
TimeOnePacket(const Scenario& scenario)
{
    double packets = 0;
    BuildScenario(scenario, 1)
        .coreDevices.front()
        ->TraceConnectWithoutContext("PhyTxBegin", MakeBoundCallback(&CountSentPacket, &packets));
    // Setting up the nodes and filling the send buffers happens only once in a long run.
    Simulator::Stop(Seconds(0.75 * scenario.seconds));
    Simulator::Run();
    packets = 0;
    const double start = GetProcessorSeconds();
    Simulator::Run();
    const double seconds = GetProcessorSeconds() - start;
    Simulator::Destroy();
    return seconds / packets;
}

/// One change, made to a script and said to a saved network.
struct Edit
{
    Scenario before;
    Scenario after;
    std::string setting;
    bool ofLink{true};      //!< Of the first core link
    bool ofBothEnds{false}; //!< A scenario has the same queues at both
};

Edit
MakeEdit(const Scenario& scenario, size_t turn)
{
    Edit edit{scenario, scenario, ""};
    ScenarioLink& link = edit.after.links.front();
    const bool tcp = !scenario.flows.front().control.empty();
    const std::vector<std::string> kinds =
        tcp ? std::vector<std::string>{"rate",
                                       "delay",
                                       "disc",
                                       "control",
                                       "socketBuffer",
                                       "errorRate",
                                       "duration"}
            : std::vector<std::string>{"rate", "duration", "deviceQueue"};
    const std::string& kind = kinds[turn % kinds.size()];
    if (kind == "rate")
    {
        edit.setting = Text("rate=", link.rateBps *= tcp ? 2 : 0.9);
    }
    else if (kind == "delay")
    {
        edit.setting = Text("delay=", link.delaySeconds *= 2);
    }
    else if (kind == "errorRate")
    {
        edit.setting = Text("errorRate=", link.errorRate = 0.002);
    }
    else if (kind == "disc")
    {
        link.queue.attributes.clear();
        edit.setting = "disc=" + (link.queue.disc = "Pie");
        edit.ofBothEnds = true;
    }
    else if (kind == "deviceQueue")
    {
        edit.setting = Text("deviceQueue=", link.queue.devicePackets = 20, "p");
        edit.ofBothEnds = true;
    }
    else if (kind == "control")
    {
        for (ScenarioFlows& flows : edit.after.flows)
        {
            flows.control = flows.control.empty() ? "" : "Vegas";
        }
        edit.setting = "control=Vegas";
        edit.ofLink = false;
    }
    else if (kind == "socketBuffer")
    {
        edit.after.defaults["TcpSocket::SndBufSize"] =
            edit.after.defaults["TcpSocket::RcvBufSize"] = "32000";
        edit.setting = "socketBuffer=32000";
        edit.ofLink = false;
    }
    else
    {
        // The short run must have seen every flow start, and stop if it does.
        edit.before.seconds *= 0.6;
        edit.setting = Text("duration=", scenario.seconds);
        edit.ofLink = false;
    }
    return edit;
}

std::vector<std::string>
SpellEdit(const Edit& edit, const ObservedRun& run)
{
    std::vector<std::string> changes{(edit.ofLink ? run.links.front().name + ":" : "") +
                                     edit.setting};
    if (edit.ofBothEnds)
    {
        // The first device of the second router.
        changes.push_back("1/1:" + edit.setting);
    }
    return changes;
}

/// Puts the predictions of `from` in the place of the recommended ones of the same names.
template <typename Subject>
void
ReplacePredictions(std::vector<Subject>& subjects, const std::vector<Subject>& from)
{
    for (Subject& subject : subjects)
    {
        const auto other = std::find_if(from.begin(), from.end(), [&](const Subject& one) {
            return one.name == subject.name;
        });
        for (Comparison& comparison : subject.comparisons)
        {
            const auto own =
                other == from.end() ? std::nullopt : other->FindRecommended(comparison.metric);
            comparison.recommended = comparison.recommended && own;
            comparison.predicted = own ? own->predicted : std::nullopt;
        }
    }
}

} // namespace

QP_JOB(BENCHMARK, WhatIfSpeed, "what-if-speed", "60 s of a 10 Gbit/s dumbbell with 100 flows")
{
    ScenarioFlows flows{options.quick ? 10 : 100, "Cubic"};
    flows.accessBps = 1e9;
    flows.staggerSeconds = 1e-4;
    Scenario scenario{{{1e10, 0.02, {"Fifo", {{"MaxSize", "10000p"}}, 1}}},
                      {flows},
                      {{"TcpSocket::SegmentSize", "1448"},
                       {"TcpSocket::SndBufSize", "4000000"},
                       {"TcpSocket::RcvBufSize", "4000000"}},
                      0.2};
    const ObservedRun saved = ObserveScenario(scenario, 1);
    // This ends in slow start, before the first loss.
    scenario.seconds = options.quick ? 0.25 : 0.4;
    const double perPacket = TimeOnePacket(scenario);

    TextRows rows{{"phases", "what if", "ns-3", "ns-3 for a packet", "throughput", "gain"}};
    for (const uint32_t phases : {1U, 0U})
    {
        NetworkEffort effort;
        effort.phases = phases;
        Report report;
        std::vector<double> times;
        while (times.size() < (options.quick || phases == 0 ? 1U : 3U))
        {
            const double start = GetProcessorSeconds();
            report = WhatIf(saved.report, {options.quick ? "duration=1s" : "duration=60s"}, effort);
            times.push_back(GetProcessorSeconds() - start);
        }
        const auto core =
            std::find_if(report.links.begin(), report.links.end(), [&](const LinkReport& link) {
                return link.name == saved.links.front().name;
            });
        const std::optional<Comparison> sent = core->FindRecommended("throughput");
        if (!sent || !sent->predicted)
        {
            throw std::runtime_error("the model declines the dumbbell");
        }
        const double bits =
            sent->predicted->value * (sent->toSeconds.value_or(0) - sent->fromSeconds.value_or(0));
        const double simulated = perPacket * bits / (8 * 1502);
        const double solved = GetMedian(times);
        rows.push_back({phases == 1 ? "1" : "auto",
                        detail::WithUnit(solved, "s"),
                        detail::WithUnit(simulated, "s"),
                        detail::WithUnit(perPacket, "s"),
                        detail::WithUnit(sent->predicted->value, "bit/s"),
                        Text(std::round(simulated / solved))});
    }
    return rows;
}

QP_JOB(STUDY,
       WhatIfScore,
       "what-if-score",
       "A what-if beside the prediction for the changed script")
{
    std::array<int, 2> right{};
    std::array<int, 2> farOff{};
    std::array<std::vector<double>, 2> errors;
    size_t turn = 0;
    for (const Scenario& scenario : DrawScenarios(options))
    {
        const Edit edit = MakeEdit(scenario, turn++);
        std::array<std::vector<ObservedRun>, 2> runs;
        for (uint64_t run = 1; run <= 2; ++run)
        {
            const ObservedRun saved = ObserveScenario(edit.before, run);
            const Report answer = WhatIf(saved.report, SpellEdit(edit, saved));
            ObservedRun& guessed =
                runs[1].emplace_back(runs[0].emplace_back(ObserveScenario(edit.after, run)));
            ReplacePredictions(guessed.report.links, answer.links);
            ReplacePredictions(guessed.report.flows, answer.flows);
        }
        std::cout << "  " << scenario.family << ", " << edit.setting;
        for (size_t side = 0; side < runs.size(); ++side)
        {
            const Judgement judgement = JudgeRuns(runs[side]);
            right[side] += judgement.misses.empty() ? 1 : 0;
            farOff[side] += judgement.farOff ? 1 : 0;
            errors[side].insert(errors[side].end(),
                                judgement.flowErrors.begin(),
                                judgement.flowErrors.end());
            std::cout << (side == 0 ? "; changed script: " : "; what if: ")
                      << (judgement.misses.empty() ? "right" : judgement.misses.front());
        }
        std::cout << std::endl;
    }
    const auto row = [&](const char* name, size_t side) {
        return std::vector<std::string>{name,
                                        Text(right[side], " of ", turn),
                                        Text(farOff[side]),
                                        Percent(GetMedian(errors[side]))};
    };
    return {{"", "right", "far off", "median error of a flow"},
            row("the changed script", 0),
            row("what if", 1)};
}

} // namespace ns3::queueing::benchmarks
