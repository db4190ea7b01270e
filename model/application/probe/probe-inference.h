// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PROBE_INFERENCE_H
#define QP_DETAIL_PROBE_INFERENCE_H

#include "probe-log.h"

namespace ns3::queueing::detail
{

/// The pairs' gaps, with counts that allow for the correlation between pairs of one rate.
std::vector<DispersionSample> GetProbeSamples(const ProbeLog& log);

/// InferPath, with the checks that need more than the samples.
PathInference InferProbedPath(const ProbeLog& log);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PROBE_INFERENCE_H
