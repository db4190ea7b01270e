// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NETWORK_PREDICTOR_H
#define QP_DETAIL_NETWORK_PREDICTOR_H

#include "link-in-network.h"

#include "ns3/queue-predictor.h"

namespace ns3
{

/// Predicts one link from the solution of the whole network. Outside a simulation it says nothing.
class NetworkPredictor : public QueuePredictor
{
  public:
    static TypeId GetTypeId();

    std::string GetName() const override;
    std::vector<queueing::Prediction> GetSubjects() const override;
    queueing::Forecast Predict(const queueing::PredictorInput& input) override;
    queueing::Observations Measure(const queueing::PredictorInput& input) const override;

    /// Called before each report of a link that has had a packet.
    void Update(queueing::detail::LinkQuestion question, queueing::detail::LinkRecord record);

    /// The settings of the link's disc as the network was last read, if it is CoDel or FqCoDel.
    std::optional<queueing::LinkDescription::CoDel> FindCoDel() const;

  private:
    /// Whether the run had marks. It decides if markedShare is shown, never what is predicted.
    bool SawMarks() const;

    queueing::detail::LinkQuestion m_question; //!< Without a solution until the first Update
    queueing::detail::LinkRecord m_record;
    bool m_drawn{false}; //!< The last forecast had curves
};

} // namespace ns3

#endif // QP_DETAIL_NETWORK_PREDICTOR_H
