// SPDX-License-Identifier: GPL-2.0-or-later
#include "buffer-ladder.h"

#include "../../theory/finite-buffer/poisson-link.h"
#include "../intervals.h"
#include "../log-bins.h"

#include <cstring>
#include <numeric>

namespace ns3::queueing::detail
{

BufferLadder::BufferLadder(const LinkDescription& link)
    : m_byBytes(link.room.limit != WaitingRoom::Limit::PACKETS &&
                link.room.limit != WaitingRoom::Limit::NONE),
      m_limit(link.room.limit == WaitingRoom::Limit::BACKLOG ? link.room.limit
                                                             : WaitingRoom::Limit::BYTES),
      m_bytesPerSecond(link.rateBps / 8),
      m_sizes{2, 5, 10, 15, 20, 25, 30, 40, 50, 70, 100, 150, 200, 300, 500, 1000},
      m_unlimited{std::vector<double>(4)}
{
    for (size_t rung = 0; m_byBytes && rung < RUNGS; ++rung)
    {
        m_sizes[rung] =
            std::lround(std::clamp(link.room.size, 64.0, 2e5) * std::exp2((rung - 9.0) / 2));
    }
}

void
BufferLadder::Departures::CopyFrom(const Departures& other, size_t count, size_t room)
{
    if (&other == this || times.size() < room)
    {
        Departures grown{std::vector<double>(size_t{1} << BitWidth(room - 1))};
        grown.CopyFrom(other, count, room);
        *this = std::move(grown);
        return;
    }
    newest = count - 1;
    for (size_t behind = 0; behind < count; ++behind)
    {
        times[newest - behind] = other.Before(behind);
    }
}

void
BufferLadder::Add(const std::vector<Arrival>& arrivals)
{
    Losses losses{};
    m_byBytes ? AddByBytes(arrivals, losses) : AddByPackets(arrivals, losses);
    m_packets += arrivals.size();
    auto& batch = m_batches.At(arrivals.back().time);
    for (size_t rung = 0; rung < RUNGS; ++rung)
    {
        batch[rung] += losses[rung];
    }
    batch[RUNGS] +=
        static_cast<double>(m_byBytes ? std::accumulate(arrivals.begin(),
                                                        arrivals.end(),
                                                        uint64_t{0},
                                                        [](uint64_t sum, const Arrival& arrival) {
                                                            return sum + arrival.bytes;
                                                        })
                                      : arrivals.size());
}

void
BufferLadder::AddByPackets(const std::vector<Arrival>& arrivals, Losses& losses)
{
    // One rung at a time takes all the packets that it has missed, with its state in registers.
    const Arrival* missed = arrivals.data();
    const auto catchUp = [&](const Arrival* end) {
        for (size_t rung = 0; rung < m_diverged; ++rung)
        {
            Departures& fifo = m_rungs[rung];
            double* const times = fifo.times.data();
            const size_t mask = fifo.times.size() - 1;
            const size_t size = m_sizes[rung];
            size_t newest = fifo.newest;
            double leaves = times[newest & mask];
            for (const Arrival* arrival = missed; arrival != end; ++arrival)
            {
                if (times[(newest - size) & mask] <= arrival->time)
                {
                    leaves = std::max(arrival->time, leaves) + arrival->serviceSeconds;
                    times[++newest & mask] = leaves;
                }
            }
            losses[rung] += static_cast<double>((end - missed) -
                                                static_cast<std::ptrdiff_t>(newest - fifo.newest));
            fifo.newest = newest;
        }
        missed = end;
    };
    for (const Arrival& arrival : arrivals)
    {
        if (m_unlimited.Before(0) <= arrival.time)
        {
            if (m_diverged > 0)
            {
                catchUp(&arrival);
                m_diverged = 0;
            }
        }
        else if (m_diverged < RUNGS && m_unlimited.Before(m_sizes[m_diverged]) > arrival.time)
        {
            catchUp(&arrival);
            const size_t held = m_sizes[m_diverged] + 1;
            m_rungs.resize(std::max(m_rungs.size(), m_diverged + 1));
            m_rungs[m_diverged++].CopyFrom(m_unlimited, held, held);
            if (m_diverged < RUNGS && m_unlimited.times.size() <= m_sizes[m_diverged])
            {
                m_unlimited.CopyFrom(m_unlimited,
                                     m_unlimited.times.size(),
                                     m_sizes[m_diverged] + 1);
            }
        }
        m_unlimited.Admit(arrival);
    }
    catchUp(arrivals.data() + arrivals.size());
}

void
BufferLadder::SetWorkLimits(const std::vector<Arrival>& arrivals)
{
    std::vector<SizeLaw::Atom> atoms;
    atoms.reserve(arrivals.size());
    for (const Arrival& arrival : arrivals)
    {
        atoms.push_back({std::clamp<uint32_t>(arrival.bytes, 1, SizeLaw::MAX_BYTES), 1});
    }
    const SizeLaw sizes(std::move(atoms));
    for (size_t rung = 0; rung < RUNGS; ++rung)
    {
        m_workLimits[rung] = static_cast<float>(
            GetWorkLimit({m_limit, static_cast<double>(m_sizes[rung])}, sizes) + 0.01);
    }
}

void
BufferLadder::AddByBytes(const std::vector<Arrival>& arrivals, Losses& losses)
{
    // A limit on waiting bytes leaves out the packet on the wire, for which each rung allows on
    // average. That depends on the sizes, which are looked at again now and then.
    if (m_packets == 0 || (m_packets + arrivals.size()) / 4096 > m_packets / 4096)
    {
        SetWorkLimits(arrivals);
    }
    using Lanes = float __attribute__((vector_size(16)));
    constexpr size_t GROUPS = RUNGS / 4;
    std::array<Lanes, GROUPS> work;
    std::array<Lanes, GROUPS> limits;
    std::array<Lanes, GROUPS> lost{};
    std::memcpy(work.data(), m_work.data(), sizeof work);
    std::memcpy(limits.data(), m_workLimits.data(), sizeof limits);
    for (const Arrival& arrival : arrivals)
    {
        const auto sent = static_cast<float>((arrival.time - m_latest) * m_bytesPerSecond);
        const auto service = static_cast<float>(arrival.serviceSeconds * m_bytesPerSecond);
        const Lanes bytes = Lanes{} + static_cast<float>(arrival.bytes);
        m_latest = arrival.time;
#pragma GCC unroll 4
        for (size_t group = 0; group < GROUPS; ++group)
        {
            const Lanes drained = work[group] - sent;
            const Lanes found = drained > 0 ? drained : Lanes{};
            const auto fits = found + service <= limits[group];
            work[group] = found + (fits ? Lanes{} + service : Lanes{});
            lost[group] += fits ? Lanes{} : bytes;
        }
    }
    std::memcpy(m_work.data(), work.data(), sizeof work);
    for (size_t rung = 0; rung < RUNGS; ++rung)
    {
        losses[rung] = lost[rung / 4][rung % 4];
    }
}

Series
BufferLadder::Measure(const TrafficSummary& traffic) const
{
    Series series{"replayed arrivals", true, {}};
    const size_t rows = m_batches.GetRows().size();
    const std::vector<double> offered = m_batches.GetColumn(RUNGS, 0, rows);
    const double unit = m_byBytes ? traffic.sizes->GetByteWeightedMean() : 1;
    for (size_t rung = 0; rung < RUNGS; ++rung)
    {
        const auto size = static_cast<double>(m_sizes[rung]);
        const BatchRatio loss =
            EstimateRatio(m_batches.GetColumn(rung, 0, rows), offered, GetIntervalHurst(traffic));
        if (loss.numerator <= 0)
        {
            break;
        }
        if (!m_byBytes || size >= 2.0 * traffic.sizes->GetLargest())
        {
            series.points.push_back(
                {size, RareShareInterval(loss, unit * ExpectedClump(traffic, size / unit))});
        }
    }
    return series;
}

} // namespace ns3::queueing::detail
