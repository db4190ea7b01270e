// SPDX-License-Identifier: GPL-2.0-or-later
#include "range-set.h"

namespace ns3::queueing::detail
{

void
RangeSet::Add(int64_t from, int64_t to)
{
    if (from >= to)
    {
        return;
    }
    if (!m_ranges.empty() && m_ranges.back().to == from)
    {
        m_ranges.back().to = to;
        return;
    }
    const auto first = m_ranges.begin() + static_cast<std::ptrdiff_t>(IndexAfter(from - 1));
    auto last = first;
    for (; last != m_ranges.end() && last->from <= to; ++last)
    {
        from = std::min(from, last->from);
        to = std::max(to, last->to);
    }
    m_ranges.insert(m_ranges.erase(first, last), {from, to});
}

void
RangeSet::AddNew(int64_t from, int64_t count)
{
    while (count > 0)
    {
        const Range* next = FindAfter(from);
        if (next != nullptr && next->from <= from)
        {
            from = next->to;
            continue;
        }
        const int64_t added = next != nullptr ? std::min(count, next->from - from) : count;
        Add(from, from + added);
        count -= added;
    }
}

int64_t
RangeSet::Remove(int64_t from, int64_t to)
{
    int64_t removed = 0;
    auto range = m_ranges.begin() + static_cast<std::ptrdiff_t>(IndexAfter(from));
    while (from < to && range != m_ranges.end() && range->from < to)
    {
        const Range old = *range;
        removed += std::min(to, old.to) - std::max(from, old.from);
        if (old.from < from)
        {
            (range++)->to = from;
            if (old.to > to)
            {
                m_ranges.insert(range, {to, old.to});
                break;
            }
        }
        else if (old.to > to)
        {
            range->from = to;
            break;
        }
        else
        {
            range = m_ranges.erase(range);
        }
    }
    return removed;
}

int64_t
RangeSet::Count(int64_t from, int64_t to) const
{
    int64_t count = 0;
    for (size_t i = IndexAfter(from); from < to && i < m_ranges.size() && m_ranges[i].from < to;
         ++i)
    {
        count += std::min(to, m_ranges[i].to) - std::max(from, m_ranges[i].from);
    }
    return count;
}

} // namespace ns3::queueing::detail
