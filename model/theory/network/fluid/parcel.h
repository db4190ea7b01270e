// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PARCEL_H
#define QP_DETAIL_PARCEL_H

#include "ring.h"

#include <algorithm>

namespace ns3::queueing::detail
{

/// Less fluid than this is rounding error.
constexpr double TRACE_AMOUNT = 1e-7;

/// A stretch of time, in seconds.
struct Period
{
    double from{0};
    double to{0};

    double GetLength() const
    {
        return to - from;
    }

    /// The time at a share of the way through.
    double At(double share) const
    {
        return from + share * (to - from);
    }
};

/// A quantity of fluid. Bytes are those of IP packets, without a link's framing.
struct Amount
{
    double packets{0};
    double bytes{0};

    Amount& operator+=(const Amount& other)
    {
        packets += other.packets;
        bytes += other.bytes;
        return *this;
    }

    Amount& operator-=(const Amount& other)
    {
        packets -= other.packets;
        bytes -= other.bytes;
        return *this;
    }

    Amount operator*(double factor) const
    {
        return {packets * factor, bytes * factor};
    }

    double GetMeanBytes() const
    {
        return packets > 0 ? bytes / packets : 0;
    }
};

/**
 * Fluid of one flow, spread evenly over a period. It stands for the stretch of the flow's
 * transmissions from `end - span` to `end`. A loss thins the amount and leaves the span, so that
 * the sender learns of it when the packets behind it return.
 */
struct Parcel
{
    Period time;    //!< When it passes the place where it is
    Amount amount;  //!< What is left of it
    double span{0}; //!< Segments or datagrams that were sent
    double end{0};  //!< How many the flow had sent by its end
    double age{0};  //!< The mean time since it was sent

    /// Removes and returns a share of each quantity, from the front.
    Parcel Split(double share)
    {
        Parcel front{{time.from, time.At(share)}, amount * share, span * share, 0, age};
        time.from = front.time.to;
        amount -= front.amount;
        span -= front.span;
        front.end = end - span;
        return front;
    }

    /// Joins the fluid that follows.
    void Append(const Parcel& next)
    {
        const double total = span + next.span;
        age += total > 0 ? (next.age - age) * next.span / total : 0;
        time = {std::min(time.from, next.time.from), std::max(time.to, next.time.to)};
        amount += next.amount;
        span = total;
        end = next.end;
    }

    /// Holds its front for one time and its end for another.
    void Delay(double frontSeconds, double endSeconds)
    {
        time.from += frontSeconds;
        time.to = std::max(time.from, time.to + endSeconds);
        age += (frontSeconds + endSeconds) / 2;
    }
};

/// Fluid on its way, in order.
class Pipe
{
  public:
    bool IsEmpty() const
    {
        return m_parcels.IsEmpty();
    }

    /// When the next fluid arrives. The pipe must not be empty.
    double GetNextSeconds() const
    {
        return m_parcels.Front().time.from;
    }

    void Push(const Parcel& parcel)
    {
        m_parcels.Push(parcel);
    }

    /// Removes all that arrives before a time, as one parcel. Returns false if nothing does.
    bool Take(double until, Parcel& taken)
    {
        bool any = false;
        while (!m_parcels.IsEmpty() && m_parcels.Front().time.from < until)
        {
            Parcel& head = m_parcels.Front();
            const bool whole = head.time.to <= until + NANOSECOND;
            const Parcel part =
                whole ? head : head.Split((until - head.time.from) / head.time.GetLength());
            if (any)
            {
                taken.Append(part);
            }
            else
            {
                taken = part;
            }
            any = true;
            if (!whole)
            {
                break;
            }
            m_parcels.Pop();
        }
        return any;
    }

  private:
    static constexpr double NANOSECOND = 1e-9;

    Ring<Parcel> m_parcels;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PARCEL_H
