// SPDX-License-Identifier: GPL-2.0-or-later
#include "json.h"

#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

namespace ns3::queueing::detail
{
namespace
{

/**
 * Appends JSON text without building a tree, which would cost more than the predictions on a
 * network of thousands of links. Every value ends with a comma, which Close takes back.
 */
class JsonText
{
  public:
    JsonText& Key(std::string_view key)
    {
        m_text.append("\"").append(key).append("\":");
        return *this;
    }

    void Put(const std::string& value)
    {
        const bool plain = std::all_of(value.begin(), value.end(), [](char c) {
            return c >= ' ' && c <= '~' && c != '"' && c != '\\';
        });
        if (plain)
        {
            m_text.append("\"").append(value).append("\",");
            return;
        }
        m_text +=
            nlohmann::json(value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) +
            ',';
    }

    void Put(const std::map<std::string, std::string>& values)
    {
        Open('{');
        for (const auto& [key, value] : values)
        {
            Put(key);
            m_text.back() = ':';
            Put(value);
        }
        Close('}');
    }

    void Put(const std::optional<double>& value)
    {
        if (value && std::isfinite(*value))
        {
            PutNumber(*value);
            return;
        }
        m_text += "null,";
    }

    template <typename Number>
    void PutNumber(Number value)
    {
        std::array<char, 32> digits{};
        m_text.append(digits.data(),
                      std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr) +=
            ',';
    }

    void PutFlag(bool value)
    {
        m_text += value ? "true," : "false,";
    }

    void Put(const std::optional<Estimate>& estimate,
             const char* value,
             const char* low,
             const char* high)
    {
        Key(value).Put(estimate ? std::optional(estimate->value) : std::nullopt);
        Key(low).Put(estimate ? estimate->low : std::nullopt);
        Key(high).Put(estimate ? estimate->high : std::nullopt);
    }

    void Open(char bracket)
    {
        m_text += bracket;
    }

    void Close(char bracket)
    {
        if (m_text.back() == ',')
        {
            m_text.pop_back();
        }
        (m_text += bracket) += ',';
    }

    template <typename Items, typename PutItem>
    void PutList(const Items& items, PutItem putItem)
    {
        Open('[');
        std::for_each(items.begin(), items.end(), putItem);
        Close(']');
    }

    template <typename Items, typename PutFields>
    void PutObjects(const Items& items, PutFields putFields)
    {
        PutList(items, [&](const auto& item) {
            Open('{');
            putFields(item);
            Close('}');
        });
    }

    /// Writes the text without its last comma, and starts afresh.
    void MoveTo(std::ostream& stream)
    {
        stream.write(m_text.data(), static_cast<std::streamsize>(m_text.size() - 1));
        m_text.clear();
    }

  private:
    std::string m_text;
};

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
    json.Key("comparisons").PutObjects(link.comparisons, [&](const Comparison& comparison) {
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
    });
    json.Key("measurements").PutObjects(link.measurements, [&](const Measurement& measurement) {
        json.Key("metric").Put(measurement.metric);
        json.Key("unit").Put(measurement.unit);
        json.Put(measurement.estimate, "measured", "ciLow", "ciHigh");
        json.Key("settled").PutFlag(measurement.settled);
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
    stream << "\n]}\n";
}

} // namespace ns3::queueing::detail
