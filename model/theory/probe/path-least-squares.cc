// SPDX-License-Identifier: GPL-2.0-or-later
#include "path-least-squares.h"

#include "../gsl-guard.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_multifit_nlinear.h>
#include <memory>
#include <numeric>

namespace ns3::queueing::detail
{
namespace
{

std::vector<double>
FromGslVector(const gsl_vector* vector)
{
    std::vector<double> values(vector->size);
    for (size_t i = 0; i < values.size(); ++i)
    {
        values[i] = gsl_vector_get(vector, i);
    }
    return values;
}

int
FillResiduals(const gsl_vector* parameters, void* function, gsl_vector* result)
{
    const std::vector<double> values =
        (*static_cast<ResidualFunction*>(function))(FromGslVector(parameters));
    for (size_t i = 0; i < values.size(); ++i)
    {
        gsl_vector_set(result, i, std::isfinite(values[i]) ? values[i] : 1e50);
    }
    return GSL_SUCCESS;
}

/// GSL's own differences take steps in proportion to the parameter, which fails near zero.
int
FillJacobian(const gsl_vector* parameters, void* function, gsl_matrix* result)
{
    constexpr double STEP = 1e-4;
    const ResidualFunction& residuals = *static_cast<ResidualFunction*>(function);
    const std::vector<double> here = FromGslVector(parameters);
    const std::vector<double> base = residuals(here);
    for (size_t column = 0; column < here.size(); ++column)
    {
        std::vector<double> there = here;
        there[column] += STEP;
        const std::vector<double> moved = residuals(there);
        for (size_t row = 0; row < base.size(); ++row)
        {
            const double slope = (moved[row] - base[row]) / STEP;
            if (!std::isfinite(slope))
            {
                return GSL_EBADFUNC;
            }
            gsl_matrix_set(result, row, column, slope);
        }
    }
    return GSL_SUCCESS;
}

} // namespace

double
SumSquares(const std::vector<double>& residuals)
{
    const double sum =
        std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0);
    return std::isfinite(sum) ? sum : 1e300;
}

SquaresMinimum
MinimiseSquares(const ResidualFunction& residuals, std::vector<double> start, int iterations)
{
    const GslGuard guard;
    ResidualFunction function = residuals;
    const std::vector<double> first = residuals(start);
    gsl_multifit_nlinear_fdf problem{};
    problem.f = FillResiduals;
    problem.df = FillJacobian;
    problem.n = first.size();
    problem.p = start.size();
    problem.params = &function;
    gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    settings.scale = gsl_multifit_nlinear_scale_levenberg;
    const std::unique_ptr<gsl_multifit_nlinear_workspace, void (*)(gsl_multifit_nlinear_workspace*)>
        search(
            gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, problem.n, problem.p),
            gsl_multifit_nlinear_free);

    SquaresMinimum minimum{start, SumSquares(first), false};
    const gsl_vector_view view = gsl_vector_view_array(start.data(), start.size());
    if (!search || gsl_multifit_nlinear_init(&view.vector, &problem, search.get()) != GSL_SUCCESS)
    {
        return minimum;
    }
    int idleSteps = 0;
    for (int step = 0; step < iterations && !minimum.converged; ++step)
    {
        const int status = gsl_multifit_nlinear_iterate(search.get());
        if (status != GSL_SUCCESS)
        {
            minimum.converged = status == GSL_ENOPROG && minimum.sum < 1e50;
            break;
        }
        const double sum = SumSquares(FromGslVector(gsl_multifit_nlinear_residual(search.get())));
        // The damping starts high, so one small gain is not yet the end.
        idleSteps = minimum.sum - sum < 0.005 + 2e-4 * sum ? idleSteps + 1 : 0;
        minimum = {FromGslVector(gsl_multifit_nlinear_position(search.get())), sum, idleSteps >= 3};
    }
    return minimum;
}

std::vector<double>
GetSquaresCovariance(const ResidualFunction& residuals, const std::vector<double>& parameters)
{
    const GslGuard guard;
    ResidualFunction function = residuals;
    const size_t rows = residuals(parameters).size();
    const size_t columns = parameters.size();
    std::vector<double> slopes(rows * columns);
    std::vector<double> covariance(columns * columns);
    const gsl_vector_const_view at = gsl_vector_const_view_array(parameters.data(), columns);
    gsl_matrix_view jacobian = gsl_matrix_view_array(slopes.data(), rows, columns);
    gsl_matrix_view result = gsl_matrix_view_array(covariance.data(), columns, columns);
    const bool found = FillJacobian(&at.vector, &function, &jacobian.matrix) == GSL_SUCCESS &&
                       gsl_multifit_nlinear_covar(&jacobian.matrix, 0, &result.matrix) == 0;
    return found ? covariance : std::vector<double>();
}

} // namespace ns3::queueing::detail
