// SPDX-License-Identifier: GPL-2.0-or-later
#include "probe-path.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_spline.h>
#include <memory>

namespace ns3::queueing::detail
{
namespace
{

/// A queue's GetGap, interpolated between knots that crowd where its curves bend.
class GapTable
{
  public:
    /// Gaps beyond `longestSeconds` are taken to grow as much as that one.
    GapTable(const ProbeQueue& queue, double longestSeconds)
        : m_queue(queue),
          m_centre(queue.GetBusyPeriod().meanSeconds),
          m_width(std::clamp(queue.GetBusyPeriod().deviationSeconds,
                             1e-3 * queue.GetProbeSeconds(),
                             m_centre / 2))
    {
        constexpr double STEP = 0.25;
        const double first = ToKnot(queue.GetProbeSeconds());
        const double last = ToKnot(std::min(longestSeconds, queue.GetSettledSeconds()));
        std::vector<double> knots;
        std::array<std::vector<double>, 3> columns;
        while (knots.size() < 4 || knots.back() < last)
        {
            knots.push_back(first + STEP * static_cast<double>(knots.size()));
            const double input = m_centre + m_width * std::sinh(knots.back());
            const Cumulants gap = queue.GetGap(input);
            columns[0].push_back(gap.mean - input);
            columns[1].push_back(gap.variance);
            columns[2].push_back(gap.third);
        }
        m_first = first;
        m_last = knots.back();
        for (const std::vector<double>& column : columns)
        {
            m_splines.emplace_back(gsl_spline_alloc(gsl_interp_cspline, knots.size()),
                                   gsl_spline_free);
            gsl_spline_init(m_splines.back().get(), knots.data(), column.data(), knots.size());
        }
    }

    Cumulants operator()(double inputSeconds) const
    {
        if (!(inputSeconds > m_queue.GetProbeSeconds()) ||
            inputSeconds >= m_queue.GetSettledSeconds())
        {
            return m_queue.GetGap(inputSeconds);
        }
        const double knot = std::clamp(ToKnot(inputSeconds), m_first, m_last);
        const auto at = [&](size_t column) {
            return gsl_spline_eval(m_splines[column].get(), knot, nullptr);
        };
        return {inputSeconds + at(0), at(1), at(2)};
    }

  private:
    double ToKnot(double seconds) const
    {
        return std::asinh((seconds - m_centre) / m_width);
    }

    const ProbeQueue& m_queue;
    double m_centre;
    double m_width;
    double m_first{0};
    double m_last{0};
    std::vector<std::unique_ptr<gsl_spline, void (*)(gsl_spline*)>> m_splines;
};

/// One value of a discrete law.
struct GapAtom
{
    double seconds;
    double chance;
};

/// A shifted lognormal law with these cumulants, mirrored if the third is negative.
std::array<GapAtom, 41>
SpreadGap(const Cumulants& gap)
{
    const double deviation = std::sqrt(gap.variance);
    const double cube = deviation * gap.variance;
    const double skewness = cube > 0 ? std::clamp(gap.third / cube, -10.0, 10.0) : 0;
    const double variation = 2 * std::sinh(std::asinh(skewness / 2) / 3);
    const double shape =
        std::copysign(std::sqrt(std::log1p(variation * variation) + 1e-12), skewness);

    std::array<GapAtom, 41> atoms{};
    std::array<double, 3> sums{};
    double score = -5;
    for (GapAtom& atom : atoms)
    {
        atom = {std::expm1(shape * score) / shape, std::exp(-score * score / 2)};
        sums[0] += atom.chance;
        sums[1] += atom.chance * atom.seconds;
        sums[2] += atom.chance * atom.seconds * atom.seconds;
        score += 0.25;
    }
    const double mean = sums[1] / sums[0];
    const double scale = deviation / std::sqrt(sums[2] / sums[0] - mean * mean);
    for (GapAtom& atom : atoms)
    {
        atom = {gap.mean + scale * (atom.seconds - mean), atom.chance / sums[0]};
    }
    return atoms;
}

/// The output for a random input, by the law of total cumulance.
Cumulants
PassRandomGap(const GapTable& table, const Cumulants& input)
{
    const double centre = table(input.mean).mean;
    std::array<double, 3> raw{};
    for (const GapAtom& atom : SpreadGap(input))
    {
        const Cumulants given = table(atom.seconds);
        const double offset = given.mean - centre;
        raw[0] += atom.chance * offset;
        raw[1] += atom.chance * (given.variance + offset * offset);
        raw[2] += atom.chance * (given.third + offset * (3 * given.variance + offset * offset));
    }
    return {centre + raw[0],
            std::max(0.0, raw[1] - raw[0] * raw[0]),
            raw[2] - raw[0] * (3 * raw[1] - 2 * raw[0] * raw[0])};
}

} // namespace

std::vector<Cumulants>
PassPairs(const std::vector<ProbeQueue>& path, const std::vector<double>& inputGapSeconds)
{
    std::vector<Cumulants> gaps;
    gaps.reserve(inputGapSeconds.size());
    for (const double input : inputGapSeconds)
    {
        gaps.push_back(path.front().GetGap(input));
    }
    for (size_t hop = 1; hop < path.size(); ++hop)
    {
        double longest = 0;
        for (const Cumulants& gap : gaps)
        {
            longest = std::max(longest, gap.mean + 5 * std::sqrt(gap.variance));
        }
        const GapTable table(path[hop], longest);
        for (Cumulants& gap : gaps)
        {
            gap = gap.variance > 0 ? PassRandomGap(table, gap) : path[hop].GetGap(gap.mean);
        }
    }
    return gaps;
}

bool
RecoversWithin(const ProbedHop& hop, double trainBytes, double pauseSeconds)
{
    const ProbeQueue queue(MakeCrossStreams(hop), 8 * trainBytes / hop.rateBps, 40);
    const Cumulants steady = queue.GetEquilibrium();
    return queue.GetWork(pauseSeconds).mean - steady.mean <= 0.02 * std::sqrt(steady.variance);
}

} // namespace ns3::queueing::detail
