// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/common/text.h"
#include "../../model/predictor/tcp/tcp-accuracy.h"
#include "../../model/theory/tcp/tcp-solver.h"
#include "../support/harness.h"

#include <cmath>
#include <random>

namespace ns3::queueing::test
{
namespace
{

/// 10 Mbit/s, which is 833 packets a second, and flows without delayed ACKs.
TcpScenario
MakeRenoScenario(size_t flows, double rttSeconds, double buffer)
{
    TcpFlow flow;
    flow.control = TcpFlow::Control::NEW_RENO;
    flow.rttSeconds = rttSeconds;
    flow.segmentsPerAck = 1;
    return {1e7, 1500, buffer, std::nullopt, std::vector(flows, flow), {}};
}

/// The same link, with CUBIC flows that have the defaults of a release of ns-3.
TcpScenario
MakeCubicScenario(int release, size_t flows, double rttSeconds, double buffer)
{
    TcpFlow flow;
    flow.ns3Minor = release;
    flow.cubicFriendly = release >= 41;
    flow.rttSeconds = rttSeconds;
    flow.maxWindow = 90;
    return {1e7, 1500, buffer, std::nullopt, std::vector(flows, flow), {}};
}

/// The settings of a row of tcp-simulated.csv. The defaults are the paper's scenario.
std::map<std::string, double>
ReadDumbbellFlags(const std::string& text)
{
    std::map<std::string, double> flags{{"rate", 1},
                                        {"flows", 18},
                                        {"access", 0.2},
                                        {"accessSpread", 0.4},
                                        {"udp", 0.4},
                                        {"rttMin", 200},
                                        {"rttMax", 200},
                                        {"buffer", 30},
                                        {"maxWindow", 43},
                                        {"duration", 60}};
    for (const std::string& word : detail::Split(text, ' '))
    {
        if (const size_t equals = word.find('='); equals != std::string::npos)
        {
            flags[word.substr(2, equals - 2)] = std::stod(word.substr(equals + 1));
        }
    }
    return flags;
}

/// The mean over the random starts and RTTs of the simulated runs, by an even sample of them.
TransientMeans
SolveDumbbell(std::map<std::string, double> flags, TcpMethod method, int samples)
{
    TransientMeans mean;
    const double count = flags["flows"];
    double draws = 0;
    for (int sample = 0; sample < samples; ++sample)
    {
        TcpScenario scenario = MakeRenoScenario(static_cast<size_t>(count), 0, flags["buffer"]);
        scenario.rateBps = 1e6 * flags["rate"];
        scenario.unresponsive = {{1e6 * flags["udp"], 1500, 0.1}};
        if (flags["redMax"] > 0)
        {
            scenario.red = {flags["redMin"], flags["redMax"], 0.1};
        }
        double i = 0;
        for (TcpFlow& flow : scenario.flows)
        {
            const double place = i + 1 < count && count > 2 ? 2 * i / (count - 2) - 1 : 0;
            const double jitter = flags["rttJitter"] * (2 * std::fmod(++draws * M_SQRT2, 1) - 1);
            const double ms =
                flags["rttMin"] + (flags["rttMax"] - flags["rttMin"]) * i++ / (count - 1);
            flow.accessBps = 1e6 * flags["access"] * (1 + flags["accessSpread"] * place);
            flow.rttSeconds = ms / 1e3 * (1 + jitter) + 8 * (1500 + 54) / flow.accessBps;
            flow.startSeconds = ms / 2e3 + std::fmod(draws * M_E, 1);
            flow.maxWindow = flags["maxWindow"];
            flow.initialWindow = 2;
            flow.synTimeoutSeconds = 1;
        }
        const TransientMeans whole = SolveTcp(scenario, flags["duration"], 1, method).whole;
        mean.meanQueue += whole.meanQueue / samples;
        mean.packetLoss += whole.packetLoss / samples;
        mean.throughputBps += whole.throughputBps / samples;
    }
    return mean;
}

} // namespace

QP_TEST("tcp-model", RefinedModelMatchesTheSimulatedReference)
{
    for (const Row& row : ReadRows("tcp-simulated.csv"))
    {
        m_context = row.line;
        const TransientMeans mean =
            SolveDumbbell(ReadDumbbellFlags(row.fields.at("flags")), TcpMethod::REFINED, 10);
        QP_EXPECT_CLOSE(mean.meanQueue, row["queue_packets"], 0.1);
        QP_EXPECT_CLOSE(mean.packetLoss, row["loss"], 0.2);
        QP_EXPECT_CLOSE(mean.throughputBps, 1e6 * row["throughput_mbps"], 0.02);
    }
}

QP_TEST("tcp-model", CubicMatchesTheRunsOfEachRelease)
{
    for (const Row& row : ReadRows("tcp-cubic-simulated.csv"))
    {
        m_context = row.line;
        TcpScenario scenario = MakeCubicScenario(static_cast<int>(row["release"]),
                                                 static_cast<size_t>(row["flows"]),
                                                 row["rtt_ms"] / 1e3,
                                                 row["buffer"]);
        scenario.rateBps = 1e6 * row["rate_mbps"];
        if (row["red_max"] > 0)
        {
            scenario.red = {row["red_min"], row["red_max"], 0.1};
        }
        // An even sample of the runs' random starts and RTTs.
        constexpr int SAMPLES = 10;
        double draws = 0;
        TransientMeans whole;
        for (int sample = 0; sample < SAMPLES; ++sample)
        {
            for (TcpFlow& flow : scenario.flows)
            {
                flow.accessBps = 10 * scenario.rateBps;
                flow.rttSeconds =
                    row["rtt_ms"] / 1e3 * (0.9 + 0.2 * std::fmod(++draws * M_SQRT2, 1));
                flow.startSeconds = std::fmod(draws * M_E, 1);
            }
            const TransientMeans one = SolveTcp(scenario, 30).whole;
            whole.meanQueue += one.meanQueue / SAMPLES;
            whole.packetLoss += one.packetLoss / SAMPLES;
            whole.throughputBps += one.throughputBps / SAMPLES;
        }
        QP_EXPECT_CLOSE(whole.meanQueue, row["queue_packets"], 0.1);
        QP_EXPECT_CLOSE(whole.packetLoss, row["loss"], 0.35);
        QP_EXPECT_CLOSE(whole.throughputBps, 1e6 * row["throughput_mbps"], 0.02);
    }
}

QP_TEST("tcp-model", CubicStaysWithinTheLinksBounds)
{
    std::mt19937 engine(1);
    const auto draw = [&](double least, double most) {
        return least * std::pow(most / least, static_cast<double>(engine()) / 0x1p32);
    };
    for (int i = 0; i < 60; ++i)
    {
        m_context = std::to_string(i);
        TcpScenario scenario = MakeCubicScenario(std::array{37, 42, 48}[i % 3], 1, 0, draw(1, 500));
        scenario.flows[0].rttSeconds = draw(0.005, 0.5);
        scenario.flows[0].maxWindow = draw(1, 1e5);
        scenario.flows.resize(static_cast<size_t>(draw(1, 300)), TcpFlow(scenario.flows[0]));
        if (i % 2 == 1)
        {
            scenario.red = RedSettings();
        }
        for (const TransientMeans& bin : SolveTcp(scenario, 10).trajectory)
        {
            QP_EXPECT_BETWEEN(bin.meanQueue, 0, scenario.bufferPackets);
            QP_EXPECT_BETWEEN(bin.packetLoss, 0, 1);
            QP_EXPECT_BETWEEN(bin.throughputBps, 0, scenario.rateBps * (1 + 1e-9));
        }
    }
}

QP_TEST("tcp-model", WarnsWhereOneRunStraysFar)
{
    const auto warning = [](size_t flows) {
        const TcpScenario scenario = MakeCubicScenario(37, flows, 0.05, 20);
        return detail::GetTcpAccuracy(scenario, SolveTcp(scenario, 30).whole).warning;
    };
    QP_EXPECT(warning(20).empty());
    QP_EXPECT_CONTAINS(warning(2), "fewer than 4 flows");
}

QP_TEST("tcp-model", PublishedModelIsNearThePapersTable1)
{
    // The paper does not give its beta or its start times, which are worth about a tenth.
    const TransientMeans mean = SolveDumbbell(ReadDumbbellFlags(""), TcpMethod::PUBLISHED, 1);
    QP_EXPECT_CLOSE(mean.meanQueue, 24.37, 0.1);
    QP_EXPECT_CLOSE(mean.packetLoss, 0.0772, 0.15);
}

QP_TEST("tcp-model", FullWindowsQueueWhatThePathCannotHold)
{
    TcpScenario scenario = MakeRenoScenario(4, 0.06, 200);
    for (TcpFlow& flow : scenario.flows)
    {
        flow.maxWindow = 30;
    }
    // The path holds 50 packets and the wire one.
    const TransientMeans last = SolveTcp(scenario, 10).trajectory.back();
    QP_EXPECT_NEAR(last.meanQueue, 120 - 51, 0.01);
    QP_EXPECT_NEAR(last.meanWaitSeconds, 69 * 0.0012, 1e-4);
    QP_EXPECT_EQ(last.packetLoss, 0);
}

QP_TEST("tcp-model", SmallWindowsSendOneWindowEachRoundTrip)
{
    TcpScenario scenario = MakeRenoScenario(2, 0.0988, 50);
    scenario.flows[1].rttSeconds = 0.2988;
    scenario.flows[0].maxWindow = scenario.flows[1].maxWindow = 10;
    // Each window leaves as one train, so a bin must hold many of them.
    const TcpSolution solution = SolveTcp(scenario, 120, 60);
    QP_EXPECT_CLOSE(solution.trajectory.back().throughputBps, 12e4 / 0.1 + 12e4 / 0.3, 0.01);
    QP_EXPECT_NEAR(solution.shares[0], 0.75, 0.01);
}

QP_TEST("tcp-model", OneRenoFlowMakesTheClassicSawtooth)
{
    // With a buffer of one path, the window runs from P to 2P and the time at w is in proportion
    // to w, so the mean queue is 5P/9. Each cut goes a few packets deeper than that.
    TcpScenario scenario = MakeRenoScenario(1, 0.12, 100);
    scenario.flows[0].initialThreshold = 100;
    QP_EXPECT_NEAR(SolveTcp(scenario, 1000).whole.meanQueue, 500.0 / 9, 4);
}

QP_TEST("tcp-model", TheLinkIsIdleBeforeAndAfterItsFlows)
{
    TcpScenario scenario = MakeRenoScenario(10, 0.05, 50);
    for (TcpFlow& flow : scenario.flows)
    {
        flow.startSeconds = 5;
        flow.stopSeconds = 15;
    }
    const std::vector<TransientMeans> bins = SolveTcp(scenario, 20, 1).trajectory;
    QP_EXPECT_EQ(bins[4].throughputBps, 0);
    QP_EXPECT_CLOSE(bins[12].throughputBps, 1e7, 0.02);
    QP_EXPECT_NEAR(bins[17].throughputBps, 0, 1);
}

QP_TEST("tcp-model", UnresponsiveOverloadLosesItsExcess)
{
    TcpScenario scenario = MakeRenoScenario(0, 0, 50);
    scenario.unresponsive = {{2e7}};
    for (const TcpMethod method : {TcpMethod::PUBLISHED, TcpMethod::REFINED})
    {
        QP_EXPECT_NEAR(SolveTcp(scenario, 5, 1, method).trajectory.back().packetLoss, 0.5, 0.005);
    }
}

QP_TEST("tcp-model", CarryingOnGivesTheSameSolution)
{
    const TcpScenario scenario = MakeRenoScenario(5, 0.05, 40);
    const auto solver = detail::TcpSolver::Make(scenario, TcpMethod::REFINED);
    solver->Solve(3.3, 1);
    QP_EXPECT_EQ(solver->Solve(10, 1).whole.meanQueue, SolveTcp(scenario, 10).whole.meanQueue);
}

QP_TEST("tcp-model", NoFlowsNoDelayAndOnePlaceGiveResults)
{
    for (const TcpMethod method : {TcpMethod::PUBLISHED, TcpMethod::REFINED})
    {
        QP_EXPECT_EQ(SolveTcp(MakeRenoScenario(0, 0.1, 50), 2, 1, method).whole.throughputBps, 0);
        QP_EXPECT_CLOSE(SolveTcp(MakeRenoScenario(3, 0, 50), 2, 1, method).whole.throughputBps,
                        1e7,
                        0.1);
        QP_EXPECT_BETWEEN(SolveTcp(MakeRenoScenario(3, 0.1, 1), 2, 1, method).whole.meanQueue,
                          0,
                          1);
    }
}

QP_TEST("tcp-model", RefusesBadScenarios)
{
    QP_EXPECT_ERROR(SolveTcp(MakeRenoScenario(1, NAN, 50), 1), "RTT");
    QP_EXPECT_ERROR(SolveTcp(MakeRenoScenario(1, 0.1, 0), 1), "the buffer");
    QP_EXPECT_ERROR(SolveTcp(MakeRenoScenario(1, 0.1, 50), -1), "the duration");
    QP_EXPECT_ERROR(SolveTcp(MakeRenoScenario(1, 0.1, 50), 1e6, 1e3, TcpMethod::PUBLISHED),
                    "for the published model");
}

} // namespace ns3::queueing::test
