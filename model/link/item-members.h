// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ITEM_MEMBERS_H
#define QP_DETAIL_ITEM_MEMBERS_H

#include "../discovery/network/open-member.h"

#include "ns3/ipv4-queue-disc-item.h"

namespace ns3::queueing::detail
{

// Only link-tap.cc may include this, since a member can be opened in one source file only.

// The getters of these copy a Ptr and test for logging, at a third of the cost of the whole tap.
QP_OPEN_MEMBER(ItemPacketMember, QueueItem::m_packet);
QP_OPEN_MEMBER(ItemHeaderMember, Ipv4QueueDiscItem::m_header);
QP_OPEN_MEMBER(HeaderAddedMember, Ipv4QueueDiscItem::m_headerAdded);
QP_OPEN_MEMBER(HeaderSizeMember, Ipv4Header::m_headerSize);

inline const Packet*
PeekPacket(const QueueDiscItem& item)
{
    return PeekPointer(ReadMember<ItemPacketMember>(item));
}

inline uint32_t
GetPacketBytes(const QueueDiscItem& item)
{
    if (&typeid(item) != &typeid(Ipv4QueueDiscItem))
    {
        return item.GetSize();
    }
    const auto& ipv4 = static_cast<const Ipv4QueueDiscItem&>(item);
    const uint32_t headerBytes =
        ReadMember<HeaderAddedMember>(ipv4)
            ? 0
            : ReadMember<HeaderSizeMember>(ReadMember<ItemHeaderMember>(ipv4));
    return PeekPacket(item)->GetSize() + headerBytes;
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ITEM_MEMBERS_H
