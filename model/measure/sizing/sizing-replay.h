// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SIZING_REPLAY_H
#define QP_DETAIL_SIZING_REPLAY_H

#include "rate-rungs.h"
#include "room-rungs.h"

namespace ns3::queueing::detail
{

/**
 * Finds the buffers and the rates at which the arrivals that were seen meet a loss target. Its
 * figures are measurements, against which a model's are checked.
 *
 * A run that it can keep whole is replayed for each figure. A longer one is replayed as it comes,
 * on rungs, and the figure is then that of the next rung up.
 */
class SizingReplay
{
  public:
    /// No higher rate is tried.
    static constexpr double MOST_BPS = 1e12;

    /// The link as it is. Without a `size`, no rate is sought.
    struct Link
    {
        double rateBps;
        bool byPackets;
        std::optional<double> size; //!< Of the room, in packets or bytes
    };

    /// It keeps up to `kept` arrivals at a time.
    SizingReplay(Link link, double targetLoss, size_t kept);

    const Link& GetLink() const
    {
        return m_link;
    }

    /// Takes packets, in order of time.
    void Add(const std::vector<Arrival>& arrivals);

    /// A copy that can answer, for a run that offered this much if it was shown only a part.
    SizingReplay Closed(std::optional<Volume> offered = {}) const;

    /// Whether it was shown the whole run.
    bool IsWhole() const
    {
        return m_whole;
    }

    /// The least room from `least` on that meets the target, in the link's unit.
    double FindBuffer(double least) const;

    /// The same for the rate, in bit/s, unless none does.
    std::optional<double> FindRate(double least) const;

    /// The most bytes that a link without a limit would have held.
    double GetLargestBacklog() const;

  private:
    /// The share that is lost: of packets, and for a limit in bytes of bytes if that is more.
    double GetShare(const Volume& lost) const;

    bool Meets(const Volume& lost) const;

    /// Passes the arrivals that are kept to the rungs.
    void Fold(bool last);

    /// Whether the whole run meets the target in a room and at a rate.
    bool MeetsAt(double size, double rateBps) const;

    Link m_link;
    double m_targetLoss;
    size_t m_kept;
    std::vector<Arrival> m_arrivals;
    std::optional<RoomRungs> m_rooms; //!< Absent while the run is kept whole
    std::optional<RateRungs> m_rates;
    Volume m_offered;
    bool m_whole{true};

    // The link without a limit.
    double m_busyUntil{-INFINITY};
    double m_longestWork{0};
    uint64_t m_busyPackets{0};
    uint64_t m_mostBusyPackets{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SIZING_REPLAY_H
