// SPDX-License-Identifier: GPL-2.0-or-later
#include "packet-probe-header.h"

#include "../../predictor/probe/probe-mark.h"

#include "ns3/qp-size-law.h"

namespace ns3::queueing::detail
{

NS_OBJECT_ENSURE_REGISTERED(PacketProbeHeader);

TypeId
PacketProbeHeader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::PacketProbeHeader")
                            .SetParent<Header>()
                            .SetGroupName("QueuePredictor")
                            .AddConstructor<PacketProbeHeader>();
    return tid;
}

TypeId
PacketProbeHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
PacketProbeHeader::GetSerializedSize() const
{
    return BYTES;
}

void
PacketProbeHeader::Serialize(Buffer::Iterator start) const
{
    start.WriteHtonU32(PROBE_MAGIC);
    start.WriteU8(place);
    start.WriteU8(trainLength);
    start.WriteHtonU16(rateIndex);
    start.WriteHtonU32(train);
    start.WriteHtonU32(wireBytes);
    start.WriteHtonU64(static_cast<uint64_t>(sentTicks));
    start.WriteHtonU64(static_cast<uint64_t>(gapTicks));
}

uint32_t
PacketProbeHeader::Deserialize(Buffer::Iterator start)
{
    m_marked = start.ReadNtohU32() == PROBE_MAGIC;
    place = start.ReadU8();
    trainLength = start.ReadU8();
    rateIndex = start.ReadNtohU16();
    train = start.ReadNtohU32();
    wireBytes = start.ReadNtohU32();
    sentTicks = static_cast<int64_t>(start.ReadNtohU64());
    gapTicks = static_cast<int64_t>(start.ReadNtohU64());
    return BYTES;
}

void
PacketProbeHeader::Print(std::ostream& stream) const
{
    stream << "train=" << train << " probe=" << place + 1 << "/" << +trainLength
           << " rate=" << rateIndex;
}

bool
PacketProbeHeader::IsValid() const
{
    constexpr int64_t MOST_TICKS = int64_t{1} << 62;
    return m_marked && place < trainLength && rateIndex < MOST_RATES && wireBytes > 0 &&
           wireBytes <= SizeLaw::MAX_BYTES && gapTicks > 0 && sentTicks > -MOST_TICKS &&
           sentTicks < MOST_TICKS;
}

} // namespace ns3::queueing::detail
