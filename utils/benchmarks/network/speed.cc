// SPDX-License-Identifier: GPL-2.0-or-later
#include "build.h"
#include "descriptions.h"
#include "draw.h"
#include "median.h"
#include "observe.h"

#include "ns3/qp-network-solution.h"
#include "ns3/simulator.h"

#include <ctime>
#include <iostream>

namespace ns3::queueing::benchmarks
{
namespace
{

/// Processor time, which other programs on the machine disturb less than the wall clock.
double
TimeOnProcessor(const std::function<void()>& action)
{
    const std::clock_t start = std::clock();
    action();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// Simulator::Run alone, without the module.
double
TimePlainRun(const Scenario& scenario)
{
    BuildScenario(scenario, 1);
    const double seconds = TimeOnProcessor([] { Simulator::Run(); });
    Simulator::Destroy();
    return seconds;
}

/// The median of three. Absent if a link is declined, since giving up is no measure of speed.
std::optional<double>
TimeSolving(const Network& network, const std::string& name)
{
    std::vector<double> seconds;
    while (seconds.size() < 3)
    {
        NetworkSolution solution;
        seconds.push_back(TimeOnProcessor([&] { solution = SolveNetwork(network); }));
        for (const auto& link : solution.links)
        {
            if (!link.obstacles.empty())
            {
                std::cout << "  " << name << "\n    declined: " << link.obstacles.front()
                          << std::endl;
                return std::nullopt;
            }
        }
    }
    return GetMedian(seconds);
}

/// Ratios of times, of which some could not be measured.
class TimeRatios
{
  public:
    void Add(std::optional<double> seconds, std::optional<double> baseSeconds)
    {
        ++m_cases;
        if (seconds && baseSeconds)
        {
            m_ratios.push_back(*seconds / *baseSeconds);
        }
    }

    std::vector<std::string> GetRow(const std::string& name) const
    {
        const std::string solved = Text(m_ratios.size(), " of ", m_cases);
        if (m_ratios.empty())
        {
            return {name, solved};
        }
        const auto [lowest, highest] = std::minmax_element(m_ratios.begin(), m_ratios.end());
        return {name, solved, Rounded(GetMedian(m_ratios)), Rounded(*lowest), Rounded(*highest)};
    }

  private:
    int m_cases{0};
    std::vector<double> m_ratios;
};

/// How the time grows from each size to ten times that, under drop-tail and the default disc.
std::vector<std::string>
MeasureGrowth(const std::string& name,
              std::vector<uint32_t> sizes,
              const Options& options,
              const std::function<Network(uint32_t, const std::string&)>& describe)
{
    sizes.resize(options.quick ? 1 : sizes.size());
    TimeRatios ratios;
    for (const char* disc : {"ns3::FifoQueueDisc", "ns3::FqCoDelQueueDisc"})
    {
        for (const uint32_t size : sizes)
        {
            const auto time = [&](uint32_t at) {
                return TimeSolving(describe(at, disc), Text(name, ": ", at, " with ", disc));
            };
            const std::optional<double> baseSeconds = time(size);
            ratios.Add(time(10 * size), baseSeconds);
        }
    }
    return ratios.GetRow(name);
}

} // namespace

QP_JOB(BENCHMARK, NetworkSpeed, "network-speed", "Solving a network: ratios of processor time")
{
    TimeRatios gains;
    TimeRatios enlarged;
    for (const Scenario& scenario : DrawScenarios(options))
    {
        const std::string name = Describe(scenario);
        const Network network = ObserveScenario(scenario, 1).report.network.value();
        const std::optional<double> seconds = TimeSolving(network, name);
        gains.Add(TimePlainRun(scenario), seconds);
        enlarged.Add(TimeSolving(Enlarge(network, 100), name + ", 100 times larger"), seconds);
    }
    return {{"", "solved", "median", "lowest", "highest"},
            gains.GetRow("the ns-3 run over solving"),
            enlarged.GetRow("100 times the rates and buffers"),
            MeasureGrowth("10 times the flows",
                          {3, 10, 30},
                          options,
                          [](uint32_t flows, const std::string& disc) {
                              return DescribeDumbbells(1, flows, disc);
                          }),
            MeasureGrowth("10 times the links, side by side",
                          {1, 3},
                          options,
                          [](uint32_t count, const std::string& disc) {
                              return DescribeDumbbells(count, 3, disc);
                          }),
            MeasureGrowth("10 times the links, in a chain",
                          {2, 4},
                          options,
                          [](uint32_t hops, const std::string& disc) {
                              return DescribeChain(hops, 2, disc);
                          })};
}

} // namespace ns3::queueing::benchmarks
