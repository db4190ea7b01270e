// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FBM_PREDICTOR_H
#define QP_DETAIL_FBM_PREDICTOR_H

#include "../../measure/outcomes/congestion-meter.h"

#include "ns3/qp-fbm.h"
#include "ns3/queue-predictor.h"

namespace ns3
{

/// Fits fractional Brownian motion to the arrivals, and predicts how often the link congests.
class FbmPredictor : public QueuePredictor
{
  public:
    static TypeId GetTypeId();

    std::string GetName() const override;
    std::vector<queueing::Prediction> GetSubjects() const override;
    void CheckAttributes() const override;
    void Start(const queueing::LinkDescription& link) override;
    void ObserveOutcomes(const std::vector<queueing::Arrival>& arrivals,
                         const std::vector<queueing::Outcome>& outcomes) override;
    queueing::Forecast Predict(const queueing::PredictorInput& input) override;
    queueing::Observations Measure(const queueing::PredictorInput& input) const override;

  private:
    /// The levels that are well above one packet and well below the buffer, by index.
    std::vector<size_t> GetUsableLevels(const queueing::PredictorInput& input) const;
    /// The level of the comparison: the one given, or else the highest at which 30 events are
    /// predicted, but none so low that the model fails.
    size_t ChooseLevel(const queueing::PredictorInput& input) const;
    double GetLevelBits(size_t level) const;
    queueing::FbmQueue MakeQueue(const queueing::TrafficSummary& traffic, size_t level) const;
    std::string FindObstacle(const queueing::PredictorInput& input) const;

    double m_levelBits{0};
    double m_rateBps{0};
    std::optional<queueing::detail::CongestionMeter> m_meter; //!< Predict reads only its levels
};

} // namespace ns3

#endif // QP_DETAIL_FBM_PREDICTOR_H
