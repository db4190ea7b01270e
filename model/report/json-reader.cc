// SPDX-License-Identifier: GPL-2.0-or-later
#include "../common/text.h"
#include "json-network.h"
#include "json.h"

#include <nlohmann/json.hpp>
#include <system_error>

namespace ns3::queueing
{
namespace detail
{
namespace
{

using Json = nlohmann::json;

/// A field that may be absent or null; one of the wrong type is damage.
template <typename Value>
std::optional<Value>
OptionalField(const Json& object, const char* key)
{
    const auto found = object.get_ref<const Json::object_t&>().find(key);
    if (found == object.get_ref<const Json::object_t&>().end() || found->second.is_null())
    {
        return std::nullopt;
    }
    const bool count = std::is_unsigned_v<Value> && !std::is_same_v<Value, bool>;
    try
    {
        if (!count || found->second.is_number_unsigned())
        {
            return found->second.get<Value>();
        }
    }
    catch (const Json::type_error&)
    {
    }
    throw std::invalid_argument(Text("the field '", key, "' has the wrong type"));
}

template <typename Value>
Value
Field(const Json& object, const char* key)
{
    std::optional<Value> value = OptionalField<Value>(object, key);
    return value ? std::move(*value)
                 : throw std::invalid_argument(Text("the field '", key, "' is missing"));
}

std::string
TextField(const Json& object, const char* key)
{
    return OptionalField<std::string>(object, key).value_or("");
}

bool
FlagField(const Json& object, const char* key)
{
    return OptionalField<bool>(object, key).value_or(false);
}

std::optional<Estimate>
EstimateField(const Json& object, const char* value, const char* low, const char* high)
{
    const std::optional<double> middle = OptionalField<double>(object, value);
    return middle ? std::optional(Estimate{*middle,
                                           OptionalField<double>(object, low),
                                           OptionalField<double>(object, high)})
                  : std::nullopt;
}

template <typename Read>
auto
ListField(const Json& object, const char* key, Read read)
{
    std::vector<decltype(read(object))> items;
    if (object.contains(key))
    {
        const auto& list = object.at(key).get_ref<const Json::array_t&>();
        items.reserve(list.size());
        for (const Json& item : list)
        {
            items.push_back(read(item));
        }
    }
    return items;
}

std::optional<double>
ReadNumber(const Json& value)
{
    return value.is_null() ? std::nullopt : std::optional(value.get<double>());
}

std::string
ReadText(const Json& value)
{
    return value.get<std::string>();
}

std::map<std::string, std::string>
SettingsField(const Json& object)
{
    return OptionalField<std::map<std::string, std::string>>(object, "settings")
        .value_or(std::map<std::string, std::string>{});
}

Series
ReadSeries(const Json& json)
{
    Series series{TextField(json, "name"), FlagField(json, "measured"), {}};
    const auto x = ListField(json, "x", ReadNumber);
    const auto y = ListField(json, "y", ReadNumber);
    const auto low = ListField(json, "low", ReadNumber);
    const auto high = ListField(json, "high", ReadNumber);
    if (y.size() != x.size() || low.size() != x.size() || high.size() != x.size())
    {
        throw std::invalid_argument("the columns of a series differ in length");
    }
    series.points.reserve(x.size());
    for (size_t i = 0; i < x.size(); ++i)
    {
        if (x[i] && y[i])
        {
            series.points.push_back({*x[i], {*y[i], low[i], high[i]}});
        }
    }
    return series;
}

Curve
ReadCurve(const Json& json)
{
    const auto axis = [](const Json& one) {
        return Axis{TextField(one, "label"), TextField(one, "unit"), FlagField(one, "logarithmic")};
    };
    return {Field<std::string>(json, "name"),
            TextField(json, "title"),
            axis(json.at("x")),
            axis(json.at("y")),
            ListField(json, "series", ReadSeries)};
}

Comparison
ReadComparison(const Json& json)
{
    const auto name = Field<std::string>(json, "verdict");
    for (const Verdict verdict :
         {Verdict::AGREES, Verdict::DIFFERS, Verdict::INCONCLUSIVE, Verdict::NOT_APPLICABLE})
    {
        if (ToString(verdict) == name)
        {
            return {Field<std::string>(json, "predictor"),
                    Field<std::string>(json, "method"),
                    Field<std::string>(json, "metric"),
                    TextField(json, "unit"),
                    EstimateField(json, "predicted", "predictedLow", "predictedHigh"),
                    EstimateField(json, "measured", "ciLow", "ciHigh"),
                    OptionalField<double>(json, "tolerance").value_or(0),
                    OptionalField<bool>(json, "settled").value_or(verdict != Verdict::INCONCLUSIVE),
                    verdict,
                    TextField(json, "reason"),
                    TextField(json, "warning"),
                    FlagField(json, "recommended"),
                    OptionalField<double>(json, "fromSeconds"),
                    OptionalField<double>(json, "toSeconds"),
                    OptionalField<double>(json, "margin")};
        }
    }
    throw std::invalid_argument("'" + name.substr(0, 40) + "' is no verdict");
}

Findings
ReadFindings(const Json& json)
{
    const auto fact = [](const Json& one) {
        return Fact{Field<std::string>(one, "name"),
                    TextField(one, "label"),
                    TextField(one, "unit"),
                    EstimateField(one, "value", "low", "high"),
                    TextField(one, "remark")};
    };
    const auto row = [](const Json& one) {
        return Table::Row{TextField(one, "label"), ListField(one, "values", ReadNumber)};
    };
    const auto table = [&row](const Json& one) {
        return Table{Field<std::string>(one, "name"),
                     TextField(one, "title"),
                     ListField(one, "columns", ReadText),
                     ListField(one, "rows", row)};
    };
    return {ListField(json, "facts", fact),
            ListField(json, "curves", ReadCurve),
            ListField(json, "tables", table),
            ListField(json, "notes", ReadText)};
}

LinkReport
ReadLink(const Json& json)
{
    LinkReport link;
    link.name = Field<std::string>(json, "name");
    link.rateBps = OptionalField<double>(json, "rateBps").value_or(0);
    link.description = TextField(json, "description");
    link.runs = OptionalField<uint64_t>(json, "runs").value_or(1);
    link.settings = SettingsField(json);
    link.offeredPackets = Field<uint64_t>(json, "offeredPackets");
    link.offeredBytes = Field<uint64_t>(json, "offeredBytes");
    link.droppedPackets = Field<uint64_t>(json, "droppedPackets");
    link.droppedBytes = OptionalField<uint64_t>(json, "droppedBytes").value_or(0);
    link.backlogPackets = Field<uint64_t>(json, "backlogPackets");
    link.sentPackets =
        OptionalField<uint64_t>(json, "sentPackets")
            .value_or(link.offeredPackets - link.droppedPackets - link.backlogPackets);
    link.comparisons = ListField(json, "comparisons", ReadComparison);
    link.measurements = ListField(json, "measurements", [](const Json& one) {
        return Measurement{Field<std::string>(one, "metric"),
                           TextField(one, "unit"),
                           EstimateField(one, "measured", "ciLow", "ciHigh"),
                           FlagField(one, "settled"),
                           OptionalField<double>(one, "fromSeconds"),
                           OptionalField<double>(one, "toSeconds")};
    });
    link.findings = ReadFindings(json);
    return link;
}

Diagnosis
ReadDiagnosis(const Json& json)
{
    Diagnosis diagnosis{Field<std::string>(json, "code"),
                        TextField(json, "subject"),
                        TextField(json, "text")};
    if (json.contains("remedy") && !json.at("remedy").is_null())
    {
        const Json& remedy = json.at("remedy");
        diagnosis.remedy = {TextField(remedy, "setting"),
                            Field<double>(remedy, "value"),
                            TextField(remedy, "metric"),
                            Field<double>(remedy, "expected")};
    }
    return diagnosis;
}

FlowReport
ReadFlow(const Json& json)
{
    const auto port = [&json](const char* key) {
        const uint64_t number = OptionalField<uint64_t>(json, key).value_or(0);
        Require(number <= UINT16_MAX, key, number, "at most 65535");
        return static_cast<uint16_t>(number);
    };
    FlowReport flow;
    flow.name = Field<std::string>(json, "name");
    flow.protocol = TextField(json, "protocol");
    flow.sourcePort = port("sourcePort");
    flow.destinationPort = port("destinationPort");
    flow.control = TextField(json, "control");
    flow.count = OptionalField<uint64_t>(json, "count").value_or(1);
    flow.links = ListField(json, "links", ReadText);
    flow.runs = OptionalField<uint64_t>(json, "runs").value_or(1);
    flow.settings = SettingsField(json);
    flow.deliveredBytes = OptionalField<uint64_t>(json, "deliveredBytes").value_or(0);
    flow.comparisons = ListField(json, "comparisons", ReadComparison);
    flow.findings = ReadFindings(json);
    return flow;
}

} // namespace
} // namespace detail

Report
ReadReport(const std::string& path)
{
    using namespace detail;
    const std::string name = "the report '" + path + "' ";
    try
    {
        Report report;
        JsonPieces pieces;
        pieces.Gather("/links", report.links, ReadLink);
        pieces.Gather("/curves", report.curves, ReadCurve);
        pieces.Gather("/flows", report.flows, ReadFlow);
        pieces.Gather("/diagnoses", report.diagnoses, ReadDiagnosis);
        NetworkGatherer network(pieces);
        const Json json = pieces.Read(path);
        const auto format = Field<uint64_t>(json, "format");
        if (format > REPORT_FORMAT)
        {
            throw std::runtime_error(Text(name,
                                          "has format ",
                                          format,
                                          ", and this version reads up to ",
                                          REPORT_FORMAT,
                                          ": upgrade queue-predictor"));
        }
        if (format == 0 || !json.contains("links"))
        {
            throw std::invalid_argument(format == 0 ? "there is no format 0"
                                                    : "the field 'links' is missing");
        }
        report.ns3 = TextField(json, "ns3");
        report.version = TextField(json, "version");
        report.seed = Field<uint32_t>(json, "seed");
        report.run = Field<uint64_t>(json, "run");
        report.settings = SettingsField(json);
        report.runs = OptionalField<uint64_t>(json, "runs").value_or(1);
        for (const char* key : {"links", "curves", "flows", "diagnoses"})
        {
            if (json.contains(key) && !json.at(key).is_array())
            {
                throw std::invalid_argument(Text("the field '", key, "' has the wrong type"));
            }
        }
        pieces.RethrowDamage();
        if (json.contains("network") && !json.at("network").is_null())
        {
            report.network = network.Finish(json.at("network"));
        }
        return report;
    }
    catch (const OversizedJson& excess)
    {
        throw std::runtime_error(name + "is beyond a limit: " + excess.what());
    }
    catch (const std::system_error& error)
    {
        throw std::runtime_error(name + "cannot be read: " + error.code().message());
    }
    catch (const std::bad_alloc&)
    {
        throw std::runtime_error(name + "is too large for the memory that this process may use");
    }
    catch (const Json::exception&)
    {
        throw std::runtime_error(name + "is damaged: its JSON does not have the shape of a report");
    }
    catch (const std::invalid_argument& damage)
    {
        throw std::runtime_error(name + "is damaged: " + damage.what());
    }
}

} // namespace ns3::queueing
