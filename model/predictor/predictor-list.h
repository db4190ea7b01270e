// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PREDICTOR_LIST_H
#define QP_DETAIL_PREDICTOR_LIST_H

#include "ns3/queue-predictor.h"

#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/**
 * Makes the predictors of a list such as "mg1k,mva". An entry may also be "all", "none" or the
 * TypeId of a subclass of QueuePredictor. Throws std::invalid_argument for any other.
 */
std::vector<Ptr<QueuePredictor>> CreatePredictors(const std::string& list);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PREDICTOR_LIST_H
