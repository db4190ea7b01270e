// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SCOREBOARD_H
#define QP_DETAIL_SCOREBOARD_H

#include "range-set.h"
#include "ring.h"

namespace ns3::queueing::detail
{

/**
 * What a TCP sender knows of its segments (RFC 6675), in ranges, so that its cost follows the
 * bursts of loss and not the packets.
 *
 * It counts two sequences. Slots number the transmissions, repairs included; links name the slots
 * that they drop or mark. Segments number the data.
 */
class Scoreboard
{
  public:
    /// What the return of some slots of one kind tells.
    struct News
    {
        int64_t slots{0};     //!< How many returned
        int64_t delivered{0}; //!< Segments that the receiver did not have
        int64_t advanced{0};  //!< By how many the cumulative ACK moved
        bool lost{false};     //!< They were lost, and tell nothing
        bool marked{false};   //!< They carry ECN's CE
        bool repair{false};   //!< They were retransmissions
    };

    /// Loses so many slots, from one on. Those that have returned cannot be lost any more.
    void Lose(int64_t slot, int64_t count);
    void Mark(int64_t slot, int64_t count);

    /// Sends new segments.
    void SendNew(int64_t count);

    /// Retransmits up to so many of the segments that are thought lost. Returns how many.
    int64_t Repair(int64_t count)
    {
        return RepairBelow(m_lostBelow, count);
    }

    /// Likewise for any that is not yet acknowledged, or only for those below the highest SACK.
    int64_t RepairDoubtful(int64_t count, bool belowSack)
    {
        return RepairBelow(belowSack ? m_highest : m_next, count);
    }

    /// Reads the next slots that are of one kind, up to but without `until`.
    News Resolve(int64_t until);

    /// Takes as lost what has so many acknowledged segments above it.
    void DeclareBySack(int64_t threshold);

    void DeclareHead()
    {
        m_lostBelow = std::max(m_lostBelow, m_acked + 1);
    }

    /// After a timeout: all is lost, repairs too.
    void DeclareAll();

    /// The segments that the sender believes to be in the network.
    int64_t GetPipe() const
    {
        return m_lostBelow <= m_acked && m_cursor <= m_acked ? m_missingCount : CountPipe();
    }

    /// Whether a segment below the highest that arrived is missing and was not yet retransmitted.
    bool HasOpenHole() const
    {
        const RangeSet::Range* hole = m_highest > m_acked ? m_missing.FindAfter(m_cursor) : nullptr;
        return hole != nullptr && hole->from < m_highest;
    }

    bool IsHeadLost() const
    {
        return m_lostBelow > m_acked;
    }

    bool IsHeadRepaired() const
    {
        return m_cursor > m_acked;
    }

    /// The segments that are thought lost, repaired or not.
    int64_t GetDeclared() const
    {
        return m_missing.Count(0, m_lostBelow);
    }

    /// Segments that the receiver holds beyond a hole.
    int64_t GetSacked() const
    {
        return m_next - m_acked - m_missingCount;
    }

    int64_t GetAcked() const
    {
        return m_acked;
    }

    int64_t GetNext() const
    {
        return m_next;
    }

    int64_t GetSentSlots() const
    {
        return m_sent;
    }

    int64_t GetResolvedSlots() const
    {
        return m_resolved;
    }

    /// How many of the slots before one, that have not yet returned, are lost.
    int64_t CountLost(int64_t until) const
    {
        return m_lost.Count(m_resolved, until);
    }

    /// How far the cumulative ACK will have moved when the slots before one have returned.
    int64_t ForeseeAcked(int64_t until) const;

  private:
    /// Slots in a row that carry segments in a row.
    struct Run
    {
        int64_t segment;
        int64_t count;
        bool repair;
    };

    void Send(const Run& run);
    int64_t RepairBelow(int64_t end, int64_t count);
    int64_t CountPipe() const;

    Ring<Run> m_runs;    //!< The slots from m_resolved to m_sent
    RangeSet m_lost;     //!< Slots
    RangeSet m_marked;   //!< Slots
    RangeSet m_missing;  //!< Segments that were sent and are not acknowledged
    RangeSet m_repaired; //!< Segments above the cumulative ACK, since the last timeout
    int64_t m_missingCount{0};
    int64_t m_sent{0};
    int64_t m_resolved{0};
    int64_t m_acked{0};     //!< The cumulative ACK
    int64_t m_next{0};      //!< The first segment that was never sent
    int64_t m_highest{0};   //!< The end of the highest segment that arrived
    int64_t m_lostBelow{0}; //!< Missing segments below this are thought lost
    int64_t m_cursor{0};    //!< Missing segments below this were retransmitted
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SCOREBOARD_H
