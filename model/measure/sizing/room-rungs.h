// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ROOM_RUNGS_H
#define QP_DETAIL_ROOM_RUNGS_H

#include "replay-fifo.h"

#include <functional>
#include <optional>

namespace ns3::queueing::detail
{

/**
 * What a stream of any length loses at the link's rate in each of a series of rooms, 8 to the
 * octave. A room is replayed only from when it first differs from a larger one until the link
 * idles.
 */
class RoomRungs
{
  public:
    /// Rooms that hold more packets than this are not replayed.
    static constexpr size_t MOST_HELD = 32768;

    explicit RoomRungs(bool byPackets);

    /// Replays packets in a row.
    void Add(const Arrival* first, const Arrival* end);

    /// Gives up the smallest rooms for as long as their loss is hopeless.
    void GiveUp(const std::function<bool(const Volume&)>& isHopeless);

    /// The smallest room from `least` on whose loss is known to be small enough, if any is.
    std::optional<double> Find(double least, const std::function<bool(const Volume&)>& meets) const;

  private:
    struct Rung
    {
        ReplayFifo fifo;
        Volume lost;
    };

    double GetSize(size_t rung) const;

    /// Replays packets that may be lost.
    void Replay(const Arrival* first, const Arrival* end);

    /// Puts the top FIFO on a rung, where it stands for all the larger rooms too.
    void SetTop(size_t rung);

    bool m_byPackets;
    ReplayFifo m_top;
    size_t m_topRung{0};
    size_t m_lowest{0};        //!< The first rung that has not been given up
    size_t m_end{SIZE_MAX};    //!< The first rung that would have held too much
    std::vector<Rung> m_rungs; //!< Those beyond have lost nothing
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ROOM_RUNGS_H
