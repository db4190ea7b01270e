// SPDX-License-Identifier: GPL-2.0-or-later
#include "analyse.h"

#include "../../../model/link/detail/describe-link.h"
#include "../../../model/link/detail/ideal-link.h"
#include "../../../model/predictor/detail/curves.h"
#include "../../../model/predictor/detail/predictor-list.h"
#include "../../../model/report/detail/report-files.h"
#include "../../../model/theory/detail/text.h"
#include "../shared/common-flags.h"
#include "../shared/progress.h"

#include <filesystem>
#include <map>

namespace ns3::queueing::programs
{
namespace
{

/// The curve lossByBuffer in at most 12 rows: the buffers that lost something, then larger ones.
Table
TabulateLoss(const Curve& curve)
{
    const Series* refined = curve.series.front().measured ? nullptr : &curve.series.front();
    std::map<double, std::optional<double>> measured;
    if (curve.series.back().measured)
    {
        const auto& points = curve.series.back().points;
        for (size_t i = 0; i<points.size(); i += points.size()> 9 ? 2 : 1)
        {
            measured[points[i].x] = points[i].y.value;
        }
    }
    for (size_t i = 0; refined && i < refined->points.size() && measured.size() < 12; i += 2)
    {
        if (measured.empty() || refined->points[i].x > 1.3 * measured.rbegin()->first)
        {
            measured[refined->points[i].x] = std::nullopt;
        }
    }
    Table table{"lossByBuffer",
                curve.title + " (" + curve.y.label + ")",
                {"measured by replay", "predicted"},
                {}};
    for (const auto& [size, loss] : measured)
    {
        const std::optional<Estimate> predicted =
            refined ? detail::Interpolate(*refined, size, true) : std::nullopt;
        table.rows.push_back({detail::WithUnit(size, curve.x.unit == "bytes" ? "B" : curve.x.unit),
                              {loss, predicted ? std::optional(predicted->value) : std::nullopt}});
    }
    return table;
}

} // namespace

void
AddAnalysisFlags(Flags& flags)
{
    AddTraceFlags(flags);
    AddLinkFlags(flags);
    AddResultFlags(flags);
}

Report
AnalyseTrace(const Flags& flags)
{
    detail::Declarations declared;
    declared.targetLoss = flags.GetFraction("targetLoss");
    detail::IdealLink link(flags.GetRate("rate"),
                           detail::RoomOf(flags.GetBuffer("buffer")),
                           detail::CreatePredictors(flags.GetText("predictors")),
                           declared);
    const detail::TraceOptions options = GetTraceOptions(flags);
    detail::TraceReader reader(flags.GetText("trace"), options);
    detail::TraceRecord record{};
    {
        Progress progress("reading");
        for (uint64_t packets = 1; reader.Next(record); ++packets)
        {
            link.Offer(static_cast<double>(record.nanoseconds) * 1e-9, record.bytes);
            if (packets % 65536 == 0)
            {
                progress.Update(reader.GetProgress(), detail::Text(packets, " packets"));
            }
        }
    }

    Report report = detail::MakeEmptyReport();
    LinkReport& result = report.links.emplace_back(link.Finish());
    result.name = std::filesystem::path(flags.GetText("trace")).filename();
    result.findings.facts.insert(result.findings.facts.begin(),
                                 {"duration",
                                  "length of the trace",
                                  "s",
                                  Estimate{static_cast<double>(record.nanoseconds) * 1e-9, {}, {}},
                                  ""});
    PrependNotes(result, reader.GetNotes());
    if (const std::optional<Curve> curve = result.FindCurve("lossByBuffer"))
    {
        result.findings.tables.push_back(TabulateLoss(*curve));
    }
    return report;
}

} // namespace ns3::queueing::programs
