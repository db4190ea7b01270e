// SPDX-License-Identifier: GPL-2.0-or-later
#include "node-applications.h"

#include "../attributes.h"
#include "attribute-handle.h"
#include "ns3-internals.h"

#include "ns3/bulk-send-application.h"
#include "ns3/packet-sink.h"
#include "ns3/packet-socket-client.h"
#include "ns3/packet-socket-factory.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

const Socket*
GetSocketOf(const Application& application)
{
    return PeekPointer(typeid(application) == typeid(OnOffApplication)
                           ? static_cast<const OnOffApplication&>(application).GetSocket()
                           : static_cast<const BulkSendApplication&>(application).GetSocket());
}

} // namespace

NodeApplications::NodeApplications(Ptr<Node> node)
    : m_node(node)
{
}

void
NodeApplications::Update()
{
    for (; m_count < m_node->GetNApplications(); ++m_count)
    {
        const Ptr<Application> application = m_node->GetApplication(m_count);
        if (!application->IsInitialized())
        {
            break;
        }
        // A subclass may write as it likes, so it is taken for one of the script's own.
        const Application& any = *application;
        if (typeid(any) == typeid(BulkSendApplication) || typeid(any) == typeid(OnOffApplication))
        {
            m_unclaimed.push_back(application);
        }
        else if (typeid(any) != typeid(PacketSink))
        {
            const double stop = GetStopSeconds(any);
            m_stops.insert(std::upper_bound(m_stops.begin(), m_stops.end(), stop), stop);
        }
    }
}

Ptr<Application>
NodeApplications::TakeOwner(const Socket& socket)
{
    Update();
    const auto found = std::find_if(m_unclaimed.begin(), m_unclaimed.end(), [&](const auto& one) {
        return GetSocketOf(*one) == &socket;
    });
    if (found == m_unclaimed.end())
    {
        return nullptr;
    }
    // Applications mostly start in the order in which they were added, so go on from here.
    const Ptr<Application> owner = *found;
    m_unclaimed.splice(m_unclaimed.end(), m_unclaimed, m_unclaimed.begin(), found);
    m_unclaimed.pop_front();
    return owner;
}

double
GetStopSeconds(const Application& application)
{
    const std::optional<Time> stop = GetStopTime(application);
    return stop ? stop->GetSeconds() : UNLIMITED;
}

double
GetMaxBytes(const Application& application)
{
    static const ClassAttribute<UintegerValue> ofBulk(BulkSendApplication::GetTypeId(), "MaxBytes");
    static const ClassAttribute<UintegerValue> ofOnOff(OnOffApplication::GetTypeId(), "MaxBytes");
    const uint64_t bytes =
        (typeid(application) == typeid(OnOffApplication) ? ofOnOff : ofBulk).Read(application);
    return bytes > 0 ? static_cast<double>(bytes) : UNLIMITED;
}

Demand
ReadBulkDemand(const Application& bulk, double openSeconds)
{
    static const ClassAttribute<UintegerValue> size(BulkSendApplication::GetTypeId(), "SendSize");
    Demand demand;
    demand.fromSeconds = openSeconds;
    demand.toSeconds = std::max(openSeconds, GetStopSeconds(bulk));
    demand.bytes = GetMaxBytes(bulk);
    demand.wantsMore = true;
    demand.writeBytes = static_cast<double>(size.Read(bulk));
    return demand;
}

bool
HasPacketSocketApplication(const Node& node)
{
    for (uint32_t i = 0; i < node.GetNApplications(); ++i)
    {
        const Ptr<Application> application = node.GetApplication(i);
        // A bulk source needs a stream socket, and a script of short transfers has thousands.
        if (DynamicCast<BulkSendApplication>(application))
        {
            continue;
        }
        if (DynamicCast<PacketSocketClient>(application) ||
            FindAttribute<TypeIdValue>(*application, "Protocol") ==
                PacketSocketFactory::GetTypeId())
        {
            return true;
        }
    }
    return false;
}

} // namespace ns3::queueing::detail
