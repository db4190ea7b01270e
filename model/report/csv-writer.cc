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

} // namespace

void
WriteCsv(const Report& head, const LinkSource& links, std::ostream& stream)
{
    // Only merged reports have settings by link, and those hold their links.
    std::map<std::string, std::string> common = head.settings;
    for (const LinkReport& link : head.links)
    {
        for (const auto& [name, value] : link.settings)
        {
            common.emplace(name, "");
        }
    }
    stream << "link,predictor,method,metric,unit,predicted,predictedLow,predictedHigh,measured,"
              "ciLow,ciHigh,"
              "verdict,recommended,reason,rateBps,offeredPackets,offeredBytes,droppedPackets,"
              "backlogPackets,runs,seed,run,ns3";
    for (const auto& [name, value] : common)
    {
        stream << ',' << CsvText("setting_" + name);
    }
    stream << '\n';

    links([&](const LinkReport& link) {
        std::string tail = Text(",",
                                CsvNumber(link.rateBps),
                                ",",
                                link.offeredPackets,
                                ",",
                                link.offeredBytes,
                                ",",
                                link.droppedPackets,
                                ",",
                                link.backlogPackets,
                                ",",
                                link.runs,
                                ",",
                                head.runs > 1 ? "," : Text(head.seed, ",", head.run),
                                ",",
                                CsvText(head.ns3));
        for (const auto& [name, value] : common)
        {
            const auto own = link.settings.find(name);
            tail += "," + CsvText(own != link.settings.end() ? own->second : value);
        }
        for (const Comparison& c : link.comparisons)
        {
            stream << CsvText(link.name) << ',' << CsvText(c.predictor) << ',' << CsvText(c.method)
                   << ',' << CsvText(c.metric) << ',' << CsvText(c.unit) << ','
                   << EstimateCells(c.predicted) << ',' << EstimateCells(c.measured) << ','
                   << ToString(c.verdict) << (c.recommended ? ",TRUE," : ",FALSE,")
                   << CsvText(c.reason) << tail << '\n';
        }
        for (const Measurement& m : link.measurements)
        {
            if (std::none_of(link.comparisons.begin(),
                             link.comparisons.end(),
                             [&](const Comparison& c) { return c.metric == m.metric; }))
            {
                stream << CsvText(link.name) << ",,," << CsvText(m.metric) << ',' << CsvText(m.unit)
                       << ",,,," << EstimateCells(m.estimate) << ",,FALSE," << tail << '\n';
            }
        }
    });
}

} // namespace ns3::queueing::detail
