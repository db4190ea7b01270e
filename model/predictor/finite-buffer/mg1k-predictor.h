// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_MG1K_PREDICTOR_H
#define QP_DETAIL_MG1K_PREDICTOR_H

#include "ns3/queue-predictor.h"

namespace ns3
{

/// Exact M/G/1/K, for Poisson arrivals at a limit in packets or at no limit.
class Mg1kPredictor : public QueuePredictor
{
  public:
    static TypeId GetTypeId();

    std::string GetName() const override;
    std::vector<queueing::Prediction> GetSubjects() const override;
    queueing::Forecast Predict(const queueing::PredictorInput& input) override;
};

} // namespace ns3

#endif // QP_DETAIL_MG1K_PREDICTOR_H
