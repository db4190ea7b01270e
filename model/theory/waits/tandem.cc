// SPDX-License-Identifier: GPL-2.0-or-later
#include "tandem.h"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::queueing::detail
{

namespace
{

/// Values from 0 up, each step wider than the last.
class Ladder
{
  public:
    /// A value as a mixture of two neighbours with the same mean.
    struct Between
    {
        size_t low;
        double upper; //!< The share of the higher one
    };

    Ladder(size_t count, double top, double growth)
    {
        for (size_t i = 0; i < count; ++i)
        {
            m_values.push_back(top * (std::pow(growth, i) - 1) / (std::pow(growth, count - 1) - 1));
        }
    }

    size_t GetCount() const
    {
        return m_values.size();
    }

    double operator[](size_t i) const
    {
        return m_values[i];
    }

    Between Find(double value) const
    {
        const auto low =
            static_cast<size_t>(std::upper_bound(m_values.begin() + 1, m_values.end() - 1, value) -
                                m_values.begin() - 1);
        return {
            low,
            std::clamp((value - m_values[low]) / (m_values[low + 1] - m_values[low]), 0.0, 1.0)};
    }

    /// Row i: where value i is after an exponential time, given as shares of the values. The rest
    /// has passed 0.
    std::vector<std::vector<double>> Drain(double rate) const
    {
        std::vector<std::vector<double>> rows;
        for (size_t from = 0; from < GetCount(); ++from)
        {
            std::vector<double>& row = rows.emplace_back(from + 1);
            for (size_t i = 0; i < from; ++i)
            {
                const double width = rate * (m_values[i + 1] - m_values[i]);
                const double reached = std::exp(-rate * (m_values[from] - m_values[i + 1]));
                const double stops = -std::expm1(-width);
                row[i + 1] += reached * (1 - stops / width);
                row[i] += reached * (stops - 1 + stops / width);
            }
        }
        return rows;
    }

  private:
    std::vector<double> m_values;
};

/**
 * The Markov chain, from packet to packet, of the time T at the slowest link and the time Y on the
 * others. With an idle time I of the slowest link and a size x, Y' = max(Y - I - (1 - pace) x, span
 * x).
 */
class CatchUpChain
{
  public:
    CatchUpChain(const SizeShape& shape, double span, double pace, double load)
        : m_shape(shape),
          m_span(span),
          m_pace(pace),
          m_load(load),
          m_first(40, shape.sizes.back() * (2 + 2 / (1 - load)), 1.1),
          m_rest(shape.sizes.size() * 2, span * shape.sizes.back(), 1.04),
          m_firstDrain(m_first.Drain(load)),
          m_restDrain(m_rest.Drain(load)),
          m_state(m_first.GetCount(), std::vector<double>(m_rest.GetCount()))
    {
        m_state[0][0] = 1;
        for (const double size : shape.sizes)
        {
            std::vector<Ladder::Between>& first = m_firstMoves.emplace_back();
            for (size_t t = 0; t < m_first.GetCount(); ++t)
            {
                first.push_back(m_first.Find(m_first[t] + size));
            }
            std::vector<Ladder::Between>& rest = m_restMoves.emplace_back();
            for (size_t y = 0; y < m_rest.GetCount(); ++y)
            {
                rest.push_back(m_rest.Find(span * size + GetWait(y, size)));
            }
        }
    }

    WaitLaw Solve()
    {
        double mean = 0;
        for (int packet = 0; packet < 300; ++packet)
        {
            Serve();
            Pause();
            const double before = std::exchange(mean, GetMean());
            if (packet > 2 && std::abs(mean - before) <= 1e-3 * (1 - m_load) * mean)
            {
                break;
            }
        }
        std::vector<WaitLaw::Part> parts;
        const std::vector<double> found = SumRows();
        for (size_t k = 0; k < m_shape.sizes.size(); ++k)
        {
            for (size_t y = 0; y < found.size(); ++y)
            {
                parts.push_back(
                    {WaitLaw({{GetWait(y, m_shape.sizes[k]), 1}}), found[y] * m_shape.shares[k]});
            }
        }
        return WaitLaw::Mix(parts);
    }

  private:
    using Table = std::vector<std::vector<double>>;

    double GetWait(size_t y, double size) const
    {
        return std::max(0.0, m_rest[y] - (1 - m_pace + m_span) * size);
    }

    Table MakeTable() const
    {
        return {m_first.GetCount(), std::vector<double>(m_rest.GetCount())};
    }

    std::vector<double> SumRows() const
    {
        std::vector<double> sums(m_rest.GetCount());
        for (const std::vector<double>& row : m_state)
        {
            AddRow(sums, row, 1);
        }
        return sums;
    }

    static void AddRow(std::vector<double>& to, const std::vector<double>& from, double weight)
    {
        for (size_t y = 0; y < from.size(); ++y)
        {
            to[y] += weight * from[y];
        }
    }

    double GetMean() const
    {
        const std::vector<double> found = SumRows();
        double mean = 0;
        for (size_t k = 0; k < m_shape.sizes.size(); ++k)
        {
            for (size_t y = 0; y < found.size(); ++y)
            {
                mean += found[y] * m_shape.shares[k] * GetWait(y, m_shape.sizes[k]);
            }
        }
        return mean;
    }

    /// A packet of each size arrives.
    void Serve()
    {
        Table next = MakeTable();
        std::vector<double> moved(m_rest.GetCount());
        for (size_t t = 0; t < m_state.size(); ++t)
        {
            if (std::accumulate(m_state[t].begin(), m_state[t].end(), 0.0) < 1e-9)
            {
                continue;
            }
            for (size_t k = 0; k < m_shape.sizes.size(); ++k)
            {
                std::fill(moved.begin(), moved.end(), 0);
                for (size_t y = 0; y < moved.size(); ++y)
                {
                    const auto [low, upper] = m_restMoves[k][y];
                    moved[low] += m_state[t][y] * (1 - upper);
                    moved[low + 1] += m_state[t][y] * upper;
                }
                const auto [low, upper] = m_firstMoves[k][t];
                AddRow(next[low], moved, m_shape.shares[k] * (1 - upper));
                AddRow(next[low + 1], moved, m_shape.shares[k] * upper);
            }
        }
        m_state = std::move(next);
    }

    /// The time until the next one passes.
    void Pause()
    {
        Table next = MakeTable();
        std::vector<double> idle(m_rest.GetCount());
        for (size_t t = 0; t < m_state.size(); ++t)
        {
            for (size_t to = 0; to <= t; ++to)
            {
                AddRow(next[to], m_state[t], m_firstDrain[t][to]);
            }
            AddRow(idle, m_state[t], std::exp(-m_load * m_first[t]));
        }
        for (size_t y = 0; y < idle.size(); ++y)
        {
            AddRow(next[0], m_restDrain[y], idle[y]);
            next[0][0] += idle[y] * std::exp(-m_load * m_rest[y]);
        }
        m_state = std::move(next);
    }

    const SizeShape& m_shape;
    const double m_span;
    const double m_pace;
    const double m_load;
    const Ladder m_first;
    const Ladder m_rest;
    const Table m_firstDrain;
    const Table m_restDrain;
    std::vector<std::vector<Ladder::Between>> m_firstMoves; //!< By size
    std::vector<std::vector<Ladder::Between>> m_restMoves;
    Table m_state; //!< By T and Y
};

/**
 * The added wait at a light load, over half of that load. A packet then meets only the one before
 * it, and waits for as long as their gap is shorter than the least at which it would not catch up.
 */
template <typename LeastGap>
double
GetLightWait(const SizeShape& shape, const LeastGap& leastGap)
{
    double sum = 0;
    for (size_t a = 0; a < shape.sizes.size(); ++a)
    {
        for (size_t b = 0; b < shape.sizes.size(); ++b)
        {
            sum += shape.shares[a] * shape.shares[b] *
                   (std::pow(leastGap(shape.sizes[a], shape.sizes[b]), 2) -
                    std::pow(shape.sizes[a], 2));
        }
    }
    return sum;
}

} // namespace

SizeShape
SizeShape::Fit(double meanBytes, double variation, double largestBytes, double headerBytes)
{
    constexpr size_t SIZES = 16;
    // The most that a law on this range can vary is largest - 1.
    const double largest = std::max(largestBytes / meanBytes, 1 + 1.05 * variation);
    const double sum = (largest - 1) / variation - 1;
    const double a = sum / largest;
    const double b = sum - a;
    const double bottom = boost::math::ibeta_inv(a, b, 1e-4);
    const double top = boost::math::ibeta_inv(a, b, 1 - 1e-4);
    SizeShape shape;
    double below = 0;
    double bytesBelow = 0;
    for (size_t i = 1; i <= SIZES; ++i)
    {
        const double edge =
            i == SIZES ? 1
                       : bottom + (top - bottom) * std::pow(static_cast<double>(i) / SIZES, 1.3);
        const double share = boost::math::ibeta(a, b, edge) - below;
        const double bytes = boost::math::ibeta(a + 1, b, edge) - bytesBelow;
        if (share > 1e-9)
        {
            shape.sizes.push_back((headerBytes + meanBytes * bytes / share) /
                                  (headerBytes + meanBytes));
            shape.shares.push_back(share);
            below += share;
            bytesBelow += bytes;
        }
    }
    return shape;
}

WaitLaw
GetCatchUpWait(const SizeShape& shape, const std::vector<double>& services, double load)
{
    const auto slowest = std::max_element(services.begin(), services.end());
    if (services.size() < 2 || load <= 0 || shape.sizes.size() < 2)
    {
        return {};
    }
    load = std::min(load, 0.97);
    double light = GetLightWait(shape, [&](double first, double second) {
        double most = 0;
        double ahead = 0;
        for (const double service : services)
        {
            most = std::max(most, ahead + service / *slowest * first);
            ahead += service / *slowest * (first - second);
        }
        return most;
    });
    WaitLaw law;
    double mean = 0;
    // The chain takes the links on one side of the slowest as one that comes after it.
    for (const auto& [from, to] :
         {std::pair{services.begin(), slowest}, {slowest + 1, services.end()}})
    {
        if (from == to)
        {
            continue;
        }
        const double span = std::accumulate(from, to, 0.0) / *slowest;
        const double pace = *std::max_element(from, to) / *slowest;
        const WaitLaw side = CatchUpChain(shape, span, pace, load).Solve();
        law = side.GetMean() > law.GetMean() ? side : law;
        mean += side.GetMean();
        light -= GetLightWait(shape, [&](double first, double second) {
            return first + std::max(0.0, span * first - (1 - pace + span) * second);
        });
    }
    // Packets that meet alone show what that leaves out at a light load. At a heavy one, the packet
    // that opened the busy period is longer than most, and so came later over the faster links
    // before. That counts for the share of the wait that those links leave to the slowest.
    double variation = -1;
    for (size_t k = 0; k < shape.sizes.size(); ++k)
    {
        variation += shape.shares[k] * shape.sizes[k] * shape.sizes[k];
    }
    double heavy = 0;
    for (auto link = services.begin(); link != slowest; ++link)
    {
        const double pace = *link / *slowest;
        heavy += pace * variation * (1 - pace * pace * (1 - load) / (1 - pace * load));
    }
    mean += load * ((1 - load) * light / 2 + load * heavy);
    return law.GetMean() > 0 ? law.Stretch(*slowest * std::max(0.0, mean) / law.GetMean()) : law;
}

} // namespace ns3::queueing::detail
