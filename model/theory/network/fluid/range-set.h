// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_RANGE_SET_H
#define QP_DETAIL_RANGE_SET_H

#include <algorithm>
#include <cstdint>
#include <vector>

namespace ns3::queueing::detail
{

/// A set of whole numbers, kept as sorted ranges that do not touch.
class RangeSet
{
  public:
    /// The numbers from `from` up to, but without, `to`.
    struct Range
    {
        int64_t from;
        int64_t to;
    };

    bool IsEmpty() const
    {
        return m_ranges.empty();
    }

    const std::vector<Range>& GetRanges() const
    {
        return m_ranges;
    }

    /// The first range that ends after a number, or null.
    const Range* FindAfter(int64_t number) const
    {
        const size_t index = IndexAfter(number);
        return index < m_ranges.size() ? &m_ranges[index] : nullptr;
    }

    void Add(int64_t from, int64_t to);

    /// Adds so many numbers that are not yet in the set, the least possible from `from` on.
    void AddNew(int64_t from, int64_t count);

    /// Returns how many were in the set.
    int64_t Remove(int64_t from, int64_t to);

    int64_t Count(int64_t from, int64_t to) const;

  private:
    size_t IndexAfter(int64_t number) const
    {
        const auto before = [number](const Range& range) { return range.to <= number; };
        return std::partition_point(m_ranges.begin(), m_ranges.end(), before) - m_ranges.begin();
    }

    std::vector<Range> m_ranges;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_RANGE_SET_H
