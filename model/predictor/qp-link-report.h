// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_LINK_REPORT_H
#define QP_LINK_REPORT_H

#include "ns3/qp-findings.h"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::queueing
{

/// How a prediction stands against a measurement.
enum class Verdict
{
    AGREES,        //!< Within the interval and the model's tolerance
    DIFFERS,       //!< Far outside them
    INCONCLUSIVE,  //!< The run is too short to tell
    NOT_APPLICABLE //!< The model cannot describe this link or traffic
};

/// "agrees", "differs", "inconclusive" or "not-applicable".
std::string ToString(Verdict verdict);

/// One prediction beside the measurement of the same metric.
struct Comparison
{
    std::string predictor;                  //!< Such as mg1k
    std::string method;                     //!< published or refined
    std::string metric;                     //!< Such as packetLoss
    std::string unit;                       //!< "1" for a pure number
    std::optional<Estimate> predicted;      //!< Absent if the model gives no figure
    std::optional<Estimate> measured;       //!< Absent if nothing was seen
    double tolerance{0};                    //!< The model is good to a factor of 1 + tolerance
    bool settled{false};                    //!< The measurement's interval can be trusted
    Verdict verdict{Verdict::INCONCLUSIVE}; //!< The result
    std::string reason;                     //!< Why; ends with the warning, if there is one
    std::string warning;                    //!< Why the prediction may be far off
    bool recommended{false};                //!< The prediction to use for this metric
    std::optional<double> fromSeconds{};    //!< The start of the stretch of time that is compared
    std::optional<double> toSeconds{};      //!< Its end
    /// Set if the prediction's interval is the spread of single runs: what the model may be off by
    /// besides its tolerance, in the metric's unit.
    std::optional<double> margin{};
};

/// Everything known about one link.
struct LinkReport
{
    std::string name;        //!< Node and device index, unless it was given a name
    double rateBps{0};       //!< 0 for a device without one rate
    std::string description; //!< Discipline and buffer, for people

    uint64_t runs{1}; //!< More than 1 after a merge, where the counts are sums
    std::map<std::string, std::string> settings; //!< After a merge: those that were swept

    uint64_t offeredPackets{0}; //!< In the whole run: sent + dropped + backlog
    uint64_t offeredBytes{0};   //!< On the wire
    uint64_t droppedPackets{0}; //!< By any queue of the link
    uint64_t droppedBytes{0};   //!< On the wire
    uint64_t sentPackets{0};    //!< Their transmission has begun
    uint64_t backlogPackets{0}; //!< Still waiting

    std::vector<Measurement> measurements; //!< After the warm-up
    std::vector<Comparison> comparisons;   //!< In the order of the predictors
    Findings findings;                     //!< Facts, curves, tables and notes

    /// The comparison of a predictor, method and metric, if there is one.
    std::optional<Comparison> Find(const std::string& predictor,
                                   const std::string& method,
                                   const std::string& metric) const;
    /// The recommended comparison of a metric, if there is one.
    std::optional<Comparison> FindRecommended(const std::string& metric) const;
    /// The measured value of a metric, if there is one.
    std::optional<Estimate> FindMeasured(const std::string& metric) const;
    /// The figure of a fact, if there is one.
    std::optional<Estimate> FindFact(const std::string& factName) const;
    /// The curve of a name, if there is one.
    std::optional<Curve> FindCurve(const std::string& curveName) const;
};

} // namespace ns3::queueing

#endif // QP_LINK_REPORT_H
