// SPDX-License-Identifier: GPL-2.0-or-later
#include "shared-channel.h"

#include "backoff.h"

namespace ns3::queueing::detail
{

namespace
{

/// Over more frames than this, a mean load would hide the bursts that overload
/// the channel.
constexpr double MOST_FRAMES_AT_ONCE = 64;

/**
 * The time until a station in back-off looks again is what is left of a uniform
 * interval. Its density falls in a straight line to 0 at this bound, which is
 * three times its mean.
 */
double
GetLookBound(double busySeconds)
{
    // Below a few slots the mean jumps with the slot in which the time falls.

    return 3 * std::max(BACKOFF_SLOT_SECONDS, GetOversleep(busySeconds));
}

} // namespace

void
SharedChannel::Add(FluidLink& link)
{
    m_stations.push_back({&link});
}

size_t
SharedChannel::Step(const Period& time)
{
    m_work = 0;
    for (m_now = time.from; m_now < time.to;)
    {
        if (TryApart(time.to))
        {
            continue;
        }
        if (m_next > m_now)
        {
            Pass(std::min(m_next, time.to), nullptr, 0);
        }
        else if (Answer() || (m_holder != nullptr && m_holder->link->GetDevice().IsWaiting()))
        {
            Hold(time.to);
            for (FluidFlow* flow : m_hosted)
            {
                if (!flow->IsDone() && flow->GetWakeSeconds() <= time.to)
                {
                    flow->Step(time.to);
                }
            }
            m_work += m_hosted.size() / 8;
        }
        else
        {
            HandOver(time.to);
        }
    }
    return m_work;
}

double
SharedChannel::GetSlackSeconds(double now) const
{
    bool waiting = false;
    double seconds = std::max(0.0, m_next - now);
    for (const Station& station : m_stations)
    {
        const Device& device = station.link->GetDevice();
        waiting = waiting || device.IsWaiting();
        if (device.IsWaiting() && (!m_hosted.empty() || !device.GetHeld().GetFront().acks))
        {
            seconds += station.link->GetBacklogSeconds();
        }
    }
    return waiting ? seconds : UNLIMITED;
}

bool
SharedChannel::TryApart(double until)
{
    if (std::any_of(m_stations.begin(), m_stations.end(), [](const Station& station) {
            return station.link->GetDevice().IsWaiting();
        }))
    {
        return false;
    }
    const auto getWork = [this](double end) {
        LinkWork sum;
        for (const Station& station : m_stations)
        {
            const LinkWork coming = station.link->GetComing(end);
            sum = {sum.packets + coming.packets, sum.seconds + coming.seconds};
        }
        return sum;
    };
    LinkWork coming = getWork(until);
    if (coming.packets > 2 * MOST_FRAMES_AT_ONCE)
    {
        until = m_now + (until - m_now) * MOST_FRAMES_AT_ONCE / coming.packets;
        coming = getWork(until);
    }
    if (coming.packets > 0 && std::max(m_now, m_next) + coming.seconds > until)
    {
        return false;
    }
    const double start = m_next;
    for (Station& station : m_stations)
    {
        Device& device = station.link->GetDevice();
        if (!m_apart)
        {
            device.EndTurns(start);
        }
        m_work += station.link->Step({m_now, until});
        if (device.GetFreeSeconds() > m_next)
        {
            m_next = device.GetFreeSeconds();
            m_idle = m_next - device.GetGapSeconds() + device.GetState().delaySeconds;
            m_holder = &station;
        }
    }
    m_apart = true;
    m_now = until;
    return true;
}

void
SharedChannel::HandOver(double until)
{
    double first = UNLIMITED;
    Station* winner = nullptr;
    for (Station& station : m_stations)
    {
        double look = std::max(m_now, station.link->GetWakeSeconds());
        if (station.link->GetDevice().IsWaiting())
        {
            const double idle = std::max(m_idle, station.since);
            look = idle + GetLookBound(idle - station.since) * (1 - std::sqrt(m_luck.Draw()));
        }
        if (look < first)
        {
            first = look;
            winner = &station;
        }
    }
    if (winner != nullptr && (first <= until || winner->link->GetDevice().IsWaiting()))
    {
        m_holder = winner;
        m_won = true;
        m_next = first;
    }
    // The least step forward keeps a disc that releases nothing from holding time
    // still.
    Pass(std::min(until, std::max(first, m_now * (1 + 1e-12) + NANOSECOND)), nullptr, 0);
}

bool
SharedChannel::Answer()
{
    const auto isPrompt = [this](const Station& station) {
        return std::abs(station.since - m_idle) < BACKOFF_SLOT_SECONDS / 10;
    };
    const auto prompt = std::find_if(m_stations.begin(), m_stations.end(), isPrompt);
    if (m_won || m_hosted.empty() || prompt == m_stations.end() || &*prompt == m_holder)
    {
        return false;
    }
    // It finds the channel still busy, and backs off for one slot, in which another may look.
    Station* winner = &*prompt;
    for (Station& station : m_stations)
    {
        const Device& device = station.link->GetDevice();
        if (&station == &*prompt || !device.IsWaiting())
        {
            continue;
        }
        const double slack = device.GetState().gapSeconds - device.GetState().delaySeconds;
        double chance = 2 * BACKOFF_SLOT_SECONDS / GetLookBound(m_idle - station.since);
        if (&station == m_holder)
        {
            chance = slack < 0 ? 2 * BACKOFF_SLOT_SECONDS / GetLookBound(-slack)
                               : (slack < BACKOFF_SLOT_SECONDS ? 1 : 0);
            station.since = m_idle + slack;
        }
        winner = chance > 0 && m_luck.Draw() < chance ? &station : winner;
    }
    m_holder = winner;
    m_won = true;
    m_next = m_idle + BACKOFF_SLOT_SECONDS;
    return true;
}

SharedChannel::Rivalry
SharedChannel::MeetRivals()
{
    const LinkState& state = m_holder->link->GetDevice().GetState();
    const double window = m_holder->link->GetDevice().GetGapSeconds() - state.delaySeconds;
    // After a gap shorter than the delay the holder is in back-off too, and races
    // the others.
    const bool race = state.gapSeconds < state.delaySeconds;
    Rivalry rivalry;
    double looksPerSecond = 0;
    for (Station& station : m_stations)
    {
        station.odds = 0;
        if (&station == m_holder || !station.link->GetDevice().IsWaiting())
        {
            continue;
        }
        const double age = std::max(0.0, m_now - station.since);
        const double bound = GetLookBound(age);
        rivalry.youngest = std::min(rivalry.youngest, age);
        looksPerSecond += 2 / bound;
        if (race)
        {
            // The chance that the look with the longer bound comes first.
            const double ratio = std::max(1e-9, std::min(3 * window / bound, bound / (3 * window)));
            const double upset = ratio * (4 - ratio) / 6;
            station.odds = 3 * window < bound ? upset / (1 - upset) : (1 - upset) / upset;
        }
        else
        {
            const double looks = window * GetLookRate(age - window / 2);
            station.odds = -2 * std::log(std::max(1e-3, 1 - looks / 2));
        }
        rivalry.hazard += station.odds;
    }
    rivalry.hazard = race ? std::log1p(rivalry.hazard) : rivalry.hazard;
    rivalry.gapSeconds = state.delaySeconds + window / (1 + (race ? window * looksPerSecond : 0));
    return rivalry;
}

void
SharedChannel::Capture(const Rivalry& rivalry)
{
    const LinkState& state = m_holder->link->GetDevice().GetState();
    if (state.gapSeconds >= state.delaySeconds)
    {
        m_next -= (rivalry.gapSeconds - state.delaySeconds) / 2;
    }
    m_holder->since = m_now;
    double total = 0;
    for (Station& station : m_stations)
    {
        total += station.odds;
        if (station.odds > 0 && m_luck.Draw() * total <= station.odds)
        {
            m_holder = &station;
        }
    }
}

void
SharedChannel::Hold(double until)
{
    Rivalry rivalry = MeetRivals();
    if (rivalry.hazard > 0)
    {
        m_tenure = m_tenure < 0 ? -std::log(m_luck.Draw()) : m_tenure;
        m_tenure -= m_won ? 0 : rivalry.hazard;
        if (m_tenure < 0)
        {
            Capture(rivalry);
            rivalry = MeetRivals();
            m_tenure = -std::log(m_luck.Draw());
        }
    }
    m_won = false;
    const Device& device = m_holder->link->GetDevice();
    // A parcel that came late is put after the time up to which it was gathered.
    const double start = m_next = std::max(m_next, device.GetHeld().GetFront().earliest.from);
    if (start > m_now)
    {
        m_won = true;
        return;
    }
    const double service = device.GetWork(1, device.GetHeld().GetFront().size);
    const double frame = service - device.GetGapSeconds() + rivalry.gapSeconds;
    // What it sends can wake another station, as data wakes ACKs, so it looks
    // round well within the mean turn. A young back-off is looked at again when
    // it is twice as old.
    const double window = device.GetGapSeconds() - device.GetState().delaySeconds;
    const double frames =
        std::min({m_hosted.empty() ? MOST_FRAMES_AT_ONCE : 1,
                  m_holder->link->GetBacklogSeconds() / service + 0.01,
                  GetLookBound(UNLIMITED) / (8 * window),
                  rivalry.hazard > 0 ? 1 + m_tenure / rivalry.hazard : UNLIMITED,
                  rivalry.youngest < FULL_BACKOFF_SECONDS ? rivalry.youngest / frame : UNLIMITED});
    double end = std::min(until, start + (std::max(1.0, std::floor(frames)) - 0.5) * frame);
    for (const Station& station : m_stations)
    {
        if (&station != m_holder && !station.link->GetDevice().IsWaiting())
        {
            end = std::min(end, station.link->GetWakeSeconds());
        }
    }
    Pass(std::max(end, m_now), m_holder, rivalry.gapSeconds);
    m_next = device.GetFreeSeconds();
    m_idle = m_next - rivalry.gapSeconds + device.GetState().delaySeconds;
    if (rivalry.hazard > 0)
    {
        const double more = std::max(0.0, std::round((m_next - start) / frame) - 1);
        m_tenure = std::max(0.0, m_tenure - more * rivalry.hazard);
    }
}

void
SharedChannel::Pass(double until, const Station* sender, double gapSeconds)
{
    m_apart = false;
    for (Station& station : m_stations)
    {
        Device& device = station.link->GetDevice();
        if (&station == sender)
        {
            device.TakeTurn({m_next, until}, gapSeconds);
        }
        else
        {
            device.Defer(until);
        }
        m_work += station.link->Step({m_now, until});
        station.since = &station == sender || !device.IsWaiting() ? UNLIMITED
                        : station.since < UNLIMITED
                            ? station.since
                            : std::max(m_now, device.GetHeld().GetFront().earliest.from);
    }
    m_work += 1 + m_stations.size() / 8;
    m_now = until;
    GiveUpOldFrames();
}

void
SharedChannel::GiveUpOldFrames()
{
    for (Station& station : m_stations)
    {
        while (station.since + GIVE_UP_SECONDS <= m_now)
        {
            station.since += GIVE_UP_SECONDS;
            station.link->GiveUp(station.since);
            station.since = station.link->GetDevice().IsWaiting() ? station.since : UNLIMITED;
        }
    }
}

} // namespace ns3::queueing::detail
