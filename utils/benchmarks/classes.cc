// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/theory/waits/class-waits.h"
#include "../../test/support/class-link.h"
#include "benchmark.h"

#include "ns3/rng-seed-manager.h"

#include <algorithm>

namespace ns3::queueing::benchmarks
{

namespace
{

using test::ClassLink;
using test::PlainClass;
using test::PlainDisc;

/// Two or three Poisson classes of 200 to 1500 bytes, which split a load at random.
std::vector<PlainClass>
DrawClasses(std::mt19937& engine, double leastLoad, double mostLoad)
{
    const auto between = [&engine](double low, double high) {
        return low + (high - low) * std::ldexp(static_cast<double>(engine()), -32);
    };
    std::vector<PlainClass> classes(2 + engine() % 2);
    double sum = 0;
    for (PlainClass& one : classes)
    {
        one = {between(0.1, 1), std::round(between(200, 1500))};
        sum += one.load;
    }
    const double load = between(leastLoad, mostLoad);
    for (PlainClass& one : classes)
    {
        one.load *= load / sum;
    }
    return classes;
}

/// Adds their number, the median, the 90th percentile and the largest.
void
AddClassErrors(std::vector<double> errors, std::vector<std::string>& row)
{
    std::sort(errors.begin(), errors.end());
    row.push_back(Text(errors.size()));
    for (const size_t tenths : {5, 9, 10})
    {
        row.push_back(errors.empty() ? "-" : Percent(errors[(errors.size() - 1) * tenths / 10]));
    }
}

QP_JOB(STUDY,
       StudyClassWaits,
       "class-waits",
       "The wait of each class against a plain queue simulation")
{
    TextRows rows{{"order", "device queue", "classes", "median error", "9 in 10", "worst"}};
    std::mt19937 engine(options.seed);
    for (const bool fair : {false, true})
    {
        for (const size_t device : {1, 5, 100})
        {
            std::vector<double> errors;
            for (int i = 0; i < (options.quick ? 1 : 30); ++i)
            {
                // Only a load near 1 reaches the disc above a deep device queue.
                const std::vector<PlainClass> classes =
                    device < 100 ? DrawClasses(engine, 0.5, 0.95) : DrawClasses(engine, 0.97, 0.99);
                const std::vector<test::PlainOutcome> met =
                    PlainDisc(classes,
                              fair ? PlainDisc::Order::ROUNDS : PlainDisc::Order::PRIORITY,
                              device)
                        .Run(options.quick  ? 20000
                             : device < 100 ? 2000000
                                            : 10000000,
                             engine());
                std::vector<detail::QueueClass> described;
                described.reserve(classes.size());
                for (const PlainClass& one : classes)
                {
                    described.push_back({one.load / one.bytes, one.bytes});
                }
                const detail::SharedQueue queue{test::GetFifoWait(classes),
                                                static_cast<double>(device)};
                const std::vector<detail::ClassWait> waits =
                    fair ? ShareByRounds(described, queue) : ShareByPriority(described, queue);
                for (size_t k = 0; k < classes.size(); ++k)
                {
                    errors.push_back(std::abs(waits[k].waitSeconds / met[k].GetWait() - 1));
                }
            }
            AddClassErrors(errors,
                           rows.emplace_back(std::vector<std::string>{fair ? "rounds" : "priority",
                                                                      Text(device)}));
        }
    }
    return rows;
}

QP_JOB(STUDY, StudyClasses, "classes", "The wait and the verdicts of each class in ns-3")
{
    TextRows rows{{"disc",
                   "device queue",
                   "classes",
                   "median error",
                   "9 in 10",
                   "worst",
                   "runs that differ"}};
    std::mt19937 engine(options.seed);
    const int runs = options.quick ? 1 : 12;
    for (const char* disc : {"PfifoFast", "Prio", "FqCoDel"})
    {
        for (const size_t device : {1, 5, 100})
        {
            std::vector<double> errors;
            int differing = 0;
            for (int run = 0; run < runs; ++run)
            {
                RngSeedManager::SetRun(engine());
                ClassLink link(disc, device, DrawClasses(engine, 0.5, 0.9));
                bool differs = false;
                for (const Comparison& one : link.Run(options.quick ? 0.1 : 3).comparisons)
                {
                    differs |= one.recommended && one.verdict == Verdict::DIFFERS;
                    if (one.metric.rfind("meanWait[", 0) == 0 && one.predicted && one.measured)
                    {
                        errors.push_back(std::abs(one.predicted->value / one.measured->value - 1));
                    }
                }
                differing += differs ? 1 : 0;
                Simulator::Destroy();
            }
            AddClassErrors(errors, rows.emplace_back(std::vector<std::string>{disc, Text(device)}));
            rows.back().push_back(Text(differing, " of ", runs));
        }
    }
    RngSeedManager::SetRun(1);
    return rows;
}

} // namespace

} // namespace ns3::queueing::benchmarks
