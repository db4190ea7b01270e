// SPDX-License-Identifier: GPL-2.0-or-later
#include "draw.h"
#include "judge.h"
#include "median.h"

#include <iostream>

namespace ns3::queueing::benchmarks
{
namespace
{

class Score
{
  public:
    void Add(const Judgement& judgement)
    {
        ++m_scenarios;
        m_answered += judgement.answered;
        m_right += judgement.misses.empty();
        m_farOff += judgement.farOff;
        m_flowErrors.insert(m_flowErrors.end(),
                            judgement.flowErrors.begin(),
                            judgement.flowErrors.end());
    }

    std::vector<std::string> GetRow(const std::string& name) const
    {
        return {name,
                Text(m_scenarios),
                Text(m_answered),
                Text(m_right),
                Text(m_farOff),
                Percent(GetMedian(m_flowErrors))};
    }

  private:
    int m_scenarios{0};
    int m_answered{0};
    int m_right{0};
    int m_farOff{0};
    std::vector<double> m_flowErrors;
};

/// Misses are printed as they come, because the study takes minutes.
void
PrintMisses(const Scenario& scenario, const Judgement& judgement)
{
    std::string misses = judgement.farOff ? "far off" : "";
    for (const std::string& miss : judgement.misses)
    {
        misses += Text(misses.empty() ? "" : "; ", miss);
    }
    if (!misses.empty())
    {
        std::cout << "  " << Describe(scenario) << "\n    " << misses << std::endl;
    }
}

} // namespace

QP_JOB(STUDY, NetworkScore, "network-score", "Drawn scenarios: predictions against three runs")
{
    std::map<std::string, Score> families;
    Score all;
    for (const Scenario& scenario : DrawScenarios(options))
    {
        const Judgement judgement = JudgeRuns({ObserveScenario(scenario, 1),
                                               ObserveScenario(scenario, 2),
                                               ObserveScenario(scenario, 3)});
        PrintMisses(scenario, judgement);
        families[scenario.family].Add(judgement);
        all.Add(judgement);
    }
    TextRows rows{{"", "scenarios", "answered", "right", "far off", "median error of a flow"}};
    for (const std::string& name : options.families)
    {
        if (families.count(name) > 0)
        {
            rows.push_back(families.at(name).GetRow(name));
        }
    }
    rows.push_back(all.GetRow("all"));
    return rows;
}

} // namespace ns3::queueing::benchmarks
