// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_REPLAY_FIFO_H
#define QP_DETAIL_REPLAY_FIFO_H

#include "../log-bins.h"

#include "ns3/qp-link-description.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace ns3::queueing::detail
{

/// The packets and the bytes of some part of the traffic.
struct Volume
{
    double packets{0};
    double bytes{0};

    void Add(const Arrival& arrival)
    {
        packets += 1;
        bytes += arrival.bytes;
    }

    void Add(const Volume& other)
    {
        packets += other.packets;
        bytes += other.bytes;
    }
};

/// Packets in a row.
using Stretch = std::pair<const Arrival*, const Arrival*>;

/**
 * Gives a visitor the busy periods, of a link with no limit, that bring more than `size` packets or
 * bytes: no others can lose any. The link starts idle.  Gives the last busy period's start,
 * and leaves it to the caller.
 */
template <typename Visit>
const Arrival*
ForEachLongBusyPeriod(Stretch stretch, bool byPackets, double size, double slowness, Visit visit)
{
    const Arrival* start = stretch.first;
    double busyUntil = -INFINITY;
    const auto most = static_cast<uint64_t>(size);
    const uint64_t byteMask = byPackets ? 0 : UINT64_MAX;
    uint64_t brought = 0;
    for (const Arrival* arrival = stretch.first; arrival != stretch.second; ++arrival)
    {
        // Whether the link is idle cannot be foreseen, so that is no branch.
        const uint64_t busy = -static_cast<uint64_t>(busyUntil > arrival->time);
        if ((brought & ~busy) > most)
        {
            visit(Stretch{start, arrival});
        }
        start += (arrival - start) & ~busy;
        brought = (brought & busy) + 1 + ((arrival->bytes - 1) & byteMask);
        busyUntil = std::max(busyUntil, arrival->time) + slowness * arrival->serviceSeconds;
    }
    return start;
}

/// A drop-tail FIFO that only tells which packets it admits, for trying many links on one traffic.
class ReplayFifo
{
  public:
    /// `size` is of the waiting packets or bytes. Each packet takes `slowness` times its own
    /// service.
    ReplayFifo(bool byPackets, double size, double slowness)
        : m_byPackets(byPackets),
          m_size(size),
          m_slowness(slowness),
          m_ring(4)
    {
    }

    /// Gives it another size, and keeps what it holds.
    void Resize(double size)
    {
        m_size = size;
    }

    /// Gives it another speed, and empties it.
    void Restart(double slowness)
    {
        m_slowness = slowness;
        m_busyUntil = -INFINITY;
        m_oldest = m_end;
        m_held = 0;
    }

    /// Becomes a copy of another of the same kind, at the cost of what that one holds.
    void CopyFrom(const ReplayFifo& other)
    {
        Refill(other, std::max(m_ring.size(), size_t{1} << BitWidth(other.CountHeld())));
        m_size = other.m_size;
        m_busyUntil = other.m_busyUntil;
        m_held = other.m_held;
    }

    bool IsIdleAt(double time) const
    {
        return m_busyUntil <= time;
    }

    /// The waiting packets, just after Fits has said no; at other times, more.
    size_t CountHeld() const
    {
        return m_end - m_oldest;
    }

    /// Whether there is room for a packet.
    bool Fits(const Arrival& arrival)
    {
        // Packets that have left are taken off only when the room seems to run out.
        if (m_held + AmountOf(arrival) <= m_size && CountHeld() < m_ring.size())
        {
            return true;
        }
        for (; m_oldest != m_end && At(m_oldest).start <= arrival.time; ++m_oldest)
        {
            m_held -= At(m_oldest).amount;
        }
        if (2 * CountHeld() > m_ring.size())
        {
            Refill(ReplayFifo(*this), 2 * m_ring.size());
        }
        return m_held + AmountOf(arrival) <= m_size;
    }

    /// Takes a packet that fits.
    void Admit(const Arrival& arrival)
    {
        const double start = std::max(arrival.time, m_busyUntil);
        m_ring[m_end++ & (m_ring.size() - 1)] = {start, AmountOf(arrival)};
        m_held += AmountOf(arrival);
        m_busyUntil = start + m_slowness * arrival.serviceSeconds;
    }

    /// Takes packets in a row, and gives those that did not fit.
    Volume Offer(const Arrival* first, const Arrival* end)
    {
        Volume lost;
        for (; first != end; ++first)
        {
            Fits(*first) ? Admit(*first) : lost.Add(*first);
        }
        return lost;
    }

  private:
    struct Held
    {
        double start; //!< Of its transmission
        double amount;
    };

    double AmountOf(const Arrival& arrival) const
    {
        return m_byPackets ? 1 : arrival.bytes;
    }

    const Held& At(size_t position) const
    {
        return m_ring[position & (m_ring.size() - 1)];
    }

    void Refill(const ReplayFifo& other, size_t capacity)
    {
        m_ring.resize(capacity);
        m_oldest = 0;
        m_end = other.CountHeld();
        for (size_t i = 0; i < m_end; ++i)
        {
            m_ring[i] = other.At(other.m_oldest + i);
        }
    }

    bool m_byPackets;
    double m_size;
    double m_slowness;
    double m_busyUntil{-INFINITY};
    double m_held{0};
    size_t m_oldest{0};
    size_t m_end{0};
    std::vector<Held> m_ring; //!< Its length is a power of two
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_REPLAY_FIFO_H
