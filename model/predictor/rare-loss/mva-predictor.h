// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef MVA_PREDICTOR_H
#define MVA_PREDICTOR_H

#include "ns3/qp-traffic-curve.h"
#include "ns3/queue-predictor.h"

#include <memory>
#include <optional>

namespace ns3
{
namespace queueing::detail
{
class BufferLadder;
}

/**
 * Predicts loss, however rare, from the variance-time curve of the arrivals: the Maximum Variance
 * Asymptotic. It also gives loss against buffer size, and sizes the buffer and the rate.
 */
class MvaPredictor : public QueuePredictor
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    MvaPredictor();
    ~MvaPredictor() override;

    /// Uses a curve, such as OnOffSources::GetCurve gives, in the place of the measured one.
    void Declare(const queueing::TrafficCurve& curve);

    std::string GetName() const override;
    std::vector<queueing::Prediction> GetSubjects() const override;
    void Start(const queueing::LinkDescription& link) override;
    void ObserveOutcomes(const std::vector<queueing::Arrival>& arrivals,
                         const std::vector<queueing::Outcome>& outcomes) override;
    queueing::Forecast Predict(const queueing::PredictorInput& input) override;
    queueing::Observations Measure(const queueing::PredictorInput& input) const override;

  private:
    std::optional<queueing::TrafficCurve> m_declared;         //!< If any
    std::unique_ptr<queueing::detail::BufferLadder> m_ladder; //!< For Measure alone
};

} // namespace ns3

#endif // MVA_PREDICTOR_H
