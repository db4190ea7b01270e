// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QUEUE_PREDICTOR_H
#define QUEUE_PREDICTOR_H

#include "ns3/object.h"
#include "ns3/qp-findings.h"
#include "ns3/qp-link-description.h"
#include "ns3/qp-traffic-summary.h"

#include <string>
#include <vector>

namespace ns3
{
namespace queueing
{

/// All that a prediction is made from. It holds no outcome.
struct PredictorInput
{
    LinkDescription link;     //!< With the buffer as declared, if it was
    TrafficSummary traffic;   //!< With sizes, and a load above 0
    bool roomDeclared{false}; //!< The buffer is the user's word, not read from the link
    double targetLoss{1e-6};  //!< What buffers and rates are sized for
};

/// What a model says of one metric.
struct Prediction
{
    std::string method;               //!< published or refined
    std::string metric;               //!< The name of a measurement
    std::optional<Estimate> estimate; //!< Without one, the verdict is inconclusive
    double tolerance{0};              //!< The model is good to a factor of 1 + tolerance
    /// The highest rank above 0 is recommended. The built-in predictors use 10 to 90.
    int rank{0};
    std::string obstacle{};  //!< Makes the verdict not-applicable, and is its reason
    std::string violation{}; //!< An assumption that is known to fail; always shown
    std::string doubt{};     //!< The likely cause, shown if the verdict is differs or has no figure
    std::string warning{};   //!< Why the figure may be far off; always shown
    /// Set it if the estimate's interval says how far one run may stray, so that the measurement
    /// needs none. It is what the model may be off by besides its tolerance, in the metric's unit.
    std::optional<double> margin{};
};

/// What a predictor says of a link.
struct Forecast
{
    std::vector<Prediction> predictions; //!< One for each method and metric
    Findings findings;                   //!< Anything else for the report
};

/// What a predictor measured for itself.
struct Observations
{
    std::vector<Measurement> measurements; //!< Used before the link's own of the same metric
    Findings findings;                     //!< Anything else for the report
};

} // namespace queueing

/**
 * The base class of the models. One object serves one link.
 *
 * A predictor needs only GetName and Predict. If any of its functions throws a standard exception,
 * it is reported as not-applicable with that message, and the simulation carries on.
 */
class QueuePredictor : public Object
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    /// The name in reports.
    virtual std::string GetName() const = 0;

    /// The methods and metrics that it predicts, without figures; used where it cannot predict.
    virtual std::vector<queueing::Prediction> GetSubjects() const;

    /// Throws std::invalid_argument for a bad attribute. Called before the run.
    virtual void CheckAttributes() const;

    /// Called before the first packet.
    virtual void Start(const queueing::LinkDescription& link);

    /// Receives all arrivals, in order and in batches.
    virtual void ObserveArrivals(const std::vector<queueing::Arrival>& arrivals);

    /// Receives the same batches with their outcomes. What it learns is for Measure alone.
    virtual void ObserveOutcomes(const std::vector<queueing::Arrival>& arrivals,
                                 const std::vector<queueing::Outcome>& outcomes);

    /// Predicts from the configuration and the arrivals. May be called any number of times.
    virtual queueing::Forecast Predict(const queueing::PredictorInput& input) = 0;

    /// Gives the measurements that the link does not make by itself.
    virtual queueing::Observations Measure(const queueing::PredictorInput& input) const;

  protected:
    /// A forecast in which every subject is not-applicable.
    queueing::Forecast Decline(const std::string& obstacle) const;
};

} // namespace ns3

#endif // QUEUE_PREDICTOR_H
