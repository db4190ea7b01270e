// SPDX-License-Identifier: GPL-2.0-or-later
#include "report-files.h"

#include "../common/ns3-version.h"
#include "json.h"

#include "ns3/rng-seed-manager.h"

#include <filesystem>

namespace ns3::queueing::detail
{

LinkSource
LinksOf(const Report& report)
{
    return [&report](const auto& visit) {
        for (const LinkReport& link : report.links)
        {
            visit(link);
        }
    };
}

Report
MakeEmptyReport()
{
    return {QP_NS3_VERSION,
            MODULE_VERSION,
            RngSeedManager::GetSeed(),
            RngSeedManager::GetRun(),
            {},
            {}};
}

ReportFormat
GetReportFormat(const std::string& path)
{
    const std::string ending = std::filesystem::path(path).extension();
    if (ending != ".json" && ending != ".csv" && ending != ".html")
    {
        throw std::runtime_error("the report '" + path + "' must end in .json, .csv or .html");
    }
    if (ending == ".csv" && std::filesystem::path(path).stem().extension() == ".flows")
    {
        return ReportFormat::FLOWS_CSV;
    }
    return ending == ".json"  ? ReportFormat::JSON
           : ending == ".csv" ? ReportFormat::CSV
                              : ReportFormat::HTML;
}

void
WriteReportFile(const Report& head, const LinkSource& links, const std::string& path)
{
    const ReportFormat format = GetReportFormat(path);
    AtomicFile file(path);
    switch (format)
    {
    case ReportFormat::JSON:
        WriteJson(head, links, file.GetStream());
        break;
    case ReportFormat::CSV:
        WriteCsv(head, links, file.GetStream());
        break;
    case ReportFormat::FLOWS_CSV:
        links([](const LinkReport&) {});
        WriteFlowsCsv(head, file.GetStream());
        break;
    case ReportFormat::HTML:
        WriteHtml(head, links, file.GetStream());
        break;
    }
    file.Commit();
}

} // namespace ns3::queueing::detail
