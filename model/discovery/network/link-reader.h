// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_READER_H
#define QP_DETAIL_LINK_READER_H

#include "../../common/causes.h"
#include "../wire.h"
#include "attribute-handle.h"

#include "ns3/boolean.h"
#include "ns3/data-rate.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv6-interface.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/pointer.h"
#include "ns3/qp-network.h"
#include "ns3/queue.h"
#include "ns3/traffic-control-layer.h"

#include <array>

namespace ns3::queueing::detail
{

/// The bytes that a device adds to a packet.
uint32_t GetFramingBytes(const NetDevice& device);

/// Reads how one direction of a link is set up at the moment.
class LinkReader
{
  public:
    /// Values that are cheap to read, and that differ after the changes that scripts often make.
    struct Digest
    {
        std::array<double, 8> numbers{};
        std::array<const void*, 3> objects{};

        bool operator==(const Digest& other) const
        {
            return numbers == other.numbers && objects == other.objects;
        }
    };

    explicit LinkReader(Ptr<NetDevice> device);

    /// Notes a device that packets are sent to. True if it is a new one.
    bool AddReceiver(Ptr<NetDevice> device);

    /// Writes what does not change in a run: the ends, the MTU, the framing and the medium.
    void ReadFixed(NetworkLink& link) const;

    /// Reads everything else.
    LinkState ReadState(Causes& obstacles);

    /// Valid after ReadState.
    Digest ReadDigest() const;

    /// Null if the device shows no queue. Valid after ReadState.
    Ptr<Queue<Packet>> GetQueue() const
    {
        return m_queue;
    }

    /// Whether the device's queue has been found not to stop the disc when it is full.
    bool IgnoresFlowControl() const
    {
        return *m_untied;
    }

  private:
    enum class Kind
    {
        POINT_TO_POINT,
        CSMA,
        SIMPLE,
        OTHER
    };

    /// A device at either end.
    struct End
    {
        explicit End(Ptr<NetDevice> device);
        void FindInterface();
        bool IsUp() const;

        Ptr<NetDevice> device;
        AttributeHandle<PointerValue> errors;
        Ptr<Ipv4Interface> ipv4;
        Ptr<Ipv6Interface> ipv6;
    };

    void ReadQueues(LinkState& state, Causes& obstacles);
    void FollowQueue(Ptr<Queue<Packet>> queue);
    bool IsUp() const;

    Kind m_kind;
    End m_sender;
    std::vector<End> m_receivers;
    AttributeHandle<DataRateValue> m_rate;
    AttributeHandle<TimeValue> m_delay;
    AttributeHandle<TimeValue> m_gap;
    AttributeHandle<BooleanValue> m_enabled;
    Ptr<Queue<Packet>> m_queue;
    Ptr<NetDeviceQueue> m_flowControl;
    Ptr<TrafficControlLayer> m_layer;

    std::shared_ptr<bool> m_untied{std::make_shared<bool>(false)}; //!< Shared with a callback
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_READER_H
