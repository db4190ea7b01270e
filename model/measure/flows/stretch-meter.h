// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_STRETCH_METER_H
#define QP_DETAIL_STRETCH_METER_H

#include "ns3/qp-network.h"

#include <array>
#include <cmath>
#include <vector>

namespace ns3::queueing::detail
{

/**
 * Sums up the writes of a source as a few stretches of demand. Writes at even gaps make a stretch
 * of constant rate. All others make stretches that last while the mean rate stays the same, and
 * that keep only the moments of their gaps and sizes.
 */
class StretchMeter
{
  public:
    /// Beyond `mostStretches`, the closest neighbours are joined.
    explicit StretchMeter(size_t mostStretches);

    /// One write. Times must not fall.
    void Add(double seconds, double bytes);

    /// A write whose time is a guess, so that its gap says nothing of a constant rate.
    void AddGuess(double seconds, double bytes);

    /// A write that is large enough to be a stretch of its own.
    void AddBurst(double seconds, double bytes);

    /// The writes so far, in order of time.
    std::vector<Demand> GetDemand() const;

    /// Whether stretches that differ had to be joined.
    bool IsCoarse() const
    {
        return m_coarse;
    }

  private:
    struct Write
    {
        double seconds;
        double bytes;
    };

    /// Writes that follow each other.
    struct Piece
    {
        double first{0};
        double last{0};
        double count{0};
        double bytes{0};
        double squaredBytes{0};
        double squaredGaps{0};
        bool even{false};

        void Add(const Write& write);
        void Join(const Piece& later);
        double GetMeanGap() const;
        double GetGapVariation() const;
        bool Continues(const Piece& earlier) const;
    };

    void AddUneven(const Write& write);
    void EndRun();
    void Close(Piece& piece);
    void Coarsen();

    size_t m_mostStretches;
    std::vector<Piece> m_closed;
    Piece m_block;                 //!< The latest writes at uneven gaps
    Piece m_run;                   //!< The latest writes, if their gaps are even
    std::array<Write, 5> m_held{}; //!< What may begin a run: so many even gaps are no chance
    size_t m_heldCount{0};
    double m_lastSeconds{0};
    double m_gapSeconds{-1};
    double m_pauseSeconds{UNLIMITED}; //!< What ends a block that is too short to tell by itself
    bool m_coarse{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_STRETCH_METER_H
