// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_TABLE_H
#define QP_DETAIL_LINK_TABLE_H

#include "link-history.h"

#include <deque>
#include <unordered_map>

namespace ns3::queueing::detail
{

/// The links that are watched or that a flow crosses, in the order in which they were first named.
class LinkTable
{
  public:
    /// The link out of a device. The reference stays valid.
    LinkHistory& Get(Ptr<NetDevice> device, double seconds)
    {
        LinkHistory*& link = m_byDevice[PeekPointer(device)];
        if (!link)
        {
            link = &m_links.emplace_back(device, static_cast<uint32_t>(m_links.size()), seconds);
        }
        return *link;
    }

    std::deque<LinkHistory>& GetAll()
    {
        return m_links;
    }

  private:
    std::deque<LinkHistory> m_links;
    std::unordered_map<const NetDevice*, LinkHistory*> m_byDevice;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_TABLE_H
