// SPDX-License-Identifier: GPL-2.0-or-later
#include "draw.h"

#include "dice.h"

#include <algorithm>

namespace ns3::queueing::benchmarks
{
namespace
{

/// A disc of so many packets. RED is told the link's rate, as its users are asked to do.
ScenarioQueue
MakeDisc(const Dice& dice, const std::string& type, int packets, int devicePackets)
{
    ScenarioQueue queue{type, {{"MaxSize", Text(packets, "p")}}, devicePackets};
    if (type == "Red")
    {
        queue.attributes["LinkBandwidth"] = Text(dice.GetRate(), "bps");
    }
    return queue;
}

Scenario
DrawDefaultLink(Dice& dice)
{
    const ScenarioQueue queue{"default", {}, dice.Pick({100, 100, 10, 1})};
    return {{dice.Link(queue)}, {dice.Bulk({1, 1, 2, 3, 5, 10})}, dice.Sockets()};
}

Scenario
DrawFewFlows(Dice& dice)
{
    ScenarioFlows flows = dice.Bulk({1, 1, 2, 3});
    flows.staggerSeconds = dice.Pick({0, 0, 3});
    return {{dice.Link(dice.DropTail())}, {flows}, dice.Sockets()};
}

Scenario
DrawApplications(Dice& dice)
{
    ScenarioFlows transfers = dice.Bulk({1, 3, 8});
    const double shareBps = dice.GetRate() / transfers.count;

    ScenarioFlows steady = transfers;
    steady.source = ScenarioFlows::Source::ON_OFF;
    steady.rateBps = std::round(shareBps * dice.Pick({0.6, 1.5, 4.0}));
    ScenarioFlows pausing = steady;
    pausing.periodSeconds = 1;
    ScenarioFlows writers = steady;
    writers.source = ScenarioFlows::Source::WRITER;
    writers.writeBytes = 1040;

    const double transferSeconds = dice.Pick({1.6, 8.0});
    transfers.maxBytes = std::round(shareBps * transferSeconds / 8);
    transfers.staggerSeconds = dice.Pick({0.0, 0.5});
    return {{dice.Link(dice.Queue())},
            {dice.Pick({steady, writers, pausing, transfers})},
            dice.Sockets()};
}

Scenario
DrawTcpAndUdp(Dice& dice)
{
    ScenarioFlows udp = dice.Udp({0.25, 0.5, 1.2}, {1});
    udp.startSeconds = dice.Pick({udp.startSeconds, 8.0});
    return {{dice.Link(dice.Queue())}, {dice.Bulk({1, 2, 4}), udp}, dice.Sockets()};
}

Scenario
DrawRandomLoss(Dice& dice)
{
    ScenarioLink link = dice.Link(dice.Queue());
    link.errorRate = dice.Pick({0.0005, 0.002, 0.01});
    return {{link}, {dice.Bulk({1, 2, 4})}, dice.Sockets()};
}

Scenario
DrawSeveralHops(Dice& dice)
{
    Scenario scenario{{}, {dice.Bulk({1, 2})}, dice.Sockets()};
    const ScenarioQueue queue = dice.Queue();
    const uint32_t hops = dice.Pick({2, 3});
    for (uint32_t hop = 0; hop < hops; ++hop)
    {
        scenario.links.push_back(dice.Link(queue, dice.Pick({0.5, 0.7, 1.0})));
        if (dice.Chance(0.7))
        {
            ScenarioFlows& crossing = scenario.flows.emplace_back(dice.Bulk({1, 2}));
            crossing.fromRouter = hop;
            crossing.toRouter = hop + 1;
        }
    }
    return scenario;
}

Scenario
DrawBothWays(Dice& dice)
{
    ScenarioFlows back = dice.Bulk({1, 2});
    back.fromRouter = 1;
    back.toRouter = 0;
    return {{dice.Link(dice.Queue())}, {dice.Bulk({1, 2, 4}), back}, dice.Sockets()};
}

Scenario
DrawUdpOverload(Dice& dice)
{
    ScenarioQueue bucket = MakeDisc(dice, "Tbf", 100, 100);
    bucket.attributes["Rate"] = Text(dice.GetRate() / 2, "bps");
    bucket.attributes["Burst"] = "10000";
    const auto queue =
        dice.Pick<ScenarioQueue>({{}, dice.DropTail(), MakeDisc(dice, "Red", 100, 1), bucket});

    const ScenarioFlows steady = dice.Udp({1.1, 1.5, 2}, {1, 2, 4});
    ScenarioFlows pausing = steady;
    pausing.periodSeconds = 1;
    ScenarioFlows stopping = steady;
    stopping.stopSeconds = 10;
    return {{dice.Link(queue)}, {dice.Pick({steady, pausing, stopping})}};
}

Scenario
DrawAqm(Dice& dice)
{
    const auto type = dice.Pick<std::string>({"CoDel", "Pie", "Cobalt", "FqPie", "Red", "Red"});
    const int packets = dice.Pick({100, 200, 1000});
    ScenarioQueue queue = MakeDisc(dice, type, packets, dice.Pick({1, 5, 100, 100}));
    queue.byteQueueLimits = queue.devicePackets == 100 && dice.Chance(0.5);
    if (type == "Red" && dice.Chance(0.5))
    {
        queue.attributes["ARED"] = "true";
    }
    return {{dice.Link(queue)}, {dice.Bulk({1, 2, 5, 10})}, dice.Sockets()};
}

Scenario
DrawEcn(Dice& dice)
{
    if (dice.Chance(0.5))
    {
        // DCTCP wants a mark on every packet that finds the queue above one threshold.
        ScenarioQueue step = MakeDisc(dice, "Red", 500, 1);
        const std::string threshold = Text(dice.Pick({10, 20, 40}));
        step.attributes.insert({{"MinTh", threshold},
                                {"MaxTh", threshold},
                                {"QW", "1"},
                                {"UseHardDrop", "false"},
                                {"UseEcn", "true"}});
        return {{dice.Link(step)}, {ScenarioFlows{dice.Pick({1, 2, 5}), "Dctcp"}}, dice.Sockets()};
    }
    ScenarioQueue queue =
        MakeDisc(dice, dice.Pick<std::string>({"CoDel", "FqCoDel", "Red", "Pie"}), 500, 3);
    queue.attributes["UseEcn"] = "true";
    Scenario scenario{{dice.Link(queue)}, {dice.Bulk({1, 2, 5})}, dice.Sockets()};
    scenario.defaults["TcpSocketBase::UseEcn"] = "On";
    return scenario;
}

Scenario
DrawOtherControls(Dice& dice)
{
    const auto control = dice.Pick<std::string>({"Bbr",
                                                 "Bbr",
                                                 "Vegas",
                                                 "Vegas",
                                                 "Westwood",
                                                 "HighSpeed",
                                                 "Bic",
                                                 "Scalable",
                                                 "Illinois",
                                                 "Hybla"});
    Scenario scenario{{dice.Link(dice.Queue())},
                      {ScenarioFlows{dice.Pick({1, 2, 4}), control}},
                      dice.Sockets()};
    if (control == "Bbr")
    {
        scenario.defaults["TcpSocketState::EnablePacing"] = "true";
    }
    if (dice.Chance(1.0 / 3))
    {
        scenario.flows.push_back(dice.Bulk({1}));
    }
    return scenario;
}

Scenario
DrawUdpConstant(Dice& dice)
{
    return {{dice.Link(dice.Queue())}, {dice.Udp({0.6, 0.8, 0.9}, {4, 10, 20})}};
}

Scenario
DrawUdpBursty(Dice& dice)
{
    ScenarioFlows flows = dice.Udp({1.2, 1.6}, {3, 8, 20});
    flows.periodSeconds = dice.Pick({0.02, 0.05, 0.1});
    flows.randomTimes = true;
    return {{dice.Link(dice.Queue())}, {flows}};
}

Scenario
DrawPoisson(Dice& dice)
{
    ScenarioFlows flows = dice.Poisson({0.5, 0.7, 0.85}, {1, 4});
    flows.randomSizes = dice.Chance(0.5);
    flows.accessBps = dice.Pick({flows.accessBps, flows.accessBps, 2 * dice.GetRate()});
    Scenario scenario{{dice.Link(dice.Queue())}, {flows}};
    if (dice.Chance(1.0 / 3))
    {
        scenario.links.push_back(dice.Link(dice.Queue()));
    }
    return scenario;
}

Scenario
DrawPriorities(Dice& dice)
{
    constexpr uint8_t LOW_DELAY = 0x10;
    ScenarioFlows urgent = dice.Poisson({0.2, 0.4}, {1});
    urgent.tos = LOW_DELAY;
    return {{dice.Link(MakeDisc(dice, "PfifoFast", 100, 1))},
            {urgent, dice.Pick({dice.Poisson({0.45}, {1}), dice.Bulk({1, 3})})},
            dice.Sockets()};
}

Scenario
DrawCsma(Dice& dice)
{
    // The delay is that of ns-3's tutorial.
    ScenarioLink channel{dice.GetRate(), 6560e-9};
    channel.csma = true;
    return {{channel},
            {dice.Pick({dice.Poisson({0.5, 0.8}, {2}), dice.Udp({1.3}, {2}), dice.Bulk({1, 3})})},
            dice.Sockets()};
}

/// Each of these is a family too, for the accuracy of one law.
const std::vector<std::string> CONTROLS{"Bbr",
                                        "Bic",
                                        "HighSpeed",
                                        "Htcp",
                                        "Hybla",
                                        "Illinois",
                                        "Ledbat",
                                        "Lp",
                                        "Scalable",
                                        "Vegas",
                                        "Veno",
                                        "Westwood",
                                        "Yeah"};
const std::vector<std::string> DISCS{"Cobalt", "CoDel", "FqCobalt", "FqPie", "Pie", "Red"};

bool
IsAmong(const std::string& name, const std::vector<std::string>& names)
{
    return std::count(names.begin(), names.end(), name) > 0;
}

Scenario
DrawLaw(Dice& dice, const std::string& name)
{
    if (IsAmong(name, DISCS))
    {
        const int packets = dice.Pick({100, 200, 1000});
        const ScenarioQueue queue = MakeDisc(dice, name, packets, dice.Pick({1, 5}));
        return {{dice.Link(queue)}, {dice.Bulk({1, 2, 5, 10})}, dice.Sockets()};
    }
    return {{dice.Link(dice.Queue())}, {ScenarioFlows{dice.Pick({1, 2, 4}), name}}, dice.Sockets()};
}

struct Family
{
    const char* name;
    Scenario (*draw)(Dice&);
    bool basic;
};

constexpr Family FAMILIES[] = {{"default-link", DrawDefaultLink, true},
                               {"few-flows", DrawFewFlows, true},
                               {"applications", DrawApplications, true},
                               {"tcp-and-udp", DrawTcpAndUdp, true},
                               {"random-loss", DrawRandomLoss, true},
                               {"several-hops", DrawSeveralHops, true},
                               {"both-ways", DrawBothWays, true},
                               {"udp-overload", DrawUdpOverload, true},
                               {"aqm", DrawAqm, false},
                               {"ecn", DrawEcn, false},
                               {"other-controls", DrawOtherControls, false},
                               {"udp-constant", DrawUdpConstant, false},
                               {"udp-bursty", DrawUdpBursty, false},
                               {"poisson", DrawPoisson, false},
                               {"priorities", DrawPriorities, false},
                               {"csma", DrawCsma, false}};

const Family&
FindFamily(const std::string& name)
{
    std::string known;
    for (const Family& family : FAMILIES)
    {
        if (name == family.name)
        {
            return family;
        }
        known += Text(known.empty() ? "" : ", ", family.name);
    }
    throw std::invalid_argument(
        Text("--families has '",
             name,
             "', but must be basic, all, laws, a law such as Vegas, or some of ",
             known));
}

} // namespace

std::vector<std::string>
ParseFamilies(const std::string& text)
{
    std::vector<std::string> names;
    if (text == "laws")
    {
        names = CONTROLS;
        names.insert(names.end(), DISCS.begin(), DISCS.end());
        return names;
    }
    if (text == "basic" || text == "all")
    {
        for (const Family& family : FAMILIES)
        {
            if (family.basic || text == "all")
            {
                names.emplace_back(family.name);
            }
        }
        return names;
    }
    for (const std::string& name : detail::Split(text, ','))
    {
        detail::Require(std::count(names.begin(), names.end(), name) == 0,
                        "--families",
                        Text("'", text, "'"),
                        "without repeats");
        names.push_back(IsAmong(name, CONTROLS) || IsAmong(name, DISCS) ? name
                                                                        : FindFamily(name).name);
    }
    return names;
}

std::vector<Scenario>
DrawScenarios(const Options& options)
{
    std::vector<Scenario> scenarios;
    for (const std::string& name : options.families)
    {
        for (uint32_t index = 0; index < options.count; ++index)
        {
            std::vector<uint32_t> words(name.begin(), name.end());
            words.push_back(options.seed);
            words.push_back(index);
            std::seed_seq seeds(words.begin(), words.end());
            Dice dice(seeds);
            scenarios.push_back(IsAmong(name, CONTROLS) || IsAmong(name, DISCS)
                                    ? DrawLaw(dice, name)
                                    : FindFamily(name).draw(dice));
            scenarios.back().family = name;
        }
    }
    if (options.quick)
    {
        scenarios.resize(1);
        scenarios.front().seconds = 3;
    }
    return scenarios;
}

} // namespace ns3::queueing::benchmarks
