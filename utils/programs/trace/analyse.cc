// SPDX-License-Identifier: GPL-2.0-or-later
#include "analyse.h"

#include "../../../model/common/text.h"
#include "../../../model/discovery/describe-link.h"
#include "../../../model/link/ideal-link.h"
#include "../../../model/predictor/predictor-list.h"
#include "../../../model/report/report-files.h"
#include "../shared/common-flags.h"
#include "../shared/progress.h"
#include "../shared/replay-wording.h"
#include "loss-table.h"

#include <array>
#include <filesystem>

namespace ns3::queueing::programs
{
namespace
{

/// The link of one direction.
struct DirectedLink
{
    explicit DirectedLink(const Flags& flags)
        : link(flags.GetRate("rate"),
               detail::RoomOf(flags.GetBuffer("buffer")),
               detail::CreatePredictors(flags.GetText("predictors")),
               Declare(flags))
    {
    }

    static detail::Declarations Declare(const Flags& flags)
    {
        detail::Declarations declared;
        declared.targetLoss = flags.GetFraction("targetLoss");
        declared.capture = true;
        return declared;
    }

    detail::IdealLink link;
    double seconds{0}; //!< The time of the last packet
};

/// Offers every packet to the link of its direction.
void
OfferAll(detail::TraceReader& reader, std::array<DirectedLink, 2>& links)
{
    Progress progress("reading");
    uint64_t packets = 0;
    for (detail::TraceRecord record{}; reader.Next(record);)
    {
        DirectedLink& directed = links[record.direction];
        directed.seconds = static_cast<double>(record.nanoseconds) * 1e-9;
        directed.link.Offer(directed.seconds, record.bytes);
        if (++packets % 32768 == 0)
        {
            progress.Update(reader.GetProgress(), detail::Text(packets, " packets"));
        }
    }
}

LinkReport
FinishDirection(DirectedLink& directed)
{
    LinkReport result = directed.link.Finish();
    result.findings.facts.insert(
        result.findings.facts.begin(),
        {"duration", "length of the trace", "s", Estimate{directed.seconds, {}, {}}, ""});
    if (const std::optional<Curve> curve = result.FindCurve("lossByBuffer"))
    {
        result.findings.tables.push_back(TabulateLoss(*curve));
    }
    return result;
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
    std::array<DirectedLink, 2> links{DirectedLink(flags), DirectedLink(flags)};
    const detail::TraceOptions options = GetTraceOptions(flags);
    detail::TraceReader reader(flags.GetText("trace"), options);
    OfferAll(reader, links);

    Report report = detail::MakeEmptyReport();
    const std::vector<detail::TraceDirection> directions = reader.GetDirections();
    for (const detail::TraceDirection& direction : directions)
    {
        LinkReport& result = report.links.emplace_back(FinishDirection(links[direction.index]));
        result.name = std::filesystem::path(flags.GetText("trace")).filename();
        result.name += direction.name.empty() ? "" : ": " + direction.name;
        PrependNotes(result, reader.GetNotes());
        PrependNotes(result, direction.notes);
    }
    WordAsReplay(report, directions.front().mostlyTcp);
    return report;
}

} // namespace ns3::queueing::programs
