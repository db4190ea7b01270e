// SPDX-License-Identifier: GPL-2.0-or-later
#include "pointers.h"

#include "../common/text.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

constexpr std::string_view POINTER = "; use ";

/// Whether a comparison is an answer to the question that another leaves open.
bool
Answers(const Comparison& other, const Comparison& asking)
{
    const auto isLoss = [](const Comparison& c) {
        return c.metric == "packetLoss" || c.metric == "byteLoss";
    };
    return other.predicted && other.reason.find(POINTER) == std::string::npos &&
           (other.metric == asking.metric || (isLoss(other) && isLoss(asking)));
}

/// What a reason should point to in the place of `target`, or "".
std::string
ChooseTarget(const std::string& target,
             const Comparison& asking,
             const std::vector<Comparison>& all)
{
    std::string recommended;
    for (const Comparison& other : all)
    {
        if (!Answers(other, asking))
        {
            continue;
        }
        const std::string full = other.predictor + " " + other.method;
        if (target == other.predictor || target == full ||
            (other.predictor == asking.predictor && target == "the " + other.method + " method"))
        {
            return target;
        }
        if (other.recommended && (recommended.empty() || other.metric == asking.metric))
        {
            recommended = other.predictor == asking.predictor ? full : other.predictor;
        }
    }
    return recommended;
}

} // namespace

void
MendPointers(std::vector<Comparison>& comparisons)
{
    const std::vector<Comparison> given = comparisons;
    for (Comparison& comparison : comparisons)
    {
        std::string& reason = comparison.reason;
        // The warning at the end is the user's to read as it was given.
        const auto warning = [&] {
            return comparison.warning.empty() ? reason.size() : reason.rfind("warning: ");
        };
        for (size_t at = reason.find(POINTER); at < warning(); at = reason.find(POINTER, at))
        {
            const size_t start = at + POINTER.size();
            const size_t end = std::min(reason.find("; ", start), reason.size());
            const std::string target =
                ChooseTarget(reason.substr(start, end - start), comparison, given);
            const std::string clause = target.empty() ? "" : Text(POINTER, target);
            reason.replace(at, end - at, clause);
            at += clause.size();
        }
    }
}

} // namespace ns3::queueing::detail
