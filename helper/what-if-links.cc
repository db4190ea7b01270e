// SPDX-License-Identifier: GPL-2.0-or-later
#include "../model/common/text.h"
#include "../model/predictor/network/declared-room.h"
#include "what-if-algorithms.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace ns3::queueing::detail
{

namespace
{

using LinkSet = std::vector<NetworkLink*>;

LinkSet
FindNamedLinks(const NetworkChange& change, Network& network)
{
    LinkSet links;
    std::vector<std::string> names;
    for (NetworkLink& link : network.links)
    {
        names.push_back(link.name);
        if (change.subject == "*" || link.name == change.subject)
        {
            links.push_back(&link);
        }
    }
    if (links.empty())
    {
        change.Refuse("it must start with '*:' or with a link's name and a colon; the links are " +
                      ListSomeNames(names, 12));
    }
    return links;
}

/// Those from one node to another, by the index of the device if their names are the usual ones.
LinkSet
FindLinksBetween(Network& network, uint32_t from, uint32_t to)
{
    LinkSet links;
    for (NetworkLink& link : network.links)
    {
        if (!link.medium && link.fromNode == from && link.toNode == to)
        {
            links.push_back(&link);
        }
    }
    std::sort(links.begin(), links.end(), [](const NetworkLink* a, const NetworkLink* b) {
        return std::pair(a->name.size(), a->name) < std::pair(b->name.size(), b->name);
    });
    return links;
}

/// The other direction of a point-to-point link, or null if the description lacks it.
NetworkLink*
FindWayBack(const NetworkChange& change, Network& network, const NetworkLink& link)
{
    const LinkSet out = FindLinksBetween(network, link.fromNode, link.toNode);
    const LinkSet back = FindLinksBetween(network, link.toNode, link.fromNode);
    if (back.empty() || link.fromNode == link.toNode)
    {
        return nullptr;
    }
    // A helper adds a device at both ends at once, so parallel links have the same order at each.
    const auto numbered = [](const LinkSet& links) {
        return std::all_of(links.begin(), links.end(), [](const NetworkLink* one) {
            return one->name.rfind(Text(one->fromNode, "/"), 0) == 0;
        });
    };
    if (out.size() != back.size() || (out.size() > 1 && !(numbered(out) && numbered(back))))
    {
        change.Refuse("several links join its two nodes, so give each direction its own oneWayRate "
                      "or oneWayDelay");
    }
    return back[std::find(out.begin(), out.end(), &link) - out.begin()];
}

/// The named links, with all others that send over the same wire.
LinkSet
FindLinksOfWire(const NetworkChange& change, Network& network, bool bothWays)
{
    LinkSet links = FindNamedLinks(change, network);
    const NetworkLink& named = *links.front();
    if (change.subject == "*")
    {
        return links;
    }
    if (named.medium)
    {
        for (NetworkLink& link : network.links)
        {
            if (link.medium == named.medium && &link != &named)
            {
                links.push_back(&link);
            }
        }
    }
    else if (NetworkLink* back = bothWays ? FindWayBack(change, network, named) : nullptr)
    {
        links.push_back(back);
    }
    return links;
}

void
ForEachState(const LinkSet& links, const std::function<void(NetworkLink&, LinkState&)>& visit)
{
    for (NetworkLink* link : links)
    {
        for (LinkState& state : link->states)
        {
            visit(*link, state);
        }
    }
}

void
CheckUnitOfLimit(const NetworkChange& change, const NetworkDisc& disc, const QueueLimit& limit)
{
    const std::string& type = disc.algorithm.type;
    change.Expect(
        !HasFixedUnit(disc) || limit.inBytes == disc.limit.inBytes,
        Text("in ", disc.limit.inBytes ? "bytes" : "packets", ", as the limit of ", type, " is"));
}

void
ChangeBuffer(const NetworkChange& change, NetworkLink& link)
{
    const QueueLimit room = change.GetBuffer(link);
    for (LinkState& state : link.states)
    {
        if (state.disc)
        {
            CheckUnitOfLimit(change, *state.disc, room);
            // Less room is no reason to lose the discipline.
            if (GetDeviceRoom(link, state, room.inBytes) >= room.size)
            {
                state.deviceQueue = {1};
            }
        }
    }
    DeclareRoom(
        link,
        {room.inBytes ? WaitingRoom::Limit::BYTES : WaitingRoom::Limit::PACKETS, room.size});
}

void
ChangeDisc(const NetworkChange& change, const LinkSet& links)
{
    const std::optional<NetworkDisc> disc = MakeDefaultDisc(change);
    ForEachState(links, [&disc](NetworkLink& link, LinkState& state) {
        // What was not understood of the old disc goes with it.
        const auto ofOldDisc = [&state](const std::string& cause) {
            return state.disc && cause.rfind(state.disc->algorithm.type + " ", 0) == 0;
        };
        link.obstacles.erase(
            std::remove_if(link.obstacles.begin(), link.obstacles.end(), ofOldDisc),
            link.obstacles.end());
        state.disc = disc;
    });
}

void
ChangeDiscAttribute(const NetworkChange& change, const NetworkLink& link, LinkState& state)
{
    if (!state.disc)
    {
        change.Refuse(Text("link ", link.name, " has no queue disc; give it one, as in disc=Red"));
    }
    if (change.setting == "disc.MaxSize")
    {
        CheckUnitOfLimit(change, *state.disc, change.GetLimit());
        LimitDisc(*state.disc, change.GetLimit());
        return;
    }
    change.SetAttributeOf(state.disc->algorithm);
}

} // namespace

bool
ChangeLinks(const NetworkChange& change, Network& network)
{
    const std::string kind = change.GetKind();
    if (kind == "rate" || kind == "oneWayRate")
    {
        const double rateBps =
            std::round(change.GetQuantity(GetRateUnits(),
                                          1,
                                          1e13,
                                          "a rate from 1bps to 10Tbps, such as 20Mbps"));
        ForEachState(FindLinksOfWire(change, network, kind == "rate"),
                     [&](NetworkLink& link, LinkState& state) {
                         // The gap of CSMA is 96 bits long.
                         state.gapSeconds *= link.medium ? state.rateBps / rateBps : 1;
                         state.rateBps = rateBps;
                     });
    }
    else if (kind == "delay" || kind == "oneWayDelay")
    {
        const double seconds =
            change.GetQuantity(GetTimeUnits(), 0, 3600, "a time from 0s to 1h, such as 20ms");
        ForEachState(FindLinksOfWire(change, network, kind == "delay"),
                     [&](NetworkLink&, LinkState& state) { state.delaySeconds = seconds; });
    }
    else if (kind == "buffer")
    {
        for (NetworkLink* link : FindNamedLinks(change, network))
        {
            ChangeBuffer(change, *link);
        }
    }
    else if (kind == "deviceQueue")
    {
        const QueueLimit limit = change.GetLimit();
        ForEachState(FindNamedLinks(change, network),
                     [&](NetworkLink&, LinkState& state) { state.deviceQueue = limit; });
    }
    else if (kind == "disc")
    {
        ChangeDisc(change, FindNamedLinks(change, network));
    }
    else if (kind == "disc.")
    {
        ForEachState(FindNamedLinks(change, network), [&](NetworkLink& link, LinkState& state) {
            ChangeDiscAttribute(change, link, state);
        });
    }
    else if (kind == "errorRate" || kind == "byteErrorRate" || kind == "bitErrorRate")
    {
        using Unit = LinkState::ErrorUnit;
        const double rate =
            change.GetQuantity(GetShareUnits(), 0, 1, "from 0 to 1, such as 0.001 or 0.1%");
        ForEachState(FindNamedLinks(change, network), [&](NetworkLink&, LinkState& state) {
            state.errorRate = rate;
            state.errorUnit = kind == "errorRate"       ? Unit::PACKET
                              : kind == "byteErrorRate" ? Unit::BYTE
                                                        : Unit::BIT;
            state.listedErrors = 0;
        });
    }
    else
    {
        return false;
    }
    return true;
}

} // namespace ns3::queueing::detail
