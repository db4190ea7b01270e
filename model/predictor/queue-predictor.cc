// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/queue-predictor.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(QueuePredictor);

TypeId
QueuePredictor::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::QueuePredictor").SetParent<Object>().SetGroupName("QueuePredictor");
    return tid;
}

std::vector<queueing::Prediction>
QueuePredictor::GetSubjects() const
{
    return {{"refined", "packetLoss", std::nullopt}};
}

void
QueuePredictor::CheckAttributes() const
{
}

void
QueuePredictor::Start(const queueing::LinkDescription&)
{
}

void
QueuePredictor::ObserveArrivals(const std::vector<queueing::Arrival>&)
{
}

void
QueuePredictor::ObserveOutcomes(const std::vector<queueing::Arrival>&,
                                const std::vector<queueing::Outcome>&)
{
}

queueing::Observations
QueuePredictor::Measure(const queueing::PredictorInput&) const
{
    return {};
}

queueing::Forecast
QueuePredictor::Decline(const std::string& obstacle) const
{
    queueing::Forecast forecast{GetSubjects(), {}};
    for (queueing::Prediction& prediction : forecast.predictions)
    {
        prediction.obstacle = obstacle;
    }
    return forecast;
}

} // namespace ns3
