// SPDX-License-Identifier: GPL-2.0-or-later
#include "fbm-fluid.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <gsl/gsl_fft_complex.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>
#include <memory>
#include <numeric>
#include <vector>

namespace ns3::queueing::benchmarks
{
namespace
{

constexpr size_t PATH_STEPS = 4096;
constexpr size_t UNCOUNTED_STEPS = PATH_STEPS / 4;
/// The second, coarser grid takes one point in so many.
constexpr size_t COARSE_STRIDE = 4;
/// Above this score, too few plain paths reach the level.
constexpr double RARE_SCORE = 2.5;

/// The correlation of the motion at two times, in a form that does not cancel if they are far
/// apart.
double
CorrelateMotion(double hurst, double one, double other)
{
    const double ratio = std::abs(one) < std::abs(other) ? one / other : other / one;
    const double power = std::pow(std::abs(ratio), hurst);
    return (power - std::expm1(2 * hurst * std::log1p(-ratio)) / power) / 2;
}

/// Exact paths of the motion at whole steps, by Davies and Harte's circulant embedding.
class CirculantPaths
{
  public:
    explicit CirculantPaths(double hurst)
    {
        for (size_t i = 0; i < SIZE; ++i)
        {
            const auto lag = static_cast<double>(std::min(i, SIZE - i));
            m_data[2 * i] =
                (std::pow(lag + 1, 2 * hurst) + std::pow(std::abs(lag - 1), 2 * hurst)) / 2 -
                std::pow(lag, 2 * hurst);
        }
        Transform();
        for (size_t i = 0; i < SIZE; ++i)
        {
            m_deviations.push_back(std::sqrt(m_data[2 * i] / SIZE));
        }
    }

    /// The real and the imaginary part are independent.
    std::array<std::vector<double>, 2> DrawPair(gsl_rng* random)
    {
        for (size_t i = 0; i < 2 * SIZE; ++i)
        {
            m_data[i] = gsl_ran_gaussian_ziggurat(random, m_deviations[i / 2]);
        }
        Transform();
        std::array<std::vector<double>, 2> paths;
        for (const size_t part : {0, 1})
        {
            paths[part].resize(PATH_STEPS + 1);
            for (size_t i = 0; i < PATH_STEPS; ++i)
            {
                paths[part][i + 1] = paths[part][i] + m_data[2 * i + part];
            }
        }
        return paths;
    }

  private:
    static constexpr size_t SIZE = 2 * PATH_STEPS;

    void Transform()
    {
        gsl_fft_complex_forward(m_data.data(), 1, SIZE, m_table.get(), m_space.get());
    }

    std::vector<double> m_data = std::vector<double>(2 * SIZE);
    std::vector<double> m_deviations;
    std::shared_ptr<gsl_fft_complex_wavetable> m_table{gsl_fft_complex_wavetable_alloc(SIZE),
                                                       gsl_fft_complex_wavetable_free};
    std::shared_ptr<gsl_fft_complex_workspace> m_space{gsl_fft_complex_workspace_alloc(SIZE),
                                                       gsl_fft_complex_workspace_free};
};

/**
 * The motion before a path, at times that grow to 1e55 steps, given some points of the path.
 *
 * At H = 0.9 a shallow queue spends much of its time in busy periods that are millions of times
 * longer than any path, so one that starts empty is far from stationary.
 */
class RemotePast
{
  public:
    explicit RemotePast(double hurst)
    {
        for (size_t step = PATH_STEPS; step >= 8; step = step * 3 / 4)
        {
            m_times.push_back(static_cast<double>(step));
        }
        m_given = m_times.size();
        double time = -16;
        for (int i = 0; i < 200; ++i)
        {
            m_times.push_back(time);
            time *= std::exp(0.1 * std::pow(1.015, i));
        }
        const size_t count = m_times.size();
        for (size_t i = 0; i < count; ++i)
        {
            m_deviations.push_back(std::pow(std::abs(m_times[i]), hurst));
            for (size_t j = 0; j < count; ++j)
            {
                m_factor.push_back(i == j ? 1 : CorrelateMotion(hurst, m_times[i], m_times[j]));
            }
        }
        gsl_matrix_view matrix = gsl_matrix_view_array(m_factor.data(), count, count);
        gsl_linalg_cholesky_decomp1(&matrix.matrix);
        m_motion.resize(count);
    }

    void Draw(const std::vector<double>& path, gsl_rng* random)
    {
        std::vector<double> variates;
        for (size_t i = 0; i < m_times.size(); ++i)
        {
            const double* row = &m_factor[i * m_times.size()];
            const double mean = std::inner_product(variates.begin(), variates.end(), row, 0.0);
            variates.push_back(
                i < m_given
                    ? (path[static_cast<size_t>(m_times[i])] / m_deviations[i] - mean) / row[i]
                    : gsl_ran_gaussian_ziggurat(random, 1));
            m_motion[i] = m_deviations[i] * (mean + row[i] * variates.back());
        }
    }

    /// The queue at the start of the path.
    double GetBacklog(double drain, size_t stride) const
    {
        double backlog = 0;
        for (size_t i = m_given; i < m_times.size(); i += stride)
        {
            backlog = std::max(backlog, drain * m_times[i] - m_motion[i]);
        }
        return backlog;
    }

  private:
    size_t m_given; //!< The first times are in the path
    std::vector<double> m_times;
    std::vector<double> m_deviations;
    std::vector<double> m_factor; //!< Cholesky's, of the correlations
    std::vector<double> m_motion;
};

/// A level and the spare rate, in units in which one step of the motion has variance 1.
struct ScaledLevel
{
    ScaledLevel(double hurst, double score)
        : height(std::max(16.0, 8 * score)),
          dominantSteps(std::pow(height / ((1 - hurst) * score), 1 / hurst)),
          drain(hurst * height / ((1 - hurst) * dominantSteps))
    {
    }

    double height; //!< Many steps' deviations, and more where the tail is steep
    double dominantSteps;
    double drain;
};

/// Importance sampling for a rare level: adds to a path the likeliest rise to the level in one of
/// many windows, and weighs it by the likelihood of the whole mixture.
class PlantedRise
{
  public:
    PlantedRise(double hurst, const ScaledLevel& level)
    {
        for (size_t lag = 0; lag <= PATH_STEPS; ++lag)
        {
            m_variances.push_back(std::pow(lag, 2 * hurst));
        }
        for (size_t length = 8; length < PATH_STEPS; length = length * 3 / 2)
        {
            const double rise = level.height + level.drain * static_cast<double>(length);
            const double chance = std::exp(-rise * rise / (2 * m_variances[length]));
            const size_t stride = length / 8;
            for (size_t from = 0; from + length <= PATH_STEPS; from += stride)
            {
                m_windows.push_back({from, from + length, rise / m_variances[length]});
                m_chances.push_back(chance * static_cast<double>(stride) /
                                    static_cast<double>(length));
            }
        }
        m_total = std::accumulate(m_chances.begin(), m_chances.end(), 0.0);
        m_choice.reset(gsl_ran_discrete_preproc(m_chances.size(), m_chances.data()),
                       gsl_ran_discrete_free);
    }

    /// Changes the path and returns its weight.
    double Plant(std::vector<double>& path, gsl_rng* random) const
    {
        const auto variance = [this](size_t a, size_t b) {
            return m_variances[a > b ? a - b : b - a];
        };
        const Window& chosen = m_windows[gsl_ran_discrete(random, m_choice.get())];
        for (size_t i = 0; i <= PATH_STEPS; ++i)
        {
            path[i] += chosen.tilt / 2 *
                       (variance(0, chosen.to) - variance(0, chosen.from) - variance(i, chosen.to) +
                        variance(i, chosen.from));
        }
        double likelihood = 0;
        for (size_t i = 0; i < m_windows.size(); ++i)
        {
            const auto& [from, to, tilt] = m_windows[i];
            likelihood += m_chances[i] *
                          std::exp(tilt * (path[to] - path[from] - tilt * variance(from, to) / 2));
        }
        return m_total / likelihood;
    }

  private:
    struct Window
    {
        size_t from;
        size_t to;
        double tilt;
    };

    std::vector<double> m_variances;
    std::vector<Window> m_windows;
    std::vector<double> m_chances;
    double m_total;
    std::shared_ptr<gsl_ran_discrete_t> m_choice;
};

/// For each path on one grid, the share of time above the level and the events in a step.
struct GridCounts
{
    size_t stride;
    std::vector<double> above{};
    std::vector<double> events{};

    void Add(const std::vector<double>& path,
             const RemotePast& past,
             const ScaledLevel& level,
             double weight)
    {
        double lowest = -past.GetBacklog(level.drain, stride);
        bool reached = false;
        size_t stepsAbove = 0;
        size_t count = 0;
        for (size_t i = 0; i <= PATH_STEPS; i += stride)
        {
            const double net = path[i] - level.drain * static_cast<double>(i);
            lowest = std::min(lowest, net);
            const bool isAbove = net - lowest >= level.height;
            if (isAbove && i > UNCOUNTED_STEPS)
            {
                stepsAbove += stride;
                count += !reached;
            }
            reached = isAbove || (reached && net > lowest);
        }
        above.push_back(weight * static_cast<double>(stepsAbove) / (PATH_STEPS - UNCOUNTED_STEPS));
        events.push_back(weight * static_cast<double>(count) / (PATH_STEPS - UNCOUNTED_STEPS));
    }
};

/**
 * The mean at a step of 0, and its relative error. A grid misses peaks and idle instants by an
 * amount in proportion to step^H, so the logarithm is extrapolated in that from the two grids.
 */
std::pair<double, double>
RemoveStep(double hurst, const std::vector<double>& fine, const std::vector<double>& coarse)
{
    const size_t count = fine.size();
    const double weight = 1 / (std::pow(COARSE_STRIDE, hurst) - 1);
    const double fineMean = gsl_stats_mean(fine.data(), 1, count);
    const double coarseMean = gsl_stats_mean(coarse.data(), 1, count);
    std::vector<double> influence(count);
    for (size_t i = 0; i < count; ++i)
    {
        influence[i] = (1 + weight) * fine[i] / fineMean - weight * coarse[i] / coarseMean;
    }
    return {fineMean * std::pow(fineMean / coarseMean, weight),
            gsl_stats_sd(influence.data(), 1, count) / std::sqrt(count)};
}

} // namespace

FluidEvents
SimulateFluidQueue(double hurst, double score, uint32_t pairs, uint32_t seed)
{
    const std::shared_ptr<gsl_rng> random(gsl_rng_alloc(gsl_rng_taus2), gsl_rng_free);
    gsl_rng_set(random.get(), seed);
    const ScaledLevel level(hurst, score);
    const PlantedRise rise(hurst, level);
    CirculantPaths paths(hurst);
    RemotePast past(hurst);
    GridCounts fine{1};
    GridCounts coarse{COARSE_STRIDE};
    for (uint32_t pair = 0; pair < pairs; ++pair)
    {
        for (std::vector<double>& path : paths.DrawPair(random.get()))
        {
            const double weight = score > RARE_SCORE ? rise.Plant(path, random.get()) : 1;
            past.Draw(path, random.get());
            fine.Add(path, past, level, weight);
            coarse.Add(path, past, level, weight);
        }
    }
    const auto [tail, tailError] = RemoveStep(hurst, fine.above, coarse.above);
    const auto [rate, rateError] = RemoveStep(hurst, fine.events, coarse.events);
    return {tail, tailError, 1 / (rate * level.dominantSteps), rateError};
}

} // namespace ns3::queueing::benchmarks
