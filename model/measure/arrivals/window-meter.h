// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WINDOW_METER_H
#define QP_DETAIL_WINDOW_METER_H

#include "../../theory/waits/window-queue.h"

#include "ns3/qp-link-description.h"

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace ns3::queueing::detail
{

/**
 * The law of the work that n packets in a row bring beyond the time that they take to arrive.
 *
 * Windows of 4, 5 and 6 strides slide by one stride, for strides of every power of two, and those
 * of 1 to 3 packets by one packet. Each window is a difference of two running sums, and knows
 * nothing of the others. Only windows with an excess take memory.
 */
class WindowMeter
{
  public:
    /// Counts packets, in order of time. It samples the windows of under 128 packets: with
    /// `closely` only in a long run, and otherwise at once.
    void Add(const std::vector<Arrival>& arrivals, bool closely);

    /// The windows with an excess, in classes a quarter of an octave wide.
    std::vector<WindowClass> GetClasses() const;

  private:
    /// The running sums as a packet arrives, without it.
    struct Mark
    {
        double work{0};
        double excess{0};
        double weight{0}; //!< Of the windows that start here
    };

    /// Means over windows. The count stops at 4e9.
    struct Bin
    {
        uint32_t windows{0};
        float excess{0};
        float work{0};
        float squaredBow{0}; //!< Of the excess midway, from a straight line
    };

    struct Histogram
    {
        size_t firstBin{0};
        std::vector<Bin> bins;
    };

    using Marks = std::array<Mark, 8>; //!< A ring, one stride apart

    void StartStretch(uint64_t mostSkipped);
    /// Notes the sums at a level, and counts the windows that end there.
    void Step(size_t level, const Mark& mark);
    Bin& GetBin(size_t length, double excess);

    uint64_t m_packets{0};
    double m_work{0};
    double m_origin{0};
    double m_freeAt{-INFINITY}; //!< When the latest packet would end if it did not wait
    bool m_crowded{false}; //!< A packet has come before that; until then no window has an excess
    double m_binsPerSecond{0};
    double m_weight{1};        //!< Of the short windows that start in this stretch
    uint64_t m_markedUntil{0}; //!< The packet by which all short windows with a weight have ended
    uint64_t m_skipped{0};     //!< Stretches since the last one that counted
    double m_weights{0};       //!< Of the stretches
    double m_squaredWeights{0};
    std::vector<Marks> m_levels;
    std::vector<Histogram> m_lengths; //!< For 1, 2, 3, 4, 5, 6, 8, 10, 12, 16, ... packets
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WINDOW_METER_H
