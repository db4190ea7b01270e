// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FRAME_LISTENER_H
#define QP_DETAIL_FRAME_LISTENER_H

#include "watch-context.h"

namespace ns3::queueing::detail
{

/// Listens for packets that a script hands straight to one device, as packet sockets do.
class FrameListener
{
  public:
    /// `queue` is the device's.
    FrameListener(Ptr<NetDevice> device, Queue<Packet>& queue, WatchContext& context);
    FrameListener(const FrameListener&) = delete;
    FrameListener& operator=(const FrameListener&) = delete;

  private:
    bool IsOfIp(const Packet& frame) const;
    void Send(Ptr<const Packet> frame);
    void Open(FlowTable& flows, double seconds);
    void Deliver(Ptr<NetDevice> device,
                 Ptr<const Packet> packet,
                 uint16_t protocol,
                 const Address& from,
                 const Address& to,
                 NetDevice::PacketType type);

    Ptr<NetDevice> m_device;
    WatchContext& m_context;
    uint32_t m_framingBytes;
    WatchedFlow* m_flow{nullptr};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FRAME_LISTENER_H
