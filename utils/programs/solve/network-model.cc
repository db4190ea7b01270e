// SPDX-License-Identifier: GPL-2.0-or-later
#include "network-model.h"

#include "../../../helper/what-if-change.h"
#include "../../../helper/what-if-report.h"
#include "../../../model/common/causes.h"
#include "../../../model/common/text.h"
#include "../../../model/predictor/verdicts.h"
#include "../../../model/report/wording.h"
#include "../shared/common-flags.h"
#include "network-figures.h"
#include "network-sweep.h"

#include "ns3/qp-what-if.h"

#include <utility>

namespace ns3::queueing::programs
{

namespace
{

using detail::Text;

const std::set<std::string>
    NETWORK_MODEL_FLAGS{"input", "change", "sweep", "report", "details", "phases", "maxWork"};

/// Says which flows a longer run carries on, since the description can only suggest it.
std::string
DescribeAddedTime(const Network& before, const Network& after)
{
    if (after.seconds <= before.seconds)
    {
        return "";
    }
    size_t carried = 0;
    for (size_t i = 0; i < std::min(before.flows.size(), after.flows.size()); ++i)
    {
        const std::vector<Demand>& old = before.flows[i].demand;
        const std::vector<Demand>& now = after.flows[i].demand;
        carried += !old.empty() && !now.empty() &&
                           (now.back().toSeconds > old.back().toSeconds ||
                            now.back().toSeconds >= after.seconds)
                       ? 1
                       : 0;
    }
    return carried == 0 ? "every source had stopped, so the added time is idle; --change=stop=1h "
                          "carries on those that stopped last"
                        : Text(carried,
                               " of ",
                               detail::ShowCount(after.flows.size(), "flow"),
                               " may go on sending in the added time, and no new flow opens");
}

/// The bottleneck before and that after, which may be the same, and then the flows.
void
PrintBeforeAndAfter(const Report& before, const Report& after, std::ostream& stream)
{
    detail::TextRows rows{{"", "", "before", "after"}};
    const auto add = [&rows](std::string subject,
                             const std::vector<KeyFigure>& old,
                             const std::vector<KeyFigure>& now) {
        for (size_t i = 0; i < old.size(); ++i)
        {
            if (old[i].name != "meanQueue" && (old[i].figure.predicted || now[i].figure.predicted))
            {
                rows.push_back(
                    {std::exchange(subject, ""), old[i].label, old[i].Show(), now[i].Show()});
            }
        }
    };
    std::set<size_t> shown;
    for (const Report* report : {&before, &after})
    {
        const std::vector<const LinkReport*> ranked = RankLinksByQueue(*report);
        const size_t link =
            ranked.empty() ? 0 : static_cast<size_t>(ranked.front() - report->links.data());
        if (!ranked.empty() && shown.insert(link).second)
        {
            add("link " + ranked.front()->name,
                GetKeyFigures(&before.links[link]),
                GetKeyFigures(&after.links[link]));
        }
    }
    add("flows", GetKeyFigures(before.flows), GetKeyFigures(after.flows));
    detail::PrintColumns(rows, "  ", stream);
}

Answer
MakeNetworkAnswer(const Report& report)
{
    Answer answer{"refined"};
    AddKeyMetrics(report, "", answer);
    const auto add = [&answer](const auto& subject) {
        for (const Comparison& c : subject.comparisons)
        {
            answer.Add(subject.name + ":" + c.metric,
                       c.unit,
                       c.predicted ? std::optional(c.predicted->value) : std::nullopt,
                       c.reason);
        }
    };
    // An object that keeps its order takes quadratic time to fill. The report has the rest.
    constexpr size_t MOST_NAMED = 200;
    const std::vector<const LinkReport*> ranked = RankLinksByQueue(report);
    std::for_each_n(ranked.begin(),
                    std::min(ranked.size(), MOST_NAMED),
                    [&add](const LinkReport* link) { add(*link); });
    std::for_each_n(report.flows.begin(), std::min(report.flows.size(), MOST_NAMED), add);
    for (const std::string& warning : ListKeyWarnings(report))
    {
        answer.warning = detail::JoinReasons(answer.warning, warning);
    }
    if (!ranked.empty())
    {
        answer.notes.push_back("the bottleneck is link " + ranked.front()->name);
    }
    for (const Diagnosis& diagnosis : report.diagnoses)
    {
        answer.notes.push_back(diagnosis.text);
    }
    return answer;
}

void
PrintChanges(const std::vector<std::string>& changes, std::ostream& stream)
{
    std::string list;
    for (const std::string& change : changes)
    {
        list += (list.empty() ? "" : " and ") + change;
    }
    detail::PrintWrapped("What if ", list + ", as the model predicts it:", stream);
}

} // namespace

void
AddNetworkModelFlags(Flags& flags)
{
    flags.Add("input", "none", "network: the JSON report of one run");
    flags.Add("change",
              "none",
              "network: such as 0/1:rate=20Mbps, 0/1:disc=Red, control=Bbr or duration=1h; may be "
              "repeated");
    flags.Add("sweep",
              "none",
              "network: one change with several values, as in 0/1:buffer=20p,50p,100p");
    flags.Add("report", "none", "network: write the result as .json, .csv, .flows.csv or .html");
    flags.Add("details", "false", "network: print the full tables in the place of the summary");
    flags.Add("phases",
              "auto",
              "network: the courses to average; 1 is the quickest, and shows no spread");
    flags.Add("maxWork",
              "1e9",
              "network: the most work for each solution, in steps of a flow over a link");
}

void
CheckNetworkModelFlags(const Flags& flags)
{
    const bool network = flags.GetText("model") == "network";
    for (const std::string& name : flags.ListGiven())
    {
        const bool own = NETWORK_MODEL_FLAGS.count(name) > 0;
        if (!network && own && name != "maxWork" && name != "details" && flags.Has(name))
        {
            throw std::invalid_argument("--" + name + " needs --model=network");
        }
        if (network && !own && name != "model" && name != "format" && name != "method")
        {
            throw std::invalid_argument(
                "--model=network does not take --" + name +
                "; use --change, as in --change=0/1:rate=20Mbps or --change=duration=1h");
        }
    }
}

void
SolveNetworkModel(const Flags& flags, bool json, std::ostream& stream)
{
    flags.GetChoice("method", {"auto", "refined"});
    if (!flags.Has("input"))
    {
        throw std::invalid_argument("--model=network needs --input, the JSON report of one run");
    }
    const std::vector<std::string> sweeps = flags.GetAll("sweep");
    std::vector<std::string> changes = flags.GetAll("change");
    detail::Require(sweeps.size() <= 1, "the number of --sweep flags", sweeps.size(), "at most 1");
    detail::Require(changes.size() <= 1000,
                    "the number of --change flags",
                    changes.size(),
                    "at most 1000");
    const bool details = flags.GetSwitch("details");
    NetworkEffort effort{flags.GetNumber("maxWork", 1, 1e12)};
    effort.phases =
        flags.Has("phases") ? static_cast<uint32_t>(flags.GetCount("phases", 1, 1000)) : 0;
    if (json || !sweeps.empty())
    {
        flags.Ignore("details", json ? "with --format=json" : "with --sweep");
    }
    RequireNoClash({GetFileOf(flags, "report", "--report"), GetStandardOutput()},
                   {GetFileOf(flags, "input", "the input")});
    if (flags.Has("report"))
    {
        CheckReportPath(flags.GetText("report"));
    }
    const auto write = [&flags](const Report& report) {
        if (flags.Has("report"))
        {
            WriteReport(report, flags.GetText("report"));
        }
    };
    const Report saved = ReadReportOrInput(flags.GetText("input"));

    if (!sweeps.empty())
    {
        NetworkSweep sweep = SweepNetwork(saved, changes, sweeps.front(), effort);
        write(sweep.report);
        if (json)
        {
            sweep.answer.notes.insert(sweep.answer.notes.end(),
                                      sweep.buffers.begin(),
                                      sweep.buffers.end());
            PrintAnswer("network", sweep.answer, true, stream);
            return;
        }
        changes.push_back(sweep.table.front().front() + " takes these values");
        PrintChanges(changes, stream);
        detail::PrintColumns(sweep.table, "  ", stream);
        for (const std::string& note : sweep.answer.notes)
        {
            detail::PrintWrapped("warning ", note, stream);
        }
        for (const std::string& note : sweep.buffers)
        {
            detail::PrintWrapped("note: ", note, stream);
        }
        return;
    }

    const Report after = WhatIf(saved, changes, effort);
    write(after);
    std::vector<std::string> notes;
    if (saved.network && after.network)
    {
        notes = detail::DescribeTimedBuffers(changes, *after.network);
        detail::AddCause(notes, DescribeAddedTime(*saved.network, *after.network));
    }
    if (json)
    {
        Answer answer = MakeNetworkAnswer(after);
        answer.notes.insert(answer.notes.end(), notes.begin(), notes.end());
        PrintAnswer("network", answer, true, stream);
        return;
    }
    if (!changes.empty())
    {
        // The saved figures may come from other models, or cover fewer links.
        PrintChanges(changes, stream);
        PrintBeforeAndAfter(detail::AnswerWhatIf(saved, {}, effort, false), after, stream);
        for (const std::string& note : notes)
        {
            detail::PrintWrapped("note: ", note, stream);
        }
        stream << '\n';
    }
    details ? PrintDetails(after, stream) : Print(after, stream);
}

} // namespace ns3::queueing::programs
