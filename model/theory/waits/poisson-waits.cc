// SPDX-License-Identifier: GPL-2.0-or-later
#include "poisson-waits.h"

#include "../../common/text.h"
#include "../finite-buffer/poisson-link.h"
#include "../finite-buffer/wait-table.h"
#include "gsl/gsl_cdf.h"
#include "gsl/gsl_randist.h"

#include "ns3/qp-mg1k.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::queueing::detail
{

namespace
{

/// States that are less likely than this are left out.
constexpr double UNLIKELY_STATE = 1e-13;

/// The services that are added up exactly where sizes differ.
constexpr size_t EXACT_SERVICES = 64;

/// The rest of the service that a kept packet finds, jointly with the number that it finds.
class FoundServices
{
  public:
    FoundServices(const SizeLaw& sizes, double load, std::vector<double> found)
        : m_found(std::move(found)),
          m_service(
              1 +
              static_cast<size_t>(
                  std::clamp(std::round(16 * sizes.GetLargest() / sizes.GetMean()), 64.0, 512.0))),
          m_cell(sizes.GetLargest() / static_cast<double>(m_service.size() - 1))
    {
        const double kept = std::reduce(m_found.begin(), m_found.end());
        for (size_t n = 0; n < m_found.size(); ++n)
        {
            m_found[n] /= kept;
            if (n > 0 && m_found[n] > UNLIKELY_STATE)
            {
                m_first = m_end == 0 ? n : m_first;
                m_end = n + 1;
            }
        }
        for (const SizeLaw::Atom& atom : sizes.GetAtoms())
        {
            const double position = atom.bytes / m_cell;
            const size_t below = std::min(static_cast<size_t>(position), m_service.size() - 2);
            const double upper = std::min(1.0, position - static_cast<double>(below) + 1e-12);
            m_service[below] += atom.weight * (1 - upper);
            m_service[below + 1] += atom.weight * upper;
        }
        CountArrivals(load / sizes.GetMean() * m_cell);
    }

    /// The chance of finding n packets, by the cell in which the rest of the service lies.
    std::vector<double> GetRest(size_t n) const
    {
        std::vector<double> rest(m_service.size() - 1);
        for (size_t since = 0; since < std::min(n, m_byArrivals.size()); ++since)
        {
            const double start = m_found[n - since] + (n - since == 1 ? m_found[0] : 0);
            for (size_t cell = 0; cell < rest.size(); ++cell)
            {
                rest[cell] += start * m_byArrivals[since][cell];
            }
        }
        const double total = std::reduce(rest.begin(), rest.end());
        for (double& share : rest)
        {
            share = total > 0 ? share / total * m_found[n] : 0;
        }
        return rest;
    }

    std::vector<double> m_found;   //!< The chance of finding n packets
    std::vector<double> m_service; //!< The law of a service, in cells
    double m_cell;                 //!< Bytes
    size_t m_first{0};             //!< The least n above 0 that is likely
    size_t m_end{0};               //!< One past the greatest

  private:
    /// Finds the chance that a service's next arrival after i others leaves a rest in each cell.
    void CountArrivals(double perCell)
    {
        const size_t cells = m_service.size() - 1;
        std::vector<double> beyond(cells +
                                   1); // the chance of more than i arrivals in so many cells
        for (size_t i = 0; i < m_end - m_first; ++i)
        {
            for (size_t age = 1; age <= cells; ++age)
            {
                const double mean = perCell * static_cast<double>(age);
                beyond[age] = i == 0 ? -std::expm1(-mean)
                                     : std::max(0.0, beyond[age] - gsl_ran_poisson_pdf(i, mean));
            }
            if (i > 0 && beyond[cells] < UNLIKELY_STATE)
            {
                return;
            }
            std::vector<double>& rest = m_byArrivals.emplace_back(cells);
            for (size_t size = 1; size <= cells; ++size)
            {
                for (size_t cell = 0; m_service[size] > 0 && cell < size; ++cell)
                {
                    rest[cell] += m_service[size] *
                                  std::max(0.0, beyond[size - cell] - beyond[size - cell - 1]);
                }
            }
        }
    }

    std::vector<std::vector<double>> m_byArrivals;
};

/// The waits by cell of those that find fewer than `end` packets, by Horner's rule in the services.
std::vector<double>
AddServices(const FoundServices& found, size_t end)
{
    const std::vector<double>& service = found.m_service;
    std::vector<double> sum;
    for (size_t n = end; n-- > 1;)
    {
        std::vector<double> next = found.GetRest(n);
        next.resize(next.size() + sum.size());
        for (size_t size = 0; size < service.size(); ++size)
        {
            const double weight = service[size];
            for (size_t cell = 0; weight > 0 && cell < sum.size(); ++cell)
            {
                next[size + cell] += weight * sum[cell];
            }
        }
        while (!next.empty() && next.back() < UNLIKELY_STATE / 1000)
        {
            next.pop_back();
        }
        sum = std::move(next);
    }
    return sum;
}

/// The same for one size, from the least likely number on, where a service only shifts the rest.
std::vector<double>
LineUpServices(const FoundServices& found)
{
    std::vector<double> sum;
    for (size_t n = found.m_first; n < found.m_end; ++n)
    {
        const std::vector<double> rest = found.GetRest(n);
        sum.insert(sum.end(), rest.begin(), rest.end());
    }
    return sum;
}

/// The wait of those that find a range of numbers, by its moments in bytes.
struct LongWait
{
    double weight{0};
    double mean{0};
    double deviation{0};
    double skewness{0};

    /// By Wilson and Hilferty's cube root, which holds for either sign of the skewness.
    double GetTail(double bytes) const
    {
        const double score = (bytes - mean) / deviation;
        return gsl_cdf_ugaussian_Q(std::abs(skewness) < 1e-6
                                       ? score
                                       : (std::cbrt(1 + skewness * score / 2) - 1) * 6 / skewness +
                                             skewness / 6);
    }
};

LongWait
PoolLongWaits(const FoundServices& found, const SizeLaw& sizes, size_t first, size_t end)
{
    LongWait wait;
    double later = 0; // the mean of n - first
    double laterSquared = 0;
    for (size_t n = first; n < end; ++n)
    {
        const auto offset = static_cast<double>(n - first);
        wait.weight += found.m_found[n];
        later += found.m_found[n] * offset;
        laterSquared += found.m_found[n] * offset * offset;
    }
    later /= wait.weight;
    const std::vector<double> rests = found.GetRest(end - 1);
    double rest = 0;
    double restSquared = 0;
    for (size_t cell = 0; cell < rests.size(); ++cell)
    {
        const double bytes = (static_cast<double>(cell) + 0.5) * found.m_cell;
        rest += rests[cell] / found.m_found[end - 1] * bytes;
        restSquared += rests[cell] / found.m_found[end - 1] * bytes * bytes;
    }
    const double mean = sizes.GetMean();
    const double variance = sizes.GetMoment(2) - mean * mean;
    const double third = sizes.GetMoment(3) - 3 * mean * variance - mean * mean * mean;
    const double services = static_cast<double>(first) - 1 + later;
    wait.mean = services * mean + rest;
    wait.deviation =
        std::sqrt(std::max(found.m_cell * found.m_cell / 12,
                           services * variance + restSquared - rest * rest +
                               (laterSquared / wait.weight - later * later) * mean * mean));
    wait.skewness = std::clamp(services * third / std::pow(wait.deviation, 3), -2.0, 2.0);
    return wait;
}

/// The waits of those that find `first` packets or more.
WaitLaw::Part
MixLongWaits(const FoundServices& found, const SizeLaw& sizes, size_t first)
{
    constexpr size_t POOLS = 200;
    constexpr int STEPS = 400;
    const size_t width = 1 + (found.m_end - first) / POOLS;
    std::vector<LongWait> pools;
    double total = 0;
    for (size_t n = first; n < found.m_end; n += width)
    {
        pools.push_back(PoolLongWaits(found, sizes, n, std::min(n + width, found.m_end)));
        total += pools.back().weight;
    }
    const double from = std::max(0.0, pools.front().mean - 6 * pools.front().deviation);
    const double to = std::min(pools.back().mean + 8 * pools.back().deviation,
                               static_cast<double>(found.m_end - 1) * sizes.GetLargest());
    std::vector<WaitLaw::Point> points{{from, 1}};
    for (int step = 1; step <= STEPS; ++step)
    {
        WaitLaw::Point& point = points.emplace_back();
        point.seconds = from + (to - from) * step / STEPS;
        for (const LongWait& pool : pools)
        {
            const double score = (point.seconds - pool.mean) / pool.deviation;
            point.tail += pool.weight / total *
                          (score < -8   ? 1
                           : score > 12 ? 0
                                        : pool.GetTail(point.seconds));
        }
    }
    return {WaitLaw(std::move(points)), total};
}

} // namespace

WaitLaw
SolveMg1kWaits(const SizeLaw& sizes, double load, uint64_t k, double secondsPerByte)
{
    // A kept packet finds what a departure leaves behind.
    std::vector<double> states = SolveMg1k(sizes, load, k).distribution;
    states.pop_back();
    return SolveWaitsOfStates(sizes, load, std::move(states), secondsPerByte);
}

WaitLaw
SolveWaitsOfStates(const SizeLaw& sizes,
                   double load,
                   std::vector<double> states,
                   double secondsPerByte)
{
    const FoundServices found(sizes, load, std::move(states));
    if (found.m_end == 0)
    {
        return {};
    }
    constexpr size_t MOST_LINED_UP = 2000;
    if (sizes.GetAtoms().size() == 1 && found.m_end - found.m_first <= MOST_LINED_UP)
    {
        return TabulateWaits(LineUpServices(found), found.m_cell)
            .Stretch(secondsPerByte,
                     static_cast<double>(found.m_first - 1) * sizes.GetMean() * secondsPerByte);
    }
    const size_t end = std::min(found.m_end, EXACT_SERVICES + 2);
    std::vector<double> cells = AddServices(found, found.m_first < end ? end : 0);
    if (end == found.m_end)
    {
        return TabulateWaits(cells, found.m_cell * secondsPerByte);
    }
    const WaitLaw::Part deep = MixLongWaits(found, sizes, std::max(end, found.m_first));
    const double shallow = std::max(UNLIKELY_STATE, 1 - deep.weight);
    for (double& share : cells)
    {
        share /= shallow;
    }
    return WaitLaw::Mix({{TabulateWaits(cells, found.m_cell), shallow}, deep})
        .Stretch(secondsPerByte);
}

WaitLaw
SolvePoissonWaits(const WaitingRoom& room, const SizeLaw& sizes, double load, double secondsPerByte)
{
    const bool unlimited = room.limit == WaitingRoom::Limit::NONE;
    Require(load < 1 || !unlimited, "the load", load, "below 1 for a queue without a limit");
    // The queue is this long with a chance below 1e-13, so a limit there changes nothing.
    const double deep =
        load < 1 ? std::ceil(30 * sizes.GetLargest() / sizes.GetMean() / (1 - load)) : INFINITY;
    std::optional<double> packets = GetPacketLimit(room, sizes);
    if (!packets && GetWorkLimit(room, sizes) >= deep * sizes.GetMean())
    {
        packets = std::min(deep, 1e7 - 1);
    }
    if (packets)
    {
        return SolveMg1kWaits(sizes,
                              load,
                              static_cast<uint64_t>(std::min(*packets, deep)) + 1,
                              secondsPerByte);
    }
    WaitLaw waits;
    SolvePoissonLink(room, sizes, load, &waits);
    return waits.Stretch(secondsPerByte);
}

} // namespace ns3::queueing::detail
