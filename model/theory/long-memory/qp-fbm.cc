// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-fbm.h"

#include "../../common/text.h"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/minima.hpp>
#include <cmath>

namespace ns3::queueing
{
namespace
{

double
NormalBelow(double score)
{
    return std::erfc(-score / M_SQRT2) / 2;
}

double
TailConstant(double hurst)
{
    return FbmQueue::GetPickandsConstant(hurst) * std::sqrt(M_PI / (hurst * (1 - hurst))) *
           std::exp2(0.5 - 0.5 / hurst);
}

/**
 * The law of the queue at any level.
 *
 * Half the square of the queue's score is close to a gamma variate of shape 1 / (2H). That is exact
 * at H = 1/2, and gives the limit 2 (1 - Phi(z)) as H tends to 1. In between it has the right
 * powers of z at both ends: Molchan's z^(1/H) for the chance of a short queue, and Narayan's for
 * the tail.
 *
 * Narayan's constant is larger than this law's, because Pickands counts the clumps of a motion that
 * is rough at their scale. At high H the motion is nearly a straight line over a clump, until (1 -
 * H) z is large. The clumps are then fewer and longer by one factor. How that factor fades, with
 * the weight 1 / (1 + (1 - H) z), is not derived: it was chosen from simulations.
 */
struct BacklogLaw
{
    BacklogLaw(double hurst, double score)
    {
        const double shape = 0.5 / hurst;
        const double excess = FbmQueue::GetPickandsConstant(hurst) * std::tgamma(shape) /
                              (2 * std::sqrt(hurst * (1 - hurst)));
        stretch = std::pow(excess, 1 / (1 + (1 - hurst) * score));
        // The tail underflows long before this bound, which keeps infinity from Boost.
        const double exponent = std::min(score * score / 2, 1e4);
        // A factor on the odds keeps the tail monotone and below 1.
        above = boost::math::gamma_q(shape, exponent) * excess / stretch;
        below = boost::math::gamma_p(shape, exponent);
        const double sum = above + below;
        above /= sum;
        below /= sum;
    }

    double above;
    double below;
    double stretch; //!< The length of a clump over Pickands'
};

/// The queue after it has risen from 0 to the level in a given time. Time is in dominant times.
class RisenPath
{
  public:
    RisenPath(double hurst, double score, double rise)
        : m_hurst(hurst),
          m_score(score),
          m_rise(rise),
          m_riseVariance(std::pow(rise, 2 * hurst))
    {
    }

    /// Eq. 8: the time above the level, up to twice the mean time of return to 0 by eq. 4.
    double GetSojourn() const
    {
        const auto busy = [this](double time) { return ChanceAbove(time, 1); };
        double end = 1;
        while (end * busy(end) > 1e-9 && end < 1e200)
        {
            end *= 4;
        }
        return Integrate([this](double time) { return ChanceAbove(time, 0); },
                         2 * Integrate(busy, end));
    }

  private:
    /// The chance that the path is above the level less `depth` levels.
    double ChanceAbove(double time, double depth) const
    {
        const auto [shorter, longer] = std::minmax(time, m_rise);
        const double covariance = (std::pow(longer, 2 * m_hurst) *
                                       std::expm1(2 * m_hurst * std::log1p(shorter / longer)) -
                                   std::pow(shorter, 2 * m_hurst)) /
                                  2;
        const double slope = covariance / m_riseVariance;
        const double deviation = std::sqrt(std::pow(time, 2 * m_hurst) - slope * covariance);
        const double mean = slope * (1 - m_hurst + m_hurst * m_rise) - m_hurst * time;
        return NormalBelow(m_score * (mean + depth * (1 - m_hurst)) / deviation);
    }

    /// The integral from 0, taken in log time.
    template <typename Function>
    double Integrate(Function function, double end) const
    {
        const double first = std::min(std::log(end), -2 * std::log(m_score + 1)) - 9;
        const int panels = std::clamp(static_cast<int>((std::log(end) - first) / 1.5), 4, 40);
        const double width = (std::log(end) - first) / panels;
        double sum = std::exp(first) * function(std::exp(first));
        for (int panel = 0; panel < panels; ++panel)
        {
            sum += boost::math::quadrature::gauss<double, 7>::integrate(
                [&](double logTime) { return std::exp(logTime) * function(std::exp(logTime)); },
                first + panel * width,
                first + (panel + 1) * width);
        }
        return sum;
    }

    double m_hurst;
    double m_score;
    double m_rise;
    double m_riseVariance;
};

} // namespace

FbmQueue::FbmQueue(double meanBps,
                   double varianceBits2,
                   double hurst,
                   double rateBps,
                   double levelBits)
    : m_hurst(hurst)
{
    detail::RequirePositive("the mean rate", meanBps);
    detail::RequirePositive("the variance", varianceBits2);
    detail::RequirePositive("the level", levelBits);
    detail::Require(hurst >= 0.5 && hurst <= 0.99,
                    "the Hurst parameter",
                    hurst,
                    "from 0.5 to 0.99");
    detail::Require(rateBps > meanBps && std::isfinite(rateBps),
                    "the link's rate",
                    rateBps,
                    detail::Text("above the mean rate, ", meanBps));
    const double spare = rateBps - meanBps;
    m_dominantSeconds = hurst * levelBits / ((1 - hurst) * spare);
    m_score = std::pow(spare / hurst, hurst) * std::pow(levelBits / (1 - hurst), 1 - hurst) /
              std::sqrt(varianceBits2);
}

double
FbmQueue::GetPickandsConstant(double hurst)
{
    const double s = 2 * hurst - 1;
    return 1 + s * (1 / std::sqrt(M_PI) - 1) - s * (1 - s) * (0.1414 - 0.085 * s - 0.189 * s * s);
}

double
FbmQueue::GetDominantSeconds() const
{
    return m_dominantSeconds;
}

double
FbmQueue::GetScore() const
{
    return m_score;
}

double
FbmQueue::GetWeibullTail() const
{
    return std::exp(-m_score * m_score / 2);
}

double
FbmQueue::GetNarayanTail() const
{
    return std::min(1.0,
                    TailConstant(m_hurst) * std::pow(m_score, 1 / m_hurst - 2) * GetWeibullTail() /
                        std::sqrt(2 * M_PI));
}

double
FbmQueue::GetPiterbargTail() const
{
    // Below z = 1 the asymptote turns down, although the tail rises to 1.
    const double score = std::max(m_score, 1.0);
    const double tail =
        TailConstant(m_hurst) * std::pow(score, 1 / m_hurst - 1) * NormalBelow(-score);
    return std::min(1.0, std::pow(tail, std::min(m_score, 1.0)));
}

double
FbmQueue::GetRefinedTail() const
{
    return BacklogLaw(m_hurst, m_score).above;
}

double
FbmQueue::GetPublishedSojourn(std::optional<double> riseSeconds) const
{
    const auto sojourn = [this](double logRise) {
        return RisenPath(m_hurst, m_score, std::exp(logRise)).GetSojourn();
    };
    if (riseSeconds)
    {
        detail::RequirePositive("the rise time", *riseSeconds);
        return m_dominantSeconds * sojourn(std::log(*riseSeconds / m_dominantSeconds));
    }
    // At H = 1/2 nothing depends on the rise time.
    return m_dominantSeconds *
           (m_hurst == 0.5 ? sojourn(0)
                           : boost::math::tools::brent_find_minima(sojourn, -7.0, 7.0, 8).second);
}

double
FbmQueue::GetPickandsSojourn() const
{
    return m_dominantSeconds * std::pow(2 / (m_score * m_score), 0.5 / m_hurst) /
           GetPickandsConstant(m_hurst);
}

double
FbmQueue::GetRefinedSojourn() const
{
    // An event can start only from below the level. Without that factor the sojourn would grow
    // without bound at shallow levels.
    const BacklogLaw law(m_hurst, m_score);
    return GetPickandsSojourn() * law.stretch * law.below;
}

double
FbmQueue::GetPublishedInterval(std::optional<double> riseSeconds) const
{
    return GetPublishedSojourn(riseSeconds) / GetNarayanTail();
}

double
FbmQueue::GetRefinedInterval() const
{
    return GetRefinedSojourn() / GetRefinedTail();
}

} // namespace ns3::queueing
