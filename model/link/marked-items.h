// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_MARKED_ITEMS_H
#define QP_DETAIL_MARKED_ITEMS_H

#include "ns3/queue-item.h"

#include <iterator>
#include <set>

namespace ns3::queueing::detail
{

/**
 * The packets that a disc has marked. A disc may mark one on its way in and again on its way out,
 * and its trace source does not say whether the mark was there before.
 */
class MarkedItems
{
  public:
    /// Notes a mark, and says whether it is the packet's first.
    bool Add(const Ptr<const QueueDiscItem>& item)
    {
        if (m_items.size() >= m_sweepAt)
        {
            // An item that nothing else holds has left the disc, so departures need no listener.
            for (auto one = m_items.begin(); one != m_items.end();)
            {
                one = (*one)->GetReferenceCount() == 1 ? m_items.erase(one) : std::next(one);
            }
            m_sweepAt = 2 * m_items.size() + 16;
        }
        return m_items.insert(item).second;
    }

  private:
    std::set<Ptr<const QueueDiscItem>> m_items;
    size_t m_sweepAt{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_MARKED_ITEMS_H
