// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_FBM_H
#define QP_FBM_H

#include <optional>

namespace ns3::queueing
{

/**
 * A fluid queue without a limit, fed by m t + sqrt(a) B_H(t) and served at a constant rate.
 *
 * Equation numbers are those of Jin, Bali, Duncan, Al-ammam and Frost, "Empirical Study of a
 * Queueing System with fBM Traffic". A congestion event is a busy period that reaches a level.
 * Work is in bits. The refined figures hold at shallow levels too. The others are asymptotes, for a
 * GetScore of 2 or more.
 */
class FbmQueue
{
  public:
    /// Throws std::invalid_argument unless 0 < mean < rate, variance > 0, 0.5 <= hurst <= 0.99 and
    /// level > 0.
    FbmQueue(double meanBps, double varianceBits2, double hurst, double rateBps, double levelBits);

    /// Pickands' constant of index 2H: exact at H = 1/2 and 1, and a fit to simulations between.
    static double GetPickandsConstant(double hurst);

    /// The most likely time for an empty queue to reach the level, in seconds.
    double GetDominantSeconds() const;
    /// The number of standard deviations, z, that the input needs in that time.
    double GetScore() const;

    /// Norros's Pr(Q >= level), exp(-z^2 / 2).
    double GetWeibullTail() const;
    /// Narayan's Pr(Q >= level), which the paper uses.
    double GetNarayanTail() const;
    /// Huesler and Piterbarg's Pr(Q >= level).
    double GetPiterbargTail() const;
    /// Pr(Q >= level) at any level: exact at H = 1/2, and tending to Narayan's at deep levels.
    double GetRefinedTail() const;

    /// The mean time above the level in one event: eq. 8 for a given rise time, otherwise eq. 9.
    double GetPublishedSojourn(std::optional<double> riseSeconds = std::nullopt) const;
    /// The same from the size of a clump of the Gaussian field.
    double GetPickandsSojourn() const;
    /// The same at any level: exact at H = 1/2, and tending to the Pickands sojourn at deep levels.
    double GetRefinedSojourn() const;

    /// The mean time between events by eq. 3, from the published sojourn and Narayan's tail.
    double GetPublishedInterval(std::optional<double> riseSeconds = std::nullopt) const;
    /// The mean time between events from the refined sojourn and tail.
    double GetRefinedInterval() const;

  private:
    double m_hurst;           //!< H
    double m_dominantSeconds; //!< The unit of time in which only z and H matter
    double m_score;           //!< z
};

} // namespace ns3::queueing

#endif // QP_FBM_H
