// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef PROBE_TRANSIENT_PREDICTOR_H
#define PROBE_TRANSIENT_PREDICTOR_H

#include "ns3/qp-probe-profile.h"
#include "ns3/queue-predictor.h"

#include <memory>

namespace ns3
{
namespace queueing::detail
{
struct ProbeWatch;

/// The link and its cross traffic as the latest prediction fitted them.
struct ProbeFit
{
    ProbedHop hop;         //!< With the rate that the probes really get
    double loadError;      //!< Relative standard error
    std::string violation; //!< An assumption that is known to fail
    size_t judged;         //!< The time of the grid at which the verdicts are given
};

} // namespace queueing::detail

/**
 * The mean and deviation of the work in a link after a probe of a PacketProbeSender.
 *
 * It follows the first sender whose probe it sees, and takes all other packets as cross traffic.
 */
class ProbeTransientPredictor : public QueuePredictor
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    ProbeTransientPredictor();
    ~ProbeTransientPredictor() override;

    std::string GetName() const override;
    std::vector<queueing::Prediction> GetSubjects() const override;
    queueing::Forecast Predict(const queueing::PredictorInput& input) override;
    queueing::Observations Measure(const queueing::PredictorInput& input) const override;

    /// For the module's own use: takes the record of a link's probes, which the link keeps filling.
    void SetWatch(std::shared_ptr<const queueing::detail::ProbeWatch> watch)
    {
        m_watch = std::move(watch);
    }

    /// For the module's own use: the fit of the latest prediction, or null if there was none.
    const queueing::detail::ProbeFit* GetFit() const
    {
        return m_fit.get();
    }

  private:
    /// Fits the arrivals, and says what stands in the way, if anything.
    std::string FitHop(const queueing::PredictorInput& input);

    std::shared_ptr<const queueing::detail::ProbeWatch> m_watch; //!< Null until a probe arrives
    std::unique_ptr<queueing::detail::ProbeFit> m_fit;           //!< Null if there is no prediction
};

} // namespace ns3

#endif // PROBE_TRANSIENT_PREDICTOR_H
