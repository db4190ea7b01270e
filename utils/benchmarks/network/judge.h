// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_NETWORK_JUDGE_H
#define QP_UTILS_NETWORK_JUDGE_H

#include "observe.h"

namespace ns3::queueing::benchmarks
{

/// How the recommended predictions did on one scenario.
struct Judgement
{
    bool answered{false}; //!< Queue, loss and throughput are predicted in every run
    bool farOff{false};   //!< On some link, a queue or a throughput is over 3 times off
    std::vector<std::string> misses{}; //!< Why it is not right; empty if it is
    std::vector<double> flowErrors{};  //!< Relative, of each flow's goodput; 1 without a prediction
};

/// Judges the means of two or more runs, at the core link with the longest queue.
Judgement JudgeRuns(const std::vector<ObservedRun>& runs);

} // namespace ns3::queueing::benchmarks

#endif // QP_UTILS_NETWORK_JUDGE_H
