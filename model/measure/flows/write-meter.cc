// SPDX-License-Identifier: GPL-2.0-or-later
#include "write-meter.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

void
AppendDemand(std::vector<Demand>& all, const std::vector<Demand>& later)
{
    if (!all.empty() && !later.empty())
    {
        all.back().toSeconds = std::min(all.back().toSeconds, later.front().fromSeconds);
    }
    all.insert(all.end(), later.begin(), later.end());
}

/// The stretches since the last pause as one; or no bytes if they hold under `bytes`, or one burst.
Demand
SumLatest(const std::vector<Demand>& stretches, double bytes)
{
    constexpr double LEAST_WRITES = 16;
    constexpr double ENOUGH_WRITES = 400; // They give a Poisson rate to 5%.
    Demand sum{0, 0, 0};
    double writes = 0;
    for (auto one = stretches.rbegin(); one != stretches.rend(); ++one)
    {
        const double span = sum.toSeconds - sum.fromSeconds;
        if (sum.bytes >= bytes &&
            (writes > ENOUGH_WRITES ||
             (sum.fromSeconds - one->toSeconds) * writes > LEAST_WRITES * span))
        {
            break;
        }

        sum.fromSeconds = one->fromSeconds;
        sum.toSeconds = stretches.back().toSeconds;
        sum.bytes += one->bytes;
        const double count = one->toSeconds > one->fromSeconds ? one->bytes / one->writeBytes : 1;
        sum.gapVariation += count * one->gapVariation;
        writes += count;
    }
    if (sum.bytes < bytes || writes < LEAST_WRITES || sum.toSeconds <= sum.fromSeconds)
    {
        return {0, 0, 0};
    }
    sum.writeBytes = sum.bytes / writes;
    sum.gapVariation /= writes;
    return sum;
}

} // namespace

WriteMeter::WriteMeter(double openSeconds, size_t mostStretches)
    : m_mostStretches(mostStretches),
      m_writes(mostStretches)
{
    m_previous.seconds = openSeconds;
}

void
WriteMeter::Add(const SendBufferLook& look)
{
    const bool wrote = look.newBytes > 0;
    if (wrote)
    {
        m_writeBytes = look.writeBytes > 0 ? look.writeBytes : look.newBytes;
    }

    const bool full =
        look.freeBytes < std::min(std::max(m_writeBytes, look.segmentBytes), look.sizeBytes / 2);
    if (m_backlog && wrote && look.freeBytes > look.sizeBytes / 2 && !look.closed)
    {
        AppendDemand(m_finished,
                     {KeepPace(GetBacklogDemand(), m_backlog->idleSeconds.value_or(look.seconds))});
        m_backlog.reset();
        m_refused = true;
    }
    if (!m_backlog && wrote && full && m_finished.size() < m_mostStretches)
    {
        const std::vector<Demand> before = m_writes.GetDemand();
        AppendDemand(m_finished, before);
        m_writes = StretchMeter(m_mostStretches);
        m_backlog = Backlog{};
        m_backlog->pace = look.newBytes < look.sizeBytes / 2 ? SumLatest(before, look.sizeBytes / 4)
                                                             : Demand{0, 0, 0};
        m_backlog->demand.fromSeconds =
            look.late && before.empty() ? m_previous.seconds : look.seconds;
        m_backlog->demand.bytes = 0;
        m_backlog->demand.wantsMore = true;
    }
    if (m_backlog)
    {
        FollowBacklog(look, full);
    }
    else if (wrote)
    {
        AddWrites(look);
    }
    m_previous = look;
}

void
WriteMeter::AddWrites(const SendBufferLook& look)
{
    // Such a write is a transfer that queues by itself, so its own time matters.
    constexpr double BURST_SEGMENTS = 8;
    if (look.newBytes >= BURST_SEGMENTS * look.segmentBytes &&
        (!look.late || look.newBytes < 2 * m_writeBytes))
    {
        m_writes.AddBurst(look.seconds, look.newBytes);
        return;
    }
    if (!look.late)
    {
        m_writes.Add(look.seconds, look.newBytes);
        return;
    }
    // Writes that were seen late came at some time since the last look.
    constexpr double MOST_PARTS = 1000;
    const double parts = std::clamp(std::round(look.newBytes / m_writeBytes), 1.0, MOST_PARTS);
    const double gap = (look.seconds - m_previous.seconds) / parts;
    for (int left = static_cast<int>(parts) - 1; left >= 0; --left)
    {
        m_writes.AddGuess(look.seconds - left * gap, look.newBytes / parts);
    }
}

void
WriteMeter::FollowBacklog(const SendBufferLook& look, bool full)
{
    Backlog& backlog = *m_backlog;
    if (look.newBytes > 0)
    {
        backlog.demand.bytes += look.newBytes;
        ++backlog.looks;
        backlog.brimful += look.freeBytes == 0 ? 1 : 0;
        // A writer that fills the buffer to the last byte has no unit that could cut segments.
        backlog.demand.writeBytes = backlog.brimful > 0.9 * backlog.looks && backlog.looks > 2
                                        ? look.segmentBytes
                                        : m_writeBytes;
        backlog.beforeWriteSeconds = m_previous.seconds;
        backlog.idleSeconds.reset();
    }
    else if (look.closed && !m_previous.closed && !backlog.idleSeconds)
    {
        // An application that has written all it had closes with its last write.
        backlog.closeSeconds = look.seconds;
    }
    else if (!full && !backlog.idleSeconds)
    {
        backlog.idleSeconds = look.seconds;
    }
}

Demand
WriteMeter::GetBacklogDemand() const
{
    Demand demand = m_backlog->demand;
    if (m_backlog->closeSeconds)
    {
        demand.toSeconds = *m_backlog->closeSeconds;
        demand.bytes = UNLIMITED;
    }
    return demand;
}

Demand
WriteMeter::KeepPace(const Demand& demand, double endSeconds) const
{
    Demand paced = m_backlog->pace;
    if (paced.bytes == 0)
    {
        return demand;
    }
    const double rate = paced.bytes / (paced.toSeconds - paced.fromSeconds);
    paced.fromSeconds = demand.fromSeconds;
    paced.toSeconds = std::min(demand.toSeconds, endSeconds);
    paced.bytes = rate * (paced.toSeconds - paced.fromSeconds);
    // If the socket took clearly more than that, the application has quickened.
    const double written = m_backlog->demand.bytes;
    if (written > 1.1 * paced.bytes + m_previous.sizeBytes / 2)
    {
        return demand;
    }
    paced.bytes = std::max(paced.bytes, written);
    return paced;
}

std::vector<Demand>
WriteMeter::GetDemand(const std::vector<double>& stops) const
{
    std::vector<Demand> all = m_finished;
    if (!m_backlog)
    {
        AppendDemand(all, m_writes.GetDemand());
        return all;
    }
    Demand last = GetBacklogDemand();
    const auto stop = std::lower_bound(stops.begin(), stops.end(), m_backlog->beforeWriteSeconds);
    if (stop != stops.end() && *stop <= m_backlog->idleSeconds.value_or(m_previous.seconds))
    {
        last.toSeconds = std::max(*stop, last.fromSeconds);
        last.bytes = UNLIMITED;
    }
    else if (!m_previous.closed && m_previous.freeBytes <= m_previous.sizeBytes / 2 &&
             last.bytes > last.writeBytes)
    {
        // One write that takes most of the buffer does not show that another would follow.

        last.bytes = UNLIMITED;
    }
    const bool goesOn = last.bytes == UNLIMITED && last.toSeconds == UNLIMITED;
    const double end = last.toSeconds < UNLIMITED || goesOn
                           ? m_previous.seconds
                           : m_backlog->idleSeconds.value_or(m_backlog->beforeWriteSeconds);
    AppendDemand(all, {KeepPace(last, std::max(end, last.fromSeconds))});
    return all;
}

} // namespace ns3::queueing::detail
