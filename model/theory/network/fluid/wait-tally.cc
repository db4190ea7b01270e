// SPDX-License-Identifier: GPL-2.0-or-later
#include "wait-tally.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

double
WaitTally::GetLowest(int64_t bin)
{
    const int64_t bits = bin << DROPPED_BITS;
    double seconds = 0;
    std::memcpy(&seconds, &bits, sizeof seconds);
    return seconds;
}

void
WaitTally::Extend(int64_t bin)
{
    m_first = m_bins.empty() ? bin : m_first;
    if (bin < m_first)
    {
        m_bins.insert(m_bins.begin(), m_first - bin, 0);
        m_first = bin;
    }
    m_bins.resize(std::max<size_t>(m_bins.size(), bin - m_first + 1));
}

void
WaitTally::AddRamp(double first, double last, double packets)
{
    const auto [low, high] = std::minmax(first, last);
    // What lies below this share of the longest wait is counted as one.
    constexpr double NEGLIGIBLE = 1.0 / 64;
    const double from = std::max(low, NEGLIGIBLE * high);
    if (from < LEAST_SECONDS || GetBin(from) == GetBin(high))
    {
        Add((low + high) / 2, packets);
        return;
    }
    const double density = packets / (high - low);
    Add((low + from) / 2, density * (from - low));
    m_packets += density * (high - from);
    m_longest = std::max(m_longest, high);
    for (int64_t bin = GetBin(high); bin >= GetBin(from); --bin)
    {
        At(bin) += density * (std::min(high, GetLowest(bin + 1)) - std::max(from, GetLowest(bin)));
    }
}

WaitLaw
WaitTally::GetLaw() const
{
    std::vector<WaitLaw::Point> points(m_bins.empty() || m_packets <= 0 ? 0 : m_bins.size() + 1);
    double above = 0;
    for (size_t i = points.size(); i-- > 0;)
    {
        above += i < m_bins.size() ? m_bins[i] : 0;
        points[i] = {std::min(m_longest, GetLowest(m_first + static_cast<int64_t>(i))),
                     above / m_packets};
    }
    return WaitLaw(std::move(points));
}

std::vector<LinkCourse::Tail>
ToTails(const WaitLaw& law)
{
    constexpr size_t MOST_POINTS = 48;
    std::vector<LinkCourse::Tail> tails;
    if (law.GetMean() <= 0)
    {
        return tails;
    }
    const auto add = [&tails](double seconds, double share) {
        tails.push_back({static_cast<float>(seconds), static_cast<float>(share)});
    };
    if (law.GetPoints().size() <= MOST_POINTS)
    {
        for (const WaitLaw::Point& point : law.GetPoints())
        {
            add(point.seconds, point.tail);
        }
        return tails;
    }
    // Even steps through the body, and steps by a factor through the tail.
    const double waiting = law.GetTail(0);
    double share = waiting * (1 - 1e-6);
    for (size_t i = 0; i < MOST_POINTS; ++i)
    {
        add(law.GetQuantile(1 - share), share);
        share = std::max(share - waiting / 28, share * 0.7);
    }
    return tails;
}

WaitLaw
ToWaitLaw(const std::vector<LinkCourse::Tail>& tails)
{
    std::vector<WaitLaw::Point> points;
    points.reserve(tails.size());
    for (const LinkCourse::Tail& tail : tails)
    {
        points.push_back({tail.seconds, tail.share});
    }
    return WaitLaw(std::move(points));
}

} // namespace ns3::queueing::detail
