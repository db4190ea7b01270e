// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-link-report.h"

#include <algorithm>

namespace ns3::queueing
{
namespace
{

template <typename Item, typename Matches>
std::optional<Item>
FirstOf(const std::vector<Item>& items, Matches matches)
{
    const auto found = std::find_if(items.begin(), items.end(), matches);
    return found == items.end() ? std::nullopt : std::optional(*found);
}

} // namespace

std::string
ToString(Verdict verdict)
{
    switch (verdict)
    {
    case Verdict::AGREES:
        return "agrees";
    case Verdict::DIFFERS:
        return "differs";
    case Verdict::INCONCLUSIVE:
        return "inconclusive";
    case Verdict::NOT_APPLICABLE:
        break;
    }
    return "not-applicable";
}

std::optional<Comparison>
LinkReport::Find(const std::string& predictor,
                 const std::string& method,
                 const std::string& metric) const
{
    return FirstOf(comparisons, [&](const Comparison& c) {
        return c.predictor == predictor && c.method == method && c.metric == metric;
    });
}

std::optional<Comparison>
LinkReport::FindRecommended(const std::string& metric) const
{
    return FirstOf(comparisons,
                   [&](const Comparison& c) { return c.recommended && c.metric == metric; });
}

std::optional<Estimate>
LinkReport::FindMeasured(const std::string& metric) const
{
    const auto found =
        FirstOf(measurements, [&](const Measurement& m) { return m.metric == metric; });
    return found ? found->estimate : std::nullopt;
}

std::optional<Estimate>
LinkReport::FindFact(const std::string& factName) const
{
    const auto found = FirstOf(findings.facts, [&](const Fact& f) { return f.name == factName; });
    return found ? found->estimate : std::nullopt;
}

std::optional<Curve>
LinkReport::FindCurve(const std::string& curveName) const
{
    return FirstOf(findings.curves, [&](const Curve& c) { return c.name == curveName; });
}

} // namespace ns3::queueing
