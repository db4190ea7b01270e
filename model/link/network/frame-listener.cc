// SPDX-License-Identifier: GPL-2.0-or-later
#include "frame-listener.h"

#include "ns3/channel.h"

namespace ns3::queueing::detail
{

FrameListener::FrameListener(Ptr<NetDevice> device, Queue<Packet>& queue, WatchContext& context)
    : m_device(device),
      m_context(context),
      m_framingBytes(GetFramingBytes(*device))
{
    for (const char* trace : {"Enqueue", "DropBeforeEnqueue"})
    {
        queue.TraceConnectWithoutContext(trace, MakeCallback(&FrameListener::Send, this));
    }
}

bool
FrameListener::IsOfIp(const Packet& frame) const
{
    // Packet sockets often claim the protocol number of IP, so only the bytes can tell.
    constexpr uint32_t LEAST_ETHERNET_PAYLOAD = 46;
    std::array<uint8_t, 32> bytes{};
    frame.CopyData(bytes.data(), bytes.size());
    const uint8_t* start =
        bytes.data() + m_framingBytes - (m_framingBytes > 2 ? ETHERNET_TRAILER_BYTES : 0);
    const auto read = [start](size_t at) {
        return static_cast<uint32_t>(start[at] << 8 | start[at + 1]);
    };
    const uint32_t size = frame.GetSize() - m_framingBytes;
    const uint32_t length = start[0] == 0x45 ? read(2) : start[0] >> 4 == 6 ? read(4) + 40 : 0;
    const bool arp = read(0) == 1 && read(2) == 0x0800;
    return arp ||
           (length > 0 && (length == size || (length < size && size <= LEAST_ETHERNET_PAYLOAD)));
}

void
FrameListener::Open(FlowTable& flows, double seconds)
{
    m_flow = &flows.OpenFrames(m_device, seconds);
    const Ptr<Channel> channel = m_device->GetChannel();
    for (size_t i = 0; channel && i < channel->GetNDevices(); ++i)
    {
        const Ptr<NetDevice> other = channel->GetDevice(i);
        if (other != m_device && other->GetNode())
        {
            other->GetNode()->RegisterProtocolHandler(MakeCallback(&FrameListener::Deliver, this),
                                                      0,
                                                      other);
        }
    }
}

void
FrameListener::Send(Ptr<const Packet> frame)
{
    m_context.Handle([&](FlowTable& flows, double seconds) {
        if (frame->GetSize() < m_framingBytes || IsOfIp(*frame))
        {
            return;
        }
        if (!m_flow)
        {
            Open(flows, seconds);
        }
        flows.Count(*m_flow,
                    static_cast<uint32_t>(frame->GetUid()),
                    frame->GetSize() - m_framingBytes,
                    seconds);
    });
}

void
FrameListener::Deliver(Ptr<NetDevice> device,
                       Ptr<const Packet> packet,
                       uint16_t,
                       const Address& from,
                       const Address&,
                       NetDevice::PacketType)
{
    m_context.Handle([&](FlowTable&, double seconds) {
        if (from == m_device->GetAddress())
        {
            if (m_flow->deliverySeconds < 0)
            {
                m_flow->route.GetLinks().front()->Use(device, seconds);
            }
            m_flow->Deliver(static_cast<uint32_t>(packet->GetUid()), packet->GetSize(), seconds);
        }
    });
}

} // namespace ns3::queueing::detail
