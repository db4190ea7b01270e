// SPDX-License-Identifier: GPL-2.0-or-later
#include "draw.h"
#include "observe.h"

#include <cmath>
#include <iostream>

namespace ns3::queueing::benchmarks
{

namespace
{

void
RaiseDefault(Scenario& scenario, const std::string& name, double bytes)
{
    const auto set = scenario.defaults.find(name);
    scenario.defaults[name] =
        Text(std::max(bytes, set == scenario.defaults.end() ? 131072 : std::stod(set->second)));
}

/// The core link that a diagnosis means, if it is one. Routers are the first nodes.
ScenarioLink*
FindCoreLink(Scenario& scenario, const Report& report, const Diagnosis& diagnosis)
{
    const std::vector<NetworkLink>& links = report.network.value().links;
    const auto found = std::find_if(links.begin(), links.end(), [&](const NetworkLink& link) {
        return diagnosis.subject == link.name ||
               diagnosis.text.find("link " + link.name + " ") != std::string::npos;
    });
    if (found == links.end() || std::max(found->fromNode, found->toNode) > scenario.links.size())
    {
        return nullptr;
    }
    return &scenario.links.at(
        std::min<size_t>({found->fromNode, found->toNode, scenario.links.size() - 1}));
}

/// The script as a user would change it. Returns false for a link whose settings a scenario cannot
/// name.
bool
ApplyRemedy(Scenario& scenario,
            const Report& report,
            const Diagnosis& diagnosis,
            const Remedy& remedy)
{
    ScenarioLink* const link = FindCoreLink(scenario, report, diagnosis);
    if (remedy.setting == "SndBufSize")
    {
        RaiseDefault(scenario, "TcpSocket::SndBufSize", remedy.value);
        RaiseDefault(scenario, "TcpSocket::RcvBufSize", 2 * remedy.value);
    }
    else if (remedy.setting == "MinRto")
    {
        scenario.defaults["TcpSocketBase::MinRto"] = Text(remedy.value, "s");
    }
    else if (link == nullptr)
    {
        return false;
    }
    else if (remedy.setting == "DeviceQueue")
    {
        link->queue.devicePackets = static_cast<int>(remedy.value);
    }
    else if (remedy.setting == "FqCoDelQueueDisc")
    {
        link->queue = {"FqCoDel", {}, static_cast<int>(remedy.value)};
    }
    else if (remedy.setting == "Rate")
    {
        link->queue.attributes["Rate"] = Text(std::round(remedy.value), "bps");
    }
    else
    {
        (remedy.setting == "DataRate" ? link->rateBps : link->errorRate) = remedy.value;
    }
    return true;
}

/// What the remedy spoke of, as it is measured in the changed run.
double
MeasureResult(const Report& report, const Diagnosis& diagnosis, const std::string& metric)
{
    const auto measured = [&metric](const auto& holder) {
        return holder.FindRecommended(metric)
            .value_or(Comparison{})
            .measured.value_or(Estimate{})
            .value;
    };
    for (const LinkReport& link : report.links)
    {
        if (link.name == diagnosis.subject)
        {
            return measured(link);
        }
    }
    const auto subject =
        std::find_if(report.flows.begin(), report.flows.end(), [&](const FlowReport& flow) {
            return flow.name == diagnosis.subject;
        });
    // A remedy for several flows gives their mean. Each has links of its own at both ends.
    const bool several = diagnosis.text.find("each of ") != std::string::npos;
    const auto core = [](const FlowReport& flow) {
        return std::vector(flow.links.begin() + 1, flow.links.end() - 1);
    };
    double sum = 0;
    double count = 0;
    for (const FlowReport& flow : report.flows)
    {
        if (subject != report.flows.end() &&
            (&flow == &*subject ||
             (several && flow.protocol == subject->protocol && core(flow) == core(*subject))))
        {
            sum += measured(flow);
            ++count;
        }
    }
    return sum / std::max(1.0, count);
}

/// The tolerances by which a scenario is right.
bool
IsAsStated(const Remedy& remedy, const std::vector<double>& results, const LinkReport& busiest)
{
    const auto count = static_cast<double>(results.size());
    double mean = 0;
    double squares = 0;
    for (const double result : results)
    {
        mean += result / count;
        squares += result * result / count;
    }
    const double noise = 2 * std::sqrt(std::max(0.0, squares - mean * mean) / (count - 1));
    const auto offered = static_cast<double>(busiest.offeredPackets);
    const double service =
        8 * static_cast<double>(busiest.offeredBytes) / offered / busiest.rateBps;
    const double factor = remedy.metric == "goodput"    ? 1.05
                          : remedy.metric == "meanWait" ? 1.2
                                                        : 1.5;
    const double floor = remedy.metric == "goodput"      ? 0
                         : remedy.metric == "packetLoss" ? 5 / offered
                                                         : (mean > 2 * service ? 1 : 0.1) * service;
    return (remedy.expected >= mean / factor && remedy.expected <= mean * factor) ||
           std::abs(remedy.expected - mean) <= std::max(floor, noise);
}

} // namespace

QP_JOB(STUDY,
       Remedies,
       "remedies",
       "Drawn scenarios: the first remedy of a run, applied in three more")
{
    std::map<std::string, std::array<int, 2>> tallies;
    const std::vector<Scenario> scenarios = DrawScenarios(options);
    for (Scenario scenario : scenarios)
    {
        const std::string before = Describe(scenario);
        const Report report = ObserveScenario(scenario, 1).report;
        const auto diagnosis =
            std::find_if(report.diagnoses.begin(),
                         report.diagnoses.end(),
                         [&](const Diagnosis& one) {
                             return one.remedy && ApplyRemedy(scenario, report, one, *one.remedy);
                         });
        if (diagnosis == report.diagnoses.end())
        {
            continue;
        }
        const Remedy remedy = diagnosis->remedy.value_or(Remedy{});
        std::vector<double> results;
        for (const uint64_t run : {1, 2, 3})
        {
            results.push_back(
                MeasureResult(ObserveScenario(scenario, run).report, *diagnosis, remedy.metric));
        }
        const auto busiest =
            std::find_if(report.links.begin(), report.links.end(), [&](const LinkReport& link) {
                return link.name == diagnosis->subject;
            });
        const bool right =
            IsAsStated(remedy,
                       results,
                       busiest == report.links.end() ? report.links.front() : *busiest);
        for (const std::string& name :
             {diagnosis->code, Text("of ", scenarios.size(), " scenarios")})
        {
            ++tallies[name][0];
            tallies[name][1] += right ? 1 : 0;
        }
        if (!right)
        {
            std::cout << "  " << before << "\n    " << diagnosis->code << ": " << remedy.metric
                      << " " << Rounded(remedy.expected) << " against " << Rounded(results[0])
                      << ", " << Rounded(results[1]) << ", " << Rounded(results[2]) << std::endl;
        }
    }
    TextRows rows{{"", "remedies", "as stated"}};
    for (const auto& [name, tally] : tallies)
    {
        rows.push_back({name, Text(tally[0]), Text(tally[1])});
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
