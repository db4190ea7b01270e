// SPDX-License-Identifier: GPL-2.0-or-later
#include "path-poller.h"

#include "ns3/channel.h"

namespace ns3::queueing::detail
{

namespace
{

// A look at a link costs about as much as the watch's work on three packets, and a search for a
// route as much as that on twenty. These keep both to a tenth of it or so.
constexpr uint32_t PACKETS_PER_POLL = 64;
constexpr uint32_t POLLS_PER_ROUTE = 8;

/// Where packets are few, cost is no matter.
constexpr double LONGEST_POLL_GAP_SECONDS = 0.1;

} // namespace

void
PathPoller::FindRoute(WatchedFlow& flow, double seconds)
{
    flow.routeVersion = m_routeVersion;
    flow.untilRouting = POLLS_PER_ROUTE;
    if (!flow.name.empty())
    {
        flow.route.Update({{{flow.device, nullptr}}, true}, nullptr, seconds, m_links);
        return;
    }
    const FlowAddress& address = flow.address;
    const Ptr<NetDevice> first =
        flow.tcp ? flow.tcp->GetSocket()->GetBoundNetDevice() : flow.device;
    const Path out = m_routes.Find(flow.node, first, address.source, address.destination);
    if (address.protocol != FlowAddress::TCP || !out.arrives || out.hops.empty() ||
        !out.hops.back().receiver)
    {
        flow.route.Update(out, nullptr, seconds, m_links);
        return;
    }
    const bool answered = flow.reverse && flow.reverse->tcp;
    const Path back =
        m_routes.Find(out.hops.back().receiver->GetNode(),
                      answered ? flow.reverse->tcp->GetSocket()->GetBoundNetDevice() : nullptr,
                      address.destination,
                      address.source);
    flow.route.Update(out, &back, seconds, m_links);
}

void
PathPoller::Poll(WatchedFlow& flow, double seconds)
{
    for (LinkHistory* link : flow.route.GetLinks())
    {
        if (link->Poll(seconds, m_busySeconds))
        {
            DoubtRoutes();
        }
    }
    if (flow.routeVersion != m_routeVersion || !flow.route.Arrives())
    {
        flow.route.Confirm(flow.pollSeconds);
        FindRoute(flow, seconds);
    }
    else if (--flow.untilRouting == 0)
    {
        FindRoute(flow, seconds);
    }
    if (flow.tcp)
    {
        flow.tcp->CheckSettings();
    }
    flow.untilPoll = PACKETS_PER_POLL;
    flow.pollSeconds = seconds;
    m_dueSeconds = seconds + LONGEST_POLL_GAP_SECONDS;
}

void
PathPoller::CheckArrival(WatchedFlow& flow, uint8_t hopsLeft, double seconds)
{
    // Paths of different lengths may alternate, and a missing part may never show.
    constexpr uint32_t MOST_RETRIES = 256;
    if ((flow.hopsLeft != 0 || flow.route.IsPending()) && flow.retries < MOST_RETRIES)
    {
        ++flow.retries;
        flow.route.Confirm(flow.pollSeconds);
        FindRoute(flow, seconds);
    }
    flow.hopsLeft = flow.route.IsPending() ? 0 : hopsLeft;
}

void
PathPoller::Drop(WatchedFlow& flow, double seconds)
{
    if (flow.route.Arrives() ? seconds >= flow.pollSeconds + LONGEST_POLL_GAP_SECONDS / 10
                             : seconds >= flow.pollSeconds + LONGEST_POLL_GAP_SECONDS)
    {
        flow.routeVersion = m_routeVersion - 1;
        Poll(flow, seconds);
    }
}

void
PathPoller::ReadLinks(double seconds)
{
    for (LinkHistory& link : m_links.GetAll())
    {
        link.Read(seconds, m_busySeconds);
    }
}

} // namespace ns3::queueing::detail
