// SPDX-License-Identifier: GPL-2.0-or-later
#include "sizing-replay.h"

#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// The next number of three digits, so that a figure which is shown is the one that was checked.
double
RoundUp(double value)
{
    const double step = std::max(1.0, std::pow(10, std::floor(std::log10(value)) - 2));
    return step * std::ceil(value / step - 1e-9);
}

/// The least number of three digits from `least` on that passes; `most` must be one that does.
double
FindLeast(double least, double most, const std::function<bool(double)>& passes)
{
    double low = RoundUp(least);
    if (low >= most || passes(low))
    {
        return low;
    }
    for (double next = RoundUp(low + 1); next < most; next = RoundUp(low + 1))
    {
        const double halfway = RoundUp(std::sqrt(low * most));
        const double middle = halfway < most ? std::max(halfway, next) : next;
        (passes(middle) ? most : low) = middle;
    }
    return most;
}

} // namespace

SizingReplay::SizingReplay(Link link, double targetLoss, size_t kept)
    : m_link(link),
      m_targetLoss(targetLoss),
      m_kept(kept)
{
}

void
SizingReplay::Add(const std::vector<Arrival>& arrivals)
{
    if (m_arrivals.size() + arrivals.size() > m_kept && !m_arrivals.empty())
    {
        Fold(false);
    }
    if (m_arrivals.size() >= 4096)
    {
        m_arrivals.reserve(m_kept);
    }
    m_arrivals.insert(m_arrivals.end(), arrivals.begin(), arrivals.end());
    for (const Arrival& arrival : arrivals)
    {
        m_offered.Add(arrival);
        m_busyPackets = 1 + m_busyPackets * static_cast<uint64_t>(m_busyUntil > arrival.time);
        m_mostBusyPackets = std::max(m_mostBusyPackets, m_busyPackets);
        m_busyUntil = std::max(m_busyUntil, arrival.time) + arrival.serviceSeconds;
        m_longestWork = std::max(m_longestWork, m_busyUntil - arrival.time);
    }
}

void
SizingReplay::Fold(bool last)
{
    // What has lost this much would need a run many times longer, and calm, to recover.
    const double patience = 8 * std::max(1.0, 65536 / m_offered.packets);
    const auto isHopeless = [&](const Volume& lost) {
        return lost.packets > 100 && GetShare(lost) > patience * m_targetLoss;
    };
    if (!m_rooms)
    {
        m_rooms.emplace(m_link.byPackets);
        if (const double seconds = m_arrivals.back().time - m_arrivals.front().time; m_link.size)
        {
            // A rate below the mean so far cannot do, unless the run calms down very much.
            const double load = 8 * m_offered.bytes / m_link.rateBps / seconds;
            m_rates.emplace(m_link.byPackets,
                            *m_link.size,
                            std::min(load, 1.0),
                            MOST_BPS / m_link.rateBps);
            m_rates->Skip(m_arrivals, isHopeless);
        }
    }
    const size_t taken = m_rates ? m_rates->Take(m_arrivals, last) : m_arrivals.size();
    if (m_rates)
    {
        m_rates->GiveUp(isHopeless);
    }
    constexpr size_t STEP = 2048;
    for (size_t first = 0; first < taken; first += STEP)
    {
        m_rooms->Add(m_arrivals.data() + first, m_arrivals.data() + std::min(first + STEP, taken));
        m_rooms->GiveUp(isHopeless);
    }
    m_arrivals.erase(m_arrivals.begin(), m_arrivals.begin() + static_cast<std::ptrdiff_t>(taken));
}

SizingReplay
SizingReplay::Closed(std::optional<Volume> offered) const
{
    SizingReplay closed = *this;
    closed.m_offered = offered.value_or(m_offered);
    closed.m_whole = closed.m_offered.packets <= m_offered.packets;
    if (m_rooms)
    {
        closed.Fold(true);
    }
    return closed;
}

double
SizingReplay::GetShare(const Volume& lost) const
{
    return std::max(lost.packets / m_offered.packets,
                    m_link.byPackets ? 0 : lost.bytes / m_offered.bytes);
}

bool
SizingReplay::Meets(const Volume& lost) const
{
    return GetShare(lost) <= m_targetLoss;
}

bool
SizingReplay::MeetsAt(double size, double rateBps) const
{
    return Meets(ReplayFifo(m_link.byPackets, size, m_link.rateBps / rateBps)
                     .Offer(m_arrivals.data(), m_arrivals.data() + m_arrivals.size()));
}

double
SizingReplay::GetLargestBacklog() const
{
    return RoundUp(m_longestWork * m_link.rateBps / 8);
}

double
SizingReplay::FindBuffer(double least) const
{
    const double enough =
        m_link.byPackets ? RoundUp(static_cast<double>(m_mostBusyPackets)) : GetLargestBacklog();
    if (!m_rooms)
    {
        return FindLeast(least, enough, [this](double size) {
            return MeetsAt(size, m_link.rateBps);
        });
    }
    const std::optional<double> rung =
        m_rooms->Find(least, [this](const Volume& lost) { return Meets(lost); });
    return RoundUp(std::max(least, std::min(rung.value_or(enough), enough)));
}

std::optional<double>
SizingReplay::FindRate(double least) const
{
    if (m_rates)
    {
        const std::optional<double> rung =
            m_rates->Find(least / m_link.rateBps,
                          [this](const Volume& lost) { return Meets(lost); });
        return rung ? std::optional(RoundUp(*rung * m_link.rateBps)) : std::nullopt;
    }
    if (!m_link.size || !MeetsAt(*m_link.size, MOST_BPS))
    {
        return std::nullopt;
    }
    return FindLeast(least, MOST_BPS, [this](double rateBps) {
        return MeetsAt(*m_link.size, rateBps);
    });
}

} // namespace ns3::queueing::detail
