// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-discovery.h"

#include "../common/text.h"
#include "../discovery/attributes.h"
#include "../discovery/describe-link.h"

#include "ns3/channel.h"
#include "ns3/double.h"
#include "ns3/error-model.h"
#include "ns3/node-list.h"
#include "ns3/pointer.h"

#include <boost/endian/conversion.hpp>
#include <set>

namespace ns3::queueing::detail
{
namespace
{

constexpr size_t MOST_TCP_FLOWS = 5000;
/// Once the model cannot apply, more flows would only lengthen the report.
constexpr size_t MOST_REFUSED_FLOWS = 100;
constexpr int MOST_SEARCHES = 4;

bool
CorruptsPackets(const NetDevice& receiver)
{
    PointerValue value;
    receiver.GetAttributeFailSafe("ReceiveErrorModel", value);
    const Ptr<ErrorModel> model = value.Get<ErrorModel>();
    return model && model->IsEnabled() &&
           FindAttribute<DoubleValue>(*model, "ErrorRate").value_or(1) > 0;
}

} // namespace

TcpDiscovery::TcpDiscovery(Ptr<PointToPointNetDevice> device)
    : m_device(device),
      m_rateBps(static_cast<double>(GetRate(*device).GetBitRate()))
{
}

void
TcpDiscovery::Refuse(const std::string& obstacle)
{
    m_obstacle = m_obstacle.empty() ? obstacle : m_obstacle;
}

void
TcpDiscovery::OnSyn(const PacketFields& fields, double nowSeconds)
{
    Add(fields.flow, fields.ipv6, nowSeconds, true);
}

void
TcpDiscovery::OnData(const PacketFields& fields, double nowSeconds)
{
    if (m_positions.count(fields.flow) == 0)
    {
        Add(fields.flow, fields.ipv6, nowSeconds, false);
        Search(nowSeconds);
    }
    const auto found = m_positions.find(fields.flow);
    if (found == m_positions.end() || found->second >= m_flows.size())
    {
        return;
    }
    Flow& flow = m_flows[found->second];
    const TcpTxBuffer& buffer = *flow.sender.buffer;
    flow.bytesBeforeHead += buffer.HeadSequence() - flow.head;
    flow.head = buffer.HeadSequence();
    const SequenceNumber32 sequence(boost::endian::load_big_u32(&fields.transport[4]));
    const double segment = flow.sender.packetBytes;
    // The first packets say nothing, as any application needs time to get ahead.
    if (!flow.sender.knownGreedy && nowSeconds < flow.sender.flow.stopSeconds &&
        nowSeconds > flow.sender.flow.startSeconds + 10 * flow.sender.flow.rttSeconds)
    {
        ++m_unsureSamples;
        m_starvedSamples +=
            buffer.Available() > buffer.MaxBufferSize() / 10.0 + 2 * segment &&
            buffer.TailSequence() - sequence < 1.5 * (sequence - flow.head) + 4 * segment;
    }
}

void
TcpDiscovery::Search(double nowSeconds)
{
    if (!m_obstacle.empty() || ++m_searches > MOST_SEARCHES)
    {
        return;
    }
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (const NamedSocket& socket : ListTcpSockets(**node))
        {
            const Ptr<TcpTxBuffer> buffer = socket.socket->GetTxBuffer();
            if (buffer->Size() == 0 || m_positions.count(socket.key) > 0 ||
                m_positions.size() >= MOST_TCP_FLOWS)
            {
                continue;
            }
            const Route out = FollowRoute(*node, socket.key.destination, socket.ipv6);
            if (std::find(out.hops.begin(), out.hops.end(), m_device) != out.hops.end())
            {
                AddSocket(socket, out, nowSeconds, false);
            }
        }
    }
}

void
TcpDiscovery::Add(const FlowKey& key, bool ipv6, double nowSeconds, bool atSyn)
{
    if (m_positions.size() >= (m_obstacle.empty() ? MOST_TCP_FLOWS : MOST_REFUSED_FLOWS))
    {
        Refuse(Text("more than ", MOST_TCP_FLOWS, " TCP flows cross the link"));
        return;
    }
    if (!m_positions.emplace(key, SIZE_MAX).second)
    {
        return;
    }
    const Route toSender = FollowRoute(m_device->GetNode(), key.source, ipv6);
    if (!toSender.end)
    {
        Refuse(toSender.obstacle);
        return;
    }
    for (const NamedSocket& socket : ListTcpSockets(*toSender.end))
    {
        if (socket.key == key)
        {
            AddSocket(socket, FollowRoute(toSender.end, key.destination, ipv6), nowSeconds, atSyn);
            return;
        }
    }
    Refuse("a TCP packet comes from no ns-3 TCP socket");
}

Ptr<TcpSocketBase>
TcpDiscovery::FindReceiver(const Node& node, const FlowKey& key)
{
    FlowKey service;
    service.destination = key.destination;
    service.destinationPort = key.destinationPort;
    Ptr<TcpSocketBase>& receiver = m_listeners[service];
    if (!receiver)
    {
        for (const NamedSocket& socket : ListTcpSockets(node))
        {
            if (!receiver && socket.key.sourcePort == key.destinationPort)
            {
                receiver = socket.socket;
            }
        }
    }
    return receiver;
}

void
TcpDiscovery::AddSocket(const NamedSocket& socket, const Route& out, double nowSeconds, bool atSyn)
{
    m_positions[socket.key] = SIZE_MAX;
    const Route back = out.end ? FollowRoute(out.end, socket.key.source, socket.ipv6) : out;
    if (!back.end || std::find(out.hops.begin(), out.hops.end(), m_device) == out.hops.end())
    {
        Refuse(back.end ? "a flow does not take the route in the tables" : back.obstacle);
        return;
    }
    // A receiver that does not listen yet will most likely have the same defaults as the sender.
    const Ptr<TcpSocketBase> receiver = FindReceiver(*out.end, socket.key);
    Flow flow{ReadTcpSender(socket, receiver ? *receiver : *socket.socket, nowSeconds), ""};
    flow.label = Text(back.end->GetId(), ">", out.end->GetId(), " ", flow.sender.control);
    Refuse(flow.sender.obstacle);
    if (atSyn || !flow.sender.knownStart)
    {
        flow.sender.flow.startSeconds = nowSeconds;
    }
    ReadRoutes(out, back, atSyn, flow);
    m_positions[socket.key] = m_flows.size();
    m_flows.push_back(std::move(flow));
}

TcpDiscovery::Hop&
TcpDiscovery::NoteHop(const Ptr<PointToPointNetDevice>& device)
{
    const auto [place, isNew] = m_hopPlaces.emplace(PeekPointer(device), m_hops.size());
    if (isNew)
    {
        m_hops.push_back({NameHop(*device),
                          static_cast<double>(GetRate(*device).GetBitRate()),
                          device->GetQueue(),
                          GetRootDisc(device)});
    }
    return m_hops[place->second];
}

void
TcpDiscovery::ReadRoutes(const Route& out, const Route& back, bool atSyn, Flow& found)
{
    TcpFlow& flow = found.sender.flow;
    flow.rttSeconds = 0;
    bool upstream = true;
    for (const Route* route : {&out, &back})
    {
        const bool data = route == &out;
        const double bytes = data ? found.sender.packetBytes : found.sender.ackBytes;
        for (const Ptr<PointToPointNetDevice>& device : route->hops)
        {
            if (CorruptsPackets(*GetFarDevice(*device)))
            {
                Refuse("an error model on link " + NameHop(*device) + " loses packets too");
            }
            if (bytes > device->GetMtu() + FRAMING_BYTES)
            {
                Refuse("the segments are larger than the MTU of link " + NameHop(*device));
            }
            if (device == m_device)
            {
                upstream = false;
                flow.startSeconds += atSyn ? 0 : flow.rttSeconds;
            }
            else
            {
                Hop& hop = NoteHop(device);
                flow.rttSeconds += 8 * bytes / hop.rateBps;
                hop.flows += data;
                hop.upstream |= upstream;
                if (data && hop.rateBps < flow.accessBps && (upstream || hop.rateBps < m_rateBps))
                {
                    flow.accessBps = hop.rateBps;
                    found.slowestHop = PeekPointer(device);
                }
            }
            flow.rttSeconds += FindAttribute<TimeValue>(*device->GetChannel(), "Delay")
                                   .value_or(Time())
                                   .GetSeconds();
        }
    }
    flow.stopSeconds = std::max(flow.stopSeconds, flow.startSeconds);
}

std::string
TcpDiscovery::FindOtherBottleneck(double unresponsiveBps) const
{
    const auto name = [](const Hop& hop) {
        return "link " + hop.name + " (" + WithUnit(hop.rateBps, "bit/s") + ")";
    };
    std::set<const NetDevice*> counted;
    double inflowBps = unresponsiveBps;
    for (const Flow& flow : m_flows)
    {
        inflowBps += counted.insert(flow.slowestHop).second ? flow.sender.flow.accessBps : 0;
    }
    if (!m_flows.empty() && inflowBps <= m_rateBps)
    {
        return "a tighter link elsewhere limits the flows: " +
               name(m_hops[m_hopPlaces.at(m_flows.front().slowestHop)]);
    }
    for (const Hop& hop : m_hops)
    {
        if (hop.flows > 1 &&
            (hop.rateBps < m_rateBps || (hop.upstream && hop.rateBps == m_rateBps)))
        {
            return "flows share a tighter link elsewhere: " + name(hop);
        }
        // Traffic that never crosses this link can make another one tight.
        const double drops = hop.queue->GetTotalDroppedPackets() +
                             (hop.disc ? hop.disc->GetStats().nTotalDroppedPackets : 0);
        if (drops > 5 + 1e-3 * hop.queue->GetTotalReceivedPackets())
        {
            return "there is a second bottleneck: " + name(hop) + " drops packets too";
        }
    }
    return "";
}

std::string
TcpDiscovery::FindShortOfData(double nowSeconds) const
{
    for (const Flow& flow : m_flows)
    {
        const TcpTxBuffer& buffer = *flow.sender.buffer;
        if (buffer.Size() == 0 && buffer.HeadSequence().GetValue() > 1 &&
            nowSeconds < flow.sender.flow.stopSeconds)
        {
            return "a flow is application-limited: it has run out of data";
        }
    }
    return m_starvedSamples > 1 + m_unsureSamples / 4
               ? "flows are application-limited: they write less than TCP would send"
               : "";
}

TcpSurvey
TcpDiscovery::GetSurvey(double nowSeconds, double unresponsiveBps) const
{
    TcpSurvey survey;
    std::vector<double> starts;
    std::vector<double> stops;
    double smallest = TcpFlow::NONE;
    double largest = 0;
    for (const Flow& flow : m_flows)
    {
        starts.push_back(flow.sender.flow.startSeconds);
        stops.push_back(flow.sender.flow.stopSeconds);
        smallest = std::min(smallest, flow.sender.packetBytes);
        largest = std::max(largest, flow.sender.packetBytes);
        survey.labels.push_back(flow.label);
        survey.warning = survey.warning.empty() ? flow.sender.warning : survey.warning;
        survey.scenario.packetBytes = (smallest + largest) / 2;
    }
    std::sort(starts.begin(), starts.end());
    std::sort(stops.begin(), stops.end());
    for (const Flow& found : m_flows)
    {
        // After its application stops, a socket still sends its buffer, at about a fair share.
        TcpFlow& flow = survey.scenario.flows.emplace_back(found.sender.flow);
        const auto rivals = static_cast<double>(
            (std::upper_bound(starts.begin(), starts.end(), flow.stopSeconds) - starts.begin()) -
            (std::lower_bound(stops.begin(), stops.end(), flow.stopSeconds) - stops.begin()));
        const double drain = 8.0 * found.sender.buffer->MaxBufferSize() /
                             std::min(flow.accessBps, m_rateBps / rivals);
        flow.stopSeconds += std::max(0.0, drain - flow.rttSeconds);
    }
    for (const std::string& obstacle :
         {m_obstacle,
          FindShortOfData(nowSeconds),
          FindOtherBottleneck(unresponsiveBps),
          std::string(largest > 1.2 * smallest ? "the flows' segment sizes differ" : "")})
    {
        survey.obstacle = survey.obstacle.empty() ? obstacle : survey.obstacle;
    }
    return survey;
}

std::vector<double>
TcpDiscovery::GetAcknowledgedBytes() const
{
    std::vector<double> bytes;
    bytes.reserve(m_flows.size());
    for (const Flow& flow : m_flows)
    {
        bytes.push_back(
            std::max(0.0, flow.bytesBeforeHead + (flow.sender.buffer->HeadSequence() - flow.head)));
    }
    return bytes;
}

} // namespace ns3::queueing::detail
