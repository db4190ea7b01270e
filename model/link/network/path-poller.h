// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PATH_POLLER_H
#define QP_DETAIL_PATH_POLLER_H

#include "watched-flow.h"

namespace ns3::queueing::detail
{

/**
 * Keeps routes and the settings of links up to date. It has no timer: packets make it look at the
 * links that they cross, so the busier a link is, the sooner a change to it is seen.
 */
class PathPoller
{
  public:
    LinkTable& GetLinks()
    {
        return m_links;
    }

    RouteFinder& GetRoutes()
    {
        return m_routes;
    }

    /// A packet of a flow leaves. True if that led to a poll.
    bool Send(WatchedFlow& flow, double seconds)
    {
        const bool due =
            --flow.untilPoll == 0 || seconds >= m_dueSeconds || flow.routeVersion != m_routeVersion;
        if (due)
        {
            Poll(flow, seconds);
        }
        m_busySeconds = flow.sendSeconds = seconds;
        return due;
    }

    /// A packet of a flow arrives, with so many hops left.
    void Deliver(WatchedFlow& flow, uint8_t hopsLeft, double seconds)
    {
        if (hopsLeft != flow.hopsLeft)
        {
            CheckArrival(flow, hopsLeft, seconds);
        }
    }

    /// IP has dropped a packet of a flow, perhaps for want of a route.
    void Drop(WatchedFlow& flow, double seconds);

    /// Every flow is to look for its route again when it next sends.
    void DoubtRoutes()
    {
        ++m_routeVersion;
    }

    /// Finds the route that a flow takes now.
    void FindRoute(WatchedFlow& flow, double seconds);

    /// Reads every link.
    void ReadLinks(double seconds);

  private:
    void Poll(WatchedFlow& flow, double seconds);
    void CheckArrival(WatchedFlow& flow, uint8_t hopsLeft, double seconds);

    LinkTable m_links;
    RouteFinder m_routes;
    uint32_t m_routeVersion{0};
    double m_dueSeconds{0};  //!< The first packet after this polls, whichever flow it is of
    double m_busySeconds{0}; //!< When the last packet left
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PATH_POLLER_H
