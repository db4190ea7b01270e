// SPDX-License-Identifier: GPL-2.0-or-later
#include "plan.h"

#include "../../../model/common/spelling.h"
#include "../../../model/common/text.h"
#include "../../../model/report/terminal-text.h"
#include "../compare/simulate.h"
#include "../shared/file-clashes.h"
#include "../trace/analyse.h"

#include <algorithm>
#include <boost/crc.hpp>
#include <iomanip>
#include <set>
#include <unistd.h>

namespace ns3::queueing::programs
{
namespace
{

using namespace detail;

constexpr double MOST_RUNS = 1e5;

/// The words of a flag's value, between spaces. Quotes are text, unless they hold a space.
std::vector<std::string>
WordsOf(const Flags& flags, const std::string& name)
{
    const std::string text = flags.Has(name) ? flags.GetText(name) : "";
    Require(Printable(text) == text, "--" + name, "'" + text + "'", "free of control characters");
    std::vector<std::string> words(1);
    for (size_t i = 0; i < text.size(); ++i)
    {
        const bool opens =
            (text[i] == '"' || text[i] == '\'') &&
            (i == 0 || std::string_view(" =,|").find(text[i - 1]) != std::string::npos);
        const size_t close = opens ? text.find(text[i], i + 1) : std::string::npos;
        if (close != std::string::npos && text.find(' ', i) < close)
        {
            words.back() += text.substr(i + 1, close - i - 1);
            i = close;
        }
        else if (text[i] != ' ')
        {
            words.back() += text[i];
        }
        else
        {
            words.emplace_back();
        }
    }
    words.erase(std::remove(words.begin(), words.end(), ""), words.end());
    return words;
}

/// The words of --sweep, with each unit that follows a space joined to its number.
std::vector<std::string>
SweptWordsOf(const Flags& flags)
{
    std::vector<std::string> words;
    for (const std::string& word : WordsOf(flags, "sweep"))
    {
        const bool value = !words.empty() && word.find('=') == std::string::npos;
        const bool unit = value && LooksLikeUnit(word.substr(0, word.find_first_of(",|")));
        if (unit)
        {
            const size_t equals = words.back().find('=');
            const std::string first =
                words.back().substr(equals + 1, words.back().find_first_of(",|") - equals - 1);
            Require(words.back().find_first_of(",|") == std::string::npos || !ParseNumber(first),
                    "a word of --sweep",
                    "'" + words.back() + " " + word + "'",
                    "written with the unit after each value");
        }
        if (unit || (value && (words.back().back() == ',' || words.back().back() == '|')))
        {
            words.back() += word;
        }
        else
        {
            words.push_back(word);
        }
    }
    return words;
}

void
AddSetting(PlannedRun& run, const std::string& name, const std::string& value)
{
    Require(name != "report" && name != "RngRun" && run.settings.emplace(name, value).second,
            "the flag",
            "'" + name + "'",
            "given once; the campaign itself sets report and RngRun");
    run.command.push_back("--" + name + "=" + value);
}

} // namespace

bool
RunsScript(const Flags& flags)
{
    return flags.GetText("program") != "compare" && flags.GetText("program") != "trace";
}

void
AddPlanFlags(Flags& flags)
{
    flags.Add("program",
              "compare",
              "compare, trace, or the path of a script of yours that takes --report=FILE");
    flags.Add("sweep",
              "none",
              "Such as \"load=0.5,0.9 buffer=20p,50p\"; use | between values that hold commas");
    flags.AddFlagList(
        "flags",
        "Flags for every run, between spaces, such as \"--duration=10s --sizes=imix\"");
    flags.Add("depends",
              "none",
              "More files or folders, between commas, whose change makes the runs stale");
    flags.Add("seeds", "10", "Each combination is run with RngRun from 1 to this");
}

std::vector<PlannedRun>
PlanRuns(const Flags& flags, const std::string& ownFolder)
{
    const std::string& program = flags.GetText("program");
    const uint64_t seeds = flags.GetCount("seeds", 1, MOST_RUNS);
    const bool script = RunsScript(flags);
    // With --sshlogin the program need only be on the other machines.
    Require(!script || flags.Has("sshlogin") || access(FindOnPath(program).c_str(), X_OK) == 0,
            "--program",
            "'" + program + "'",
            "compare, trace or the path of a program that can be run" +
                SuggestWord(program, {"compare", "trace"}));
    Flags theirs(program, "");
    if (!script)
    {
        (program == "compare" ? AddCompareFlags : AddAnalysisFlags)(theirs);
    }
    std::vector<PlannedRun> points{
        {"", {}, {script ? program : ownFolder + "/queue-predictor-" + program}}};
    bool plainTrace = false;
    for (const auto& [name, value] :
         ReadArguments(WordsOf(flags, "flags"),
                       [&theirs](const std::string& flag) { return theirs.GetKind(flag); }))
    {
        Require(!script || !name.empty(),
                "a word of --flags",
                "'" + value.value_or("") + "'",
                "like --name=value");
        plainTrace = plainTrace || name.empty();
        AddSetting(points[0], name.empty() ? "trace" : name, value.value_or("true"));
    }
    if (plainTrace && program == "compare" && points[0].settings.count("traffic") == 0)
    {
        AddSetting(points[0], "traffic", "trace");
    }
    for (const std::string& word : SweptWordsOf(flags))
    {
        const size_t equals = word.find('=');
        Require(equals != std::string::npos && equals > 0 && word[0] != '-',
                "a word of --sweep",
                "'" + word + "'",
                "like load=0.5,0.7,0.9");
        const std::vector<std::string> values =
            Split(word.substr(equals + 1), word.find('|') == std::string::npos ? ',' : '|');
        const double runs =
            static_cast<double>(points.size() * values.size()) * static_cast<double>(seeds);
        Require(runs <= MOST_RUNS, "the number of runs", runs, "at most 100000");
        Require(std::set(values.begin(), values.end()).size() == values.size(),
                "a word of --sweep",
                "'" + word + "'",
                "free of repeated values");
        std::vector<PlannedRun> wider;
        for (const PlannedRun& point : points)
        {
            for (const std::string& value : values)
            {
                PlannedRun& run = wider.emplace_back(point);
                AddSetting(run, word.substr(0, equals), value);
                run.name += Text(word.substr(0, equals), "=", value, "_");
            }
        }
        points = std::move(wider);
    }

    for (const auto& [name, value] : script ? PlannedRun{}.settings : points[0].settings)
    {
        theirs.RequireKnown(name);
        Require(name != "trace" || value != "-",
                "the trace",
                "standard input",
                "a file, since every run reads it");
    }

    std::vector<PlannedRun> runs;
    for (uint64_t seed = 1; seed <= seeds; ++seed)
    {
        for (PlannedRun run : points)
        {
            boost::crc_32_type checksum;
            checksum.process_bytes(program.data(), program.size());
            for (const auto& [name, value] : run.settings)
            {
                const std::string flag = Text(" ", name, "=", value);
                checksum.process_bytes(flag.data(), flag.size());
            }
            run.name = Text(ToFileName(run.name.substr(0, 120)),
                            "run",
                            seed,
                            "_",
                            std::hex,
                            checksum.checksum());
            run.command.push_back(Text("--RngRun=", seed));
            runs.push_back(std::move(run));
        }
    }
    return runs;
}

} // namespace ns3::queueing::programs
