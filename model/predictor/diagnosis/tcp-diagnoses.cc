// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../common/text.h"
#include "../../common/type-names.h"
#include "../../theory/network/error-chance.h"
#include "inquiry.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

using Flows = Inquiry::Flows;

/// The settings of a flow that is known to be TCP.
const TcpSettings&
GetSockets(const Inquiry& inquiry, uint32_t flow)
{
    static const TcpSettings none;
    const std::optional<TcpSettings>& tcp = inquiry.GetNetwork().flows[flow].tcp;
    return tcp ? *tcp : none;
}

bool
IsTcp(const Inquiry& inquiry, uint32_t flow)
{
    return inquiry.GetNetwork().flows[flow].tcp.has_value();
}

double
GetWindowBytes(const TcpSettings& tcp)
{
    return std::min(tcp.sendBufferBytes, tcp.receiveWindowBytes);
}

bool
HasRoomOnItsWay(const Inquiry& inquiry, uint32_t flow)
{
    const std::vector<uint32_t>& path = inquiry.GetPath(flow);
    // A link that other flows leave idle at times is not full on average, but it shows a queue.
    return std::none_of(path.begin(), path.end(), [&](uint32_t link) {
        return inquiry.IsFull(link) ||
               inquiry.GetLink(link).meanWait > inquiry.GetRoundTrip(flow, false) / 2;
    });
}

/// The bytes that the application would write by its own pace, or UNLIMITED if it writes what the
/// socket takes.
double
GetOfferedBytes(const Network& network, uint32_t index)
{
    double bytes = 0;
    for (const Demand& demand : network.flows[index].demand)
    {
        if (demand.wantsMore)
        {
            return UNLIMITED;
        }
        const double length = demand.toSeconds - demand.fromSeconds;
        bytes += demand.bytes *
                 (length > 0 ? std::clamp((network.seconds - demand.fromSeconds) / length, 0.0, 1.0)
                             : 1);
    }
    return std::min(bytes, network.flows[index].maxBytes);
}

bool
GetsAllItWants(const Inquiry& inquiry, uint32_t flow)
{
    return inquiry.GetFlow(flow).deliveredBytes >=
           0.9 * GetOfferedBytes(inquiry.GetNetwork(), flow);
}

/// One window in each round trip is all that TCP can deliver, and slow start takes a little of
/// that.
bool
IsWindowLimited(const Inquiry& inquiry, uint32_t flow)
{
    const double most =
        8 * GetWindowBytes(GetSockets(inquiry, flow)) / inquiry.GetRoundTrip(flow, true);
    const std::vector<FlowCourse>& courses = inquiry.GetSolved().solution.flows[flow].courses;
    const FlowFigures& figures = inquiry.GetFlow(flow);
    const bool byModel =
        !courses.empty() && courses[0].windowLimitedSeconds > figures.activeSeconds / 2;
    return IsTcp(inquiry, flow) && !GetsAllItWants(inquiry, flow) &&
           figures.goodput >= (byModel ? 0.4 : 0.7) * most;
}

/// The chance that a link's error model loses a full packet of a flow.
double
GetErrorShare(const Inquiry& inquiry, uint32_t index, uint32_t link)
{
    const NetworkFlow& flow = inquiry.GetNetwork().flows[index];
    const double bytes = (flow.tcp ? flow.tcp->segmentBytes : flow.demand.front().writeBytes) +
                         flow.ipHeaderBytes + flow.transportHeaderBytes +
                         inquiry.GetNetwork().links[link].framingBytes;
    return GetErrorChance(inquiry.GetState(link), bytes);
}

uint32_t
FindNoisiest(const Inquiry& inquiry, uint32_t flow)
{
    const std::vector<uint32_t>& path = inquiry.GetPath(flow);
    return *std::max_element(path.begin(), path.end(), [&](uint32_t a, uint32_t b) {
        return GetErrorShare(inquiry, flow, a) < GetErrorShare(inquiry, flow, b);
    });
}

/// A change of all sockets, as Config::SetDefault makes it.
Inquiry::Change
ChangeSockets(const std::function<void(TcpSettings&)>& change)
{
    return [change](Network& network) {
        for (NetworkFlow& flow : network.flows)
        {
            if (flow.tcp)
            {
                change(*flow.tcp);
            }
        }
    };
}

/// "this flow to 12 Mbit/s on link 0/1 of 50 Mbit/s".
std::string
ShowHeldTo(const Inquiry& inquiry, const Flows& flows)
{
    const uint32_t link = inquiry.GetTightest(flows[0]);
    return Text(NameFlows(flows),
                " to ",
                ShowBitRate(inquiry.GetMeanGoodput(flows)),
                ", though link ",
                inquiry.GetNetwork().links[link].name,
                " has ",
                ShowBitRate(inquiry.GetCapacity(link)));
}

std::string
ShowBuffer(double bytes)
{
    return std::fmod(bytes, 1024) == 0 && bytes < 1e6 ? Text(bytes / 1024, " KiB")
                                                      : WithUnit(bytes, "B");
}

} // namespace

void
FindLateDefault(Inquiry& inquiry)
{
    const std::string& wanted = inquiry.GetRun().defaultControl;
    const std::vector<NetworkFlow>& all = inquiry.GetNetwork().flows;
    const auto runsIt = [&wanted](const NetworkFlow& flow) {
        return flow.tcp && flow.tcp->control.type == wanted;
    };
    const std::vector<Flows> groups =
        inquiry.Gather([&](uint32_t flow) { return IsTcp(inquiry, flow); });
    if (wanted.empty() || groups.empty() || std::any_of(all.begin(), all.end(), runsIt))
    {
        return;
    }
    const uint32_t flow = groups[0][0];
    inquiry.Add({"late-default",
                 all[flow].name,
                 Text("The script makes ",
                      GetShortName(wanted),
                      " the default, but no flow runs it: this one runs ",
                      GetShortName(GetSockets(inquiry, flow).control.type),
                      ". A node reads that default when its stack is installed, so call "
                      "Config::SetDefault before InternetStackHelper::Install.")});
}

void
FindWindowLimits(Inquiry& inquiry)
{
    for (const Flows& flows : inquiry.Gather([&](uint32_t flow) {
             return IsWindowLimited(inquiry, flow) && HasRoomOnItsWay(inquiry, flow);
         }))
    {
        const TcpSettings& tcp = GetSockets(inquiry, flows[0]);
        const uint32_t link = inquiry.GetTightest(flows[0]);
        const double roundTrip = Inquiry::GetMean(flows, [&](uint32_t flow) {
            return inquiry.GetRoundTrip(flow, false);
        });
        const double share = inquiry.GetMeanGoodput(flows) +
                             (inquiry.GetCapacity(link) - inquiry.GetLink(link).throughput) /
                                 static_cast<double>(flows.size());
        // A delayed ACK holds back two segments.
        const double needed = RoundUpToTwoDigits(
            1.1 * std::max(GetWindowBytes(tcp), share * roundTrip / 8) + 2 * tcp.segmentBytes);
        const std::optional<Remedy> remedy =
            inquiry.TryForGoodput(ChangeSockets([needed](TcpSettings& one) {
                                      one.sendBufferBytes = std::max(one.sendBufferBytes, needed);
                                      one.receiveWindowBytes =
                                          std::max(one.receiveWindowBytes, 2 * needed);
                                  }),
                                  flows,
                                  "SndBufSize",
                                  needed);
        // The window field has 16 bits.
        const bool unscaled = GetWindowBytes(tcp) == 65535;
        inquiry.Add({"window-limited",
                     inquiry.GetNetwork().flows[flows[0]].name,
                     Text(unscaled ? "A window of " : "The socket buffer of ",
                          ShowBuffer(GetWindowBytes(tcp)),
                          " in a round trip of ",
                          WithUnit(roundTrip, "s", 2),
                          " holds ",
                          ShowHeldTo(inquiry, flows),
                          ". A SndBufSize of ",
                          WithUnit(needed, "B"),
                          ", with twice that as RcvBufSize",
                          unscaled ? " and WindowScaling on" : "",
                          remedy ? ", would give " + ShowBitRate(remedy->expected)
                                 : ", would lift that limit",
                          "."),
                     remedy});
    }
}

void
FindRandomLoss(Inquiry& inquiry)
{
    for (const bool tcp : {true, false})
    {
        for (const Flows& flows : inquiry.Gather([&](uint32_t flow) {
                 const double errors = GetErrorShare(inquiry, flow, FindNoisiest(inquiry, flow));
                 const FlowFigures& figures = inquiry.GetFlow(flow);
                 const double loss = figures.packetLoss.value_or(0);
                 return IsTcp(inquiry, flow) == tcp && errors > loss / 3 &&
                        loss * figures.packets >= 3 &&
                        (tcp ? HasRoomOnItsWay(inquiry, flow) && !IsWindowLimited(inquiry, flow) &&
                                   !GetsAllItWants(inquiry, flow)
                             : errors >= 0.01);
             }))
        {
            const uint32_t link = FindNoisiest(inquiry, flows[0]);
            const LinkState& state = inquiry.GetState(link);
            std::string text =
                Text("The error model on link ",
                     inquiry.GetNetwork().links[link].name,
                     " loses ",
                     ShowPercent(GetErrorShare(inquiry, flows[0], link)),
                     " of the packets",
                     state.errorUnit == LinkState::ErrorUnit::PACKET
                         ? ""
                         : Text(", since its rate of ",
                                Rounded(state.errorRate),
                                " is for each ",
                                state.errorUnit == LinkState::ErrorUnit::BYTE ? "byte" : "bit"),
                     ".");
            std::optional<Remedy> remedy;
            if (tcp)
            {
                remedy = inquiry.TryForGoodput(
                    [link](Network& network) {
                        for (LinkState& one : network.links[link].states)
                        {
                            one.errorRate = 0;
                        }
                    },
                    flows,
                    "ErrorRate",
                    0);
                text += Text(" TCP takes that for congestion, which holds ",
                             ShowHeldTo(inquiry, flows),
                             ".",
                             remedy ? " Without errors it would get " +
                                          ShowBitRate(remedy->expected) + "."
                                    : "");
            }
            inquiry.Add({"random-loss",
                         inquiry.GetNetwork().flows[flows[0]].name,
                         tcp ? text : text + " No queue counts those losses.",
                         remedy});
        }
    }
}

void
FindTimeouts(Inquiry& inquiry)
{
    const auto timeoutsOf = [&inquiry](uint32_t flow) {
        double sum = 0;
        const std::vector<FlowCourse>& courses = inquiry.GetSolved().solution.flows[flow].courses;
        for (const FlowCourse& course : courses)
        {
            sum += course.timeouts / static_cast<double>(courses.size());
        }
        return sum;
    };
    for (const Flows& flows : inquiry.Gather([&](uint32_t flow) {
             const FlowFigures& figures = inquiry.GetFlow(flow);
             return IsTcp(inquiry, flow) && figures.packetLoss > 0 && timeoutsOf(flow) >= 0.75 &&
                    timeoutsOf(flow) * GetSockets(inquiry, flow).minRtoSeconds >=
                        0.2 * figures.activeSeconds;
         }))
    {
        // That of Linux.
        constexpr double SHORT_RTO = 0.2;
        const double minRto = GetSockets(inquiry, flows[0]).minRtoSeconds;
        // On a full link, one flow's stall is another's gain.
        const std::optional<Remedy> remedy =
            minRto > SHORT_RTO && !inquiry.IsFull(inquiry.GetTightest(flows[0]))
                ? inquiry.TryForGoodput(
                      ChangeSockets([](TcpSettings& one) { one.minRtoSeconds = SHORT_RTO; }),
                      flows,
                      "MinRto",
                      SHORT_RTO)
                : std::nullopt;
        const double count = std::round(Inquiry::GetMean(flows, timeoutsOf));
        inquiry.Add(
            {"timeouts",
             inquiry.GetNetwork().flows[flows[0]].name,
             Text("At a loss of ",
                  ShowPercent(Inquiry::GetMean(
                      flows,
                      [&](uint32_t flow) { return inquiry.GetFlow(flow).packetLoss.value_or(0); })),
                  ", the model expects ",
                  NameFlows(flows),
                  " to time out ",
                  count == 1 ? "once" : Text(count, " times"),
                  " in ",
                  WithUnit(Inquiry::GetMean(
                               flows,
                               [&](uint32_t flow) { return inquiry.GetFlow(flow).activeSeconds; }),
                           "s",
                           2),
                  ", and to stall for ",
                  WithUnit(minRto, "s"),
                  " or more each time.",
                  remedy ? Text(" A MinRto of 200 ms would raise the goodput from ",
                                ShowBitRate(inquiry.GetMeanGoodput(flows)),
                                " to ",
                                ShowBitRate(remedy->expected),
                                ".")
                         : ""),
             remedy});
    }
}

void
FindShortSegments(Inquiry& inquiry)
{
    const auto payloadOf = [&inquiry](uint32_t flow) {
        // A lost segment is sent again, so about as many arrive as the data need.
        const FlowFigures& figures = inquiry.GetFlow(flow);
        return figures.deliveredBytes / figures.packets / (1 - figures.packetLoss.value_or(0));
    };
    for (const Flows& flows : inquiry.Gather([&](uint32_t flow) {
             const FlowFigures& figures = inquiry.GetFlow(flow);
             const TcpSettings& tcp = GetSockets(inquiry, flow);
             return IsTcp(inquiry, flow) && tcp.noDelay && figures.packets >= 200 &&
                    figures.packetLoss < 0.02 && payloadOf(flow) < 0.85 * tcp.segmentBytes &&
                    !GetsAllItWants(inquiry, flow) &&
                    inquiry.GetNetwork().flows[flow].demand.back().writeBytes < tcp.segmentBytes;
         }))
    {
        const NetworkFlow& flow = inquiry.GetNetwork().flows[flows[0]];
        inquiry.Add({"short-segments",
                     flow.name,
                     Text("The segments of ",
                          NameFlows(flows),
                          " carry a mean of ",
                          std::round(Inquiry::GetMean(flows, payloadOf)),
                          " bytes, not ",
                          GetSockets(inquiry, flows[0]).segmentBytes,
                          ", since the application writes ",
                          std::round(flow.demand.back().writeBytes),
                          " at a time and TcpNoDelay is on. A limit in packets then holds fewer "
                          "bytes. Write whole segments (SendSize) to fill them.")});
    }
}

void
FindApplicationLimits(Inquiry& inquiry)
{
    const auto isFree = [&inquiry](uint32_t flow) {
        return IsTcp(inquiry, flow) && HasRoomOnItsWay(inquiry, flow);
    };
    const auto isTransfer = [&inquiry](uint32_t flow) {
        // Slow start grows by half in each round trip if ACKs are delayed.
        const FlowFigures& figures = inquiry.GetFlow(flow);
        const TcpSettings& tcp = GetSockets(inquiry, flow);
        const double rounds =
            3 + std::log1p(figures.deliveredBytes / tcp.segmentBytes / tcp.initialWindow / 2) /
                    std::log(1.5);
        return figures.completionTime &&
               *figures.completionTime <= rounds * inquiry.GetRoundTrip(flow, true) &&
               !IsWindowLimited(inquiry, flow) &&
               figures.goodput < inquiry.GetCapacity(inquiry.GetTightest(flow)) / 2;
    };
    for (const Flows& flows : inquiry.Gather([&](uint32_t flow) {
             const Demand& first = inquiry.GetNetwork().flows[flow].demand.front();
             return isFree(flow) && GetsAllItWants(inquiry, flow) && !isTransfer(flow) &&
                    (first.toSeconds > first.fromSeconds ||
                     inquiry.GetNetwork().flows[flow].demand.size() > 1);
         }))
    {
        inquiry.Add({"application-limited",
                     inquiry.GetNetwork().flows[flows[0]].name,
                     Text("The application, not TCP or the network, holds ",
                          ShowHeldTo(inquiry, flows),
                          ": what it writes is delivered. To test TCP, raise its rate, shorten its "
                          "off time, or use BulkSendApplication.")});
    }
    for (const Flows& flows :
         inquiry.Gather([&](uint32_t flow) { return isFree(flow) && isTransfer(flow); }))
    {
        inquiry.Add({"short-transfer",
                     inquiry.GetNetwork().flows[flows[0]].name,
                     Text("A transfer of ",
                          WithUnit(Inquiry::GetMean(flows,
                                                    [&](uint32_t flow) {
                                                        return inquiry.GetFlow(flow).deliveredBytes;
                                                    }),
                                   "B"),
                          " ends in slow start, which holds ",
                          ShowHeldTo(inquiry, flows),
                          ". Its time follows the round trip of ",
                          WithUnit(inquiry.GetRoundTrip(flows[0], true), "s", 2),
                          ", not the rate.")});
    }
}

} // namespace ns3::queueing::detail
