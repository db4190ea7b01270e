// SPDX-License-Identifier: GPL-2.0-or-later
#include "judge.h"

#include "../benchmark.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::benchmarks
{
namespace
{

/// How far a prediction may be off: by a factor or by a difference, whichever allows more.
struct Allowance
{
    const char* metric;
    double factor;
    double difference;
};

/// The predictions of one metric beside its measurements, over runs.
class PairedRuns
{
  public:
    void Add(const std::optional<Comparison>& comparison)
    {
        if (comparison && comparison->predicted && comparison->measured &&
            std::isfinite(comparison->predicted->value - comparison->measured->value))
        {
            ++m_count;
            m_predicted += comparison->predicted->value;
            m_measured += comparison->measured->value;
            m_squares += std::pow(comparison->predicted->value - comparison->measured->value, 2);
        }
    }

    bool Covers(const std::vector<ObservedRun>& runs) const
    {
        return m_count == static_cast<double>(runs.size());
    }

    /// A difference within two standard errors passes too, since the runs cannot show it.
    bool IsWithin(const Allowance& allowance) const
    {
        const double difference = (m_predicted - m_measured) / m_count;
        const double variance =
            std::max(0.0, m_squares - m_count * difference * difference) / (m_count - 1);
        const double noise = 2 * std::sqrt(variance / m_count);
        return (m_predicted >= m_measured / allowance.factor &&
                m_predicted <= m_measured * allowance.factor) ||
               std::abs(difference) <= std::max(allowance.difference, noise);
    }

    double GetError() const
    {
        return m_measured > 0 ? std::abs(m_predicted / m_measured - 1) : 1;
    }

    std::string DescribeMeans() const
    {
        return Text(Rounded(m_predicted / m_count), " against ", Rounded(m_measured / m_count));
    }

  private:
    double m_count{0};
    double m_predicted{0};
    double m_measured{0};
    double m_squares{0};
};

const LinkReport&
FindLink(const ObservedRun& run, const std::string& name)
{
    for (const LinkReport& link : run.report.links)
    {
        if (link.name == name)
        {
            return link;
        }
    }
    throw std::runtime_error("the report has no link " + name);
}

PairedRuns
PairLink(const std::vector<ObservedRun>& runs, const std::string& name, const char* metric)
{
    PairedRuns pairs;
    for (const ObservedRun& run : runs)
    {
        pairs.Add(FindLink(run, name).FindRecommended(metric));
    }
    return pairs;
}

size_t
FindLongestQueue(const std::vector<ObservedRun>& runs)
{
    std::vector<double> queues(runs.front().links.size());
    for (const ObservedRun& run : runs)
    {
        for (size_t i = 0; i < queues.size(); ++i)
        {
            queues[i] += run.links[i].meanQueue;
        }
    }
    return std::max_element(queues.begin(), queues.end()) - queues.begin();
}

void
JudgeCoreLink(const std::vector<ObservedRun>& runs, size_t index, Judgement& judgement)
{
    const std::string& name = runs.front().links[index].name;
    double queue = 0;
    double offered = 0;
    bool countsAgree = true;
    for (const ObservedRun& run : runs)
    {
        const TracedLink& traced = run.links[index];
        const LinkReport& reported = FindLink(run, name);
        queue += traced.meanQueue / runs.size();
        offered += static_cast<double>(traced.sentPackets + traced.droppedPackets) / runs.size();
        countsAgree = countsAgree && reported.sentPackets == traced.sentPackets &&
                      reported.droppedPackets == traced.droppedPackets;
    }
    if (!countsAgree)
    {
        judgement.misses.emplace_back("counts differ from ns-3's traces");
    }
    judgement.answered = true;
    for (const Allowance& allowance : {Allowance{"meanQueue", 1.2, queue > 2 ? 1 : 0.1},
                                       Allowance{"packetLoss", 1.5, 5 / offered},
                                       Allowance{"throughput", 1.05, 0}})
    {
        const PairedRuns pairs = PairLink(runs, name, allowance.metric);
        if (!pairs.Covers(runs))
        {
            judgement.answered = false;
            judgement.misses.push_back(Text("no ", allowance.metric));
        }
        else if (!pairs.IsWithin(allowance))
        {
            judgement.misses.push_back(Text(allowance.metric, " ", pairs.DescribeMeans()));
        }
    }
}

bool
IsAnyLinkFarOff(const std::vector<ObservedRun>& runs)
{
    for (const LinkReport& link : runs.front().report.links)
    {
        for (const Allowance& allowance :
             {Allowance{"meanQueue", 3, 2}, Allowance{"throughput", 3, 1e4}})
        {
            const PairedRuns pairs = PairLink(runs, link.name, allowance.metric);
            if (pairs.Covers(runs) && !pairs.IsWithin(allowance))
            {
                return true;
            }
        }
    }
    return false;
}

double
GetFlowError(const std::vector<ObservedRun>& runs, uint16_t port)
{
    PairedRuns pairs;
    for (const ObservedRun& run : runs)
    {
        for (const FlowReport& flow : run.report.flows)
        {
            if (flow.destinationPort == port)
            {
                pairs.Add(flow.FindRecommended("goodput"));
            }
        }
    }
    return pairs.GetError();
}

} // namespace

Judgement
JudgeRuns(const std::vector<ObservedRun>& runs)
{
    Judgement judgement;
    JudgeCoreLink(runs, FindLongestQueue(runs), judgement);
    judgement.farOff = IsAnyLinkFarOff(runs);
    for (const uint16_t port : runs.front().ports)
    {
        judgement.flowErrors.push_back(GetFlowError(runs, port));
    }
    return judgement;
}

} // namespace ns3::queueing::benchmarks
