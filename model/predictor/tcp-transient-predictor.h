// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef TCP_TRANSIENT_PREDICTOR_H
#define TCP_TRANSIENT_PREDICTOR_H

#include "ns3/queue-predictor.h"

namespace ns3
{

/// The tcp-transient model.
class TcpTransientPredictor : public QueuePredictor
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    std::string GetName() const override;
    queueing::Forecast Predict(const queueing::PredictorInput& input) override;
};

} // namespace ns3

#endif // TCP_TRANSIENT_PREDICTOR_H
