// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CODEL_PREDICTIONS_H
#define QP_DETAIL_CODEL_PREDICTIONS_H

#include "ns3/queue-predictor.h"

namespace ns3::queueing::detail
{

/**
 * Adds the refined method of mg1k: Poisson arrivals at CoDel or FqCoDel, with the loss that the
 * discipline causes. `services` are the sizes with the gap between frames. It adds nothing, and
 * returns false, for other links or arrivals, for an overload, and if the disc's own limit matters.
 */
bool AddCoDelPredictions(const std::string& predictor,
                         const PredictorInput& input,
                         const SizeLaw& services,
                         Forecast& forecast);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CODEL_PREDICTIONS_H
