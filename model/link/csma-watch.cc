// SPDX-License-Identifier: GPL-2.0-or-later
#include "csma-watch.h"

#include "../discovery/attributes.h"
#include "../discovery/network/csma-settings.h"
#include "../theory/network/link/backoff.h"

#include "ns3/channel.h"
#include "ns3/simulator.h"

namespace ns3::queueing::detail
{

CsmaWatch::CsmaWatch(Ptr<NetDevice> device)
    : m_device(device)
{
}

void
CsmaWatch::OnBackoff(Ptr<const Packet>)
{
    if (!m_backoffSince)
    {
        m_backoffSince = Simulator::Now().GetSeconds();
    }
}

void
CsmaWatch::OnAccess(Ptr<const Packet> frame)
{
    m_lastSeconds = Simulator::Now().GetSeconds();
    const double since = std::exchange(m_backoffSince, std::nullopt).value_or(m_lastSeconds);
    if (m_frames == 0)
    {
        m_firstSeconds = since;
        Survey();
    }
    m_backoffSeconds += m_lastSeconds - since;
    m_frames += 1;
    m_bytes += frame->GetSize();
}

void
CsmaWatch::Survey()
{
    const Ptr<Channel> channel = m_device->GetChannel();
    for (size_t i = 0; i < channel->GetNDevices(); ++i)
    {
        const Ptr<NetDevice> other = channel->GetDevice(i);
        if (const Ptr<Queue<Packet>> queue = other != m_device ? GetDeviceQueue(*other) : nullptr)
        {
            m_otherQueues.push_back(queue);
        }
    }
    const Time delay = FindAttribute<TimeValue>(*channel, "Delay").value_or(Time());
    m_ownBackoffSeconds =
        GetOversleep(delay.GetSeconds() - ReadCsmaSettings(*m_device).value().gapSeconds);
}

std::string
CsmaWatch::FindObstacle(const LinkDescription& link) const
{
    if (m_frames == 0)
    {
        return "";
    }
    double frames = 0;
    double bytes = 0;
    for (const Ptr<Queue<Packet>>& queue : m_otherQueues)
    {
        frames += queue->GetTotalReceivedPackets();
        bytes += queue->GetTotalReceivedBytes();
    }
    const auto airSeconds = [&link](double count, double size) {
        return 8 * size / link.rateBps + count * link.gapSeconds;
    };
    // Each device may ask for an address and answer, or with IPv6 send a few frames more.
    constexpr double GREETINGS = 4;
    // At load 0.9 this share of other work adds 1% to a wait, which is the models' tolerance.
    constexpr double MOST_SHARE = 1e-3;
    const double greetings =
        std::min(frames, GREETINGS * static_cast<double>(m_otherQueues.size()));
    const double others = airSeconds(frames - greetings, std::max(0.0, bytes - 128 * greetings));
    const double own = airSeconds(m_frames, m_bytes);
    if (others > MOST_SHARE * own)
    {
        return "other devices send on its CSMA channel, so it is no link of its own";
    }
    // A frame that finds the device idle does not oversleep, which moves a wait by about the
    // square of this share.
    constexpr double MOST_OVERSLEEP = 0.05;
    return m_frames * m_ownBackoffSeconds > MOST_OVERSLEEP * own
               ? "it backs off from its own frames while they propagate, for a random time"
               : "";
}

Tap::Amendment
CsmaWatch::GetAmendment() const
{
    if (m_lastSeconds <= m_firstSeconds)
    {
        return nullptr;
    }
    return [share = m_backoffSeconds / (m_lastSeconds - m_firstSeconds)](LinkReport& report) {
        report.findings.facts.push_back(
            {"backoffQueue", "mean queue in back-off", "packets", Estimate{share, {}, {}}, ""});
    };
}

} // namespace ns3::queueing::detail
