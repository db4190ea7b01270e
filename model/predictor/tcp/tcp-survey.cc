// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-survey.h"

#include "../../common/text.h"
#include "../../common/type-names.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::queueing::detail
{

namespace
{

class TcpSurveyor
{
  public:
    TcpSurveyor(const SolvedNetwork& solved, uint32_t link)
        : m_solved(solved),
          m_network(solved.network),
          m_position(link),
          m_link(m_network.links[link]),
          m_state(m_link.states.front())
    {
    }

    TcpSurvey Survey()
    {
        const SolvedNetwork::Crossing& crossing = m_solved.crossings[m_position];
        for (const uint32_t flow : crossing.flows)
        {
            const NetworkFlow& one = m_network.flows[flow];
            m_causes.insert(one.obstacles.begin(), one.obstacles.end());
            if (one.tcp)
            {
                m_survey.flows.push_back(flow);
                AddTcp(one);
            }
            else
            {
                AddUnresponsive(one);
            }
        }
        m_survey.scenario.packetBytes = (m_smallestBytes + m_largestBytes) / 2;
        Note(m_largestBytes > 1.2 * m_smallestBytes, "the flows' segment sizes differ");
        Note(crossing.tcpAcks, "TCP data flows both ways, so ACKs queue behind data");
        ReadQueues();
        LetBuffersDrain();
        FindOtherBottlenecks();
        m_survey.obstacles.assign(m_causes.begin(), m_causes.end());
        return std::move(m_survey);
    }

  private:
    void Note(bool condition, const std::string& cause)
    {
        if (condition)
        {
            m_causes.insert(cause);
        }
    }

    void ReadControl(const TcpSettings& tcp, TcpFlow& flow)
    {
        const std::string control = GetShortName(tcp.control.type);
        flow.control = control == "TcpCubic"       ? TcpFlow::Control::CUBIC
                       : control == "TcpLinuxReno" ? TcpFlow::Control::LINUX_RENO
                                                   : TcpFlow::Control::NEW_RENO;
        if (flow.control == TcpFlow::Control::NEW_RENO)
        {
            Note(control != "TcpNewReno", "a flow uses " + control);
        }
        Note(tcp.control.Get("BetaLoss", 0.5) != 0.5, "BetaLoss is not a half");
        Note(tcp.ecn, "the flows use ECN, and the model knows only loss");
        Note(tcp.pacing, "the flows pace their segments");
        flow.maxWindow = std::max(
            1.0,
            std::floor(std::min(tcp.sendBufferBytes, tcp.receiveWindowBytes) / tcp.segmentBytes));
        flow.initialWindow = tcp.initialWindow;
        flow.initialThreshold = tcp.initialThreshold;
        flow.segmentsPerAck = tcp.ackTimeoutSeconds > 0 ? std::max(1.0, tcp.segmentsPerAck) : 1;
        flow.minRtoSeconds = tcp.minRtoSeconds;
        flow.synTimeoutSeconds = tcp.synTimeoutSeconds;
        flow.cubicBeta = tcp.control.Get("Beta", flow.cubicBeta);
        flow.cubicScale = tcp.control.Get("C", flow.cubicScale);
        flow.hyStart = tcp.control.Get("HyStart", 1) != 0;
        flow.cubicFriendly = tcp.control.Get("TcpFriendliness", 0) != 0;
        flow.ns3Minor = m_network.ns3Minor;
    }

    void AddTcp(const NetworkFlow& described)
    {
        TcpFlow& flow = m_survey.scenario.flows.emplace_back();
        ReadControl(*described.tcp, flow);
        const double headerBytes = described.ipHeaderBytes + described.transportHeaderBytes;
        const double ipBytes = headerBytes + described.tcp->segmentBytes;
        m_smallestBytes = std::min(m_smallestBytes, ipBytes + m_link.framingBytes);
        m_largestBytes = std::max(m_largestBytes, ipBytes + m_link.framingBytes);

        const auto route =
            std::find_if(described.routes.begin(),
                         described.routes.end(),
                         [&](const NetworkRoute& one) {
                             return std::count(one.out.begin(), one.out.end(), m_position) > 0;
                         });
        Note(described.routes.size() > 1, "a flow's route changes during the run");
        flow.rttSeconds = 0;
        bool upstream = true;
        for (const uint32_t hop : route->out)
        {
            if (hop == m_position)
            {
                upstream = false;
                flow.startSeconds = described.openSeconds + flow.rttSeconds;
            }
            flow.rttSeconds += Cross(hop, ipBytes);
            const double rateBps = m_network.links[hop].states.front().rateBps;
            if (hop != m_position && (upstream || rateBps < m_state.rateBps))
            {
                flow.accessBps = std::min(flow.accessBps, rateBps);
            }
            m_hops.insert(hop);
        }
        for (const uint32_t hop : route->back)
        {
            flow.rttSeconds += Cross(hop, headerBytes);
        }

        const bool greedy = std::all_of(described.demand.begin(),
                                        described.demand.end(),
                                        [](const Demand& one) { return one.wantsMore; });
        const bool endless =
            !std::isfinite(described.maxBytes) &&
            (described.demand.empty() || !std::isfinite(described.demand.back().bytes));
        Note(!greedy, "flows are application-limited: they write less than TCP would send");
        Note(greedy && !endless, "a flow can run out of data");
        const double stop =
            described.demand.empty() ? UNLIMITED : described.demand.back().toSeconds;
        flow.stopSeconds =
            stop < m_network.seconds ? std::max(stop, flow.startSeconds) : TcpFlow::NONE;
    }

    /// The time for which a packet is on a link, without the service at the bottleneck.
    double Cross(uint32_t hop, double ipBytes)
    {
        const NetworkLink& link = m_network.links[hop];
        const LinkState& state = link.states.front();
        m_causes.insert(link.obstacles.begin(), link.obstacles.end());
        if (std::any_of(link.states.begin(), link.states.end(), [](const LinkState& one) {
                return one.errorRate > 0;
            }))
        {
            m_causes.insert("an error model on link " + link.name + " loses packets too");
        }
        else if (link.states.size() > 1)
        {
            m_causes.insert("link " + link.name + " changes during the run");
        }
        if (ipBytes > link.mtu)
        {
            m_causes.insert("the segments are larger than the MTU of link " + link.name);
        }
        return state.delaySeconds +
               (hop == m_position ? 0 : 8 * (ipBytes + link.framingBytes) / state.rateBps);
    }

    void AddUnresponsive(const NetworkFlow& flow)
    {
        constexpr size_t MOST_STRETCHES = 1000;
        std::vector<UnresponsiveFlow>& all = m_survey.scenario.unresponsive;
        for (const Demand& demand : flow.demand)
        {
            const double seconds =
                std::min(demand.toSeconds, m_network.seconds) - demand.fromSeconds;
            if (all.size() == MOST_STRETCHES)
            {
                m_causes.insert("the traffic beside TCP changes over 1000 times");
            }
            else if (seconds > 0 && demand.bytes > 0 && std::isfinite(demand.bytes))
            {
                const double bytes = demand.writeBytes + flow.ipHeaderBytes +
                                     flow.transportHeaderBytes + m_link.framingBytes;
                const double span = std::isfinite(demand.toSeconds)
                                        ? demand.toSeconds - demand.fromSeconds
                                        : seconds;
                all.push_back({8 * bytes * demand.bytes / demand.writeBytes / span,
                               bytes,
                               demand.fromSeconds,
                               demand.toSeconds,
                               demand.gapVariation > 0.5});
            }
        }
    }

    void ReadQueues()
    {
        TcpScenario& scenario = m_survey.scenario;
        const double bytes = scenario.packetBytes;
        const double ipBytes = bytes - m_link.framingBytes;
        const auto places = [](const QueueLimit& limit, double size) {
            return std::min(1e10, limit.inBytes ? std::floor(limit.size / size) : limit.size);
        };
        scenario.rateBps = 8 * bytes / (8 * bytes / m_state.rateBps + m_state.gapSeconds);
        const double device = places(m_state.deviceQueue, bytes);
        scenario.bufferPackets = device + (m_state.disc ? places(m_state.disc->limit, ipBytes) : 0);
        Note(scenario.bufferPackets < 1, "the buffer holds no full segment");
        Note(m_state.byteQueueLimits, "byte queue limits change the size of the device queue");
        const std::string kind = m_state.disc ? GetShortName(m_state.disc->algorithm.type) : "Fifo";
        if (kind == "Red")
        {
            const Algorithm& red = m_state.disc->algorithm;
            const bool inBytes = m_state.disc->limit.inBytes;
            const double unit = inBytes ? ipBytes : 1;
            const double scale = inBytes ? ipBytes / red.Get("MeanPktSize", 500) : 1;
            scenario.red = {red.Get("MinTh", 5) / unit,
                            red.Get("MaxTh", 15) / unit,
                            std::min(1.0, scale / red.Get("LInterm", 50)),
                            red.Get("QW", 0.002),
                            device,
                            red.Get("Gentle", 1) != 0,
                            red.Get("Wait", 1) != 0};
            for (const char* variant : {"ARED", "AdaptMaxP", "FengAdaptive", "NLRED"})
            {
                Note(red.Get(variant, 0) != 0, Text("the model knows plain RED, not ", variant));
            }
        }
        else if (kind != "Fifo" && kind != "PfifoFast" && GetLongestQueue() > device)
        {
            m_causes.insert(
                Text(kind,
                     kind.rfind("Fq", 0) == 0 ? " is flow queueing" : " manages the queue",
                     ", and the model knows only drop-tail and RED"));
        }
    }

    /// The longest queue that the flows' windows allow.
    double GetLongestQueue() const
    {
        const TcpScenario& scenario = m_survey.scenario;
        double windows = scenario.unresponsive.empty() ? 0 : TcpFlow::NONE;
        double shortest = 1e9;
        for (const TcpFlow& flow : scenario.flows)
        {
            windows += flow.maxWindow;
            shortest = std::min(shortest, flow.rttSeconds);
        }
        return windows - shortest * scenario.rateBps / 8 / scenario.packetBytes;
    }

    /// After its application stops, a socket still sends its buffer, at about a fair share.
    void LetBuffersDrain()
    {
        std::vector<TcpFlow>& flows = m_survey.scenario.flows;
        std::vector<double> starts;
        std::vector<double> stops;
        for (const TcpFlow& flow : flows)
        {
            starts.push_back(flow.startSeconds);
            stops.push_back(flow.stopSeconds);
        }
        std::sort(starts.begin(), starts.end());
        std::sort(stops.begin(), stops.end());
        for (size_t i = 0; i < flows.size(); ++i)
        {
            TcpFlow& flow = flows[i];
            const auto rivals = static_cast<double>(
                (std::upper_bound(starts.begin(), starts.end(), flow.stopSeconds) -
                 starts.begin()) -
                (std::lower_bound(stops.begin(), stops.end(), flow.stopSeconds) - stops.begin()));
            const double drain = 8 * m_network.flows[m_survey.flows[i]].tcp->sendBufferBytes /
                                 std::min(flow.accessBps, m_state.rateBps / rivals);
            flow.stopSeconds += std::max(0.0, drain - flow.rttSeconds);
        }
    }

    /// Those on which the model of the network expects flows to meet and queue.
    void FindOtherBottlenecks()
    {
        constexpr double LONG_QUEUE = 2;
        const auto meanQueue = [&](uint32_t link) {
            const std::vector<LinkCourse>& courses = m_solved.solution.links[link].courses;
            return courses.empty()
                       ? 0
                       : courses[0].Between(0, m_network.seconds).queueArea / m_network.seconds;
        };
        const double own = meanQueue(m_position);
        for (const uint32_t hop : m_hops)
        {
            if (hop != m_position && meanQueue(hop) > std::max(LONG_QUEUE, own / 4))
            {
                m_causes.insert("a tighter link elsewhere limits the flows");
                return;
            }
        }
    }

    const SolvedNetwork& m_solved;
    const Network& m_network;
    uint32_t m_position;
    const NetworkLink& m_link;
    const LinkState& m_state;
    TcpSurvey m_survey;
    std::set<std::string> m_causes;
    std::set<uint32_t> m_hops; //!< The links that the TCP data crosses
    double m_smallestBytes{UNLIMITED};
    double m_largestBytes{0};
};

} // namespace

TcpSurvey
SurveyTcp(const SolvedNetwork& solved, uint32_t link)
{
    return TcpSurveyor(solved, link).Survey();
}

} // namespace ns3::queueing::detail
