// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PATH_FIT_H
#define QP_DETAIL_PATH_FIT_H

#include "probe-queue.h"

#include "ns3/qp-path-inference.h"

namespace ns3::queueing::detail
{

/// What is fitted for a hop.
struct HopParameters
{
    double availableBps;
    double crossBps;
    double packetBytes; //!< The paper's Sc
    double spread;      //!< The paper's gamma: the sizes' coefficient of variation, by bytes

    double GetCapacityBps() const
    {
        return availableBps + crossBps;
    }

    /// The same hop, with sizes rounded to whole bytes.
    ProbedHop ToHop() const;
};

/// The end of one search.
struct PathFit
{
    std::vector<HopParameters> hops; //!< In the order of the path
    double chiSquare{0};             //!< With the priors' share
    bool converged{false};
    size_t copies{1}; //!< How many times each hop stands in the path
};

/// The four figures of a hop, however wide their intervals are.
struct HopIntervals
{
    FittedValue capacityBps;
    FittedValue crossRateBps;
    FittedValue availableBps;
    FittedValue packetBytes;
};

/// The figure, unless its interval reaches beyond a factor of 2.
inline std::optional<FittedValue>
KeepIfSharp(const FittedValue& figure)
{
    const bool sharp = figure.high <= 2 * figure.value && figure.value <= 2 * figure.low;
    return sharp ? std::optional(figure) : std::nullopt;
}

/// Generalised least squares between a path's predicted gaps and the measured ones.
class PathFitter
{
  public:
    /// Without `useDeviation` it fits the means alone. The samples must be valid.
    PathFitter(std::vector<DispersionSample> samples,
               uint32_t probeBytes,
               bool useDeviation = true);

    /// The best fit of one hop.
    PathFit FitOneHop() const;

    /**
     * Takes the standard errors from a fit's moments. A sample's own are low just when its mean and
     * deviation are, which biases a fit to few pairs.
     */
    void Reweigh(const PathFit& fit);

    /// The best fit of two hops that are alike, searched from a fit of one.
    PathFit FitTwins(const HopParameters& single) const;

    /// The local minima for two hops, best first, searched from the fits of one hop and of twins.
    std::vector<PathFit> FitTwoHops(const HopParameters& single, const HopParameters& twin) const;

    /// The 95% intervals of each hop, from the curvature at the fit.
    std::vector<HopIntervals> GetIntervals(const PathFit& fit) const;

  private:
    using Vector = std::vector<double>;

    std::vector<Cumulants> Predict(const std::vector<HopParameters>& hops, size_t copies) const;
    Vector GetResiduals(const std::vector<HopParameters>& hops, size_t copies) const;
    PathFit Descend(const std::vector<HopParameters>& start, size_t copies, int iterations) const;

    std::vector<DispersionSample> m_samples;
    std::vector<DispersionSample> m_errorMoments; //!< Give the samples' standard errors
    Vector m_inputGaps;
    double m_probeBits;
    double m_middleBps; //!< Of the probing rates
    bool m_useDeviation;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PATH_FIT_H
