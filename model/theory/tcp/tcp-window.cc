// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-window.h"

#include "tcp-constants.h"

#include <array>
#include <cmath>
#include <cstring>

namespace ns3::queueing::detail
{
namespace
{

// ns-3's defaults for TcpCubic.
constexpr double HYSTART_LOW_WINDOW = 16;
constexpr double HYSTART_ACK_SECONDS = 0.002;
constexpr double HYSTART_LEAST_DELAY = 0.004;
constexpr double HYSTART_MOST_DELAY = 1;
constexpr double CUBIC_COUNT_CLAMP = 20;

/// Keeps the mean of a threshold finite where none is set.
constexpr double LARGEST_WINDOW = 1e9;

} // namespace

void
TcpCohort::Absorb(const TcpCohort& other)
{
    flows += other.flows;
    const double part = flows > 0 ? other.flows / flows : 0;
    window += part * (other.window - window);
    threshold += part * (other.threshold - threshold);
    leadSeconds += part * (other.leadSeconds - leadSeconds);
    unscathed += part * (other.unscathed - unscathed);
    renoWindow += part * (other.renoWindow - renoWindow);
}

void
MergeCohorts(std::vector<TcpCohort>& cohorts, int log2PartsPerOctave, double lightShare)
{
    constexpr size_t KINDS = 8;
    constexpr size_t BINS = 128;
    std::array<uint16_t, KINDS * BINS> places{};
    double light = 0;
    for (const TcpCohort& cohort : cohorts)
    {
        light += lightShare * cohort.flows;
    }
    uint16_t kept = 0;
    for (const TcpCohort& cohort : cohorts)
    {
        // The leading bits of a float are its logarithm. Bins wrap round far beyond any one link.
        const auto window = static_cast<float>(cohort.window);
        uint32_t bits = 0;
        std::memcpy(&bits, &window, sizeof bits);
        const double lead = cohort.leadSeconds;
        const bool isLight = cohort.flows < light;
        const size_t kind = isLight                  ? 6 + cohort.IsInSlowStart()
                            : cohort.IsInSlowStart() ? cohort.threshold > 8 * cohort.window
                                                     : 2 + (lead > -1) + (lead > 0) + (lead > 1);
        const uint32_t bin = bits >> (23 - (isLight ? 0 : log2PartsPerOctave));
        uint16_t& place = places[bin % BINS * KINDS + kind];
        if (place == 0)
        {
            cohorts[kept] = cohort;
            place = ++kept;
        }
        else
        {
            cohorts[place - 1].Absorb(cohort);
        }
    }
    cohorts.resize(kept);
}

TcpWindowLaw::TcpWindowLaw(const TcpFlow& flow, double baseSeconds, double slotSeconds)
    : m_flow(flow),
      m_cubic(flow.control == TcpFlow::Control::CUBIC),
      m_baseSeconds(baseSeconds),
      m_acksPerSegment(flow.control == TcpFlow::Control::NEW_RENO ? 1 / flow.segmentsPerAck : 1),
      m_slowStartRate(std::log1p(m_acksPerSegment)),
      m_trainWindow(flow.segmentsPerAck * slotSeconds <= HYSTART_ACK_SECONDS
                        ? 2 * baseSeconds / slotSeconds
                        : TcpFlow::NONE)
{
    m_flow.maxWindow = std::min(m_flow.maxWindow, LARGEST_WINDOW / 2);
}

TcpCohort
TcpWindowLaw::Open(double flows) const
{
    const double window = std::min(m_flow.initialWindow, m_flow.maxWindow);
    return {flows, window, std::clamp(m_flow.initialThreshold, window, LARGEST_WINDOW), 0, 1, 0};
}

void
TcpWindowLaw::Grow(TcpCohort& cohort, double seconds, double rounds, double waitSeconds) const
{
    if (cohort.IsInSlowStart())
    {
        const double exponent = m_slowStartRate * rounds;
        cohort.window =
            std::min(cohort.threshold, cohort.window * (1 + exponent * (1 + exponent / 2)));
        if (m_cubic && m_flow.hyStart && cohort.window >= HYSTART_LOW_WINDOW &&
            (cohort.window > m_trainWindow ||
             waitSeconds > std::clamp(m_baseSeconds, HYSTART_LEAST_DELAY, HYSTART_MOST_DELAY)))
        {
            cohort.threshold = cohort.window;
        }
        cohort.renoWindow = cohort.window;
    }
    else if (m_cubic)
    {
        GrowCubic(cohort, seconds, rounds);
    }
    else
    {
        cohort.window += m_acksPerSegment * rounds * GetFlight(cohort) / cohort.window;
    }
    // The older CUBIC lets its window outgrow the socket buffers, and then cuts that larger window.
    const bool outgrows = m_cubic && m_flow.ns3Minor < tcp::LIMITED_CUBIC_RELEASE;
    cohort.window = std::min(cohort.window, outgrows ? LARGEST_WINDOW / 2 : m_flow.maxWindow + 0.5);
}

void
TcpWindowLaw::GrowCubic(TcpCohort& cohort, double seconds, double rounds) const
{
    const double from = cohort.leadSeconds;
    const double to = cohort.leadSeconds += seconds;
    const double curve = m_flow.cubicScale * (to * to * to - from * from * from);
    const double least = cohort.unscathed * rounds * cohort.window / CUBIC_COUNT_CLAMP;
    cohort.window += std::min(std::max(curve, least), rounds * cohort.window / 2);
    if (m_flow.cubicFriendly)
    {
        cohort.renoWindow += rounds * 3 * (1 - m_flow.cubicBeta) / (1 + m_flow.cubicBeta);
        cohort.window = std::max(cohort.window, cohort.renoWindow - tcp::FRIENDLY_LAG);
    }
}

TcpCohort
TcpWindowLaw::Cut(const TcpCohort& cohort, double flight) const
{
    TcpCohort cut{cohort.flows};
    if (!m_cubic)
    {
        // NewReno halves what is in flight, which leaves out the lost and the last SACKed segment.
        const double counted = m_flow.control == TcpFlow::Control::NEW_RENO ? flight - 2 : flight;
        cut.window = std::max(2.0, counted / 2);
        cut.threshold = std::max(2.0, cut.window - 0.25);
        return cut;
    }
    // Each product is rounded down to whole segments, which takes half of one on average.
    const double window = flight < m_flow.maxWindow ? GetFlight(cohort) : cohort.window;
    const double lead = cohort.leadSeconds;
    const double shortfall = cohort.IsInSlowStart() ? 0 : -m_flow.cubicScale * lead * lead * lead;
    const double converging = std::clamp(shortfall - 0.5, 0.0, 1.0);
    const double peak = window - converging * (window * (1 - m_flow.cubicBeta) / 2 + 0.5);
    cut.window = cut.threshold = cut.renoWindow = std::max(2.0, window * m_flow.cubicBeta - 0.45);
    cut.leadSeconds = -std::cbrt(std::max(0.0, peak - cut.window) / m_flow.cubicScale);
    GrowCubic(cut, m_baseSeconds, 1);
    return cut;
}

TcpCohort
TcpWindowLaw::TimeOut(const TcpCohort& cohort) const
{
    const double kept = m_cubic ? m_flow.cubicBeta * cohort.window - 0.45 : cohort.window / 2;
    const double threshold = std::max(2.0, kept);
    if (m_cubic && m_flow.ns3Minor >= tcp::LIMITED_CUBIC_RELEASE)
    {
        const double climb =
            std::cbrt(std::max(0.0, cohort.window - threshold) / m_flow.cubicScale);
        return {cohort.flows, 1, threshold, m_baseSeconds - climb, 0, 0};
    }
    return {cohort.flows, 1, threshold, m_cubic ? m_baseSeconds : 0, 1, 0};
}

} // namespace ns3::queueing::detail
