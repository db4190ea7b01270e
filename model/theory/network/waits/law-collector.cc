// SPDX-License-Identifier: GPL-2.0-or-later
#include "law-collector.h"

#include "../../waits/poisson-waits.h"

namespace ns3::queueing::detail
{

void
LawCollector::Add(const EpochWait& epoch, double mean, double packets)
{
    constexpr size_t MOST_SOLVED = 64;
    constexpr double MOST_STREAMS = 100;
    m_packets += packets;
    if (epoch.shape == EpochWait::Shape::SOLVED && m_solved.size() < MOST_SOLVED)
    {
        m_solved.push_back({epoch.law, packets});
    }
    else if (epoch.shape == EpochWait::Shape::SOLVED || mean <= 0)
    {
        for (const EpochWait::Share& share : epoch.shares)
        {
            m_tally.Add(share.wait, packets / static_cast<double>(epoch.shares.size()));
        }
        m_tallied += packets;
    }
    else
    {
        const double streams = epoch.shape == EpochWait::Shape::EVEN
                                   ? std::clamp(epoch.streams, 2.0, MOST_STREAMS)
                                   : 1;
        Kind& kind = m_kinds[{epoch.shape,
                              std::lround(std::exp2(std::round(3 * std::log2(streams)) / 3)),
                              std::lround(10 * std::min(epoch.load, 3.0))}];
        kind.packets += packets;
        kind.waited += packets * mean;
        kind.loads += packets * epoch.load;
    }
}

void
LawCollector::AddRamp(const EpochWait& epoch, double first, double last, double packets)
{
    // Single packets lie about the mean by as much as they do without a fluid, as far as the room
    // allows.
    const auto [low, high] = std::minmax(first, last);
    const double spread = std::clamp(
        std::min(low, epoch.longest - high + epoch.serviceSeconds / 2 / std::max(1.0, epoch.load)),
        0.0,
        epoch.mean);
    m_tally.AddRamp(low - spread, high + spread, packets);
    m_tallied += packets;
    m_packets += packets;
}

WaitLaw
LawCollector::GetLaw(const SizeLaw& sizes, double room, const WaitLaw& catchUp) const
{
    std::vector<WaitLaw::Part> parts = m_solved;
    parts.push_back({m_tally.GetLaw(), m_tallied});
    for (const auto& [key, kind] : m_kinds)
    {
        const auto shape = std::get<0>(key);
        const double load = kind.loads / kind.packets;
        WaitLaw law = catchUp;
        if (shape == EpochWait::Shape::RANDOM && kind.packets > 0.01 * m_packets)
        {
            // Near a load of 1 the shape no longer changes, and a deep queue is slow to solve.
            const WaitingRoom limit =
                room < SHALLOW_PACKETS ? WaitingRoom{WaitingRoom::Limit::PACKETS, std::round(room)}
                                       : WaitingRoom{};
            law = SolvePoissonWaits(limit,
                                    sizes,
                                    room < SHALLOW_PACKETS ? load : std::min(load, 0.95),
                                    1);
        }
        else if (shape != EpochWait::Shape::CATCH_UP)
        {
            law = GetPeriodicWaitLaw(shape == EpochWait::Shape::EVEN ? std::get<1>(key) : 30,
                                     std::min(load, 1.0));
        }
        parts.push_back(
            {law.GetMean() > 0 ? law.Stretch(kind.waited / kind.packets / law.GetMean()) : law,
             kind.packets});
    }
    return WaitLaw::Mix(parts);
}

} // namespace ns3::queueing::detail
