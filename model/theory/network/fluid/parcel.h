// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PARCEL_H
#define QP_DETAIL_PARCEL_H

#include "ring.h"

#include <algorithm>
#include <cstdint>

namespace ns3::queueing::detail
{

/// Times that differ by less are the same, as they are in ns-3.
constexpr double NANOSECOND = 1e-9;

/// The nearest whole number to one that is not negative.
inline int64_t
Nearest(double value)
{
    return (static_cast<int64_t>(2 * value) + 1) / 2;
}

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

    /// The time of one of `count` points that are evenly spaced from the start to the end.
    double AtPoint(int64_t index, int64_t count) const
    {
        return count > 1 ? At(static_cast<double>(index) / static_cast<double>(count - 1)) : to;
    }

    /// How many of such points come no later than a time.
    int64_t CountPoints(double until, int64_t count) const
    {
        if (until + NANOSECOND >= to)
        {
            return count;
        }
        if (until < from)
        {
            return 0;
        }
        const double share = (until - from) / (to - from);
        return std::min(count, static_cast<int64_t>(share * static_cast<double>(count - 1)) + 1);
    }

    void Cover(const Period& other)
    {
        from = std::min(from, other.from);
        to = std::max(to, other.to);
    }
};

/**
 * The traffic of one flow in one step: any number of packets, taken as evenly spaced and of one
 * size. It stands for the flow's transmissions from `end - span` to `end`. A loss thins the packets
 * and leaves the span, so that the sender learns of it when the packets behind it return.
 */
struct Parcel
{
    Period time;        //!< When its first and its last packet pass the place where it is
    int64_t packets{0}; //!< Those that are left
    double size{0};     //!< Their mean IP bytes, without a link's framing
    int64_t span{0};    //!< Segments that were sent; 0 for a SYN
    int64_t end{0};     //!< How many the flow had sent by its end
    double age{0};      //!< The mean time since it was sent
    float burst{1};     //!< The packets that left the sender back to back
    float oneWay{0};    //!< Of ACKs: the delay of the data that they answer
    float usable{1};    //!< The share of packets that are no fragments of a broken datagram

    /// It starts with a retransmission or the first segment after a loss is known. Such a parcel is
    /// not
    /// joined to the one before, whose losses would otherwise fall on it.
    bool apart{false};

    double GetPackets() const
    {
        return static_cast<double>(packets);
    }

    double GetBytes() const
    {
        return GetPackets() * size;
    }

    /// Removes and returns some of the packets, but not all, from the front.
    Parcel Split(int64_t count)
    {
        Parcel front = *this;
        const double gap = time.GetLength() / static_cast<double>(packets - 1);
        front.time.to = time.from + gap * static_cast<double>(count - 1);
        front.packets = count;
        front.span = span == packets ? count : span * count / packets;
        time.from = std::min(time.to, front.time.to + gap);
        packets -= count;
        apart = false;
        span -= front.span;
        front.end = end - span;
        return front;
    }

    /// Joins the parcel that follows.
    void Append(const Parcel& next)
    {
        if (next.packets > 0)
        {
            const double share = next.GetPackets() / (GetPackets() + next.GetPackets());
            age += (next.age - age) * share;
            size += (next.size - size) * share;
            usable += (next.usable - usable) * static_cast<float>(share);
            time = packets > 0 ? time : next.time;
            time.Cover(next.time);
        }
        packets += next.packets;
        span =
            std::max(span + next.span, next.end - (end - span)); // With all that was lost between
        end = std::max(end, next.end);
    }

    /// Lets it pass another place in the given period.
    void MoveTo(const Period& later)
    {
        age += later.At(0.5) - time.At(0.5);
        time = later;
    }
};

/// Parcels on their way, in order.
class Pipe
{
  public:
    bool IsEmpty() const
    {
        return m_parcels.IsEmpty();
    }

    /// When the next packet arrives. The pipe must not be empty.
    double GetNextSeconds() const
    {
        return m_parcels.Front().time.from;
    }

    void Push(const Parcel& parcel)
    {
        m_parcels.Push(parcel);
    }

    /// Adds what arrives up to a time to two sums.
    void Count(double until, double& packets, double& bytes) const
    {
        for (size_t i = 0; i < m_parcels.GetSize() && m_parcels[i].time.from <= until; ++i)
        {
            const auto count =
                static_cast<double>(m_parcels[i].time.CountPoints(until, m_parcels[i].packets));
            packets += count;
            bytes += count * m_parcels[i].size;
        }
    }

    /// Removes what arrives up to a time and can be one parcel. Returns false if nothing does.
    bool Take(double until, Parcel& taken)
    {
        bool any = false;
        for (bool whole = true;
             whole && !IsEmpty() && GetNextSeconds() <= until && !(any && m_parcels.Front().apart);
             any = true)
        {
            Parcel& head = m_parcels.Front();
            const int64_t count = head.time.CountPoints(until, head.packets);
            whole = count == head.packets;
            const Parcel part = whole ? head : head.Split(count);
            if (any)
            {
                taken.Append(part);
            }
            else
            {
                taken = part;
            }
            m_parcels.Pop(whole ? 1 : 0);
        }
        return any;
    }

  private:
    Ring<Parcel> m_parcels;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PARCEL_H
