// SPDX-License-Identifier: GPL-2.0-or-later
#include "answer.h"

#include "../../../model/common/text.h"
#include "../../../model/report/terminal-text.h"

#include <cmath>
#include <nlohmann/json.hpp>

namespace ns3::queueing::programs
{

void
Answer::Add(const std::string& name,
            const std::string& unit,
            std::optional<double> value,
            const std::string& remark)
{
    const bool known = value && std::isfinite(*value);
    metrics.push_back({name,
                       name,
                       unit,
                       known ? std::optional(Estimate{*value, {}, {}}) : std::nullopt,
                       known            ? ""
                       : remark.empty() ? "beyond the range of numbers"
                                        : remark});
}

void
PrintAnswer(const std::string& model, const Answer& answer, bool json, std::ostream& stream)
{
    if (!json)
    {
        detail::TextRows rows;
        for (const Fact& metric : answer.metrics)
        {
            rows.push_back({metric.name,
                            metric.estimate
                                ? detail::WithUnit(metric.estimate->value, metric.unit, 6)
                                : "none: " + metric.remark});
        }
        stream << model << ", " << answer.method << '\n';
        detail::PrintColumns(rows, "  ", stream);
        stream << (answer.warning.empty() ? "" : "warning: " + answer.warning + "\n");
        for (const std::string& note : answer.notes)
        {
            stream << "note: " << note << '\n';
        }
        return;
    }
    using Json = nlohmann::ordered_json;
    Json object{{"model", model},
                {"method", answer.method},
                {"warning", answer.warning},
                {"metrics", Json::object()}};
    for (const Fact& metric : answer.metrics)
    {
        object["metrics"][metric.name] = metric.estimate ? Json(metric.estimate->value) : Json();
        object["units"][metric.name] = metric.unit;
        if (!metric.estimate)
        {
            object["reasons"][metric.name] = metric.remark;
        }
    }
    if (!answer.notes.empty())
    {
        object["notes"] = answer.notes;
    }
    for (const Curve& curve : answer.curves)
    {
        for (const Series& series : curve.series)
        {
            Json& columns = object["curves"][curve.name][series.name];
            for (const Series::Point& point : series.points)
            {
                columns["x"].push_back(point.x);
                columns["y"].push_back(point.y.value);
            }
        }
    }
    stream << object.dump() << '\n';
}

bool
WantsPublished(const Flags& flags)
{
    return flags.GetChoice("method", {"auto", "published", "refined"}) == "published";
}

} // namespace ns3::queueing::programs
