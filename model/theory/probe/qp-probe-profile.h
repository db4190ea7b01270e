// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_PROBE_PROFILE_H
#define QP_PROBE_PROFILE_H

#include "ns3/qp-size-law.h"

#include <memory>
#include <vector>

namespace ns3::queueing
{
namespace detail
{
class ProbeQueue;
}

/// A FIFO link that never drops, and the Poisson cross traffic on it.
struct ProbedHop
{
    double rateBps; //!< From 1 to 1e15
    double load;    //!< Of the cross traffic alone; from 0 to 0.999
    SizeLaw sizes;  //!< Of the cross traffic
};

/// The mean and the standard deviation of a time.
struct TimeMoments
{
    double meanSeconds;      //!< The mean
    double deviationSeconds; //!< The standard deviation
};

/**
 * The work in a link, the probe's own included, at a time after a probe has found it in
 * equilibrium. That work is the wait of a packet which arrives then.
 *
 * Equation numbers are those of Tunnicliffe and Hosseinpour, "Mean and Standard Deviation Profiles
 * for a Single-Server FIFO Queuing Node". Bad input throws std::invalid_argument.
 */
class ProbeProfile
{
  public:
    /**
     * `terms`, from 20 to 10000, sets the cost and accuracy of GetExact: 40 is good to 1e-3 of the
     * profile's peak, and 400 to 1e-4.
     */
    ProbeProfile(const ProbedHop& hop, uint32_t probeBytes, uint32_t terms = 40);

    /// Eq. 4 and 5: the work before the probe, and long after it.
    TimeMoments GetEquilibrium() const;
    /// Eq. 6 to 15, with the lag of eq. 17.
    TimeMoments GetPublished(double seconds) const;
    /// The M/G/1 profile, by Laplace inversion.
    TimeMoments GetExact(double seconds) const;
    /// Eq. 17: the paper's fit to the time that an empty link takes to reach equilibrium.
    double GetPublishedLagSeconds() const;
    /// Eq. 16, which defines that time, in closed form.
    double GetExactLagSeconds() const;

  private:
    std::shared_ptr<const detail::ProbeQueue> m_queue; //!< Never changes
};

/**
 * The gap with which two probes leave a path of 1 to 64 hops, for each gap with which they enter.
 *
 * One hop is exact, to the accuracy that `terms` has in ProbeProfile. Over several, each hop must
 * have cross traffic of its own, and the law of the gap between hops is approximated from its first
 * three moments. Bad input throws std::invalid_argument.
 */
std::vector<TimeMoments> PredictPairGaps(const std::vector<ProbedHop>& path,
                                         uint32_t probeBytes,
                                         const std::vector<double>& inputGapSeconds,
                                         uint32_t terms = 40);

} // namespace ns3::queueing

#endif // QP_PROBE_PROFILE_H
