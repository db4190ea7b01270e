// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/wire-source-helper.h"

#include "ns3/fbm-source.h"
#include "ns3/mmpp-aggregate-source.h"
#include "ns3/on-off-aggregate-source.h"
#include "ns3/poisson-source.h"
#include "ns3/string.h"
#include "ns3/trace-replay-source.h"

namespace ns3
{

WireSourceHelper::WireSourceHelper(TypeId type, const Address& remote)
{
    m_factory.SetTypeId(type);
    m_factory.Set("Remote", AddressValue(remote));
}

void
WireSourceHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    m_factory.Set(name, value);
}

ApplicationContainer
WireSourceHelper::Install(const NodeContainer& nodes) const
{
    ApplicationContainer sources;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        const Ptr<Application> source = m_factory.Create<Application>();
        (*node)->AddApplication(source);
        sources.Add(source);
    }
    return sources;
}

int64_t
WireSourceHelper::AssignStreams(const NodeContainer& nodes, int64_t stream) const
{
    int64_t used = 0;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNApplications(); ++i)
        {
            const Ptr<Application> application = (*node)->GetApplication(i);
            if (application->GetInstanceTypeId() == m_factory.GetTypeId())
            {
                used += DynamicCast<WireSource>(application)->AssignStreams(stream + used);
            }
        }
    }
    return used;
}

PoissonSourceHelper::PoissonSourceHelper(const Address& remote)
    : WireSourceHelper(PoissonSource::GetTypeId(), remote)
{
}

OnOffAggregateSourceHelper::OnOffAggregateSourceHelper(const Address& remote)
    : WireSourceHelper(OnOffAggregateSource::GetTypeId(), remote)
{
}

MmppAggregateSourceHelper::MmppAggregateSourceHelper(const Address& remote)
    : WireSourceHelper(MmppAggregateSource::GetTypeId(), remote)
{
}

FbmSourceHelper::FbmSourceHelper(const Address& remote)
    : WireSourceHelper(FbmSource::GetTypeId(), remote)
{
}

TraceReplaySourceHelper::TraceReplaySourceHelper(const Address& remote, const std::string& path)
    : WireSourceHelper(TraceReplaySource::GetTypeId(), remote)
{
    SetAttribute("File", StringValue(path));
}

} // namespace ns3
