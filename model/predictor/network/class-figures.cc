// SPDX-License-Identifier: GPL-2.0-or-later
#include "class-figures.h"

#include "../../measure/classes/class-meter.h"
#include "network-tolerances.h"
#include "phase-spread.h"

namespace ns3::queueing::detail
{

namespace
{

/// What the flows of a link are like, as far as the model of its classes depends on it.
struct ClassTraffic
{
    bool random{false};      //!< Some have random gaps
    bool shortBursts{false}; //!< Some switch on and off within a step of the fluid

    ClassTraffic(const SolvedNetwork& solved, const SolvedNetwork::Crossing& crossing)
    {
        for (const uint32_t index : crossing.flows)
        {
            const NetworkFlow& flow = solved.network.flows[index];
            size_t brief = 0;
            for (const Demand& demand : flow.demand)
            {
                random |= demand.gapVariation > 0;
                brief += demand.toSeconds - demand.fromSeconds < solved.solution.binSeconds ? 1 : 0;
            }
            shortBursts |= !flow.tcp && brief > 1 && 2 * brief > flow.demand.size();
        }
    }
};

} // namespace

std::vector<Prediction>
PredictClasses(const char* method,
               const std::vector<LinkCourse>& courses,
               const LinkQuestion& question)
{
    const SolvedNetwork::Crossing& crossing = question.solved->crossings[question.link];
    const bool tcp = crossing.tcpData || crossing.tcpAcks;
    const double widening = tcp && courses.size() == 1 ? LONE_PHASE_WIDENING : 1;
    const LinkTotals link = courses.front().Between(question.fromSeconds, question.toSeconds);
    const double service = 8 * link.sentBytes / std::max(1.0, link.sentPackets) /
                           question.solved->network.links[question.link].states.front().rateBps;
    const ClassTraffic traffic(*question.solved, crossing);
    std::vector<Prediction> predictions;
    for (const auto& [label, fromSeconds] : question.classes)
    {
        PhaseSpread waits;
        PhaseSpread losses;
        PhaseSpread ended;
        for (const LinkCourse& course : courses)
        {
            for (const LinkCourse& own : course.classes)
            {
                const LinkTotals totals = own.label == label
                                              ? own.Between(fromSeconds, question.toSeconds)
                                              : LinkTotals{};
                if (totals.offeredPackets > 0)
                {
                    const double packets =
                        std::max(1.0, totals.sentPackets + totals.droppedPackets);
                    ended.Add(packets);
                    losses.Add(totals.droppedPackets / packets);
                }
                if (totals.sentPackets > 0)
                {
                    waits.Add(totals.waitSeconds / totals.sentPackets);
                }
            }
        }
        if (losses.GetCount() == 0)
        {
            continue;
        }
        Prediction wait{method,
                        NameClassMetric("meanWait", label),
                        waits.GetCount() > 0 ? std::optional(waits.GetTypical()) : std::nullopt,
                        widening * QUEUE_TOLERANCE};
        wait.obstacle = wait.estimate ? "" : "more urgent bands fill the link, so this one starves";
        // Among periodic streams alone, their phases decide who waits for whose packet.
        wait.margin =
            (tcp || !traffic.random ? TCP_QUEUE_MARGIN : OPEN_LOOP_QUEUE_MARGIN) * service;
        if (traffic.shortBursts)
        {
            wait.tolerance = BURST_TOLERANCE;
            wait.warning =
                "the bursts are shorter than the steps in which the wait is shared among "
                "the classes, so this is good to a factor of 3 at best";
        }
        Prediction loss{method,
                        NameClassMetric("packetLoss", label),
                        losses.GetTypical(),
                        widening * LOSS_TOLERANCE};
        if (std::optional<double>& high = loss.estimate->high)
        {
            high = std::min(1.0, *high);
        }
        loss.margin = COUNT_MARGIN / ended.GetMean();
        predictions.insert(predictions.end(), {wait, loss});
    }
    return predictions;
}

} // namespace ns3::queueing::detail
