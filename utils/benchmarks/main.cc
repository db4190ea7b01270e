// SPDX-License-Identifier: GPL-2.0-or-later
#include "../programs/compare/simulate.h"
#include "../programs/compare/traffic.h"
#include "benchmark.h"
#include "network/draw.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <malloc.h>
#include <map>

namespace ns3::queueing::benchmarks
{
namespace
{

struct Job
{
    Kind kind;
    std::string title;
    TextRows (*run)(const Options&);
};

std::map<std::string, Job>&
Jobs()
{
    static std::map<std::string, Job> jobs;
    return jobs;
}

std::unique_ptr<programs::Flags>
ParseCompareFlags(std::vector<std::string> arguments)
{
    auto flags = std::make_unique<programs::Flags>("compare", "");
    programs::AddCompareFlags(*flags);
    arguments.insert(arguments.begin(), "compare");
    flags->Parse(arguments);
    return flags;
}

/// Reaches the packets of a source without sending them.
struct SourceTap : WireSource
{
    static std::optional<Emission> Pull(WireSource& source)
    {
        return (source.*&SourceTap::Next)();
    }
};

int
RunJobs(const std::vector<std::string>& arguments)
{
    std::vector<std::string> choices{"benchmarks", "studies"};
    std::string usage = "Measures speed and memory (benchmarks) and accuracy (studies).\n";
    for (const auto& [name, job] : Jobs())
    {
        choices.push_back(name);
        usage += Text("\n  ", name, job.kind == Kind::STUDY ? " (study): " : ": ", job.title);
    }
    programs::Flags flags("queue-predictor-benchmark", usage);
    flags.Add("only", "benchmarks", "benchmarks, studies, or the name of one");
    flags.Add("quick", "false", "Small sizes, only to see that it runs");
    flags.Add("trace", "none", "A capture for the jobs that take one");
    flags.Add("seed", "1", "Draws the cases of network-score, network-speed and fbm-levels");
    flags.Add("count", "6", "How many scenarios they draw from each family");
    flags.Add("families", "basic", "Their families: basic, all, or names between commas");
    flags.Add("workload",
              "none",
              "Used by the overhead benchmark, which runs itself under callgrind");
    flags.Parse(arguments);

    const std::string& only = flags.GetChoice("only", choices);
    const Options options{flags.GetSwitch("quick"),
                          flags.GetText("trace"),
                          flags.GetText("workload"),
                          arguments[0],
                          static_cast<uint32_t>(flags.GetCount("seed", 0, UINT32_MAX)),
                          static_cast<uint32_t>(flags.GetCount("count", 1, 10000)),
                          ParseFamilies(flags.GetText("families"))};
    for (const auto& [name, job] : Jobs())
    {
        if (only == name || only == (job.kind == Kind::STUDY ? "studies" : "benchmarks"))
        {
            std::cout << name << ": " << job.title << std::endl;
            detail::PrintColumns(job.run(options), "  ", std::cout);
            std::cout << std::endl;
        }
    }
    return 0;
}

} // namespace

bool
Register(Kind kind,
         const std::string& name,
         const std::string& title,
         TextRows (*job)(const Options&))
{
    return Jobs().emplace(name, Job{kind, title, job}).second;
}

double
TimeFastest(int runs, const std::function<void()>& action)
{
    double fastest = INFINITY;
    for (int run = 0; run < runs; ++run)
    {
        const auto start = std::chrono::steady_clock::now();
        action();
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
        fastest = std::min(fastest, spent.count());
    }
    return fastest;
}

LinkReport
Compare(const std::vector<std::string>& flags)
{
    LinkReport report = programs::SimulateBottleneck(*ParseCompareFlags(flags)).links.at(0);
    Simulator::Destroy();
    return report;
}

void
Generate(const std::vector<std::string>& flags,
         uint64_t packets,
         const std::function<void(double, uint32_t)>& visit)
{
    const auto parsed = ParseCompareFlags(flags);
    const programs::Bottleneck link = programs::BuildBottleneck(*parsed);
    programs::InstallTraffic(*parsed, link, 0);
    const auto source = DynamicCast<WireSource>(link.nodes.Get(0)->GetApplication(0));
    source->Initialize();
    while (packets > 0)
    {
        const auto packet = SourceTap::Pull(*source);
        if (!packet)
        {
            break;
        }
        if (packet->bytes > 0)
        {
            visit(packet->seconds, packet->bytes);
            --packets;
        }
    }
    Simulator::Destroy();
}

double
GetHeapBytes()
{
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd);
}

std::string
Percent(double share, bool sign)
{
    return (sign && share >= 0 ? "+" : "") + Rounded(std::round(1000 * share) / 10, 3) + "%";
}

bool
IsTenTimesOff(const Comparison& comparison)
{
    const double predicted = comparison.predicted.value().value;
    const Estimate& measured = comparison.measured.value();
    return predicted > 10 * measured.high.value_or(measured.value) ||
           10 * predicted < measured.low.value_or(measured.value);
}

std::vector<std::string>
SummarizeRatios(const std::string& name, std::vector<double> ratios)
{
    if (ratios.empty())
    {
        return {name, "0", "-", "-", "-", "0"};
    }
    std::sort(ratios.begin(), ratios.end());
    const auto within = std::count_if(ratios.begin(), ratios.end(), [](double ratio) {
        return ratio >= 0.5 && ratio <= 2;
    });
    return {name,
            Text(ratios.size()),
            Rounded(ratios.front(), 2),
            Rounded(ratios[ratios.size() / 2], 2),
            Rounded(ratios.back(), 2),
            Text(within)};
}

} // namespace ns3::queueing::benchmarks

int
main(int argc, char** argv)
{
    return ns3::queueing::programs::RunProgram(argc, argv, ns3::queueing::benchmarks::RunJobs);
}
