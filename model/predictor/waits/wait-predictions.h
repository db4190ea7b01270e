// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WAIT_PREDICTIONS_H
#define QP_DETAIL_WAIT_PREDICTIONS_H

#include "../../theory/waits/wait-law.h"
#include "../queue-predictor.h"

#include <string>

namespace ns3::queueing::detail
{

/**
 * Adds all that follows from the law of a link's waits: the quantiles, the time and the number in
 * the system, and the distributions with their curves. The forecast must already hold the model's
 * meanWait, meanQueue and throughput, whose rank, interval, obstacle and warnings they take on.
 */
void AddWaitDistribution(const std::string& predictor,
                         const PredictorInput& input,
                         const WaitLaw& law,
                         Forecast& forecast);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WAIT_PREDICTIONS_H
