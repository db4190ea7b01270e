// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FRAGMENT_OWNERS_H
#define QP_DETAIL_FRAGMENT_OWNERS_H

#include "../discovery/packet-fields.h"

#include <map>

namespace ns3::queueing::detail
{

/// Finds the flow of an IP fragment, of which only the first carries the ports.
class FragmentOwners
{
  public:
    /// The flow of any packet. A later fragment whose first was not seen has no ports.
    FlowKey GetFlow(const QueueDiscItem& item);

  private:
    /// By the addresses and the identification of each datagram whose last fragment is to come.
    std::map<std::pair<FlowKey, uint32_t>, FlowKey> m_open;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FRAGMENT_OWNERS_H
