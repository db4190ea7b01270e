// SPDX-License-Identifier: GPL-2.0-or-later
#include "analyse.h"

#include "../../../model/common/text.h"
#include "../../../model/discovery/describe-link.h"
#include "../../../model/link/ideal-link.h"
#include "../../../model/predictor/predictor-list.h"
#include "../../../model/report/report-files.h"
#include "../shared/common-flags.h"
#include "../shared/progress.h"
#include "loss-table.h"

#include <filesystem>
#include <future>

namespace ns3::queueing::programs
{
namespace
{

/// Offers every packet, reading the next ones meanwhile. Gives the time of the last.
double
OfferAll(detail::TraceReader& reader, detail::IdealLink& link)
{
    constexpr size_t CHUNK = 32768;
    std::vector<detail::TraceRecord> ahead;
    const auto readAhead = [&] {
        ahead.clear();
        for (detail::TraceRecord record{}; ahead.size() < CHUNK && reader.Next(record);)
        {
            ahead.push_back(record);
        }
    };
    Progress progress("reading");
    std::vector<detail::TraceRecord> chunk;
    double seconds = 0;
    uint64_t packets = 0;
    for (readAhead(); !ahead.empty();)
    {
        chunk.swap(ahead);
        progress.Update(reader.GetProgress(), detail::Text(packets += chunk.size(), " packets"));
        std::future<void> reading = std::async(readAhead);
        for (const detail::TraceRecord& record : chunk)
        {
            link.Offer(static_cast<double>(record.nanoseconds) * 1e-9, record.bytes);
        }
        seconds = static_cast<double>(chunk.back().nanoseconds) * 1e-9;
        reading.get();
    }
    return seconds;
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
    const double seconds = OfferAll(reader, link);

    Report report = detail::MakeEmptyReport();
    LinkReport& result = report.links.emplace_back(link.Finish());
    result.name = std::filesystem::path(flags.GetText("trace")).filename();
    result.findings.facts.insert(
        result.findings.facts.begin(),
        {"duration", "length of the trace", "s", Estimate{seconds, {}, {}}, ""});
    PrependNotes(result, reader.GetNotes());
    if (const std::optional<Curve> curve = result.FindCurve("lossByBuffer"))
    {
        result.findings.tables.push_back(TabulateLoss(*curve));
    }
    return report;
}

} // namespace ns3::queueing::programs
