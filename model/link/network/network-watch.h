// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NETWORK_WATCH_H
#define QP_DETAIL_NETWORK_WATCH_H

#include "../../measure/flows/flow-record.h"

#include "ns3/net-device.h"
#include "ns3/qp-network.h"

#include <memory>

namespace ns3::queueing::detail
{

/// A network and its flows, from the start of the run up to one moment.
struct NetworkSnapshot
{
    Network network;                 //!< What a model may see
    std::vector<FlowRecord> records; //!< What the flows did, in the order of network.flows
    uint64_t packetHops{0};          //!< About packets times links: a measure of the run's work
};

/**
 * Listens to all nodes of a simulation, and describes its network. It changes no packet, event
 * order or random draw, sets no timer, and throws nothing.
 */
class NetworkWatch
{
  public:
    /// The watch of this simulation. After Simulator::Destroy there is a new one.
    static std::shared_ptr<NetworkWatch> Get();

    NetworkWatch();
    ~NetworkWatch();
    NetworkWatch(const NetworkWatch&) = delete;
    NetworkWatch& operator=(const NetworkWatch&) = delete;

    /// Keep the link out of `device` in the description, under `name`, even if nothing crosses it.
    void AddLink(Ptr<NetDevice> device, const std::string& name);

    /**
     * The run so far. The pointer stays the same while nothing changes. After Simulator::Destroy
     * it gives the run as it ended.
     */
    std::shared_ptr<const NetworkSnapshot> Snapshot();

  private:
    class State;
    std::shared_ptr<State> m_state; //!< The simulator shares it until it is destroyed
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_NETWORK_WATCH_H
