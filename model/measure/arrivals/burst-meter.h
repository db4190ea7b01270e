// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_BURST_METER_H
#define QP_DETAIL_BURST_METER_H

#include "ns3/qp-link-description.h"

#include <array>
#include <cstdint>
#include <vector>

namespace ns3::queueing::detail
{

/**
 * How many bytes the bursts of the traffic bring, at each time scale.
 *
 * Windows of 3 and of 4 blocks slide over blocks of each power of two. A burst is a window that
 * holds more than those which overlap it. The volumes of the bursts are kept as histograms, which
 * describe the traffic for any link rate and buffer. Only blocks that hold a packet cost anything.
 */
class BurstMeter
{
  public:
    /// Blocks of this length and its doublings start at the origin.
    BurstMeter(double originSeconds, double blockSeconds);

    /// Counts packets. Without `findBursts` they only add to the total.
    void Add(const std::vector<Arrival>& arrivals, bool findBursts);

    /// The share of the bytes in which bursts were looked for.
    double GetSearchedShare() const
    {
        return m_bytes > 0 ? m_searchedBytes / m_bytes : 0;
    }

    /// A copy in which the bursts in progress have been counted.
    BurstMeter Closed() const;

    /// What the bursts of one window length bring beyond what a link sends and stores.
    struct Excess
    {
        double share{0};   //!< Of all the bytes; without slack, a lower bound on the loss
        double bursts{0};  //!< How many have an excess
        double seconds{0}; //!< The window length
    };

    /**
     * The excess at the window length that has the most. A `slack` above 0 allows for what the
     * grid of windows misses of a burst: that share of the storage, or of what the link sends in
     * a window if that is less, is not counted on.
     */
    Excess GetExcess(double bytesPerSecond, double storedBytes, double slack) const;

    /// The storage that the worst burst needs at a link rate.
    double GetLargestExcess(double bytesPerSecond, double slack) const;

  private:
    struct Bin
    {
        double bursts{0};
        double bytes{0};
    };

    /// The bytes of a block, or of a window that ends on it.
    struct Block
    {
        int64_t index;
        int64_t bytes;
    };

    static constexpr size_t BATCH = 128;
    using Blocks = std::array<Block, BATCH>;

    /// The bursts of one window length.
    struct Peaks
    {
        std::array<Block, 3> recent{}; //!< The latest blocks that held something, oldest first
        Block candidate{};             //!< The fullest window since the last burst was counted
        size_t firstBin{0};
        std::vector<Bin> bins;
    };

    struct Level
    {
        Block open{};               //!< The one being filled
        std::array<Peaks, 2> peaks; //!< Windows of 3 and 4 blocks
    };

    /// Gives a level the blocks that closed below it, and puts those that close here in their
    /// place.
    size_t Push(size_t level, Blocks& blocks, size_t count);
    void Count(Peaks& peaks, double bytes, double seconds) const;
    double GetWindowSeconds(size_t level, size_t which) const;

    double m_origin;
    double m_blockSeconds;
    double m_bytes{0};
    double m_searchedBytes{0};
    double m_latest;
    std::vector<Level> m_levels;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_BURST_METER_H
