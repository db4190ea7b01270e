// SPDX-License-Identifier: GPL-2.0-or-later
#include "stretch-meter.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

/// Gaps count as even if they differ by no more than this share, which allows for clock ticks.
constexpr double EVEN_SHARE = 2e-3;

/// The writes between two tests of whether the rate has changed.
constexpr double BLOCK_WRITES = 128;

/// A gap of so many mean gaps is a pause. Poisson traffic has one in 500 million.
constexpr double PAUSE_GAPS = 20;

/// Standard errors that chance explains; a steady source passes 99,999 tests of 100,000.
constexpr double CHANCE_ERRORS = 4.5;

} // namespace

inline void
StretchMeter::Piece::Add(const Write& write)
{
    if (count == 0)
    {
        first = last = write.seconds;
    }
    squaredGaps += (write.seconds - last) * (write.seconds - last);
    last = write.seconds;
    ++count;
    bytes += write.bytes;
    squaredBytes += write.bytes * write.bytes;
}

void
StretchMeter::Piece::Join(const Piece& later)
{
    squaredGaps += later.squaredGaps + (later.first - last) * (later.first - last);
    last = later.last;
    count += later.count;
    bytes += later.bytes;
    squaredBytes += later.squaredBytes;
    even = false;
}

double
StretchMeter::Piece::GetMeanGap() const
{
    return count > 1 ? (last - first) / (count - 1) : 0;
}

double
StretchMeter::Piece::GetGapVariation() const
{
    const double mean = GetMeanGap();
    return even || mean <= 0 ? 0 : std::max(0.0, squaredGaps / (count - 1) / (mean * mean) - 1);
}

bool
StretchMeter::Piece::Continues(const Piece& earlier) const
{
    const Piece& longer = count > earlier.count ? *this : earlier;
    const double gap = longer.GetMeanGap();
    if (even || earlier.even || gap <= 0 || first - earlier.last > PAUSE_GAPS * gap)
    {
        return false;
    }
    if (count < 2 || earlier.count < 2)
    {
        return true;
    }
    // The logarithm of a mean gap is much closer to normal than the mean itself.
    const double variance =
        (longer.GetGapVariation() + EVEN_SHARE) * (1 / (count - 1) + 1 / (earlier.count - 1));
    return std::min(GetMeanGap(), earlier.GetMeanGap()) >
           std::max(GetMeanGap(), earlier.GetMeanGap()) *
               std::exp(-CHANCE_ERRORS * std::sqrt(variance));
}

StretchMeter::StretchMeter(size_t mostStretches)
    : m_mostStretches(mostStretches)
{
}

inline void
StretchMeter::AddUneven(const Write& write)
{
    const double gap = write.seconds - m_block.last;
    const double span = m_block.last - m_block.first;
    // Few gaps give a poor mean, so a pause must stand out further from them.
    const double pauseGaps = PAUSE_GAPS + PAUSE_GAPS * PAUSE_GAPS / (m_block.count + 1);
    const bool pause = m_block.count > 2 && span > 0 ? gap * (m_block.count - 1) > pauseGaps * span
                                                     : gap > m_pauseSeconds;
    if (pause || m_block.count == BLOCK_WRITES)
    {
        m_pauseSeconds = pause || span <= 0 ? UNLIMITED : PAUSE_GAPS * m_block.GetMeanGap();
        Close(m_block);
    }
    m_block.Add(write);
}

void
StretchMeter::Add(double seconds, double bytes)
{
    const double gap = seconds - m_lastSeconds;
    const bool even = std::abs(gap - m_gapSeconds) <= EVEN_SHARE * gap;
    m_lastSeconds = seconds;
    m_gapSeconds = gap;
    if (m_run.even)
    {
        if (even)
        {
            m_run.Add({seconds, bytes});
            return;
        }
        Close(m_run);
    }
    else if (!even && m_heldCount > 1)
    {
        for (size_t i = 0; i + 1 < m_heldCount; ++i)
        {
            AddUneven(m_held[i]);
        }
        m_held[0] = m_held[m_heldCount - 1];
        m_heldCount = 1;
    }
    m_held[m_heldCount++] = {seconds, bytes};
    if (m_heldCount == m_held.size())
    {
        Close(m_block);
        for (const Write& write : m_held)
        {
            m_run.Add(write);
        }
        m_run.even = true;
        m_heldCount = 0;
    }
}

void
StretchMeter::AddGuess(double seconds, double bytes)
{
    EndRun();
    AddUneven({seconds, bytes});
    m_lastSeconds = seconds;
}

void
StretchMeter::AddBurst(double seconds, double bytes)
{
    EndRun();
    Close(m_block);
    m_run.Add({seconds, bytes});
    m_run.even = true;
    Close(m_run);
    m_lastSeconds = seconds;
}

void
StretchMeter::EndRun()
{
    Close(m_run);
    for (size_t i = 0; i < m_heldCount; ++i)
    {
        AddUneven(m_held[i]);
    }
    m_heldCount = 0;
}

void
StretchMeter::Close(Piece& piece)
{
    if (piece.count == 0)
    {
        return;
    }
    m_closed.push_back(piece);
    piece = {};
    // A piece that chance had split off joins its neighbours again once they outweigh it.
    while (m_closed.size() > 1 && m_closed.back().Continues(m_closed[m_closed.size() - 2]))
    {
        m_closed[m_closed.size() - 2].Join(m_closed.back());
        m_closed.pop_back();
    }
    if (m_closed.size() > m_mostStretches)
    {
        Coarsen();
    }
}

void
StretchMeter::Coarsen()
{
    // Joining two pieces moves their bytes by no more than the time that they span together.
    std::vector<double> costs;
    for (size_t i = 1; i < m_closed.size(); ++i)
    {
        costs.push_back((m_closed[i].last - m_closed[i - 1].first) *
                        (m_closed[i].bytes + m_closed[i - 1].bytes));
    }
    std::vector<double> sorted = costs;
    const auto middle = sorted.begin() + static_cast<std::ptrdiff_t>(sorted.size() / 2);
    std::nth_element(sorted.begin(), middle, sorted.end());
    std::vector<Piece> fewer;
    for (size_t i = 0; i < m_closed.size(); ++i)
    {
        fewer.push_back(m_closed[i]);
        if (i < costs.size() && costs[i] <= *middle)
        {
            fewer.back().Join(m_closed[++i]);
        }
    }
    m_closed = std::move(fewer);
    m_coarse = true;
}

std::vector<Demand>
StretchMeter::GetDemand() const
{
    StretchMeter whole = *this;
    whole.EndRun();
    whole.Close(whole.m_block);

    std::vector<Demand> stretches;
    for (const Piece& piece : whole.m_closed)
    {
        if (!stretches.empty())
        {
            stretches.back().toSeconds = std::min(stretches.back().toSeconds, piece.first);
        }
        Demand& demand = stretches.emplace_back();
        demand.fromSeconds = piece.first;
        demand.toSeconds = piece.last + piece.GetMeanGap();
        demand.bytes = piece.bytes;
        demand.writeBytes = piece.bytes / piece.count;
        const double squares = piece.bytes * piece.bytes;
        demand.sizeVariation =
            squares > 0 ? std::max(0.0, piece.squaredBytes * piece.count / squares - 1) : 0;
        demand.gapVariation = piece.GetGapVariation();
        // For n exponential gaps the estimate has a standard error of 2 / sqrt(n).
        const double error = std::min(0.5, CHANCE_ERRORS * 2 / std::sqrt(piece.count));
        if (std::abs(demand.gapVariation - 1) < error)
        {
            demand.gapVariation = 1;
        }
    }
    return stretches;
}

} // namespace ns3::queueing::detail
