// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../common/text.h"
#include "inquiry.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// The wire bytes of a mean write of a flow that ignores loss, with the headers of its fragments.
double
GetWireBytes(const NetworkFlow& flow, const Demand& demand, const NetworkLink& link)
{
    const double bytes = demand.writeBytes + flow.transportHeaderBytes;
    return bytes + std::ceil(bytes / std::max(8.0, link.mtu - flow.ipHeaderBytes)) *
                       (flow.ipHeaderBytes + link.framingBytes);
}

/// The rates at which flows that ignore loss reach a link.
struct OpenLoad
{
    double usualBps{0}; //!< Half of their bytes come at a higher one
    double peakBps{0};  //!< A fiftieth does
    double lastBps{0};  //!< At the end of the run
    double meanBytes{0};
    bool even{true};
    bool steady{true}; //!< No flow has more than a few stretches
};

OpenLoad
GetOpenLoad(const Inquiry& inquiry, uint32_t link)
{
    const Network& network = inquiry.GetNetwork();
    OpenLoad load;
    std::vector<std::pair<double, double>> steps;
    double bytes = 0;
    double packets = 0;
    for (const uint32_t index : inquiry.GetSolved().crossings[link].flows)
    {
        const NetworkFlow& flow = network.flows[index];
        // A link before that loses packets has taken its share.
        double passed = 1;
        for (auto before = inquiry.GetPath(index).begin();
             before != inquiry.GetPath(index).end() && *before != link;
             ++before)
        {
            passed *= 1 - inquiry.GetLink(*before).packetLoss;
        }
        load.steady = load.steady && flow.demand.size() <= 4;
        for (size_t i = 0; !flow.tcp && i < flow.demand.size(); ++i)
        {
            const Demand& demand = flow.demand[i];
            const double writes = demand.bytes / demand.writeBytes;
            const double wire = GetWireBytes(flow, demand, network.links[link]);
            load.even =
                load.even && demand.gapVariation < 0.01 && demand.toSeconds > demand.fromSeconds;
            if (demand.toSeconds > demand.fromSeconds && writes >= 2)
            {
                const double rate =
                    passed * 8 * writes * wire / (demand.toSeconds - demand.fromSeconds);
                steps.emplace_back(demand.fromSeconds, rate);
                steps.emplace_back(demand.toSeconds, -rate);
                load.lastBps += demand.toSeconds + 5 * 8 * wire / rate >= network.seconds &&
                                        i + 1 == flow.demand.size()
                                    ? rate
                                    : 0;
                bytes += writes * wire;
                packets +=
                    writes *
                    std::ceil(wire / (network.links[link].mtu + network.links[link].framingBytes));
            }
        }
    }
    std::sort(steps.begin(), steps.end());
    std::vector<std::pair<double, double>> bitsByRate;
    double rate = 0;
    double total = 0;
    for (size_t i = 0; i + 1 < steps.size(); ++i)
    {
        rate += steps[i].second;
        total += bitsByRate.emplace_back(rate, rate * (steps[i + 1].first - steps[i].first)).second;
    }
    std::sort(bitsByRate.begin(), bitsByRate.end());
    double below = 0;
    for (const auto& [one, bits] : bitsByRate)
    {
        load.usualBps = below < total / 2 ? one : load.usualBps;
        load.peakBps = below < 0.98 * total ? one : load.peakBps;
        below += bits;
    }
    load.meanBytes = packets > 0 ? bytes / packets : network.links[link].mtu;
    return load;
}

/// Whether the predicted queue grows through each quarter of the second half of the run.
bool
KeepsGrowing(const SolvedNetwork& solved, uint32_t link)
{
    const std::vector<LinkCourse>& courses = solved.solution.links[link].courses;
    if (courses.empty() || courses[0].bins.empty())
    {
        return false;
    }
    const double from = courses[0].bins.front().fromSeconds;
    const double eighth = (solved.network.seconds - from) / 8;
    double before = 0;
    for (int i = 4; i < 8; ++i)
    {
        const double area =
            courses[0].Between(from + i * eighth, from + (i + 1) * eighth).queueArea;
        if (area <= 1.03 * before)
        {
            return false;
        }
        before = area;
    }
    return true;
}

} // namespace

void
FindOverload(Inquiry& inquiry)
{
    for (const uint32_t link : inquiry.GetLinks())
    {
        const double loss = inquiry.GetLink(link).packetLoss;
        const OpenLoad load = loss >= 0.005 ? GetOpenLoad(inquiry, link) : OpenLoad{};
        const double capacity = inquiry.GetCapacity(link);
        const bool usually = load.usualBps > capacity;
        if (!usually && (load.peakBps <= capacity || !load.even))
        {
            continue;
        }
        const bool tcp = inquiry.GetSolved().crossings[link].tcpData;
        const bool bucket = capacity < inquiry.GetState(link).rateBps;
        const double needed = RoundUpToTwoDigits((load.even ? 1.05 : 1.25) * load.peakBps);
        // TCP would fill a faster link too, and a bucket cannot pass more than its device sends.
        std::optional<Remedy> remedy;
        if (!tcp && (!bucket || needed <= inquiry.GetState(link).rateBps))
        {
            const std::optional<LinkEvidence> changed = inquiry.TryForLink(
                [&](Network& network) {
                    for (LinkState& state : network.links[link].states)
                    {
                        (bucket && state.disc ? state.disc->algorithm.settings["Rate"]
                                              : state.rateBps) = needed;
                    }
                },
                link);
            remedy = changed ? std::optional(Remedy{bucket ? "Rate" : "DataRate",
                                                    needed,
                                                    "packetLoss",
                                                    changed->packetLoss})
                             : std::nullopt;
        }
        inquiry.Add({"overload",
                     inquiry.GetNetwork().links[link].name,
                     Text("Traffic that ignores loss offers ",
                          usually ? "" : "bursts of ",
                          ShowBitRate(usually ? load.usualBps : load.peakBps),
                          ", headers included, to a ",
                          bucket ? "token bucket" : "link",
                          " of ",
                          ShowBitRate(capacity),
                          ", and ",
                          ShowPercent(loss),
                          " of the packets are dropped",
                          tcp           ? ". TCP gets only what it leaves."
                          : load.steady ? ". A larger buffer would only lengthen the wait."
                                        : ".",
                          remedy ? Text(" At ",
                                        ShowBitRate(needed),
                                        " it would drop ",
                                        remedy->expected < 1e-4 ? "next to none"
                                                                : ShowPercent(remedy->expected),
                                        ".")
                                 : ""),
                     remedy});
    }
}

void
FindFillingBuffers(Inquiry& inquiry)
{
    for (const uint32_t link : inquiry.GetLinks())
    {
        const LinkEvidence& evidence = inquiry.GetLink(link);
        // A queue that grows evenly from nothing ends at twice its mean.
        if (evidence.backlogPackets < 20 || evidence.backlogPackets < 1.4 * evidence.meanQueue ||
            !KeepsGrowing(inquiry.GetSolved(), link))
        {
            continue;
        }
        const OpenLoad load = GetOpenLoad(inquiry, link);
        const double excess = load.lastBps - inquiry.GetCapacity(link);
        const LinkState& state = inquiry.GetState(link);
        const double room = GetPacketsHeld(state.deviceQueue, load.meanBytes) +
                            (state.disc ? GetPacketsHeld(state.disc->limit, load.meanBytes) : 0);
        // Beside TCP, a queue that has seen a loss is in a sawtooth.
        if (evidence.backlogPackets > 0.95 * room || (excess <= 0 && evidence.packetLoss > 0))
        {
            continue;
        }
        const double seconds = inquiry.GetNetwork().seconds +
                               8 * load.meanBytes * (room - evidence.backlogPackets) / excess;
        inquiry.Add(
            {"still-filling",
             inquiry.GetNetwork().links[link].name,
             Text("The run ends while the buffer is still filling: ",
                  std::round(evidence.backlogPackets),
                  " packets wait at the end, against a mean of ",
                  Rounded(evidence.meanQueue),
                  ". The wait and the loss therefore depend on the length of the run.",
                  excess <= 0 || room == UNLIMITED
                      ? ""
                      : Text(" In the long run ",
                             ShowPercent(excess / load.lastBps),
                             " is lost",
                             evidence.packetLoss > 0
                                 ? ""
                                 : ", from " + WithUnit(seconds, "s", 2) + " on at the latest",
                             "."))});
    }
}

void
FindFragmentation(Inquiry& inquiry)
{
    const Network& network = inquiry.GetNetwork();
    const auto mtuOf = [&](uint32_t flow) {
        double mtu = UNLIMITED;
        for (const uint32_t link : inquiry.GetPath(flow))
        {
            mtu = std::min(mtu, network.links[link].mtu);
        }
        return mtu;
    };
    const auto headersOf = [&](uint32_t flow) {
        return network.flows[flow].ipHeaderBytes + network.flows[flow].transportHeaderBytes;
    };
    const auto sizeOf = [&](uint32_t index) {
        const NetworkFlow& flow = network.flows[index];
        const FlowFigures& figures = inquiry.GetFlow(index);
        return flow.tcp ? std::min(flow.tcp->segmentBytes,
                                   1.5 * figures.deliveredBytes / figures.packets)
                        : flow.demand.front().writeBytes;
    };
    // Random sizes can pass the MTU although their mean does not. A link then counts more packets
    // than were written.
    const auto packetsPerWrite = [&](uint32_t flow) {
        double most = 0;
        for (const uint32_t link : inquiry.GetPath(flow))
        {
            const SolvedNetwork::Crossing& crossing = inquiry.GetSolved().crossings[link];
            double writes = 0;
            for (size_t i = 0; !crossing.tcpData && !crossing.tcpAcks &&
                               crossing.flows.size() <= 100 && i < crossing.flows.size();
                 ++i)
            {
                for (const Demand& demand : network.flows[crossing.flows[i]].demand)
                {
                    writes += demand.bytes / demand.writeBytes;
                }
            }
            most = std::max(most,
                            writes >= 100 && network.links[link].obstacles.empty()
                                ? inquiry.GetLink(link).offeredPackets / writes
                                : 0);
        }
        return most;
    };
    const auto isTooLarge = [&](uint32_t flow) {
        return sizeOf(flow) + headersOf(flow) > mtuOf(flow);
    };
    for (const Inquiry::Flows& flows : inquiry.Gather([&](uint32_t flow) {
             return network.flows[flow].ipHeaderBytes > 0 &&
                    (isTooLarge(flow) || (network.flows[flow].demand.front().sizeVariation > 0.01 &&
                                          packetsPerWrite(flow) > 1.05));
         }))
    {
        const NetworkFlow& flow = network.flows[flows[0]];
        const double mtu = mtuOf(flows[0]);
        const bool varies = !flow.tcp && flow.demand.front().sizeVariation > 0.01;
        const double pieces =
            std::ceil((sizeOf(flows[0]) + flow.transportHeaderBytes) /
                      std::max(8.0, 8 * std::floor((mtu - flow.ipHeaderBytes) / 8)));
        inquiry.Add({"fragmentation",
                     flow.name,
                     Text("The MTU of ",
                          mtu,
                          " bytes cuts the ",
                          varies ? "larger " : "",
                          flow.tcp ? "segments" : "datagrams",
                          " of ",
                          NameFlows(flows),
                          " into ",
                          varies ? "" : Text(pieces, " "),
                          "fragments, and one lost fragment loses them all. Queues then see bursts "
                          "of packets",
                          varies ? " that are no longer exponential, as M/M/1 would need" : "",
                          ". Keep the payload to ",
                          mtu - headersOf(flows[0]),
                          " bytes, or raise Mtu.")});
    }
}

void
FindConstantRates(Inquiry& inquiry)
{
    std::optional<Diagnosis> busiest;
    double most = 0.25;
    for (const uint32_t link : inquiry.GetLinks())
    {
        const LinkEvidence& evidence = inquiry.GetLink(link);
        const SolvedNetwork::Crossing& crossing = inquiry.GetSolved().crossings[link];
        const double rate = inquiry.GetState(link).rateBps;
        const double load = evidence.throughput / rate;
        if (crossing.tcpData || crossing.tcpAcks || load <= most || load > 0.97 ||
            evidence.packetLoss > 0)
        {
            continue;
        }
        const OpenLoad open = GetOpenLoad(inquiry, link);
        const double textbook = 8 * open.meanBytes / rate * load / (1 - load);
        if (open.even && open.steady && open.usualBps > 0 && evidence.meanWait < textbook / 4)
        {
            most = load;
            busiest = {"constant-rate",
                       inquiry.GetNetwork().links[link].name,
                       Text("The sources send at a constant rate, so at a load of ",
                            Rounded(load, 2),
                            " packets ",
                            evidence.meanWait < textbook / 1000
                                ? "do not wait"
                                : "wait only " + WithUnit(evidence.meanWait, "s", 2),
                            ". An M/M/1 queue would wait ",
                            WithUnit(textbook, "s", 2),
                            ": it needs exponential gaps and sizes.")};
        }
    }
    if (busiest)
    {
        inquiry.Add(*busiest);
    }
}

} // namespace ns3::queueing::detail
