// SPDX-License-Identifier: GPL-2.0-or-later
#include "feed-tree.h"

namespace ns3::queueing::detail
{

namespace
{

/**
 * The wait of packets that a slow link had spaced out, and that other traffic has since delayed by
 * a mean of `jitter` on a faster link of this `pace`. Neighbours meet much the same queue there,
 * and only a difference beyond their slack makes one wait.
 */
double
GetRebunching(double jitter, double service, double load, double pace, double peak)
{
    const double gap = service / std::min(1.0, peak);
    const double difference = jitter * gap / (gap + jitter);
    return jitter > 0 && pace < 1 ? std::min(1.0, load) * (1 - pace) * difference *
                                        std::exp((service - gap) / difference)
                                  : 0;
}

} // namespace

FeedTree::FeedTree(const Network& network,
                   const NetworkLink& link,
                   const std::vector<Visit>& visits)
    : m_nodes(1),
      m_visits(visits),
      m_largestBytes(link.mtu + link.framingBytes)
{
    std::map<std::pair<size_t, uint32_t>, size_t> children;
    for (const Visit& visit : visits)
    {
        const std::vector<uint32_t>& path = network.flows[visit.flow].routes.front().out;
        size_t node = 0;
        for (size_t hop = visit.hop; hop-- > 0;)
        {
            const auto [child, isNew] = children.try_emplace({node, path[hop]}, m_nodes.size());
            if (isNew)
            {
                m_nodes.push_back({node,
                                   node == 0 ? child->second : m_nodes[node].inlet,
                                   link.states.front().rateBps /
                                       network.links[path[hop]].states.front().rateBps});
            }
            node = child->second;
        }
        m_leaves.push_back(node);
    }
}

double
FeedTree::SolveSizes(const std::vector<OpenStream>& streams, CatchUpCache& cache, double mostWork)
{
    // A link that is this much faster than its neighbour changes the wait by about 1%.
    constexpr double NEGLIGIBLE_PACE = 0.03;
    constexpr double WORK_OF_A_CHAIN = 1e5;
    std::vector<PacketPool> pools(m_nodes.size());
    for (const OpenStream& stream : streams)
    {
        for (size_t node = m_leaves[stream.visit]; node != 0; node = m_nodes[node].parent)
        {
            pools[node].Add(stream);
        }
    }
    double work = 0;
    for (size_t inlet = 1; inlet < m_nodes.size() && work <= mostWork; ++inlet)
    {
        const PacketPool& pool = pools[inlet];
        Node& node = m_nodes[inlet];
        if (node.parent != 0 || pool.packets <= 0 || pool.GetVariation() < 0.001 ||
            node.pace < NEGLIGIBLE_PACE || node.pace > 1 / NEGLIGIBLE_PACE)
        {
            continue;
        }
        // The chain goes up as far as most of the inlet's packets stay together. Behind a much
        // slower link, what came before that one is forgotten.
        std::vector<double> paces{node.pace, 1};
        for (size_t at = inlet, next = inlet + 1; next < m_nodes.size() && node.pace < 4; ++next)
        {
            if (m_nodes[next].parent == at && pools[next].packets > pool.packets / 2)
            {
                paces.insert(paces.begin(), m_nodes[at = next].pace);
            }
        }
        node.meanLoad = pool.work / (pool.toSeconds - pool.fromSeconds);
        const auto solve = [&]() -> const WaitLaw& {
            const double load = node.meanLoad * *std::max_element(paces.begin(), paces.end());
            std::vector<int> key;
            for (const double value : paces)
            {
                key.push_back(static_cast<int>(100 * std::log(value)));
            }
            for (const double value :
                 {load, pool.GetVariation(), m_largestBytes / pool.GetMeanBytes()})
            {
                key.push_back(static_cast<int>(50 * std::log(value)));
            }
            const auto [entry, isNew] = cache.try_emplace(key);
            if (isNew && paces.size() > 1)
            {
                entry->second = GetCatchUpWait(pool.GetShape(m_largestBytes), paces, load);
                work += WORK_OF_A_CHAIN;
            }
            return entry->second;
        };
        const WaitLaw& all = solve();
        paces.pop_back();
        node.catchUp = std::max(0.0, all.GetMean() - solve().GetMean()) * pool.work / pool.packets;
        m_catchUpLaw = all.GetMean() > m_catchUpLaw.GetMean() ? all : m_catchUpLaw;
    }
    return work;
}

FeedTree::Effect
FeedTree::GetEffect(const std::vector<const OpenStream*>& streams, double seconds, double direct)
{
    for (Node& node : m_nodes)
    {
        node.mix = {};
        node.rate = node.waitedBelow = node.waitedInAll = node.peak = 0;
    }
    StreamMix spaced;
    double rate = 0;
    for (const OpenStream* stream : streams)
    {
        rate += stream->packetsPerSecond;
        Node& leaf = m_nodes[m_leaves[stream->visit]];
        leaf.peak = UNLIMITED;
        m_nodes[leaf.inlet].waitedInAll +=
            stream->packetsPerSecond * m_visits[stream->visit].waitedSeconds;
        if (m_leaves[stream->visit] == 0)
        {
            stream->AddTo(spaced);
        }
        for (size_t at = m_leaves[stream->visit]; at != 0; at = m_nodes[at].parent)
        {
            stream->AddTo(m_nodes[at].mix, m_nodes[at].pace);
            m_nodes[at].rate += stream->packetsPerSecond;
        }
    }
    Effect effect;
    double spared = 0;
    double bunched = 0;
    for (size_t at = m_nodes.size() - 1; at > 0; --at)
    {
        const Node& node = m_nodes[at];
        if (node.rate <= 0)
        {
            continue;
        }
        const double peak = std::min(node.peak, 1 / node.pace);
        double waited =
            std::max(node.waitedBelow, node.rate * node.mix.GetWait(UNLIMITED, seconds));
        m_nodes[node.parent].peak += peak;
        if (node.parent == 0)
        {
            const double square = node.pace * node.pace;
            const StreamMix here{node.mix.load / node.pace,
                                 node.mix.evenSquares / square,
                                 node.mix.residualWork / square,
                                 node.mix.randomWork / square};
            spaced.load += here.load;
            spaced.evenSquares += here.load * here.load;
            spaced.residualWork += here.residualWork;
            // A lone stream of even gaps never comes close enough to catch up.
            const double random = 1 - here.evenSquares / (here.load * here.load);
            effect.catchUp += node.catchUp > 0 ? node.rate / rate * random * node.catchUp *
                                                     std::min(2.0, here.load / node.meanLoad)
                                               : 0;
            const double own = std::min(waited, node.rate * here.GetWait(UNLIMITED, seconds));
            const double jitter = std::max(0.0, node.waitedInAll - waited) / node.rate;
            spared += own;
            bunched += node.rate *
                       GetRebunching(jitter, here.load / node.rate, here.load, node.pace, peak);
            waited -= own;
        }
        m_nodes[node.parent].waitedBelow += waited;
    }
    // Up to this link's own rate, the wait before is spared here in full. What slower links take
    // beyond that is spared in full only in heavy traffic, and leaves the wait of even streams at
    // least.
    const double least = std::min(direct, spaced.GetWait(UNLIMITED, seconds));
    const double above = std::max(0.0, direct - spared / rate - least);
    const double beyond = m_nodes[0].waitedBelow / rate;
    const double excess =
        m_nodes[0].peak < UNLIMITED
            ? std::clamp((m_nodes[0].peak - 1) / std::max(1e-9, m_nodes[0].peak - spaced.load),
                         0.0,
                         1.0)
            : 1;
    const double left = above * std::sqrt(excess);
    effect.wait =
        std::min(direct,
                 least + bunched / rate + (beyond > 0 ? above * left / (left + beyond) : above));
    effect.spaced = effect.wait < 1.2 * least && effect.wait < 0.8 * direct;
    return effect;
}

} // namespace ns3::queueing::detail
