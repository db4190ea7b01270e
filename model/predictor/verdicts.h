// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_VERDICTS_H
#define QP_DETAIL_VERDICTS_H

#include "ns3/qp-link-report.h"
#include "ns3/queue-predictor.h"

namespace ns3::queueing::detail
{

/// Sentences joined by a semicolon, leaving out empty ones.
std::string JoinReasons(const std::string& first, const std::string& second);

/**
 * Sets a prediction against a measurement, which may be null. `runSeconds` is how long the
 * measurement took, and `offeredPackets` how many packets it saw.
 */
Comparison Judge(const std::string& predictor,
                 const Prediction& prediction,
                 const Measurement* measurement,
                 double runSeconds,
                 double offeredPackets);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_VERDICTS_H
