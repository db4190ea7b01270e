// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_ANSWER_H
#define QP_UTILS_ANSWER_H

#include "../shared/flags.h"

#include "ns3/qp-findings.h"

#include <ostream>

namespace ns3::queueing::programs
{

/// What a model gives for some inputs.
struct Answer
{
    std::string method;          //!< published or refined
    std::vector<Fact> metrics{}; //!< A metric without a figure has a remark
    std::vector<Curve> curves{}; //!< Only in JSON

    std::string warning{};            //!< Why the figures may be far off
    std::vector<std::string> notes{}; //!< Where ns-3 departs from the paper of an algorithm

    /// Adds a metric.
    void Add(const std::string& name,
             const std::string& unit,
             std::optional<double> value,
             const std::string& remark = "");
};

/// Prints an answer as a table, or as one JSON object.
void PrintAnswer(const std::string& model, const Answer& answer, bool json, std::ostream& stream);

/// The value of --method, with auto taken as refined.
bool WantsPublished(const Flags& flags);

// The models of --model, and the flags that only one of them has.
void AddFbmModelFlags(Flags& flags);
void AddProbeModelFlags(Flags& flags);
void AddTcpModelFlags(Flags& flags);
Answer SolveProbeModel(const Flags& flags);
Answer SolveTcpModel(const Flags& flags);
Answer SolveFbmModel(const Flags& flags);
Answer SolveGeoModel(const Flags& flags);
Answer SolveMvaModel(const Flags& flags);
Answer SolveMg1kModel(const Flags& flags);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_ANSWER_H
