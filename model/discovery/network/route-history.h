// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ROUTE_HISTORY_H
#define QP_DETAIL_ROUTE_HISTORY_H

#include "link-table.h"
#include "route-finder.h"

namespace ns3::queueing::detail
{

/// The links that one flow has taken through the run.
class RouteHistory
{
  public:
    /// A flow whose route changes more often gets an obstacle.
    static constexpr size_t MOST_ROUTES = 256;

    /// Notes the paths as they are now. `back` is null if nothing comes back.
    void Update(const Path& out, const Path* back, double seconds, LinkTable& links);

    /// The paths of the last update held until this time at least.
    void Confirm(double seconds)
    {
        m_seconds = seconds;
    }

    /// Whether a part of the way is still to be learnt from packets.
    bool IsPending() const
    {
        return m_pending;
    }

    /// Whether a way is known, there and back.
    bool Arrives() const
    {
        return m_arrives;
    }

    /// Whether the destination is the node that sends.
    bool IsLocal() const
    {
        return m_local;
    }

    /// The links that bear on the flow: those it takes, or took before its way was cut.
    const std::vector<LinkHistory*>& GetLinks() const
    {
        return m_links;
    }

    /// Writes the routes, and what is not understood of them.
    void Describe(NetworkFlow& flow) const;

  private:
    std::vector<NetworkRoute> m_routes;
    std::vector<LinkHistory*> m_links;
    Causes m_obstacles;
    double m_seconds{0};
    bool m_pending{false};
    bool m_provisional{true}; //!< The only route so far has a part missing
    bool m_arrives{false};
    bool m_local{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ROUTE_HISTORY_H
