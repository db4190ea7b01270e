// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-flags.h"

#include "../../../model/common/ns3-version.h"
#include "tcp-controls.h"

#include <boost/math/constants/constants.hpp>
#include <cmath>

namespace ns3::queueing::programs
{

namespace
{

void
IgnoreIdleTcpFlags(const Flags& flags, double flows, size_t controls)
{
    if (flows == 0)
    {
        for (const char* name : {"tcp",
                                 "pacing",
                                 "rtt",
                                 "rttJitter",
                                 "access",
                                 "startSpread",
                                 "maxWindow",
                                 "initialWindow",
                                 "delAck",
                                 "minRto",
                                 "ecn"})
        {
            flags.Ignore(name, "without a TCP flow");
        }
    }
    else if (flows < static_cast<double>(controls))
    {
        flags.Warn("--tcp names more controls than there are flows, so the last have no effect");
    }
    if (flows <= 1)
    {
        flags.Ignore("rttMax", "with fewer than two flows");
        flags.Ignore("accessSpread", "with fewer than two flows");
    }
}

} // namespace

void
AddTcpFlowFlags(Flags& flags)
{
    flags.Add("flows", "10", "tcp: the number of bulk flows");
    flags.Add("tcp",
              "cubic",
              "tcp: " + ListTcpControls() + "; the flows take a list between commas in turn");
    flags.Add("pacing", "false", "tcp: the senders pace their segments, as bbr always does");
    flags.Add("rtt", "80ms", "tcp: the propagation RTT of the first flow");
    flags.Add("rttMax", "auto", "tcp: that of the last flow; auto is --rtt");
    flags.Add("access", "auto", "tcp: the rate of each sender's own link; auto is 10 times --rate");
    flags.Add("accessSpread", "0", "tcp: access rates span --access times 1 +- this");
    flags.Add("startSpread", "1s", "tcp: the flows start within this time");
    flags.AddBytes("segment",
                   "1446",
                   "tcp: the bytes of data in a segment, which gains 54 on the wire");
    flags.Add("maxWindow", "90", "tcp: the socket buffers, in segments; 90 is ns-3's 128 KiB");
    flags.Add("initialWindow", "10", "tcp: in segments");
    flags.Add("delAck", "2", "tcp: segments for each ACK");
    flags.Add("minRto", "1s", "tcp: the shortest retransmission timeout");
    flags.Add("udp", "0bps", "tcp: the rate of evenly spaced UDP packets of the same size");
}

void
IgnoreIdleMarking(const Flags& flags)
{
    if (!flags.GetSwitch("ecn") && flags.GetText("tcp").find("dctcp") == std::string::npos &&
        flags.GetSettings({}).count("ns3::TcpSocketBase::UseEcn") == 0)
    {
        flags.Ignore("ceThreshold", "unless the flows use ECN; add --ecn");
    }
}

TcpScenario
GetTcpTraffic(const Flags& flags)
{
    TcpScenario scenario;
    scenario.rateBps = flags.GetRate("rate");
    scenario.packetBytes =
        static_cast<double>(flags.GetCount("segment", 100, 9000) + TCP_HEADER_BYTES);
    if (const double udp = flags.GetRate("udp", true); udp > 0)
    {
        scenario.unresponsive.push_back({udp, scenario.packetBytes});
    }
    TcpFlow flow;
    const std::vector<TcpControlKind> controls = GetTcpControls(flags);
    flow.ns3Minor = detail::NS3_MINOR;
    flow.cubicFriendly = flow.ns3Minor >= 41; // Its default from that release on
    flow.maxWindow = static_cast<double>(flags.GetCount("maxWindow", 1, 1e5));
    flow.initialWindow = static_cast<double>(flags.GetCount("initialWindow", 1, 1000));
    flow.segmentsPerAck = static_cast<double>(flags.GetCount("delAck", 1, 100));
    flow.minRtoSeconds = flags.GetSeconds("minRto", 0.001, 60);
    const double rtt = flags.GetSeconds("rtt", 0, 10);
    const double rttMax = flags.Has("rttMax") ? flags.GetSeconds("rttMax", rtt, 10) : rtt;
    const double access = flags.Has("access") ? flags.GetRate("access") : 10 * scenario.rateBps;
    const double accessSpread = flags.GetShare("accessSpread", 0, 0.99);
    const double startSpread = flags.GetSeconds("startSpread", 0, 1e6);
    const auto count = static_cast<double>(flags.GetCount("flows", 0, 1e5));
    IgnoreIdleTcpFlags(flags, count, controls.size());
    for (double i = 0; i < count; ++i)
    {
        const double place = count > 1 ? i / (count - 1) : 0.5;
        flow.control = controls[scenario.flows.size() % controls.size()].classic.value_or(
            TcpFlow::Control::NEW_RENO);
        flow.rttSeconds = rtt + (count > 1 ? place : 0) * (rttMax - rtt);
        flow.accessBps = std::max(1.0, access * (1 + accessSpread * (2 * place - 1)));
        flow.startSeconds =
            startSpread * std::fmod(0.5 + i * boost::math::double_constants::phi, 1);
        scenario.flows.push_back(flow);
    }
    return scenario;
}

} // namespace ns3::queueing::programs
