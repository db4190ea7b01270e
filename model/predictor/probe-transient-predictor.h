// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef PROBE_TRANSIENT_PREDICTOR_H
#define PROBE_TRANSIENT_PREDICTOR_H

#include "ns3/queue-predictor.h"

namespace ns3
{

/// The probe-transient model.
class ProbeTransientPredictor : public QueuePredictor
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    std::string GetName() const override;
    queueing::Forecast Predict(const queueing::PredictorInput& input) override;
};

} // namespace ns3

#endif // PROBE_TRANSIENT_PREDICTOR_H
