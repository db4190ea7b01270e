// SPDX-License-Identifier: GPL-2.0-or-later
#include "plan.h"

#include "../../../model/common/text.h"
#include "../../../model/report/terminal-text.h"

#include <boost/crc.hpp>
#include <iomanip>
#include <set>

namespace ns3::queueing::programs
{
namespace
{

using namespace detail;

constexpr double MOST_RUNS = 1e5;

/// The words of a flag's value, between spaces.
std::vector<std::string>
WordsOf(const Flags& flags, const std::string& name)
{
    std::vector<std::string> words;
    for (const std::string& word : Split(flags.Has(name) ? flags.GetText(name) : "", ' '))
    {
        Require(Printable(word) == word,
                "--" + name,
                "'" + word + "'",
                "free of control characters");
        if (!word.empty())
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

void
AddPlanFlags(Flags& flags)
{
    flags.Add("program",
              "compare",
              "compare, trace, or the path of a script of yours that takes --report=FILE");
    flags.Add("sweep",
              "none",
              "Such as \"load=0.5,0.9 buffer=20p,50p\"; use | between values that hold commas");
    flags.Add("flags",
              "none",
              "Flags for every run, between spaces, such as \"--duration=10s --sizes=imix\"");
    flags.Add("seeds", "10", "Each combination is run with RngRun from 1 to this");
}

std::vector<PlannedRun>
PlanRuns(const Flags& flags, const std::string& ownFolder)
{
    const std::string& program = flags.GetText("program");
    const uint64_t seeds = flags.GetCount("seeds", 1, MOST_RUNS);
    std::vector<PlannedRun> points{
        {"",
         {},
         {program == "compare" || program == "trace" ? ownFolder + "/queue-predictor-" + program
                                                     : program}}};
    for (const std::string& word : WordsOf(flags, "flags"))
    {
        Require(word.rfind("--", 0) == 0,
                "a word of --flags",
                "'" + word + "'",
                "like --name=value");
        const size_t equals = word.find('=');
        AddSetting(points[0],
                   word.substr(2, equals - 2),
                   equals == std::string::npos ? "true" : word.substr(equals + 1));
    }
    for (const std::string& word : WordsOf(flags, "sweep"))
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
