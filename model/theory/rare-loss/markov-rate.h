// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_MARKOV_RATE_H
#define QP_DETAIL_MARKOV_RATE_H

#include <vector>

namespace ns3::queueing::detail
{

using Generator = std::vector<std::vector<double>>; //!< Of a Markov chain, by rows

/// The stationary law. Throws std::invalid_argument, naming the row, unless it is an irreducible
/// generator.
std::vector<double> SolveStationary(const Generator& generator);

/// Cumulants of an integral.
struct RateCumulants
{
    double second;
    double third;
};

/// The cumulants of the integral over an interval of a rate that a stationary chain modulates.
RateCumulants IntegrateRate(const Generator& generator,
                            const std::vector<double>& stationary,
                            const std::vector<double>& rates,
                            double length);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_MARKOV_RATE_H
