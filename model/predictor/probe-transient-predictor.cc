// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/probe-transient-predictor.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ProbeTransientPredictor);

TypeId
ProbeTransientPredictor::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ProbeTransientPredictor")
                            .SetParent<QueuePredictor>()
                            .SetGroupName("QueuePredictor")
                            .AddConstructor<ProbeTransientPredictor>();
    return tid;
}

std::string
ProbeTransientPredictor::GetName() const
{
    return "probe-transient";
}

queueing::Forecast
ProbeTransientPredictor::Predict(const queueing::PredictorInput&)
{
    return Decline("the model is not available");
}

} // namespace ns3
