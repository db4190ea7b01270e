// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FLUID_FLOW_H
#define QP_DETAIL_FLUID_FLOW_H

#include "hop.h"
#include "luck.h"

namespace ns3::queueing::detail
{

/// Which packets of a parcel a link drops or marks.
struct Hit
{
    int64_t packets;
    double fromShare{0}; //!< They are evenly spaced over the parcel from this share of it on
    double offset{1};    //!< From 0 to 1; with 1, the last of them is the parcel's last
};

/// A flow's routes, as hops.
struct Way
{
    double fromSeconds{0};
    Hop* out{nullptr}; //!< Null while there is no route
    Hop* back{nullptr};
    double mtu{UNLIMITED}; //!< The least on the way out
    double roundTrip{0};   //!< Of a full packet, with empty queues
};

/// Both ends of a flow.
class FluidFlow : public Stop
{
  public:
    FluidFlow(const NetworkFlow& flow, double endSeconds)
        : m_flow(flow),
          m_endSeconds(endSeconds),
          m_wakeSeconds(flow.openSeconds)
    {
    }

    void AddWay(const Way& way)
    {
        m_ways.push_back(way);
        m_reactionSeconds = m_flow.tcp ? m_ways.front().roundTrip : UNLIMITED;
    }

    /// Sends all that it sends up to a time.
    virtual void Step(double until) = 0;

    /// When it next has something to do, as far as it knows.
    double GetWakeSeconds() const
    {
        return m_wakeSeconds;
    }

    /// The time in which it reacts to the network.
    double GetReactionSeconds() const
    {
        return m_reactionSeconds;
    }

    /// The first time after `now` at which it changes its rate by itself, whatever the network
    /// does.
    virtual double GetTurnSeconds(double /* now */) const
    {
        return UNLIMITED;
    }

    /// Whether it will never do anything again.
    bool IsDone() const
    {
        return m_done;
    }

    /// The congestion window in segments, or 0.
    virtual double GetWindow() const
    {
        return 0;
    }

    /// Told before packets are taken out of a parcel.
    virtual void OnLoss(const Hop& hop, Parcel& parcel, const Hit& hit) = 0;

    virtual void OnMark(const Parcel& /* parcel */, const Hit& /* hit */)
    {
    }

    /// What it did up to the end of the run.
    virtual FlowCourse Close() = 0;

  protected:
    const Way& GetWay(double seconds)
    {
        while (m_way + 1 < m_ways.size() && m_ways[m_way + 1].fromSeconds <= seconds)
        {
            ++m_way;
        }
        return m_ways[m_way];
    }

    const Way& GetWay() const
    {
        return m_ways[m_way];
    }

    /// The IP packets that carry so many bytes of payload.
    double CountFragments(double payloadBytes, double mtu) const
    {
        const double bytes = payloadBytes + m_flow.transportHeaderBytes;
        const double room = mtu - m_flow.ipHeaderBytes;
        return bytes <= room ? 1 : std::ceil(bytes / (8 * std::floor(room / 8)));
    }

    /// Cuts off what arrives after the end of the run. Returns whether anything is left.
    bool CutAtEnd(Parcel& parcel) const
    {
        const int64_t count = parcel.time.CountPoints(m_endSeconds, parcel.packets);
        if (count > 0 && count < parcel.packets)
        {
            parcel = parcel.Split(count);
        }
        return count > 0;
    }

    const NetworkFlow& m_flow;
    const double m_endSeconds;
    double m_wakeSeconds;
    double m_reactionSeconds{UNLIMITED};
    bool m_done{false};
    FlowCourse m_course;

  private:
    std::vector<Way> m_ways;
    size_t m_way{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FLUID_FLOW_H
