// SPDX-License-Identifier: GPL-2.0-or-later
#include "packet-fields.h"

#include "ns3/ipv4-queue-disc-item.h"
#include "ns3/ipv6-queue-disc-item.h"

#include <algorithm>
#include <typeinfo>

namespace ns3::queueing::detail
{
namespace
{

void
ReadItem(const QueueDiscItem& item, const Packet& packet, PacketFields& fields)
{
    bool laterFragment = false;
    if (typeid(item) == typeid(Ipv4QueueDiscItem))
    {
        const Ipv4Header& header = static_cast<const Ipv4QueueDiscItem&>(item).GetHeader();
        header.GetSource().Serialize(fields.flow.source.data());
        header.GetDestination().Serialize(fields.flow.destination.data());
        fields.flow.protocol = header.GetProtocol();
        fields.trafficClass = header.GetTos();
        laterFragment = header.GetFragmentOffset() != 0;
    }
    else if (typeid(item) == typeid(Ipv6QueueDiscItem))
    {
        const Ipv6Header& header = static_cast<const Ipv6QueueDiscItem&>(item).GetHeader();
        header.GetSource().Serialize(fields.flow.source.data());
        header.GetDestination().Serialize(fields.flow.destination.data());
        fields.flow.protocol = header.GetNextHeader();
        fields.trafficClass = header.GetTrafficClass();
        fields.ipv6 = true;
    }
    if (fields.flow.protocol != 0 && !laterFragment)
    {
        fields.transportBytes = packet.GetSize();
        packet.CopyData(fields.transport.data(), fields.transport.size());
    }
}

void
ReadFrame(const Packet& packet, uint32_t framingBytes, PacketFields& fields)
{
    std::array<uint8_t, 128> bytes{};
    packet.CopyData(bytes.data(), bytes.size());
    const uint8_t* ip = bytes.data() + framingBytes;
    const int version = ip[0] >> 4;
    fields.ipv6 = version == 6;
    const uint32_t headerBytes = fields.ipv6 ? 40 : 4 * (ip[0] & 15U);
    if ((version != 4 && version != 6) || packet.GetSize() < framingBytes + headerBytes)
    {
        return;
    }
    const size_t addressBytes = fields.ipv6 ? 16 : 4;
    const uint8_t* addresses = ip + (fields.ipv6 ? 8 : 12);
    std::copy_n(addresses, addressBytes, fields.flow.source.begin());
    std::copy_n(addresses + addressBytes, addressBytes, fields.flow.destination.begin());
    fields.flow.protocol = ip[fields.ipv6 ? 6 : 9];
    fields.trafficClass = fields.ipv6 ? static_cast<uint8_t>(ip[0] << 4 | ip[1] >> 4) : ip[1];
    if (fields.ipv6 || ((ip[6] & 31) == 0 && ip[7] == 0))
    {
        fields.transportBytes = packet.GetSize() - framingBytes - headerBytes;
        std::copy_n(ip + headerBytes, fields.transport.size(), fields.transport.begin());
    }
}

} // namespace

PacketFields
PacketView::Read() const
{
    PacketFields fields;
    if (item)
    {
        ReadItem(*item, *item->GetPacket(), fields);
    }
    else
    {
        ReadFrame(*packet, framingBytes, fields);
    }
    if (fields.flow.protocol == PacketFields::TCP || fields.flow.protocol == PacketFields::UDP)
    {
        const auto& ports = fields.transport;
        fields.flow.sourcePort = static_cast<uint16_t>(ports[0] << 8 | ports[1]);
        fields.flow.destinationPort = static_cast<uint16_t>(ports[2] << 8 | ports[3]);
    }
    return fields;
}

} // namespace ns3::queueing::detail
