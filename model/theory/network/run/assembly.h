// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ASSEMBLY_H
#define QP_DETAIL_ASSEMBLY_H

#include "../link/shared-channel.h"
#include "../plan/plan.h"

#include <deque>

namespace ns3::queueing::detail
{

/// The links, flows and hops of one component, wired together for one phase.
class Assembly
{
  public:
    Assembly(const Plan& plan,
             const Component& component,
             std::vector<Ledger>& ledgers,
             Luck& luck);

    /// As in the component.
    std::deque<FluidLink>& GetLinks()
    {
        return m_links;
    }

    /// For each of its links, the channel that it shares with others, or null.
    const std::vector<SharedChannel*>& GetChannels() const
    {
        return m_channelOfLink;
    }

    /// As in the component.
    const std::vector<std::unique_ptr<FluidFlow>>& GetFlows() const
    {
        return m_flows;
    }

    /// Books what the hops still hold.
    void Close();

  private:
    /// Tells the shared channels on which a TCP flow has an end. Returns whether there is one.
    bool Host(const NetworkRoute& route, FluidFlow& flow);
    /// The hops along the first links of a path. Adds the time of one packet of `size` to
    /// `seconds`.
    Hop* Lay(const Hop& model,
             const std::vector<uint32_t>& path,
             size_t count,
             double size,
             double& seconds);

    const Plan& m_plan;
    std::vector<Ledger>& m_ledgers;
    std::deque<FluidLink> m_links;
    std::map<uint32_t, SharedChannel> m_channels;
    std::vector<SharedChannel*> m_channelOfLink;
    std::map<uint32_t, FluidLink*> m_byIndex;
    std::vector<std::unique_ptr<FluidFlow>> m_flows;
    std::deque<Hop> m_hops;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ASSEMBLY_H
