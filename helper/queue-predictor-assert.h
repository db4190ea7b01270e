// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QUEUE_PREDICTOR_ASSERT_H
#define QUEUE_PREDICTOR_ASSERT_H

#include "ns3/queue-predictor-helper.h"
#include "ns3/test.h"

/**
 * In an ns-3 test case, fails unless the links of a QueuePredictorHelper agree with theory; see
 * queueing::CheckAgreement. A failure prints the comparison.
 */
#define NS_TEST_EXPECT_AGREES_WITH_THEORY(predictors)                                              \
    do                                                                                             \
    {                                                                                              \
        const std::string qpFailure = ns3::queueing::CheckAgreement((predictors).GetReport());     \
        NS_TEST_EXPECT_MSG_EQ(qpFailure.empty(), true, qpFailure);                                 \
    } while (false)

#endif // QUEUE_PREDICTOR_ASSERT_H
