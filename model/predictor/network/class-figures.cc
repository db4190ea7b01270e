// SPDX-License-Identifier: GPL-2.0-or-later
#include "class-figures.h"

#include "../../measure/classes/class-meter.h"
#include "network-tolerances.h"
#include "phase-spread.h"

namespace ns3::queueing::detail
{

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
        wait.margin = (tcp ? TCP_QUEUE_MARGIN : OPEN_LOOP_QUEUE_MARGIN) * service;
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
