// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/theory/long-memory/fbm-range.h"
#include "benchmark.h"
#include "fbm-fluid.h"

#include "ns3/qp-fbm.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iostream>
#include <random>

namespace ns3::queueing::benchmarks
{
namespace
{

/// A queue whose dominant time is 1 s.
FbmQueue
MakeScaledQueue(double hurst, double score)
{
    return {1, 1, hurst, 1 + hurst * score, (1 - hurst) * score};
}

std::string
ShowExtremes(const std::vector<double>& values)
{
    const auto [lowest, highest] = std::minmax_element(values.begin(), values.end());
    return Text(Rounded(*lowest), " to ", Rounded(*highest));
}

} // namespace

QP_JOB(STUDY,
       FbmLevels,
       "fbm-levels",
       "predicted over simulated, for a fluid queue under fBM at drawn H and levels")
{
    using namespace detail;
    // The ends of the range of H are always taken, and one value is drawn from each band between.
    const std::vector<double>
        hursts{0.5, 0.5, 0.6, 0.7, 0.8, 0.9, FBM_HIGHEST_HURST, FBM_HIGHEST_HURST};
    const std::vector<double> scores{FBM_LOWEST_SCORE, 0.6, 1.0, 1.5, 2.5, 4.0, FBM_HIGHEST_SCORE};
    std::mt19937 engine(options.seed);
    const auto draw = [&engine](const std::vector<double>& edges, size_t band) {
        return edges[band - 1] +
               (edges[band] - edges[band - 1]) * std::ldexp(static_cast<double>(engine()), -32);
    };
    TextRows rows{{"score",
                   "simulated tail",
                   "refined tail",
                   "refined interval",
                   "published interval",
                   "largest standard error"}};
    for (size_t band = 1; band < (options.quick ? 2 : scores.size()); ++band)
    {
        std::vector<double> simulated;
        std::vector<double> tails;
        std::vector<double> intervals;
        std::vector<double> published;
        double error = 0;
        for (size_t column = 1; column < hursts.size(); ++column)
        {
            const double hurst = draw(hursts, column);
            const double score = draw(scores, band);
            const uint32_t pairs = options.quick ? 30 : (score > 2.5 ? 8000 : 4000);
            const FluidEvents fluid = SimulateFluidQueue(hurst, score, pairs, engine());
            const FbmQueue queue = MakeScaledQueue(hurst, score);
            simulated.push_back(fluid.tail);
            tails.push_back(queue.GetRefinedTail() / fluid.tail);
            intervals.push_back(queue.GetRefinedInterval() / fluid.interval);
            published.push_back(queue.GetPublishedInterval() / fluid.interval);
            error = std::max({error, fluid.tailError, fluid.intervalError});
            std::cout << Text("  H ",
                              hurst,
                              ", score ",
                              score,
                              ": tail ",
                              fluid.tail,
                              " (",
                              Percent(fluid.tailError),
                              "), interval ",
                              fluid.interval,
                              " (",
                              Percent(fluid.intervalError),
                              ")")
                      << std::endl;
        }
        rows.push_back({Text(scores[band - 1], " to ", scores[band]),
                        ShowExtremes(simulated),
                        ShowExtremes(tails),
                        ShowExtremes(intervals),
                        ShowExtremes(published),
                        Percent(error)});
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
