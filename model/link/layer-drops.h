// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LAYER_DROPS_H
#define QP_DETAIL_LAYER_DROPS_H

#include "ns3/net-device.h"
#include "ns3/object.h"
#include "ns3/packet.h"

#include <functional>
#include <map>

namespace ns3::queueing::detail
{

/**
 * Finds the device of each packet that a node's traffic control layer drops, which happens where
 * a device has no queue disc. The layer's own trace source does not name the device.
 */
class LayerDrops : public Object
{
  public:
    using Sink = std::function<void(const Packet&)>; //!< The packet starts with its IP header

    static TypeId GetTypeId();

    /// Sends the drops of a device to a sink, until Unwatch with the same owner.
    static void Watch(Ptr<NetDevice> device, const void* owner, Sink sink);
    static void Unwatch(Ptr<NetDevice> device, const void* owner);

  private:
    void DoDispose() override;
    void Connect(Ptr<Node> node);
    void Deliver(const NetDevice* device, const Packet& packet) const;
    void OnLayerDrop(Ptr<const Packet> packet);
    template <typename Ip>
    void OnIpSend(Ptr<const Packet> packet, Ptr<Ip> ip, uint32_t interface);

    std::map<const NetDevice*, std::map<const void*, Sink>> m_sinks;
    const NetDevice* m_onlyCandidate{nullptr}; //!< Set if no other device can lose packets so
    bool m_watchingIp{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LAYER_DROPS_H
