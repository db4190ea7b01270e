// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LOG_BINS_H
#define QP_DETAIL_LOG_BINS_H

#include <cstddef>
#include <cstdint>

namespace ns3::queueing::detail
{

/// The position of the highest set bit, counted from 1; 0 for 0.
inline int
BitWidth(uint64_t value)
{
    return value == 0 ? 0 : 64 - __builtin_clzll(value);
}

/// Bins of whole numbers: one each below 2^(BITS + 1), then 2^BITS to the octave.
template <int BITS>
struct LogBins
{
    /// The bin of a value.
    static size_t Of(uint64_t value)
    {
        const int shift = 63 - BITS - __builtin_clzll(value | (1U << BITS));
        return (static_cast<size_t>(shift) << BITS) + (value >> shift);
    }

    /// The least value in a bin.
    static double Lowest(size_t bin)
    {
        const size_t shift = bin >> BITS > 0 ? (bin >> BITS) - 1 : 0;
        return static_cast<double>(bin - (shift << BITS)) * static_cast<double>(1ULL << shift);
    }
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LOG_BINS_H
