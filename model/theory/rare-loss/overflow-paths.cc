// SPDX-License-Identifier: GPL-2.0-or-later
#include "overflow-paths.h"

#include "clumps.h"

#include "ns3/qp-fbm.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

constexpr double LOG_STEP = M_LN2 / 2;

/// The curve between and beyond its points: variance per second, and skewness.
class CurveReader
{
  public:
    explicit CurveReader(const std::vector<TrafficCurve::Scale>& scales)
        : m_scales(scales)
    {
        // Beyond the last point the variance keeps the growth of the last three octaves.
        const TrafficCurve::Scale& last = scales.back();
        const TrafficCurve::Scale& earlier =
            *std::find_if(scales.begin(), scales.end(), [&](const auto& scale) {
                return scale.seconds > last.seconds / 8.5;
            });
        if (&earlier != &last && Density(earlier) > 0 && Density(last) > 0)
        {
            m_growth = std::clamp(std::log(Density(last) / Density(earlier)) /
                                      std::log(last.seconds / earlier.seconds),
                                  0.0,
                                  0.9);
        }
    }

    /// Times must rise from call to call.
    std::pair<double, double> At(double seconds)
    {
        while (m_next < m_scales.size() && m_scales[m_next].seconds < seconds)
        {
            ++m_next;
        }
        if (m_next == 0)
        {
            return {Density(m_scales[0]), 0};
        }
        const TrafficCurve::Scale& below = m_scales[m_next - 1];
        if (m_next == m_scales.size())
        {
            return {Density(below) *
                        (m_growth > 0 ? std::pow(seconds / below.seconds, m_growth) : 1),
                    0};
        }
        const TrafficCurve::Scale& above = m_scales[m_next];
        const double share =
            std::log(seconds / below.seconds) / std::log(above.seconds / below.seconds);
        // A rising curve is close to linear in t between octaves, where log-log would bend it.
        const double linear = (seconds - below.seconds) / (above.seconds - below.seconds);
        return {Density(below) + (share + linear) / 2 * (Density(above) - Density(below)),
                Skewness(below) + share * (Skewness(above) - Skewness(below))};
    }

  private:
    static double Density(const TrafficCurve::Scale& scale)
    {
        return scale.variance / scale.seconds;
    }

    static double Skewness(const TrafficCurve::Scale& scale)
    {
        return scale.variance > 0
                   ? scale.extraThirdCumulant / (scale.variance * std::sqrt(scale.variance))
                   : 0;
    }

    const std::vector<TrafficCurve::Scale>& m_scales;
    size_t m_next{0};
    double m_growth{0};
};

/// The exponent of an overflow in one time, as a function of the tilt; its maximum counts.
struct Exponent
{
    using Tilt = TiltTable::Tilt;

    /// The log moment generating function is m x + v (exp(b x) - 1 - b x) / b^2.
    struct Terms
    {
        double x;
        double slope; //!< Of x, in s
        double v;
    };

    Terms GetTerms(const Tilt& tilt) const
    {
        return scale.rateVariance < 0
                   ? Terms{tilt.log, tilt.logSlope, scale.packets + scale.rateVariance}
                   : Terms{tilt.excess, tilt.slope, scale.rateVariance};
    }

    double Slope(const Tilt& tilt) const
    {
        const auto [x, slope, v] = GetTerms(tilt);
        const double b = scale.skew;
        const double grown = b == 0 ? x : std::expm1(std::min(b * x, 200.0)) / b;
        return level.size * (level.packets ? tilt.logSlope : 1) + scale.byteTimes -
               (scale.packets + v * grown) * slope;
    }

    double Value(const Tilt& tilt) const
    {
        const auto [x, slope, v] = GetTerms(tilt);
        const double z = scale.skew * x;
        const double shape = std::abs(z) < 1e-3 ? 0.5 + z / 6 : (std::expm1(z) - z) / (z * z);
        return level.size * (level.packets ? tilt.log : tilt.s) + scale.byteTimes * tilt.s -
               x * (scale.packets + v * x * shape);
    }

    const OverflowPaths::Scale& scale;
    OverflowLevel level;
};

} // namespace

TiltTable::TiltTable(const SizeLaw& sizes)
{
    // Neighbouring sizes merge, so that a fitted law of hundreds of them stays cheap.
    std::vector<std::pair<double, double>> groups; // weight, and weight times size
    double groupStart = 0;
    for (const SizeLaw::Atom& atom : sizes.GetAtoms())
    {
        if (groups.empty() || atom.bytes > groupStart + sizes.GetLargest() / 40.0)
        {
            groups.emplace_back(0, 0);
            groupStart = atom.bytes;
        }
        groups.back().first += atom.weight;
        groups.back().second += atom.weight * atom.bytes;
    }
    m_tilts.reserve(130);
    // Near 0 the exponent is a parabola, and a coarse grid is exact.
    for (double reach = 0; reach < 50;
         reach = reach == 0 ? 1e-7 : reach * (reach < 1e-3 ? 1.6 : 1.12))
    {
        Tilt tilt{reach / sizes.GetLargest(), 0, 0, 0, 0};
        for (const auto& [weight, mass] : groups)
        {
            const double bytes = mass / weight;
            const double grown = std::expm1(tilt.s * bytes);
            tilt.excess += weight * grown;
            tilt.slope += mass * (1 + grown);
        }
        tilt.log = std::log1p(tilt.excess);
        tilt.logSlope = tilt.slope / (1 + tilt.excess);
        m_tilts.push_back(tilt);
    }
}

OverflowPaths::OverflowPaths(const TrafficCurve& traffic, double linkBytesPerSecond)
    : m_load(traffic.bytesPerSecond / linkBytesPerSecond),
      m_meanSize(traffic.sizes.GetMean()),
      m_meanSquare(traffic.sizes.GetMoment(2)),
      m_lastKnownByteTimes(traffic.scales.back().seconds * linkBytesPerSecond)
{
    CurveReader reader(traffic.scales);
    constexpr int STEPS = 76;
    m_scales.reserve(STEPS);
    double peak = 0;
    double time = m_meanSize / 8;
    for (int step = 0; step < STEPS; ++step, time *= M_SQRT2)
    {
        const auto [density, skewness] = reader.At(time / linkBytesPerSecond);
        const double variance = std::max(density * time / linkBytesPerSecond, 1e-6 * m_meanSize);
        const double packets = m_load * time / m_meanSize;
        // Sizes that are tied to the timing can leave less variance than any count would have.
        const double rateVariance =
            std::max((variance - packets * m_meanSquare) / (m_meanSize * m_meanSize),
                     -0.99 * packets);
        double skew = 0;
        if (rateVariance < 0)
        {
            skew = 1 + rateVariance / packets;
        }
        else if (rateVariance * m_meanSize * m_meanSize > 0.1 * variance)
        {
            // Skew can be laid on the rate only where the rate carries a fair part of the variance.
            skew = skewness * std::pow(std::sqrt(variance) / m_meanSize, 3) / rateVariance;
        }
        peak = std::max(peak, variance);
        const double mostBacklog =
            traffic.peak ? traffic.peak->burstBytes +
                               (traffic.peak->bytesPerSecond / linkBytesPerSecond - 1) * time
                         : INFINITY;
        m_scales.push_back({time, variance, packets, rateVariance, skew, peak, mostBacklog});
    }
    for (size_t i = 1; i + 1 < m_scales.size(); ++i)
    {
        const double growth = m_scales[i + 1].variance / m_scales[i - 1].variance;
        m_scales[i].hurst = growth > 2.001 ? std::min(1.0, std::log2(growth) / 2) : 0.5;
    }
}

OverflowPaths::Texture
OverflowPaths::GetTextureAt(double variance) const
{
    const auto dispersion = [this](const Scale& scale) {
        return scale.variance / (scale.packets * m_meanSquare);
    };
    const auto above =
        std::partition_point(m_scales.begin() + 1, m_scales.end() - 1, [&](const Scale& scale) {
            return scale.peakVariance < variance;
        });
    const Scale& below = above[-1];
    const double share = std::clamp((variance - below.peakVariance) /
                                        (above->peakVariance - below.peakVariance + 1e-300),
                                    0.0,
                                    1.0);
    return {dispersion(below) + share * (dispersion(*above) - dispersion(below)),
            below.hurst + share * (above->hurst - below.hurst)};
}

OverflowSum
OverflowPaths::Sum(const TiltTable& table, OverflowLevel level) const
{
    using Tilt = TiltTable::Tilt;
    const std::vector<Tilt>& tilts = table.GetTilts();
    OverflowSum sum;
    double least = 700;
    double latestExtrapolated = INFINITY;
    double hurst = 0.5;
    for (const Scale& scale : m_scales)
    {
        if (scale.mostBacklog <= level.size * (level.packets ? m_meanSize : 1))
        {
            continue;
        }
        const Exponent exponent{scale, level};
        const auto above =
            std::partition_point(tilts.begin() + 1, tilts.end(), [&](const Tilt& tilt) {
                return exponent.Slope(tilt) > 0;
            });
        if (above == tilts.end())
        {
            continue;
        }
        const Tilt& below = above[-1];
        const double rise = exponent.Slope(below);
        const double share = rise / (rise - exponent.Slope(*above));
        const double step = above->s - below.s;
        const double value = exponent.Value(below) + rise * share * step / 2;
        // Beyond the curve's last point the exponent has one minimum of its own, which may be the
        // lowest although the skew of a shorter scale has given another.
        const bool pastMinimum = value > latestExtrapolated;
        latestExtrapolated = scale.byteTimes > m_lastKnownByteTimes ? value : INFINITY;
        if (value > least + 25)
        {
            if (pastMinimum)
            {
                break;
            }
            continue;
        }
        const double s = below.s + share * step;
        const double u =
            below.excess + share * step * (below.slope + share * (above->slope - below.slope) / 2);
        const double density = std::exp(-value) / std::sqrt(2 * M_PI * rise / (share * step));
        // The drift at each end of the path, which the traffic's local variance sets. Smooth
        // traffic has fewer separate chances to cross a level, by Pickands' constant.
        const Texture texture = GetTextureAt(2 / (s * s));
        const double drift = (1 - s * m_meanSize / u) * texture.dispersion *
                             FbmQueue::GetPickandsConstant(texture.hurst);
        sum.loss += LOG_STEP * scale.byteTimes * density * drift * drift;
        if (value < least)
        {
            least = sum.exponent = value;
            sum.dominantByteTimes = scale.byteTimes;
            sum.rateElasticity = scale.packets * u;
            hurst = std::min({texture.hurst, scale.hurst, 0.9});
        }
    }
    // Rough traffic refills a small buffer from near its top, not only from empty. Under smooth
    // traffic several of the paths summed here belong to one overflow.
    sum.loss /= (1 - (2 - 2 * hurst) * m_load * std::exp(-least)) *
                GetClumpsPerEvent(hurst, std::sqrt(2 * least));
    return sum;
}

} // namespace ns3::queueing::detail
