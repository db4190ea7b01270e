// SPDX-License-Identifier: GPL-2.0-or-later
#include "descriptions.h"

#include "../benchmark.h"

#include <cmath>

namespace ns3::queueing::benchmarks
{
namespace
{

void
EnlargeDisc(NetworkDisc& disc, double factor)
{
    disc.limit.size *= factor;
    for (const char* name : {"MinTh", "MaxTh", "LinkBandwidth", "Rate", "PeakRate", "Burst"})
    {
        const auto setting = disc.algorithm.settings.find(name);
        if (setting != disc.algorithm.settings.end())
        {
            setting->second *= factor;
        }
    }
    for (NetworkDisc& child : disc.children)
    {
        EnlargeDisc(child, factor);
    }
}

class Sketch
{
  public:
    Sketch()
    {
        m_network.seconds = 20;
        m_network.ns3Minor = QP_NS3_MINOR;
    }

    /// The position of its forward direction; the other direction follows it.
    uint32_t AddBottleneck(uint32_t flows, const std::string& disc)
    {
        LinkState state;
        state.rateBps = 1e6 * flows;
        state.delaySeconds = 0.01;
        state.deviceQueue = {1};
        state.disc = NetworkDisc{{disc}, {10.0 * flows}};
        return AddDuplex(state);
    }

    void AddFlow(std::vector<uint32_t> path)
    {
        // Flows that differ in nothing would be an easier case than any script has.
        const double spread = std::fmod(0.618034 * m_network.flows.size(), 1);
        LinkState access;
        access.rateBps = 1e8;
        access.delaySeconds = 1e-3 * (0.9 + 0.2 * spread);
        path.insert(path.begin(), AddDuplex(access));
        path.push_back(AddDuplex(access));

        NetworkRoute route{0, path};
        for (auto link = path.rbegin(); link != path.rend(); ++link)
        {
            route.back.push_back(*link + 1);
        }
        NetworkFlow flow{Text("flow ", m_network.flows.size()), {route}};
        flow.openSeconds = 0.1 + 0.1 * spread;
        flow.demand = {Demand{flow.openSeconds, UNLIMITED, UNLIMITED, true}};
        flow.tcp.emplace().segmentBytes = 1448;
        m_network.flows.push_back(flow);
    }

    const Network& GetNetwork() const
    {
        return m_network;
    }

  private:
    uint32_t AddDuplex(const LinkState& state)
    {
        const uint32_t out = m_network.links.size();
        m_network.links.push_back({Text("link ", out), {state}, out, out + 1});
        m_network.links.push_back({Text("link ", out + 1), {state}, out + 1, out});
        return out;
    }

    Network m_network;
};

} // namespace

Network
Enlarge(Network network, double factor)
{
    for (NetworkLink& link : network.links)
    {
        for (LinkState& state : link.states)
        {
            state.rateBps *= factor;
            state.deviceQueue.size *= factor;
            if (state.disc)
            {
                EnlargeDisc(*state.disc, factor);
            }
        }
    }
    for (NetworkFlow& flow : network.flows)
    {
        flow.maxBytes *= factor;
        for (Demand& demand : flow.demand)
        {
            demand.bytes *= factor;
        }
        if (flow.tcp)
        {
            flow.tcp->sendBufferBytes *= factor;
            flow.tcp->receiveWindowBytes *= factor;
            flow.tcp->maxPacingBps *= factor;
        }
    }
    return network;
}

Network
DescribeDumbbells(uint32_t dumbbells, uint32_t flows, const std::string& disc)
{
    Sketch sketch;
    for (uint32_t i = 0; i < dumbbells; ++i)
    {
        const uint32_t bottleneck = sketch.AddBottleneck(flows, disc);
        for (uint32_t flow = 0; flow < flows; ++flow)
        {
            sketch.AddFlow({bottleneck});
        }
    }
    return sketch.GetNetwork();
}

Network
DescribeChain(uint32_t hops, uint32_t flows, const std::string& disc)
{
    Sketch sketch;
    std::vector<uint32_t> chain;
    for (uint32_t hop = 0; hop < hops; ++hop)
    {
        chain.push_back(sketch.AddBottleneck(flows + 1, disc));
        for (uint32_t flow = 0; flow < flows; ++flow)
        {
            sketch.AddFlow({chain.back()});
        }
    }
    sketch.AddFlow(chain);
    return sketch.GetNetwork();
}

} // namespace ns3::queueing::benchmarks
