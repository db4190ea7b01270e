// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SPITZER_PREDICTOR_H
#define QP_DETAIL_SPITZER_PREDICTOR_H

#include "ns3/queue-predictor.h"

namespace ns3
{

/// Waits and loss of any traffic that ignores loss, from the statistics of windows of its packets.
class SpitzerPredictor : public QueuePredictor
{
  public:
    static TypeId GetTypeId();

    std::string GetName() const override;
    std::vector<queueing::Prediction> GetSubjects() const override;
    queueing::Forecast Predict(const queueing::PredictorInput& input) override;
};

} // namespace ns3

#endif // QP_DETAIL_SPITZER_PREDICTOR_H
