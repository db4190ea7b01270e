// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-path.h"

#include "../../common/text.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

constexpr size_t MOST_KNOTS = 2048;

TransientMeans
ToMeans(double from, double to, const TcpPath::Row& row, double bufferPackets)
{
    constexpr double NORMAL_95 = 1.6449;
    const auto ratio = [](double a, double b) { return b > 1e-9 ? std::max(0.0, a / b) : 0; };
    const double queue = std::clamp(row[TcpPath::QUEUE], 0.0, bufferPackets);
    const double spread =
        NORMAL_95 * std::sqrt(std::max(0.0, row[TcpPath::QUEUE_SQUARED] - queue * queue));
    return {from,
            to,
            queue,
            std::max(0.0, queue - spread),
            std::min(bufferPackets, queue + spread),
            ratio(queue, row[TcpPath::SENT_PACKETS]),
            std::min(1.0, ratio(row[TcpPath::DROPPED_PACKETS], row[TcpPath::OFFERED_PACKETS])),
            std::max(0.0, row[TcpPath::SENT_BITS])};
}

} // namespace

void
RequireBins(double seconds, double binSeconds)
{
    Require(seconds >= 1e-9 && seconds <= 1e9, "the duration", seconds, "from 1e-9 to 1e9 s");
    RequirePositive("the width of a bin", binSeconds);
    Require(seconds / binSeconds <= 1e4, "the number of bins", seconds / binSeconds, "at most 1e4");
}

void
TcpPath::Add(double toSeconds, const Row& values)
{
    if (m_knots.size() < 2 || m_end - m_knots[m_knots.size() - 2].seconds >= m_spacing)
    {
        m_knots.push_back(m_knots.back());
    }
    Knot& knot = m_knots.back();
    for (size_t column = 0; column < COLUMNS; ++column)
    {
        knot.integrals[column] += values[column] * (toSeconds - m_end);
    }
    knot.seconds = m_end = toSeconds;
    if (m_knots.size() > MOST_KNOTS)
    {
        m_spacing = 2 * (m_end - m_knots[1].seconds) / MOST_KNOTS;
        size_t kept = 1;
        for (size_t i = 2; i < m_knots.size(); ++i)
        {
            // A knot before a long step stays, since that step is an idle time.
            if (i + 1 == m_knots.size() ||
                m_knots[i + 1].seconds - m_knots[kept].seconds > 1.5 * m_spacing)
            {
                m_knots[++kept] = m_knots[i];
            }
        }
        m_knots.resize(kept + 1);
    }
}

TcpPath::Row
TcpPath::IntegrateTo(double seconds) const
{
    const auto after = std::lower_bound(m_knots.begin() + 1,
                                        m_knots.end() - 1,
                                        seconds,
                                        [](const Knot& k, double t) { return k.seconds < t; });
    const Knot& before = *(after - 1);
    const double part = (seconds - before.seconds) / (after->seconds - before.seconds);
    Row row = before.integrals;
    for (size_t column = 0; column < COLUMNS; ++column)
    {
        row[column] += part * (after->integrals[column] - row[column]);
    }
    return row;
}

TcpPath::Row
TcpPath::Average(double from, double to) const
{
    const Row before = IntegrateTo(from);
    Row row = IntegrateTo(to);
    for (size_t column = 0; column < COLUMNS; ++column)
    {
        row[column] = (row[column] - before[column]) / (to - from);
    }
    return row;
}

TcpSolution
TcpPath::Summarize(double seconds, double binSeconds, double bufferPackets) const
{
    TcpSolution solution;
    solution.whole = ToMeans(0, seconds, Average(0, seconds), bufferPackets);
    for (double bin = 0; bin * binSeconds < seconds * (1 - 1e-9); ++bin)
    {
        const double from = bin * binSeconds;
        const double to = std::min(seconds, from + binSeconds);
        solution.trajectory.push_back(ToMeans(from, to, Average(from, to), bufferPackets));
    }
    return solution;
}

} // namespace ns3::queueing::detail
