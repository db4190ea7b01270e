// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_OPEN_LOOP_H
#define QP_DETAIL_OPEN_LOOP_H

#include "../theory/finite-buffer/poisson-link.h"

#include "ns3/queue-predictor.h"

#include <functional>

namespace ns3::queueing::detail
{

/// Every combination of the methods and the metrics, without figures.
std::vector<Prediction> MakeSubjects(std::initializer_list<const char*> methods,
                                     std::initializer_list<const char*> metrics);

/// Subjects that are inconclusive until more packets have come.
std::vector<Prediction> AwaitPackets(std::vector<Prediction> subjects);

/// Why a stationary model of traffic that ignores loss does not apply, or "".
std::string FindOpenLoopObstacle(const PredictorInput& input);

/// The same for the models that rest on the variance of the arrivals and need a load below 1.
std::string FindGaussianObstacle(const PredictorInput& input);

/// "50 packets", "75 kB" and the like.
std::string DescribeRoom(const WaitingRoom& room);

/// Why a loss predicted for a FIFO does not hold under this link's discipline, or "".
std::string FindLossObstacle(const PredictorInput& input,
                             const std::function<double(const WaitingRoom&)>& lossOfRoom);

/// A model of independent arrivals at a drop-tail FIFO.
struct IndependentModel
{
    const char* method;
    std::function<LinkSolution(const WaitingRoom&, double load)> solve;
    double lossTolerance;
    double meanTolerance;
    int rank;
    std::string doubt; //!< What it is known to get wrong
};

/**
 * Adds a model's predictions of loss, wait, queue, work and throughput. Works out which of them
 * survive the link's discipline, and what the error of the fitted load does to them.
 */
LinkSolution PredictIndependent(const PredictorInput& input,
                                const IndependentModel& model,
                                std::vector<Prediction>& predictions);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_OPEN_LOOP_H
