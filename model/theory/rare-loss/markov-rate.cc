// SPDX-License-Identifier: GPL-2.0-or-later
#include "markov-rate.h"

#include "../../common/text.h"
#include "../gsl-guard.h"

#include <cmath>
#include <gsl/gsl_linalg.h>
#include <numeric>

namespace ns3::queueing::detail
{
namespace
{

void
CheckGeneratorRows(const Generator& generator)
{
    const size_t states = generator.size();
    Require(states >= 1 && states <= 256, "the number of states", states, "from 1 to 256");
    for (size_t i = 0; i < states; ++i)
    {
        const std::vector<double>& row = generator[i];
        const std::string name = Text("row ", i + 1, " of the generator");
        Require(row.size() == states, "the length of " + name, row.size(), Text(states));
        for (size_t j = 0; j < states; ++j)
        {
            Require(i == j || row[j] >= 0,
                    Text("entry ", j + 1, " of ", name),
                    row[j],
                    "0 or more");
        }
        const double sum = std::accumulate(row.begin(), row.end(), 0.0);
        Require(std::isfinite(sum) && std::abs(sum) <= 1e-6 * std::abs(row[i]),
                "the sum of " + name,
                sum,
                "0");
    }
}

} // namespace

std::vector<double>
SolveStationary(const Generator& generator)
{
    CheckGeneratorRows(generator);
    // The elimination of Grassmann, Taksar and Heyman. Unlike LU it shows which state is cut off.
    Generator rates = generator;
    const size_t states = rates.size();
    const auto requireLinked = [](bool linked, size_t state) {
        Require(linked,
                Text("state ", state + 1, " of the generator"),
                "cut off",
                "able to reach, and be reached from, every other state");
    };
    for (size_t last = states - 1; last > 0; --last)
    {
        const double out = std::accumulate(rates[last].begin(), rates[last].begin() + last, 0.0);
        requireLinked(out > 0, last);
        for (size_t i = 0; i < last; ++i)
        {
            rates[i][last] /= out;
            for (size_t j = 0; j < last; ++j)
            {
                rates[i][j] += rates[i][last] * rates[last][j];
            }
        }
    }
    std::vector<double> shares(states);
    shares[0] = 1;
    for (size_t j = 1; j < states; ++j)
    {
        for (size_t i = 0; i < j; ++i)
        {
            shares[j] += shares[i] * rates[i][j];
        }
        requireLinked(shares[j] > 0, j);
    }
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    RequirePositive("the ratio of the states' shares", total);
    for (double& share : shares)
    {
        share /= total;
    }
    return shares;
}

RateCumulants
IntegrateRate(const Generator& generator,
              const std::vector<double>& stationary,
              const std::vector<double>& rates,
              double length)
{
    const size_t states = rates.size();
    const double mean = std::inner_product(rates.begin(), rates.end(), stationary.begin(), 0.0);
    double slowest = INFINITY;
    double spread = 0;
    for (size_t i = 0; i < states; ++i)
    {
        slowest = std::min(slowest, -generator[i][i]);
        spread = std::max(spread, std::abs(rates[i] - mean));
    }
    if (spread == 0)
    {
        return {0, 0};
    }
    // Long past the chain's memory both cumulants grow linearly, and the exponential loses digits.
    const double solved = std::min(length, 1e5 / slowest);

    // Van Loan's method: block (0, n) of this matrix's exponential holds the n-th moment over n!.
    const size_t size = 4 * states;
    std::vector<double> blocks(size * size);
    for (size_t row = 0; row < size; ++row)
    {
        const size_t i = row % states;
        double* const entries = &blocks[row * size + row - i];
        for (size_t j = 0; j < states; ++j)
        {
            entries[j] = i == j ? entries[j] : generator[i][j] * solved;
            entries[i] -= i == j ? 0 : entries[j];
        }
        if (row + states < size)
        {
            entries[states + i] = (rates[i] - mean) / spread;
        }
    }
    std::vector<double> exponential(size * size);
    const gsl_matrix_view input = gsl_matrix_view_array(blocks.data(), size, size);
    gsl_matrix_view output = gsl_matrix_view_array(exponential.data(), size, size);
    const GslGuard guard;
    const bool finite = std::isfinite(std::accumulate(blocks.begin(), blocks.end(), 0.0));
    if (!finite ||
        gsl_linalg_exponential_ss(&input.matrix, &output.matrix, GSL_PREC_DOUBLE) != GSL_SUCCESS)
    {
        throw std::invalid_argument("the generator's rates are too far apart to compute its curve");
    }
    const auto moment = [&](size_t order) {
        double sum = 0;
        for (size_t i = 0; i < states; ++i)
        {
            const double* const entries = &exponential[i * size + order * states];
            sum += stationary[i] * std::accumulate(entries, entries + states, 0.0);
        }
        return sum * std::pow(spread * solved, order) * length / solved;
    };
    return {2 * moment(2), 6 * moment(3)};
}

} // namespace ns3::queueing::detail
