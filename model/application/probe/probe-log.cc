// SPDX-License-Identifier: GPL-2.0-or-later
#include "probe-log.h"

#include "ns3/nstime.h"

namespace ns3::queueing::detail
{
namespace
{

double
TicksToSeconds(int64_t ticks)
{
    return static_cast<double>(ticks) / static_cast<double>(Seconds(1).GetTimeStep());
}

} // namespace

bool
ProbeLog::Matches(const PacketProbeHeader& header) const
{
    return received == 0 || (header.wireBytes == probeBytes && header.trainLength == trainLength);
}

std::optional<double>
ProbeLog::Add(const PacketProbeHeader& header, int64_t nowTicks)
{
    if (received++ == 0)
    {
        probeBytes = header.wireBytes;
        trainLength = header.trainLength;
        m_firstTicks = nowTicks;
    }
    spanSeconds = TicksToSeconds(nowTicks - m_firstTicks);
    const uint64_t number = uint64_t{header.train} * trainLength + header.place;
    if (number < expected)
    {
        ++reordered;
        // It has also come between the probes of the train that is open.
        m_open = false;
        return std::nullopt;
    }
    if (header.place == 0)
    {
        if (number == expected && number > 0)
        {
            pauseSeconds =
                std::min(pauseSeconds, TicksToSeconds(header.sentTicks - m_latestSentTicks));
        }
        m_leaderTicks = nowTicks;
        m_leaderSentTicks = header.sentTicks;
    }
    m_open = header.place == 0 || (m_open && number == expected);
    m_secondTicks = header.place == 1 ? nowTicks : m_secondTicks;
    m_latestSentTicks = header.sentTicks;
    expected = number + 1;
    if (!m_open || header.place + 1U < trainLength)
    {
        return std::nullopt;
    }
    CloseTrain(header, nowTicks);
    return trainLength > 1
               ? std::optional(static_cast<double>(nowTicks - m_leaderTicks) / (trainLength - 1))
               : std::nullopt;
}

void
ProbeLog::CloseTrain(const PacketProbeHeader& header, int64_t nowTicks)
{
    m_open = false;
    ++wholeTrains;
    leaderDelay.Add(TicksToSeconds(m_leaderTicks - m_leaderSentTicks));
    if (trainLength > 1)
    {
        ProbeRateLog& rate = rates[header.rateIndex];
        rate.inputGapSeconds = TicksToSeconds(header.gapTicks);
        rate.delay.Add(TicksToSeconds(nowTicks - header.sentTicks));
        rate.pairGap.Add(TicksToSeconds(m_secondTicks - m_leaderTicks));
        rate.trainGap.Add(TicksToSeconds(nowTicks - m_leaderTicks) / (trainLength - 1));
    }
}

uint64_t
ProbeLog::GetLost() const
{
    return expected - std::min(expected, received);
}

uint64_t
ProbeLog::GetSpoiledTrains() const
{
    const uint64_t begun = received == 0 ? 0 : (expected + trainLength - 1) / trainLength;
    return begun - wholeTrains - (m_open ? 1 : 0);
}

} // namespace ns3::queueing::detail
