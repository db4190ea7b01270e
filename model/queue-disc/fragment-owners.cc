// SPDX-License-Identifier: GPL-2.0-or-later
#include "fragment-owners.h"

#include "ns3/ipv4-queue-disc-item.h"

#include <boost/endian/conversion.hpp>
#include <optional>

namespace ns3::queueing::detail
{

namespace
{

struct Fragment
{
    uint32_t datagram;
    bool first;
    bool last;
    FlowKey flow; //!< With ports only in the first
};

std::optional<Fragment>
ReadFragment(const QueueDiscItem& item, const PacketFields& fields)
{
    constexpr uint8_t IPV6_FRAGMENT_HEADER = 44;
    if (fields.ipv6 && fields.flow.protocol == IPV6_FRAGMENT_HEADER)
    {
        // RFC 8200, section 4.5. The transport header follows these eight bytes.
        const uint8_t* header = fields.transport.data();
        const uint16_t place = boost::endian::load_big_u16(header + 2);
        Fragment fragment{boost::endian::load_big_u32(header + 4),
                          place >> 3 == 0,
                          (place & 1) == 0,
                          fields.flow};
        fragment.flow.protocol = header[0];
        if (fragment.first && (header[0] == PacketFields::TCP || header[0] == PacketFields::UDP))
        {
            fragment.flow.sourcePort = boost::endian::load_big_u16(header + 8);
            fragment.flow.destinationPort = boost::endian::load_big_u16(header + 10);
        }
        return fragment;
    }
    if (const auto* ipv4 = dynamic_cast<const Ipv4QueueDiscItem*>(&item))
    {
        const Ipv4Header& header = ipv4->GetHeader();
        if (header.GetFragmentOffset() != 0 || !header.IsLastFragment())
        {
            return Fragment{header.GetIdentification(),
                            header.GetFragmentOffset() == 0,
                            header.IsLastFragment(),
                            fields.flow};
        }
    }
    return std::nullopt;
}

} // namespace

FlowKey
FragmentOwners::GetFlow(const QueueDiscItem& item)
{
    // Only datagrams whose last fragment was lost upstream stay for long.
    constexpr size_t MOST_OPEN = 4096;
    const PacketFields fields = PacketView{&item, nullptr, 0}.Read();
    const std::optional<Fragment> fragment = ReadFragment(item, fields);
    if (!fragment)
    {
        return fields.flow;
    }
    std::pair key{fragment->flow, fragment->datagram};
    key.first.sourcePort = key.first.destinationPort = 0;
    if (fragment->first)
    {
        if (m_open.size() >= MOST_OPEN)
        {
            m_open.clear();
        }
        return m_open[key] = fragment->flow;
    }
    const auto found = m_open.find(key);
    if (found == m_open.end())
    {
        return key.first;
    }
    const FlowKey flow = found->second;
    if (fragment->last)
    {
        m_open.erase(found);
    }
    return flow;
}

} // namespace ns3::queueing::detail
