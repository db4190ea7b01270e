// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_OPEN_WAITS_H
#define QP_DETAIL_OPEN_WAITS_H

#include "../plan/plan.h"
#include "open-link.h"

namespace ns3::queueing::detail
{

/**
 * Solves once more the links whose traffic all ignores loss and reaches them as its sources send
 * it. The stepped fluid is blind between its steps; here every change of the demand counts, and so
 * do the phases and sizes of packets. A link that a disc manages, or that lies behind a standing
 * queue, keeps its stepped course.
 */
class OpenWaits
{
  public:
    /// `solution` holds the first course of each link.
    OpenWaits(const Plan& plan, double maxWork, NetworkSolution& solution);

    /// Mends the last course of each link, the mean wait that packets add there, and the flows'
    /// courses.
    void Apply(NetworkSolution& solution,
               std::vector<double>& addedWaits,
               std::vector<FlowCourse>& flows) const;

    /// Whether a link's course is solved here, and so in the order of arrival.
    bool Has(uint32_t link) const
    {
        return m_courses.count(link) > 0;
    }

  private:
    bool CanSolve(uint32_t link, const NetworkSolution& solution) const;

    /// Finds which flows lose at a token bucket that stays empty, where their phases decide it.
    void ShareAtBucket(uint32_t link, const std::vector<Visit>& visits, double& workLeft);

    /// Takes each of a solved link's flows to its next link.
    void PassOn(uint32_t link, const OpenLink& solved, std::vector<std::vector<Visit>>& visits);

    const Plan& m_plan;
    std::map<uint32_t, LinkCourse> m_courses;

    /// What one flow meets on the links that are solved.
    struct Journey
    {
        size_t hops{0};
        double delay{0};
        double ownWait{0}; //!< By how much it waits longer than the means of those links
        /// The links at which it keeps other packets than a fluid would, with the factor.
        std::map<uint32_t, double> thinning{};
    };

    std::vector<Journey> m_journeys; //!< By flow
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_OPEN_WAITS_H
