// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/tcp-transient-predictor.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(TcpTransientPredictor);

TypeId
TcpTransientPredictor::GetTypeId()
{
    static TypeId tid = TypeId("ns3::TcpTransientPredictor")
                            .SetParent<QueuePredictor>()
                            .SetGroupName("QueuePredictor")
                            .AddConstructor<TcpTransientPredictor>();
    return tid;
}

std::string
TcpTransientPredictor::GetName() const
{
    return "tcp-transient";
}

queueing::Forecast
TcpTransientPredictor::Predict(const queueing::PredictorInput&)
{
    return Decline("the model is not available");
}

} // namespace ns3
