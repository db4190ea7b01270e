// SPDX-License-Identifier: GPL-2.0-or-later
#include "../common/text.h"
#include "csv-cell.h"
#include "report-files.h"

#include <algorithm>

namespace ns3::queueing::detail
{
namespace
{

std::string
EstimateCells(const std::optional<Estimate>& estimate)
{
    return estimate ? Text(CsvNumber(estimate->value),
                           ",",
                           CsvNumber(estimate->low),
                           ",",
                           CsvNumber(estimate->high))
                    : ",,";
}

using CsvSettings = std::map<std::string, std::string>;

constexpr const char* COMPARISON_COLUMNS =
    "predictor,method,metric,unit,predicted,predictedLow,"
    "predictedHigh,measured,ciLow,ciHigh,verdict,recommended,reason";

std::string
ComparisonCells(const Comparison& c)
{
    return Text(CsvText(c.predictor),
                ',',
                CsvText(c.method),
                ',',
                CsvText(c.metric),
                ',',
                CsvText(c.unit),
                ',',
                EstimateCells(c.predicted),
                ',',
                EstimateCells(c.measured),
                ',',
                ToString(c.verdict),
                c.recommended ? ",TRUE," : ",FALSE,",
                CsvText(c.reason));
}

template <typename Item>
std::string
StretchCells(const Item& item)
{
    return Text(',', CsvNumber(item.fromSeconds), ',', CsvNumber(item.toSeconds), '\n');
}

/// Writes the last columns' names, and gives the settings among them.
template <typename Subject>
CsvSettings
EndHeader(const Report& head, const std::vector<Subject>& subjects, std::ostream& stream)
{
    // Only merged reports have settings by link, and those hold their links.
    CsvSettings common = head.settings;
    for (const Subject& subject : subjects)
    {
        for (const auto& [name, value] : subject.settings)
        {
            common.emplace(name, "");
        }
    }
    stream << ",runs,seed,run,ns3";
    for (const auto& [name, value] : common)
    {
        stream << ',' << CsvText("setting_" + name);
    }
    stream << ",fromSeconds,toSeconds\n";
    return common;
}

template <typename Subject>
std::string
RunCells(const Report& head, const CsvSettings& common, const Subject& subject)
{
    std::string cells = Text(',',
                             subject.runs,
                             ',',
                             head.runs > 1 ? "," : Text(head.seed, ",", head.run),
                             ',',
                             CsvText(head.ns3));
    for (const auto& [name, value] : common)
    {
        const auto own = subject.settings.find(name);
        cells += "," + CsvText(own != subject.settings.end() ? own->second : value);
    }
    return cells;
}

} // namespace

void
WriteCsv(const Report& head, const LinkSource& links, std::ostream& stream)
{
    stream << "link," << COMPARISON_COLUMNS
           << ",rateBps,offeredPackets,offeredBytes,droppedPackets,backlogPackets";
    const CsvSettings common = EndHeader(head, head.links, stream);
    links([&](const LinkReport& link) {
        const std::string tail = Text(',',
                                      CsvNumber(link.rateBps),
                                      ',',
                                      link.offeredPackets,
                                      ',',
                                      link.offeredBytes,
                                      ',',
                                      link.droppedPackets,
                                      ',',
                                      link.backlogPackets,
                                      RunCells(head, common, link));
        for (const Comparison& c : link.comparisons)
        {
            stream << CsvText(link.name) << ',' << ComparisonCells(c) << tail << StretchCells(c);
        }
        for (const Measurement& m : link.measurements)
        {
            if (std::none_of(link.comparisons.begin(),
                             link.comparisons.end(),
                             [&](const Comparison& c) { return c.metric == m.metric; }))
            {
                stream << CsvText(link.name) << ",,," << CsvText(m.metric) << ',' << CsvText(m.unit)
                       << ",,,," << EstimateCells(m.estimate) << ",,FALSE," << tail
                       << StretchCells(m);
            }
        }
    });
}

void
WriteFlowsCsv(const Report& head, std::ostream& stream)
{
    stream << "flow," << COMPARISON_COLUMNS
           << ",protocol,control,sourcePort,destinationPort,count,deliveredBytes";
    const CsvSettings common = EndHeader(head, head.flows, stream);
    for (const FlowReport& flow : head.flows)
    {
        const std::string tail = Text(',',
                                      CsvText(flow.protocol),
                                      ',',
                                      CsvText(flow.control),
                                      ',',
                                      flow.sourcePort,
                                      ',',
                                      flow.destinationPort,
                                      ',',
                                      flow.count,
                                      ',',
                                      flow.deliveredBytes,
                                      RunCells(head, common, flow));
        for (const Comparison& c : flow.comparisons)
        {
            stream << CsvText(flow.name) << ',' << ComparisonCells(c) << tail << StretchCells(c);
        }
    }
}

} // namespace ns3::queueing::detail
