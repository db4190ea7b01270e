// SPDX-License-Identifier: GPL-2.0-or-later
#include "network-watch.h"

#include "frame-listener.h"
#include "ip-listener.h"
#include "take-snapshot.h"

#include "ns3/node-list.h"

namespace ns3::queueing::detail
{

namespace
{

std::shared_ptr<NetworkWatch>&
GetCurrentWatch()
{
    static std::shared_ptr<NetworkWatch> watch;
    return watch;
}

void
ForgetCurrentWatch()
{
    GetCurrentWatch().reset();
}

} // namespace

class NetworkWatch::State
{
  public:
    State()
        : m_context([this](double seconds) { ConnectLateNodes(seconds); })
    {
        m_context.Handle([this](FlowTable&, double) { ConnectNewNodes(); });
    }

    /// When the run starts, the script has set up what it had not when the watch was made.
    static void Start(std::shared_ptr<State> self)
    {
        self->m_context.ReadResolution();
        self->m_context.Handle([&](FlowTable& flows, double seconds) {
            self->ConnectNewNodes();
            self->m_bare.clear();
            for (uint32_t id = 0; id < self->m_nodes.size(); ++id)
            {
                self->ConnectNode(id);
            }
            self->m_started = true;
            flows.GetPoller().ReadLinks(seconds);
        });
    }

    static void End(std::shared_ptr<State> self)
    {
        self->Snapshot();
        self->m_ended = true;
        self->m_context.End();
        self->m_nodes.clear();
        self->m_frames.clear();
        self->m_witness = nullptr;
    }

    void AddLink(Ptr<NetDevice> device, const std::string& name)
    {
        m_context.Handle([&](FlowTable& flows, double seconds) {
            ConnectLateNodes(seconds);
            flows.GetPoller().GetLinks().Get(device, seconds).SetName(name);
            m_witness = device->GetNode();
        });
    }

    std::shared_ptr<const NetworkSnapshot> Snapshot()
    {
        if (m_ended || (m_snapshot && m_snapshotEvents == m_context.GetEvents() &&
                        m_snapshot->network.seconds == m_context.GetSeconds()))
        {
            return m_snapshot;
        }
        // Simulator::Destroy disposes of the nodes before it tells the watch.
        if (m_witness && m_witness->GetNDevices() > 0)
        {
            m_context.Handle(&State::Refresh);
        }
        NetworkSnapshot snapshot;
        snapshot.network.seconds = m_context.GetSeconds();
        try
        {
            snapshot = TakeSnapshot(m_context.GetFlows(), m_context.GetSeconds());
        }
        catch (const std::exception& error)
        {
            m_context.Fail(error);
        }
        for (NetworkLink& link : snapshot.network.links)
        {
            AddCause(link.obstacles, m_context.GetFailure());
        }
        for (NetworkFlow& flow : snapshot.network.flows)
        {
            AddCause(flow.obstacles, m_context.GetFailure());
        }
        m_snapshotEvents = m_context.GetEvents();
        return m_snapshot = std::make_shared<const NetworkSnapshot>(std::move(snapshot));
    }

  private:
    static void Refresh(FlowTable& flows, double seconds)
    {
        for (WatchedFlow& flow : flows.GetFlows())
        {
            if (flow.IsFlow() && (!flow.carries || flow.route.IsPending()))
            {
                flows.GetPoller().FindRoute(flow, seconds);
            }
        }
        flows.GetPoller().ReadLinks(seconds);
    }

    void ConnectNewNodes()
    {
        for (auto id = static_cast<uint32_t>(m_nodes.size()); id < NodeList::GetNNodes(); ++id)
        {
            const Ptr<Node> node = NodeList::GetNode(id);
            m_nodes.emplace_back(node, m_context).Connect();
            m_witness = node->GetNDevices() > 0 ? node : m_witness;
            if (m_started)
            {
                ConnectNode(id);
            }
        }
    }

    void ConnectNode(uint32_t id)
    {
        if (!m_nodes[id].Connect())
        {
            m_bare.push_back(id);
        }
        // Listening to every device would slow every hop of every IP packet.
        const Ptr<Node> node = NodeList::GetNode(id);
        const bool packetSockets = HasPacketSocketApplication(*node);
        for (uint32_t i = 0; i < node->GetNDevices(); ++i)
        {
            const Ptr<NetDevice> device = node->GetDevice(i);
            m_witness = node;
            if (packetSockets || !m_nodes[id].Uses(device))
            {
                if (const Ptr<Queue<Packet>> queue = GetDeviceQueue(*device))
                {
                    m_frames.emplace_back(device, *queue, m_context);
                }
            }
        }
    }

    /// Takes in nodes and stacks that are made in mid-run.
    void ConnectLateNodes(double seconds)
    {
        ConnectNewNodes();
        if (!m_bare.empty() && seconds >= m_bareSeconds + 1)
        {
            m_bareSeconds = seconds;
            const auto connect = [this](uint32_t id) { return m_nodes[id].Connect(); };
            m_bare.erase(std::remove_if(m_bare.begin(), m_bare.end(), connect), m_bare.end());
        }
    }

    WatchContext m_context;
    std::deque<IpListener> m_nodes; //!< By their IDs
    std::deque<FrameListener> m_frames;
    std::vector<uint32_t> m_bare; //!< Nodes without a stack
    double m_bareSeconds{0};      //!< When they were last looked at
    Ptr<Node> m_witness;          //!< A node that has devices until it is disposed of
    bool m_started{false};
    bool m_ended{false};
    std::shared_ptr<const NetworkSnapshot> m_snapshot;
    uint64_t m_snapshotEvents{0};
};

std::shared_ptr<NetworkWatch>
NetworkWatch::Get()
{
    std::shared_ptr<NetworkWatch>& watch = GetCurrentWatch();
    if (!watch)
    {
        watch = std::make_shared<NetworkWatch>();
        Simulator::ScheduleDestroy(&ForgetCurrentWatch);
    }
    return watch;
}

NetworkWatch::NetworkWatch()
    : m_state(std::make_shared<State>())
{
    Simulator::ScheduleNow(&State::Start, m_state);
    Simulator::ScheduleDestroy(&State::End, m_state);
}

NetworkWatch::~NetworkWatch() = default;

void
NetworkWatch::AddLink(Ptr<NetDevice> device, const std::string& name)
{
    m_state->AddLink(device, name);
}

std::shared_ptr<const NetworkSnapshot>
NetworkWatch::Snapshot()
{
    return m_state->Snapshot();
}

} // namespace ns3::queueing::detail
