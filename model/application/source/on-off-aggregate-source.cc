// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/on-off-aggregate-source.h"

#include "../node-devices.h"

#include "ns3/double.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3
{
namespace
{

constexpr auto SENDS_LATER = [](const auto& a, const auto& b) { return a.seconds > b.seconds; };

} // namespace

NS_OBJECT_ENSURE_REGISTERED(OnOffAggregateSource);

TypeId
OnOffAggregateSource::GetTypeId()
{
    using Self = OnOffAggregateSource;
    const queueing::OnOffSources audio;
    static TypeId tid =
        TypeId("ns3::OnOffAggregateSource")
            .SetParent<WireSource>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<Self>()
            .AddAttribute("Sources",
                          "The number of sources.",
                          UintegerValue(audio.sources),
                          MakeUintegerAccessor(&Self::m_sources),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("OnTime",
                          "The mean on time.",
                          TimeValue(Seconds(audio.onSeconds)),
                          MakeTimeAccessor(&Self::m_onTime),
                          MakeTimeChecker())
            .AddAttribute("OffTime",
                          "The mean of the exponential off time.",
                          TimeValue(Seconds(audio.offSeconds)),
                          MakeTimeAccessor(&Self::m_offTime),
                          MakeTimeChecker())
            .AddAttribute("PeakRate",
                          "The rate of one source while it is on, on the wire.",
                          DataRateValue(DataRate(static_cast<uint64_t>(audio.peakBps))),
                          MakeDataRateAccessor(&Self::m_peakRate),
                          MakeDataRateChecker())
            .AddAttribute("PacketSize",
                          "Bytes on the wire.",
                          UintegerValue(audio.packetBytes),
                          MakeUintegerAccessor(&Self::m_packetBytes),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("ParetoShape",
                          "The shape of Pareto on times, above 1; 0 makes them exponential.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Self::m_paretoShape),
                          MakeDoubleChecker<double>());
    return tid;
}

void
OnOffAggregateSource::Prepare()
{
    m_model = {m_sources,
               m_onTime.GetSeconds(),
               m_offTime.GetSeconds(),
               static_cast<double>(m_peakRate.GetBitRate()),
               m_packetBytes,
               m_paretoShape};
    m_model.Check();
    RequireSendable(m_packetBytes, m_packetBytes);
    queueing::detail::RequirePacketRate(std::max(m_model.GetMeanBps(), m_model.peakBps) / 8 /
                                        m_packetBytes);

    m_heap.resize(m_sources);
    for (Source& source : m_heap)
    {
        const bool on =
            DrawUniform() * (m_model.onSeconds + m_model.offSeconds) < m_model.onSeconds;
        source.seconds = on ? 0 : m_model.offSeconds * DrawExponential();
        source.onSecondsLeft = on ? DrawRemainingOnSeconds() : DrawOnSeconds();
        Advance(source, DrawUniform() * 8 * m_packetBytes / m_model.peakBps);
    }
    std::make_heap(m_heap.begin(), m_heap.end(), SENDS_LATER);
}

double
OnOffAggregateSource::DrawOnSeconds()
{
    if (m_paretoShape == 0)
    {
        return m_model.onSeconds * DrawExponential();
    }
    return m_model.onSeconds * (1 - 1 / m_paretoShape) *
           std::exp(DrawExponential() / m_paretoShape);
}

double
OnOffAggregateSource::DrawRemainingOnSeconds()
{
    if (m_paretoShape == 0)
    {
        return DrawOnSeconds();
    }
    // Uniform below the shortest on time, and Pareto of one shape less above it.
    const double belowShortest = 1 - 1 / m_paretoShape;
    const double shortest = m_model.onSeconds * belowShortest;
    return shortest * (DrawUniform() < belowShortest
                           ? DrawUniform()
                           : std::exp(DrawExponential() / (m_paretoShape - 1)));
}

void
OnOffAggregateSource::Advance(Source& source, double onSeconds)
{
    while (source.onSecondsLeft < onSeconds)
    {
        onSeconds -= source.onSecondsLeft;
        source.seconds += source.onSecondsLeft + m_model.offSeconds * DrawExponential();
        source.onSecondsLeft = DrawOnSeconds();
    }
    source.seconds += onSeconds;
    source.onSecondsLeft -= onSeconds;
}

std::optional<WireSource::Emission>
OnOffAggregateSource::Next()
{
    const Emission emission{m_heap.front().seconds, m_model.packetBytes};
    std::pop_heap(m_heap.begin(), m_heap.end(), SENDS_LATER);
    Advance(m_heap.back(), 8.0 * m_model.packetBytes / m_model.peakBps);
    std::push_heap(m_heap.begin(), m_heap.end(), SENDS_LATER);
    return emission;
}

} // namespace ns3
