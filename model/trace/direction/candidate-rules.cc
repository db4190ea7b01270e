// SPDX-License-Identifier: GPL-2.0-or-later
#include "candidate-rules.h"

#include "../../common/text.h"

#include <set>

namespace ns3::queueing::detail
{

namespace
{

/// The packets of an address and the number of hosts that go with it.
struct AddressUse
{
    uint64_t packets{0};
    std::set<HostAddress> hosts;
};

/// The MAC address in the most frames. Of a pair, it is the host and not its gateway.
std::optional<DirectionRule>
ProposeMac(const std::map<uint64_t, AddressUse>& macs)
{
    const auto most = std::max_element(macs.begin(), macs.end(), [](const auto& a, const auto& b) {
        return std::pair(a.second.packets, b.second.hosts.size()) <
               std::pair(b.second.packets, a.second.hosts.size());
    });
    if (most == macs.end())
    {
        return std::nullopt;
    }
    return DirectionRule{DirectionRule::Evidence::MAC, most->first, {}, ShowMac(most->first)};
}

DirectionRule
RuleOfHosts(const std::set<HostAddress>& hosts)
{
    DirectionRule rule{DirectionRule::Evidence::HOSTS};
    for (const HostAddress& host : hosts)
    {
        rule.hosts.push_back({host, host});
    }
    return rule;
}

/// The host in the most packets, with the address that it has in each other family.
DirectionRule
ProposeHost(const std::vector<Conversation>& talks)
{
    std::set<HostAddress> chosen;
    std::set<HostAddress::Family> families;
    for (bool open = true; open;)
    {
        std::map<HostAddress, AddressUse> uses;
        for (const auto& [h, count] : talks)
        {
            for (const auto& [host, peer] :
                 {std::pair(h.source, h.destination), std::pair(h.destination, h.source)})
            {
                if (chosen.count(peer) == 0 && families.count(host.GetFamily()) == 0)
                {
                    uses[host].packets += count.packets;
                    uses[host].hosts.insert(peer);
                }
            }
        }
        const auto most =
            std::max_element(uses.begin(), uses.end(), [](const auto& a, const auto& b) {
                return a.second.packets < b.second.packets;
            });
        // Either end of a lone conversation could be the host, so it cannot be joined with another.
        open = most != uses.end() && most->second.hosts.size() > 1;
        if (most != uses.end() && (open || chosen.empty()))
        {
            chosen.insert(most->first);
            families.insert(most->first.GetFamily());
        }
    }
    return RuleOfHosts(chosen);
}

/// Whole bytes only: in a row of subnets 1, 2, 3 and 4, a prefix would pair 2 with 3.
void
ProposeSubnets(const PacketHeaders& largest, std::vector<DirectionRule>& rules)
{
    for (const int bytes : {3, 2, 1})
    {
        for (const HostAddress& host : {std::min(largest.source, largest.destination),
                                        std::max(largest.source, largest.destination)})
        {
            if (host.GetFamily() != HostAddress::Family::NAME)
            {
                const int bits =
                    host.GetFamily() == HostAddress::Family::IPV4 ? 8 * bytes : 16 * (bytes + 1);
                const HostRange subnet = HostRange::Around(host, bits);
                rules.push_back({DirectionRule::Evidence::HOSTS,
                                 0,
                                 {subnet},
                                 Text(subnet.first.ToString(), "/", bits)});
            }
        }
    }
}

/// Hosts that talk across a link are on opposite sides, and so on through all that they reach.
DirectionRule
ProposeOpposites(const std::vector<Conversation>& talks)
{
    std::multimap<HostAddress, HostAddress> peers;
    for (const Conversation& talk : talks)
    {
        peers.emplace(talk.headers.source, talk.headers.destination);
        peers.emplace(talk.headers.destination, talk.headers.source);
    }
    std::vector<std::pair<HostAddress, bool>> reached{{talks[0].headers.source, true}};
    std::set<HostAddress> seen{reached[0].first};
    std::set<HostAddress> near;
    for (size_t i = 0; i < reached.size(); ++i)
    {
        const auto [host, isNear] = reached[i];
        if (isNear)
        {
            near.insert(host);
        }
        for (auto [peer, end] = peers.equal_range(host); peer != end; ++peer)
        {
            if (seen.insert(peer->second).second)
            {
                reached.emplace_back(peer->second, !isNear);
            }
        }
    }
    return RuleOfHosts(near);
}

/**
 * Scripts number the hosts of one side before those of the other. That is only a habit, so it is
 * relied on only if some conversation is answered, which shows that there are two directions.
 */
void
ProposeLowerAddresses(const std::vector<Conversation>& talks, std::vector<DirectionRule>& rules)
{
    HostRange lower{std::min(talks[0].headers.source, talks[0].headers.destination), {}};
    std::set<std::pair<HostAddress, HostAddress>> pairs;
    std::set<bool> rising;
    bool answered = false;
    for (const auto& [h, count] : talks)
    {
        lower.first = std::min({lower.first, h.source, h.destination});
        lower.last = std::max(lower.last, std::min(h.source, h.destination));
        pairs.emplace(h.source, h.destination);
        rising.insert(h.source < h.destination);
        answered = answered || pairs.count({h.destination, h.source}) > 0;
    }
    if (answered || rising.size() == 1)
    {
        rules.push_back({DirectionRule::Evidence::HOSTS,
                         0,
                         {lower},
                         Text(lower.first.ToString(), "-", lower.last.ToString())});
    }
}

} // namespace

std::vector<DirectionRule>
ProposeRules(const std::vector<Conversation>& unicast)
{
    std::map<uint64_t, AddressUse> macs;
    std::vector<Conversation> talks;
    for (const Conversation& talk : unicast)
    {
        const PacketHeaders& h = talk.headers;
        for (const auto& [mac, host] :
             {std::pair(h.sourceMac, h.source), std::pair(h.destinationMac, h.destination)})
        {
            if (mac != 0 && h.sourceMac != h.destinationMac)
            {
                macs[mac].packets += talk.count.packets;
                macs[mac].hosts.insert(host);
            }
        }
        if (h.source.IsKnown() && h.destination.IsKnown() && !(h.source == h.destination))
        {
            talks.push_back(talk);
        }
    }
    std::vector<DirectionRule> rules{{DirectionRule::Evidence::STATED}};
    if (const std::optional<DirectionRule> rule = ProposeMac(macs))
    {
        rules.push_back(*rule);
    }
    if (talks.empty())
    {
        return rules;
    }
    rules.push_back(ProposeHost(talks));
    // Among several stations, clients and servers look like two sides, but share no one link.
    if (macs.size() <= 2)
    {
        ProposeSubnets(talks[0].headers, rules);
    }
    if (talks[0].headers.medium == PacketHeaders::Medium::POINT_TO_POINT)
    {
        rules.push_back(ProposeOpposites(talks));
        ProposeLowerAddresses(talks, rules);
    }
    return rules;
}

} // namespace ns3::queueing::detail
