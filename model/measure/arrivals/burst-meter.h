// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_BURST_METER_H
#define QP_DETAIL_BURST_METER_H

#include "ns3/qp-link-description.h"

#include <array>
#include <cstdint>
#include <vector>

namespace ns3::queueing::detail
{

/// In seconds. At any rate, a capture is searched in blocks of this length and its doublings.
constexpr double LONGEST_CAPTURE_BLOCK = 1.0 / 2048;

/// Bursts of much the same size, by their means.
struct BurstClass
{
    float bytes{0};
    float packets{0};
    float seconds{0};   //!< From the first packet to the last
    uint32_t count{0};  //!< It stops at 4e9
    uint32_t slices{0}; //!< A bit for each of the 16 to 32 slices of the run in which one ended
};

/// The bursts that windows of one length find.
struct BurstScale
{
    double seconds;
    std::vector<BurstClass> classes;
};

/// The bursts of a run. They describe its traffic for any link rate and buffer.
struct BurstCensus
{
    std::vector<BurstScale> scales; //!< From the shortest window up
    double packets{0};              //!< Of the whole run
    double bytes{0};
    double searchedShare{0}; //!< Of the bytes, in which bursts were looked for
};

/**
 * How many packets and bytes the bursts of the traffic bring, and in what time, at each time scale.
 *
 * Windows of 3 and of 4 blocks slide over blocks of each power of two. A burst is a window of three
 * packets or more that holds more bytes than those which overlap it. Only blocks that hold a packet
 * cost anything.
 */
class BurstMeter
{
  public:
    /// Blocks of this length and its doublings start at the origin.
    BurstMeter(double originSeconds, double blockSeconds);

    /// Counts packets. Without `findBursts` they only add to the total.
    void Add(const std::vector<Arrival>& arrivals, bool findBursts);

    /// All the bursts so far, with those in progress.
    BurstCensus TakeCensus() const;

  private:
    /// Times are in ticks, of which the shortest block has 2^TICK_BITS.
    static constexpr int TICK_BITS = 10;
    static constexpr size_t BATCH = 128;
    static constexpr size_t HISTORY = 4;
    static constexpr int64_t FEWEST_PACKETS =
        3; //!< Of two, one is sent and any room holds the other

    /// The gap between two packets. A block ends in it at each level that parts them.
    struct Gap
    {
        int64_t from;
        int64_t to;
        int64_t bytes; //!< Of all the packets before it
        int64_t packets;
    };

    /// New gaps, behind room for a level's latest ones.
    using Gaps = std::array<Gap, HISTORY + BATCH>;

    struct Window
    {
        int64_t end; //!< The tick of its last packet
        int64_t ticks;
        int64_t bytes;
        int64_t packets;
    };

    struct Entry
    {
        BurstClass bursts;
        uint32_t key; //!< Its bins of bytes and of packets
    };

    /// The bursts of one window length.
    struct Peaks
    {
        Window candidate{}; //!< The fullest window since the last burst was counted
        std::vector<Entry> entries;
        /// A hash table of their positions from 1. With 490 bins of bytes, and 84 of packets in
        /// each, a position fits.
        std::vector<uint16_t> slots;

        /// The slot that holds a key, or the empty one that would.
        uint16_t& FindSlot(uint32_t key);
    };

    struct Level
    {
        std::array<Gap, HISTORY> recent{}; //!< Oldest first
        std::array<Peaks, 2> peaks;        //!< Windows of 3 and 4 blocks
    };

    /// Gives a level the gaps of the one below, keeps those that end its blocks, and counts them.
    size_t Push(size_t level, Gaps& gaps, size_t count);

    /// What a window must hold to count.
    int64_t GetLeastBytes(int64_t windowTicks) const;

    void Count(Peaks& peaks, const Window& burst) const;

    /// Joins pairs of slices until there are no more than 32.
    void WidenSlices();

    double m_origin;
    double m_tickSeconds;
    Gap m_latest{0, 0, 0, 0}; //!< Open: it follows the latest packet that was searched
    double m_packets{0};
    double m_bytes{0};
    int m_sliceBits{TICK_BITS};
    std::vector<Level> m_levels;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_BURST_METER_H
