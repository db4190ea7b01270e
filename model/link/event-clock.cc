// SPDX-License-Identifier: GPL-2.0-or-later
#include "event-clock.h"

#include "../discovery/network/open-member.h"

#include "ns3/default-simulator-impl.h"
#include "ns3/simulator.h"

namespace ns3::queueing::detail
{

QP_OPEN_MEMBER(TicksMember, DefaultSimulatorImpl::m_currentTs);

EventClock::EventClock()
{
    // A subclass may keep its time elsewhere.
    const SimulatorImpl& simulator = *PeekPointer(Simulator::GetImplementation());
    if (typeid(simulator) == typeid(DefaultSimulatorImpl))
    {
        m_ticks = &ReadMember<TicksMember>(static_cast<const DefaultSimulatorImpl&>(simulator));
    }
}

int64_t
EventClock::AskSimulator()
{
    return Simulator::Now().GetTimeStep();
}

} // namespace ns3::queueing::detail
