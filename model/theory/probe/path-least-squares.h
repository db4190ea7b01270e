// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PATH_LEAST_SQUARES_H
#define QP_DETAIL_PATH_LEAST_SQUARES_H

#include <functional>
#include <vector>

namespace ns3::queueing::detail
{

/// Residuals in standard errors, of parameters for which a step of 1e-4 is small but not noise.
using ResidualFunction = std::function<std::vector<double>(const std::vector<double>&)>;

/// Where a search ended.
struct SquaresMinimum
{
    std::vector<double> parameters;
    double sum;     //!< Of the squared residuals
    bool converged; //!< Further steps gain nothing of statistical weight
};

/// The sum of the squares, or a huge number if it is not finite.
double SumSquares(const std::vector<double>& residuals);

/// GSL's Levenberg-Marquardt search. Needs at least as many residuals as parameters.
SquaresMinimum MinimiseSquares(const ResidualFunction& residuals,
                               std::vector<double> start,
                               int iterations);

/// The covariance matrix of the parameters at a minimum, row by row. Empty on failure.
std::vector<double> GetSquaresCovariance(const ResidualFunction& residuals,
                                         const std::vector<double>& parameters);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PATH_LEAST_SQUARES_H
