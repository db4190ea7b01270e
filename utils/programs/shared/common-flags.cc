// SPDX-License-Identifier: GPL-2.0-or-later
#include "common-flags.h"

#include "../../../model/report/terminal-text.h"

#include <iostream>

namespace ns3::queueing::programs
{

namespace
{

/// Names the flags of which a reader's note says that its format had no use for them.
void
IgnoreFlagsOfNotes(const Flags& flags, const LinkReport& link)
{
    for (const std::string& note : link.findings.notes)
    {
        for (const std::string& name : flags.ListGiven())
        {
            if (note.rfind("did not use --", 0) == 0 && note.find("--" + name) != std::string::npos)
            {
                flags.Ignore(name, "on this trace, whose layout is known");
            }
        }
    }
}

/// Names --targetLoss if the report sizes no link.
void
IgnoreUnusedTarget(const Flags& flags, const Report& report)
{
    for (const LinkReport& link : report.links)
    {
        for (const Fact& fact : link.findings.facts)
        {
            if (fact.name.find("ForTarget") != std::string::npos)
            {
                return;
            }
        }
    }
    flags.Ignore("targetLoss", "here, since no predictor could size this link");
}

} // namespace

NamedFile
GetFileOf(const Flags& flags, const std::string& name, const std::string& role)
{
    return {role, flags.Has(name) ? flags.GetText(name) : ""};
}

Report
ReadReportOrInput(const std::string& path)
{
    return ReadReport(path == "-" ? "/dev/stdin" : path);
}

void
AddLinkFlags(Flags& flags)
{
    flags.Add("rate", "10Mbps", "The rate of the link");
    flags.Add("buffer",
              "50p",
              "All the waiting room, in packets (50p), bytes (75kB) or time at --rate (20ms)");
}

void
AddTraceFlags(Flags& flags)
{
    flags.Add("trace", "none", "A pcap, pcapng or text file, gzipped or not; - is standard input");
    flags.Add("interface",
              "auto",
              "The interface of pcapng by index from 0 or by name, a device of ns-3 such as 0/1, a "
              "link of ns-2 such as 0-1, or all");
    flags.Add("timeColumn",
              "auto",
              "Text: the column of times, by position from 1 or by name; gaps:N or gapsAfter:N "
              "adds up gaps");
    flags.Add("sizeColumn",
              "auto",
              "Text: the column of sizes, by position from 1 or by name; signed:N takes the sign "
              "as the direction");
    flags.Add("timeUnit", "auto", "Text: s, ms, us or ns");
    flags.Add("sizeUnit", "auto", "Text: B or bit");
    flags.Add("decimal", "auto", "Text: the decimal mark, point or comma");
    flags.Add("direction",
              "auto",
              "auto tells two directions apart and both mixes them; busier, quieter, in, out, "
              "from:HOST or to:HOST takes one");
    flags.Add("filter",
              "none",
              "pcap and pcapng: take only the packets that match an expression of libpcap, such as "
              "'udp and dst net 10.1.0.0/16'");
}

detail::TraceOptions
GetTraceOptions(const Flags& flags)
{
    if (flags.GetText("trace") == "none" || flags.GetText("trace").empty())
    {
        throw std::invalid_argument("name the capture, as a plain argument or with --trace=FILE");
    }
    return {flags.GetText("interface"),
            flags.GetText("timeColumn"),
            flags.GetText("sizeColumn"),
            flags.GetText("timeUnit"),
            flags.GetText("sizeUnit"),
            flags.GetText("decimal"),
            flags.GetText("direction"),
            flags.GetText("filter")};
}

void
AddPrintFlags(Flags& flags)
{
    flags.Add("details", "false", "Print the full tables of all models, not the summary");
    flags.Add("validate", "false", "Exit with 1 if a recommended prediction differs");
}

void
CheckPrintFlags(const Flags& flags)
{
    flags.GetSwitch("details");
    flags.GetSwitch("validate");
}

void
PrintAsAsked(const Flags& flags, const Report& report)
{
    flags.GetSwitch("details") ? PrintDetails(report, std::cout) : Print(report, std::cout);
}

void
AddResultFlags(Flags& flags)
{
    flags.Add("predictors", "all", "The predictors to use, separated by commas");
    flags.Add("targetLoss", "1e-6", "The loss for which to size the buffer and the rate");
    flags.Add("report", "none", "A file for the report, ending in .json, .csv or .html");
    AddPrintFlags(flags);
}

void
CheckResultFlags(const Flags& flags)
{
    flags.GetFraction("targetLoss");
    CheckPrintFlags(flags);
    RequireNoClash({GetFileOf(flags, "report", "--report"), GetStandardOutput()},
                   {GetFileOf(flags, "trace", "the trace")});
    if (flags.Has("report"))
    {
        CheckReportPath(flags.GetText("report"));
    }
}

void
PrependNotes(LinkReport& link, const std::vector<std::string>& notes)
{
    link.findings.notes.insert(link.findings.notes.begin(), notes.begin(), notes.end());
}

int
Publish(const Flags& flags, Report report)
{
    report.settings = flags.GetSettings({"details", "report", "validate"});
    IgnoreUnusedTarget(flags, report);
    for (const LinkReport& link : report.links)
    {
        IgnoreFlagsOfNotes(flags, link);
    }
    PrintAsAsked(flags, report);
    for (const std::string& note : flags.GetNotes())
    {
        detail::PrintWrapped("note: ", note, std::cout);
        for (LinkReport& link : report.links)
        {
            PrependNotes(link, {note});
        }
    }
    if (flags.Has("report"))
    {
        WriteReport(report, flags.GetText("report"));
    }
    return Validate(flags, report);
}

int
Validate(const Flags& flags, const Report& report)
{
    const std::string differences = ListDifferences(report);
    if (!flags.GetSwitch("validate") || differences.empty())
    {
        return 0;
    }
    std::cout.flush();
    std::cerr << differences;
    return 1;
}

} // namespace ns3::queueing::programs
