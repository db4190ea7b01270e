// SPDX-License-Identifier: GPL-2.0-or-later
#include "json-network.h"
#include "json-text.h"
#include "json.h"

#include <utility>

namespace ns3::queueing::detail
{
namespace
{

void
PutCurve(JsonText& json, const Curve& curve)
{
    json.Key("name").Put(curve.name);
    json.Key("title").Put(curve.title);
    for (const auto& [key, axis] : {std::pair{"x", &curve.x}, std::pair{"y", &curve.y}})
    {
        json.Key(key).Open('{');
        json.Key("label").Put(axis->label);
        json.Key("unit").Put(axis->unit);
        json.Key("logarithmic").PutFlag(axis->logarithmic);
        json.Close('}');
    }
    json.Key("series").PutObjects(curve.series, [&](const Series& series) {
        using Point = const Series::Point&;
        json.Key("name").Put(series.name);
        json.Key("measured").PutFlag(series.measured);
        json.Key("x").PutList(series.points, [&](Point point) { json.Put(point.x); });
        json.Key("y").PutList(series.points, [&](Point point) { json.Put(point.y.value); });
        json.Key("low").PutList(series.points, [&](Point point) { json.Put(point.y.low); });
        json.Key("high").PutList(series.points, [&](Point point) { json.Put(point.y.high); });
    });
}

void
PutFindings(JsonText& json, const Findings& findings)
{
    json.Key("facts").PutObjects(findings.facts, [&](const Fact& fact) {
        json.Key("name").Put(fact.name);
        json.Key("label").Put(fact.label);
        json.Key("unit").Put(fact.unit);
        json.Put(fact.estimate, "value", "low", "high");
        json.Key("remark").Put(fact.remark);
    });
    json.Key("notes").PutList(findings.notes, [&](const std::string& note) { json.Put(note); });
    json.Key("tables").PutObjects(findings.tables, [&](const Table& table) {
        json.Key("name").Put(table.name);
        json.Key("title").Put(table.title);
        json.Key("columns").PutList(table.columns,
                                    [&](const std::string& name) { json.Put(name); });
        json.Key("rows").PutObjects(table.rows, [&](const Table::Row& row) {
            json.Key("label").Put(row.label);
            json.Key("values").PutList(row.values, [&](const auto& value) { json.Put(value); });
        });
    });
    json.Key("curves").PutObjects(findings.curves,
                                  [&](const Curve& curve) { PutCurve(json, curve); });
}

void
PutIfAny(JsonText& json, const char* key, const std::optional<double>& value)
{
    if (value)
    {
        json.Key(key).Put(value);
    }
}

void
PutComparisons(JsonText& json, const std::vector<Comparison>& comparisons)
{
    json.Key("comparisons").PutObjects(comparisons, [&](const Comparison& comparison) {
        json.Key("predictor").Put(comparison.predictor);
        json.Key("method").Put(comparison.method);
        json.Key("metric").Put(comparison.metric);
        json.Key("unit").Put(comparison.unit);
        json.Put(comparison.predicted, "predicted", "predictedLow", "predictedHigh");
        json.Put(comparison.measured, "measured", "ciLow", "ciHigh");
        json.Key("tolerance").Put(comparison.tolerance);
        json.Key("settled").PutFlag(comparison.settled);
        json.Key("verdict").Put(ToString(comparison.verdict));
        json.Key("reason").Put(comparison.reason);
        json.Key("warning").Put(comparison.warning);
        json.Key("recommended").PutFlag(comparison.recommended);
        PutIfAny(json, "fromSeconds", comparison.fromSeconds);
        PutIfAny(json, "toSeconds", comparison.toSeconds);
        PutIfAny(json, "margin", comparison.margin);
    });
}

void
PutFlow(JsonText& json, const FlowReport& flow)
{
    json.Open('{');
    json.Key("name").Put(flow.name);
    json.Key("protocol").Put(flow.protocol);
    json.Key("sourcePort").PutNumber(flow.sourcePort);
    json.Key("destinationPort").PutNumber(flow.destinationPort);
    json.Key("control").Put(flow.control);
    json.Key("count").PutNumber(flow.count);
    json.Key("links").PutList(flow.links, [&](const std::string& name) { json.Put(name); });
    json.Key("runs").PutNumber(flow.runs);
    json.Key("settings").Put(flow.settings);
    json.Key("deliveredBytes").PutNumber(flow.deliveredBytes);
    PutComparisons(json, flow.comparisons);
    PutFindings(json, flow.findings);
    json.Close('}');
}

void
PutLink(JsonText& json, const LinkReport& link)
{
    json.Open('{');
    json.Key("name").Put(link.name);
    json.Key("rateBps").Put(link.rateBps > 0 ? std::optional(link.rateBps) : std::nullopt);
    json.Key("description").Put(link.description);
    json.Key("runs").PutNumber(link.runs);
    json.Key("settings").Put(link.settings);
    json.Key("offeredPackets").PutNumber(link.offeredPackets);
    json.Key("offeredBytes").PutNumber(link.offeredBytes);
    json.Key("droppedPackets").PutNumber(link.droppedPackets);
    json.Key("droppedBytes").PutNumber(link.droppedBytes);
    json.Key("sentPackets").PutNumber(link.sentPackets);
    json.Key("backlogPackets").PutNumber(link.backlogPackets);
    PutComparisons(json, link.comparisons);
    json.Key("measurements").PutObjects(link.measurements, [&](const Measurement& measurement) {
        json.Key("metric").Put(measurement.metric);
        json.Key("unit").Put(measurement.unit);
        json.Put(measurement.estimate, "measured", "ciLow", "ciHigh");
        json.Key("settled").PutFlag(measurement.settled);
        PutIfAny(json, "fromSeconds", measurement.fromSeconds);
        PutIfAny(json, "toSeconds", measurement.toSeconds);
    });
    PutFindings(json, link.findings);
    json.Close('}');
}

} // namespace

void
WriteJson(const Report& head, const LinkSource& links, std::ostream& stream)
{
    JsonText json;
    json.Open('{');
    json.Key("format").PutNumber(REPORT_FORMAT);
    json.Key("ns3").Put(head.ns3);
    json.Key("version").Put(head.version);
    json.Key("seed").PutNumber(head.seed);
    json.Key("run").PutNumber(head.run);
    json.Key("runs").PutNumber(head.runs);
    json.Key("settings").Put(head.settings);
    json.Key("curves").PutObjects(head.curves, [&](const Curve& curve) { PutCurve(json, curve); });
    json.MoveTo(stream);
    stream << ",\"links\":[";
    const char* separator = "\n";
    links([&](const LinkReport& link) {
        stream << std::exchange(separator, ",\n");
        PutLink(json, link);
        json.MoveTo(stream);
    });
    stream << "\n]";
    if (!head.flows.empty() || head.network)
    {
        stream << ",\"flows\":[";
        separator = "\n";
        for (const FlowReport& flow : head.flows)
        {
            stream << std::exchange(separator, ",\n");
            PutFlow(json, flow);
            json.MoveTo(stream);
        }
        stream << "\n]";
    }
    if (!head.diagnoses.empty() || head.network)
    {
        stream << ",\n\"diagnoses\":";
        json.PutObjects(head.diagnoses, [&](const Diagnosis& diagnosis) {
            json.Key("code").Put(diagnosis.code);
            json.Key("subject").Put(diagnosis.subject);
            json.Key("text").Put(diagnosis.text);
            if (diagnosis.remedy)
            {
                json.Key("remedy").Open('{');
                json.Key("setting").Put(diagnosis.remedy->setting);
                json.Key("value").Put(diagnosis.remedy->value);
                json.Key("metric").Put(diagnosis.remedy->metric);
                json.Key("expected").Put(diagnosis.remedy->expected);
                json.Close('}');
            }
        });
        json.MoveTo(stream);
    }
    if (head.network)
    {
        stream << ",\"network\":";
        WriteNetwork(*head.network, stream);
    }
    stream << "}\n";
}

} // namespace ns3::queueing::detail
