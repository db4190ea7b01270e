// SPDX-License-Identifier: GPL-2.0-or-later
#include "link-history.h"

#include "../../common/text.h"
#include "../../theory/network/discs-alike.h"

#include "ns3/channel.h"
#include "ns3/names.h"
#include "ns3/node.h"

namespace ns3::queueing::detail
{

namespace
{

bool
AreAlike(const LinkState& a, const LinkState& b)
{
    const auto plain = [](const LinkState& s) {
        return std::tie(s.rateBps,
                        s.delaySeconds,
                        s.gapSeconds,
                        s.deviceQueue.size,
                        s.deviceQueue.inBytes,
                        s.byteQueueLimits,
                        s.errorRate,
                        s.errorUnit,
                        s.listedErrors,
                        s.up);
    };
    return plain(a) == plain(b) &&
           (a.disc && b.disc ? AreDiscsAlike(*a.disc, *b.disc) : !a.disc && !b.disc);
}

} // namespace

LinkHistory::LinkHistory(Ptr<NetDevice> device, uint32_t position, double seconds)
    : m_device(device),
      m_position(position),
      m_reader(device)
{
    m_link.name = Names::FindName(device);
    if (m_link.name.empty())
    {
        m_link.name = Text(device->GetNode()->GetId(), "/", device->GetIfIndex());
    }
    Read(seconds, seconds);
    m_packetsBefore = m_reader.GetQueue() ? m_reader.GetQueue()->GetTotalReceivedPackets() : 0;
}

void
LinkHistory::Use(Ptr<NetDevice> receiver, double seconds)
{
    const bool stale = m_reader.AddReceiver(receiver) || (!m_used && seconds > m_readSeconds);
    m_used = true;
    if (stale)
    {
        Read(seconds, seconds);
    }
    // Discs work out some of their settings when they are initialised, at time 0.
    m_settled = m_settled || m_readSeconds > 0;
}

bool
LinkHistory::Poll(double seconds, double busySeconds)
{
    // A full reading costs as much as forwarding some packets, and a cheap look a part of one.
    constexpr double POLL_GAP_SECONDS = 0.005;
    constexpr double READ_GAP_SECONDS = 1;
    constexpr uint32_t POLLS_PER_READ = 128;
    if (m_settled && seconds < m_pollSeconds + POLL_GAP_SECONDS)
    {
        return false;
    }
    const bool wasUp = m_link.states.back().up;
    if ((!m_settled && seconds > m_readSeconds) || !(m_reader.ReadDigest() == m_digest) ||
        (++m_polls >= POLLS_PER_READ && seconds >= m_readSeconds + READ_GAP_SECONDS))
    {
        Read(seconds, busySeconds);
    }
    m_pollSeconds = seconds;
    return m_link.states.back().up != wasUp;
}

void
LinkHistory::Read(double seconds, double busySeconds)
{
    if (!m_settled)
    {
        m_link.obstacles.clear();
        m_reader.ReadFixed(m_link);
        const Ptr<Channel> channel = m_device->GetChannel();
        m_neighbours = channel ? static_cast<double>(channel->GetNDevices()) - 1 : 0;
    }
    const bool quiet = m_reader.ReadDigest() == m_digest;
    LinkState state = m_reader.ReadState(m_link.obstacles);
    m_digest = m_reader.ReadDigest();
    const LinkState& old = m_link.states.back();
    if (m_device->GetMtu() != m_link.mtu)
    {
        AddObstacle("its MTU changed in mid-run");
    }
    const bool changed = !AreAlike(state, old);
    if (!m_settled)
    {
        m_link.states = {state};
    }
    else if (changed && m_link.states.size() == MOST_STATES)
    {
        AddObstacle(Text("its settings changed more than ", MOST_STATES, " times"));
    }
    else if (changed)
    {
        // A change that silences the senders came before the silence, not somewhere within it.
        const bool silences = (old.up && !state.up) || state.errorRate > old.errorRate;
        const double after = quiet ? std::max(m_readSeconds, old.fromSeconds) : m_pollSeconds;
        state.fromSeconds = (after + (silences ? std::max(after, busySeconds) : seconds)) / 2;
        m_link.states.push_back(std::move(state));
    }
    m_settled = m_used && seconds > 0;
    m_readSeconds = m_pollSeconds = seconds;
    m_polls = 0;
}

uint64_t
LinkHistory::CountPackets() const
{
    const uint32_t packets =
        m_reader.GetQueue() ? m_reader.GetQueue()->GetTotalReceivedPackets() : 0;
    return packets - std::min(packets, m_packetsBefore);
}

NetworkLink
LinkHistory::Describe() const
{
    NetworkLink link = m_link;
    if (m_reader.IgnoresFlowControl())
    {
        // That may have come to light late, but it held from the start.
        for (LinkState& state : link.states)
        {
            state.disc.reset();
            state.byteQueueLimits = false;
        }
        link.states.erase(std::unique(link.states.begin(), link.states.end(), AreAlike),
                          link.states.end());
    }
    return link;
}

} // namespace ns3::queueing::detail
