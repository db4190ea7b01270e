// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-report.h"

#include "../common/text.h"
#include "report-files.h"
#include "terminal-text.h"
#include "wording.h"

#include <algorithm>
#include <sstream>

namespace ns3::queueing
{

std::string
ListDifferences(const Report& report)
{
    using namespace detail;
    std::string lines;
    const auto list = [&lines](const char* kind, const auto& subject) {
        for (const Comparison& c : subject.comparisons)
        {
            if (c.recommended && c.verdict == Verdict::DIFFERS)
            {
                lines += Printable(Text(kind, ShowName(subject), ": ", ShowDifference(c))) + "\n";
            }
        }
    };
    for (const LinkReport& link : report.links)
    {
        list("link ", link);
    }
    for (const FlowReport& flow : report.flows)
    {
        list("flow ", flow);
    }
    return lines;
}

std::string
CheckAgreement(const Report& report)
{
    std::string failure = ListDifferences(report);
    const bool confirmed =
        std::any_of(report.links.begin(), report.links.end(), [](const LinkReport& link) {
            return std::any_of(link.comparisons.begin(),
                               link.comparisons.end(),
                               [](const Comparison& c) {
                                   return c.recommended && c.verdict == Verdict::AGREES &&
                                          c.metric != "throughput";
                               });
        });
    if (failure.empty() && confirmed)
    {
        return "";
    }
    std::ostringstream text;
    text << (failure.empty() ? "no recommended prediction could be confirmed\n" : failure);
    PrintDetails(report, text);
    return text.str();
}

void
WriteReport(const Report& report, const std::string& path)
{
    detail::WriteReportFile(report, detail::LinksOf(report), path);
}

void
CheckReportPath(const std::string& path)
{
    detail::GetReportFormat(path);
    const detail::AtomicFile trial(path);
}

} // namespace ns3::queueing
