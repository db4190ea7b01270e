// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_RATE_RUNGS_H
#define QP_DETAIL_RATE_RUNGS_H

#include "replay-fifo.h"

#include <functional>
#include <optional>

namespace ns3::queueing::detail
{

/**
 * What a stream of any length loses in one room at each of a series of rates, 16 to the octave.
 *
 * A link can lose only within the busy periods in which the next slower one did, so most packets
 * are replayed once.
 */
class RateRungs
{
  public:
    /// Rates are multiples of the link's own, from `least` to `most`.
    RateRungs(bool byPackets, double size, double least, double most);

    /**
     * Replays the arrivals up to the start of their last busy period, or all if they are the
     * `last`, and tells how many it took. It takes half or more: rates that stay busy for longer
     * are given up.
     */
    size_t Take(const std::vector<Arrival>& arrivals, bool last);

    /// Before the first Take: gives up, half an octave at a time, rates at which these are
    /// hopeless.
    void Skip(const std::vector<Arrival>& arrivals,
              const std::function<bool(const Volume&)>& isHopeless);

    /// Gives up the lowest rates for as long as their loss is hopeless.
    void GiveUp(const std::function<bool(const Volume&)>& isHopeless);

    /// The lowest rate from `least` on whose loss is known to be small enough.
    std::optional<double> Find(double least, const std::function<bool(const Volume&)>& meets) const;

  private:
    double GetRate(size_t rung) const;

    /**
     * Counts a rung's loss in a stretch that starts idle, and notes the busy periods that had any.
     * Unless the stretch is `whole`, it leaves out the last one and gives its start.
     */
    const Arrival* Replay(size_t rung, Stretch stretch, bool whole, std::vector<Stretch>& lossy);

    bool m_byPackets;
    double m_size;
    ReplayFifo m_fifo;
    double m_least;
    double m_most;
    size_t m_lowest{0};         //!< The first rung that has not been given up
    std::vector<Volume> m_lost; //!< By rung; those beyond have lost nothing
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_RATE_RUNGS_H
