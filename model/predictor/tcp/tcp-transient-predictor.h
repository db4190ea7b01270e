// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef TCP_TRANSIENT_PREDICTOR_H
#define TCP_TRANSIENT_PREDICTOR_H

#include "ns3/qp-tcp-model.h"
#include "ns3/queue-predictor.h"

#include <functional>
#include <memory>

namespace ns3
{
namespace queueing::detail
{
struct LinkQuestion;
struct LinkRecord;
} // namespace queueing::detail

/**
 * Predicts a TCP bottleneck through time, from the topology and the sockets' settings.
 *
 * Its refined figures are those of the predictor `network`, unless a script overrides the scenario.
 * Its comparisons are means from the link's first arrival to its last transmission.
 */
class TcpTransientPredictor : public QueuePredictor
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    TcpTransientPredictor();
    ~TcpTransientPredictor() override;

    /// Lets a script change what was found, before each solution. Flows are in the report's order.
    void SetOverride(std::function<void(queueing::TcpScenario&)> change);

    std::string GetName() const override;
    std::vector<queueing::Prediction> GetSubjects() const override;
    queueing::Forecast Predict(const queueing::PredictorInput& input) override;
    queueing::Observations Measure(const queueing::PredictorInput& input) const override;

    /// For the module's own use: called before each report of a link that has had a packet.
    void Update(const queueing::detail::LinkQuestion& question,
                const queueing::detail::LinkRecord& record);

  private:
    struct State;

    std::function<void(queueing::TcpScenario&)> m_override; //!< May be empty
    bool m_force{false};                                    //!< The attribute Force
    bool m_alwaysPublished{false};                          //!< The attribute AlwaysPublished
    std::unique_ptr<State> m_state;                         //!< Null without TCP data
};

} // namespace ns3

#endif // TCP_TRANSIENT_PREDICTOR_H
