// SPDX-License-Identifier: GPL-2.0-or-later
#include "direction-survey.h"

#include "../../common/text.h"
#include "candidate-rules.h"

#include <set>

namespace ns3::queueing::detail
{

namespace
{

using Side = DirectionRule::Side;

/// The ends of a conversation: its hosts or, without them, its MAC addresses.
std::pair<HostAddress, HostAddress>
GetEnds(const PacketHeaders& h)
{
    return h.source.IsKnown() && h.destination.IsKnown()
               ? std::pair(h.source, h.destination)
               : std::pair(HostAddress{0, h.sourceMac}, HostAddress{0, h.destinationMac});
}

std::array<TrafficCount, 3>
CountSides(const DirectionRule& rule, const std::vector<Conversation>& talks)
{
    std::array<TrafficCount, 3> sides{};
    for (const auto& [headers, count] : talks)
    {
        sides[static_cast<size_t>(rule.Classify(headers))].Add(count);
    }
    return sides;
}

double
GetUnfitShare(const DirectionRule& rule, const std::vector<Conversation>& talks)
{
    const auto [from, to, neither] = CountSides(rule, talks);
    TrafficCount all = from;
    all.Add(to);
    all.Add(neither);
    return neither.GetShareOf(all);
}

DirectionSurvey::Mixing
FindMixing(const DirectionRule& rule, const std::vector<Conversation>& unicast)
{
    std::set<std::tuple<HostAddress, HostAddress, Side>> seen;
    for (const Conversation& talk : unicast)
    {
        const auto [source, destination] = GetEnds(talk.headers);
        seen.emplace(source, destination, rule.Classify(talk.headers));
    }
    double all = 0;
    double answered = 0;
    double looped = 0;
    for (const auto& [headers, count] : unicast)
    {
        const auto [source, destination] = GetEnds(headers);
        const auto bytes = static_cast<double>(count.bytes);
        all += bytes;
        if (source == destination)
        {
            looped += headers.source.IsKnown() ? bytes : 0;
        }
        else if (seen.count({destination, source, rule.Classify(headers)}) > 0)
        {
            answered += bytes;
        }
    }
    using Mixing = DirectionSurvey::Mixing;
    return answered + looped <= MOST_UNFIT_SHARE * all ? Mixing::NONE
           : looped > answered                         ? Mixing::LOOPBACK
                                                       : Mixing::SEEN;
}

/**
 * A rule that leaves answers beside what they answer is the last resort. It has its use on a
 * router's capture of all interfaces, where each packet is seen coming in and going out.
 */
DirectionRule
ChooseRule(const std::vector<Conversation>& all, const std::vector<Conversation>& unicast)
{
    DirectionRule best;
    std::pair bestFault{true, 1.0};
    for (DirectionRule& rule : ProposeRules(unicast))
    {
        const double unfit =
            GetUnfitShare(rule, rule.evidence == DirectionRule::Evidence::STATED ? all : unicast);
        if (unfit > MOST_UNFIT_SHARE || std::pair(false, unfit) >= bestFault)
        {
            continue;
        }
        const auto [from, to, neither] = CountSides(rule, unicast);
        const std::pair fault{FindMixing(rule, unicast) != DirectionSurvey::Mixing::NONE, unfit};
        if (fault < bestFault && (!fault.first || (from.packets > 0 && to.packets > 0)))
        {
            best = std::move(rule);
            bestFault = fault;
        }
    }
    return best;
}

/// Names the directions by their hosts where one has nearly all the packets of its side.
void
NameDirections(const ConversationList& list,
               const std::vector<Conversation>& unicast,
               DirectionSurvey& survey)
{
    DirectionRule& rule = survey.rule;
    if (rule.evidence == DirectionRule::Evidence::STATED)
    {
        survey.names = {"outbound", "inbound"};
        survey.basis = "the direction that the file states";
        return;
    }
    TrafficCount all;
    TrafficCount ofNear;
    TrafficCount ofFar;
    for (const auto& [h, count] : unicast)
    {
        const Side side = rule.Classify(h);
        if (side != Side::NEITHER && h.source.IsKnown() && h.destination.IsKnown())
        {
            const HostAddress& near = side == Side::FROM ? h.source : h.destination;
            const HostAddress& far = side == Side::FROM ? h.destination : h.source;
            if (all.packets == 0)
            {
                rule.nearExample = near;
                rule.farExample = far;
            }
            all.Add(count);
            ofNear.Add(near == rule.nearExample ? TrafficCount{} : count);
            ofFar.Add(far == rule.farExample ? TrafficCount{} : count);
        }
    }
    const bool oneNear = all.packets > 0 && ofNear.GetShareOf(all) <= MOST_UNFIT_SHARE;
    const bool oneFar = all.packets > 0 && ofFar.GetShareOf(all) <= MOST_UNFIT_SHARE;
    const std::string near = list.Show(rule.nearExample);
    const std::string far = list.Show(rule.farExample);
    survey.nearSide = "the side of " + near;
    const std::string label = oneNear ? near : rule.label.empty() ? survey.nearSide : rule.label;
    survey.names = {"from " + label, "to " + label};
    if (oneNear)
    {
        survey.namedHosts.push_back(rule.nearExample);
    }
    if (oneFar)
    {
        survey.namedHosts.push_back(rule.farExample);
    }
    if (oneNear && oneFar)
    {
        survey.names = {Text(near, " > ", far), Text(far, " > ", near)};
    }
    else if (oneFar)
    {
        survey.names = {"to " + far, "from " + far};
    }
    survey.basis = rule.evidence == DirectionRule::Evidence::MAC ? "the MAC address " + rule.label
                   : rule.label.empty()                          ? "the addresses of the hosts"
                                        : "taking the addresses " + rule.label + " for one side";
}

} // namespace

DirectionSurvey
SurveyDirections(const ConversationList& list)
{
    const std::vector<Conversation> all = list.GetSorted();
    std::vector<Conversation> unicast;
    std::copy_if(all.begin(), all.end(), std::back_inserter(unicast), [](const Conversation& c) {
        return !c.headers.IsForGroup();
    });

    DirectionSurvey survey{ChooseRule(all, unicast)};
    const auto [from, to, neither] = CountSides(survey.rule, all);
    survey.toIsBusier = to.bytes > from.bytes;
    survey.mixing = FindMixing(survey.rule, unicast);
    survey.unread = !all.empty() && all[0].headers.medium == PacketHeaders::Medium::UNREAD &&
                    survey.rule.evidence == DirectionRule::Evidence::NONE;
    NameDirections(list, unicast, survey);
    if (!unicast.empty())
    {
        const PacketHeaders& largest = unicast[0].headers;
        survey.receiver = largest.destination.IsKnown() ? list.Show(largest.destination)
                          : largest.destinationMac != largest.sourceMac
                              ? ShowMac(largest.destinationMac)
                              : "";
        if (survey.mixing == DirectionSurvey::Mixing::NONE &&
            survey.rule.evidence == DirectionRule::Evidence::NONE &&
            largest.medium == PacketHeaders::Medium::POINT_TO_POINT &&
            largest.destination.IsKnown())
        {
            survey.mixing = DirectionSurvey::Mixing::POSSIBLE;
        }
    }
    return survey;
}

} // namespace ns3::queueing::detail
