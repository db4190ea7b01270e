// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CHECKED_SIZING_H
#define QP_DETAIL_CHECKED_SIZING_H

#include "../../measure/sizing/sizing-replay.h"
#include "../queue-predictor.h"

namespace ns3::queueing::detail
{

/// The replay for a link whose packets have about these sizes. A `capture` may take a few MB.
std::unique_ptr<SizingReplay> MakeSizingReplay(const LinkDescription& link,
                                               const SizeLaw& sizes,
                                               double targetLoss,
                                               bool capture);

/// "buffer for a loss of 1e-06", or the same for another `what`.
std::string LabelForTarget(const std::string& what, const PredictorInput& input);

/**
 * Holds the facts bufferForTarget and rateForTarget against a replay of the run. A figure that the
 * run itself would miss the target with is raised or withdrawn, and a capture gets the replay's
 * figure where no model has one. What the run needs is added as a fact of its own.
 */
void CheckSizing(const SizingReplay& replay, const PredictorInput& input, std::vector<Fact>& facts);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CHECKED_SIZING_H
