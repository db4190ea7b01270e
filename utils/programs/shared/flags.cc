// SPDX-License-Identifier: GPL-2.0-or-later
#include "flags.h"

#include "../../../model/common/ns3-version.h"
#include "../../../model/common/spelling.h"
#include "../../../model/common/text.h"
#include "../../../model/report/terminal-text.h"
#include "ns3-values.h"

#include "ns3/global-value.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <filesystem>
#include <iostream>

namespace ns3::queueing::programs
{

using namespace detail;

namespace
{

/// Whether ns-3's CommandLine prints something for this flag, and exits.
bool
IsPrintingFlag(const std::string& name)
{
    static const std::set<std::string> names{"help",
                                             "PrintHelp",
                                             "PrintGlobals",
                                             "PrintGroups",
                                             "PrintGroup",
                                             "PrintTypeIds",
                                             "PrintAttributes",
                                             "PrintVersion"};
    return names.count(name) > 0;
}

/// Whether two texts say the same, as 50 and 50.0 do, or false and 0.
bool
SaySame(const std::string& text, const std::string& initial)
{
    if (initial == "false" || initial == "true")
    {
        return ParseSwitch(text) == ParseSwitch(initial);
    }
    return text == initial || (ParseNumber(text) && ParseNumber(text) == ParseNumber(initial));
}

} // namespace

Flags::Flags(const std::string& program, const std::string& usage)
    : m_program(program),
      m_usage(usage),
      m_commandLine(program + ".cc")
{
}

void
Flags::Add(const std::string& name, const std::string& initial, const std::string& help)
{
    m_values[name] = initial;
    m_defaults[name] = initial;
    const Callback<bool, FlagArgument> store([this, name](const std::string& value) {
        const std::optional<double> bytes =
            m_byteFlags.count(name) > 0 ? ParseQuantity(value, GetByteUnits()) : std::nullopt;
        m_values[name] = bytes ? Text(*bytes) : value;
        m_given[name].push_back(value);
        return true;
    });
    m_commandLine.AddValue(name, help, store, initial);
}

void
Flags::AddBytes(const std::string& name, const std::string& initial, const std::string& help)
{
    Add(name, initial, help);
    m_byteFlags.insert(name);
}

void
Flags::AddFlagList(const std::string& name, const std::string& help)
{
    Add(name, "none", help);
    m_flagLists.insert(name);
}

void
Flags::TakePlainAs(const std::string& name, bool several)
{
    m_plainFlag = name;
    m_severalPlain = several;
}

FlagKind
Flags::GetKind(const std::string& name) const
{
    const auto initial = m_defaults.find(name);
    return initial == m_defaults.end()                               ? FlagKind::UNKNOWN
           : m_flagLists.count(name) > 0                             ? FlagKind::FLAGS
           : initial->second == "false" || initial->second == "true" ? FlagKind::SWITCH
                                                                     : FlagKind::VALUE;
}

void
Flags::RequireKnown(const std::string& name) const
{
    std::vector<std::string> names{"help", "version"};
    for (const auto& [own, initial] : m_defaults)
    {
        names.push_back(own);
    }
    for (auto global = GlobalValue::Begin(); global != GlobalValue::End(); ++global)
    {
        names.push_back((*global)->GetName());
    }
    if (name.rfind("ns3::", 0) == 0 || std::count(names.begin(), names.end(), name) > 0)
    {
        return;
    }
    // What other tools call these flags.
    static const std::map<std::string, std::string> others{{"bandwidth", "rate"},
                                                           {"capacity", "rate"},
                                                           {"out", "report"},
                                                           {"output", "report"},
                                                           {"pcap", "trace"},
                                                           {"queueSize", "buffer"},
                                                           {"time", "duration"}};
    const auto other = others.find(name);
    const std::string nearest = other != others.end() && m_defaults.count(other->second) > 0
                                    ? other->second
                                    : FindNearestWord(name, names);
    throw std::invalid_argument(
        "--" + name + " is no flag of " + m_program + "; " +
        (nearest.empty() ? "see --help" : "did you mean --" + nearest + "?"));
}

void
Flags::Parse(const std::vector<std::string>& arguments)
{
    m_commandLine.Usage(m_usage + "\n\nA value follows its flag after = or a space. -h prints this "
                                  "help, and --version the version.");
    const std::vector<std::string> words(arguments.begin() + 1, arguments.end());
    for (auto word = words.begin(); word != words.end() && *word != "--"; ++word)
    {
        if (*word == "-h" || *word == "-help" || *word == "--help")
        {
            m_commandLine.Parse(std::vector<std::string>{arguments.at(0), "--help"});
        }
        if (*word == "--version" || *word == "-V" || *word == "-version")
        {
            std::cout << m_program << " " << MODULE_VERSION << " (ns-" << QP_NS3_VERSION << ")"
                      << std::endl;
            std::exit(0);
        }
    }
    std::vector<std::string> known{arguments.at(0)};
    const std::vector<Argument> read =
        ReadArguments(words, [this](const std::string& flag) { return GetKind(flag); });
    if (m_defaults.count("filter") > 0)
    {
        RequireQuotedFilter(read, m_plainFlag);
    }
    for (const auto& [name, value] : read)
    {
        if (name.empty())
        {
            m_plain.push_back(value.value_or(""));
        }
        else if (m_defaults.count(name) > 0 || IsPrintingFlag(name))
        {
            known.push_back("--" + name + (value ? "=" + *value : ""));
        }
        else
        {
            RequireKnown(name);
            SetNs3Value(name, value.value_or(""));
        }
    }
    m_commandLine.Parse(known);
    TakePlain();
}

void
Flags::TakePlain()
{
    if (m_plainFlag.empty())
    {
        if (!m_plain.empty())
        {
            throw std::invalid_argument(
                "'" + m_plain[0] +
                "' belongs to no flag, and this program takes no file; see --help");
        }
        return;
    }
    std::vector<std::string> files = GetAll(m_plainFlag);
    for (size_t i = 0; i + 1 < files.size(); ++i)
    {
        if (files[i] != files.back())
        {
            Warn("--" + m_plainFlag + "=" + files[i] +
                 " has no effect, since a later one replaces it");
        }
    }
    m_read.erase(m_plainFlag);
    if (m_plain.empty())
    {
        return;
    }
    files.insert(files.end(), m_plain.begin(), m_plain.end());
    if (files.size() > (m_severalPlain ? m_plain.size() : 1))
    {
        throw std::invalid_argument("both '" + files[0] + "' and '" + files.back() +
                                    "' are given as --" + m_plainFlag +
                                    "; name one, and any output with --report");
    }
    for (std::string& file : m_plain)
    {
        file.insert(0, file == "none" || file == "auto" ? "./" : "");
    }
    m_values[m_plainFlag] = m_plain.back();
    m_given[m_plainFlag] = m_plain;
}

const std::vector<std::string>&
Flags::GetPlain() const
{
    return m_plain;
}

bool
Flags::IsChosen(const std::string& name) const
{
    if (m_given.count(name) == 0)
    {
        return false;
    }
    const std::string& initial = m_defaults.at(name);
    const bool saysNothing = initial == "auto" || initial == "none" || initial == "false";
    const bool passedBack = 2 * m_given.size() > m_defaults.size();
    return !(saysNothing || passedBack) || !SaySame(m_values.at(name), initial);
}

void
Flags::Imply(const std::string& name, const std::string& value)
{
    if (!IsChosen(name))
    {
        m_values.at(name) = value;
    }
}

void
Flags::SetNs3Value(const std::string& name, const std::string& value)
{
    m_values[name] = value;
    m_ns3Given.insert(name);
    std::string text = value;
    if (name == "RngRun" || name == "RngSeed")
    {
        text = std::to_string(name == "RngRun" ? GetCount(name, 0, 9e15)
                                               : GetCount(name, 1, 4294944442));
        m_values.erase(name);
    }
    if (!TryToSetNs3Value(name, text))
    {
        throw std::invalid_argument(name.rfind("ns3::", 0) == 0
                                        ? ExplainRefusedAttribute(name, value)
                                        : "--" + name + " cannot be '" + value +
                                              "'; see --PrintGlobals");
    }
    // ns-3 reads a negative rate or size as a huge one.
    Check(value.rfind('-', 0) != 0 || name.find("File") != std::string::npos, name, "0 or more");
}

void
Flags::Ignore(const std::string& name, const std::string& reason) const
{
    m_ignored.emplace(name, reason);
}

void
Flags::IgnoreNs3Values(const std::string& start, const std::string& reason) const
{
    for (const std::string& name : m_ns3Given)
    {
        // A campaign tool gives every program a run's number.
        if (name.rfind(start, 0) == 0 &&
            (name.rfind("ns3::", 0) == 0 || 2 * m_given.size() <= m_defaults.size()))
        {
            Ignore(name, reason);
        }
    }
}

void
Flags::Warn(const std::string& warning) const
{
    m_warnings.insert(warning);
}

void
Flags::WarnOfUnused(const std::string& reason) const
{
    std::vector<std::string> names = ListGiven();
    names.insert(names.end(), m_ns3Given.begin(), m_ns3Given.end());
    for (const std::string& name : names)
    {
        const auto ignored = m_ignored.find(name);
        if (ignored != m_ignored.end() || (m_read.count(name) == 0 && m_ns3Given.count(name) == 0))
        {
            Warn("--" + name + " has no effect " +
                 (ignored == m_ignored.end() ? reason : ignored->second));
        }
    }
    std::cout.flush();
    for (const std::string& warning : m_warnings)
    {
        std::cerr << m_program << ": warning: " << Printable(warning) << std::endl;
    }
}

std::vector<std::string>
Flags::GetNotes() const
{
    std::vector<std::string> notes;
    notes.reserve(m_notes.size());
    for (const auto& [name, note] : m_notes)
    {
        notes.push_back(note);
    }
    return notes;
}

bool
Flags::Has(const std::string& name) const
{
    return GetText(name) != "auto" && GetText(name) != "none";
}

const std::string&
Flags::GetText(const std::string& name) const
{
    m_read.insert(name);
    return m_values.at(name);
}

std::vector<std::string>
Flags::GetAll(const std::string& name) const
{
    m_read.insert(name);
    std::vector<std::string> values;
    if (const auto given = m_given.find(name); given != m_given.end())
    {
        std::remove_copy(given->second.begin(),
                         given->second.end(),
                         std::back_inserter(values),
                         "none");
    }
    return values;
}

std::vector<std::string>
Flags::ListGiven() const
{
    std::vector<std::string> names;
    for (const auto& [name, values] : m_given)
    {
        if (IsChosen(name))
        {
            names.push_back(name);
        }
    }
    return names;
}

std::map<std::string, std::string>
Flags::GetSettings(const std::vector<std::string>& without) const
{
    std::map<std::string, std::string> settings = m_values;
    for (const std::string& name : without)
    {
        settings.erase(name);
    }
    return settings;
}

int
RunProgram(int argc, char** argv, const std::function<int(const std::vector<std::string>&)>& body)
{
    try
    {
        const int status = body({argv, argv + argc});
        Simulator::Destroy();
        if (!std::cout.flush())
        {
            throw std::runtime_error("cannot write to standard output");
        }
        return status;
    }
    catch (const std::exception& error)
    {
        std::cout.flush();
        std::cerr << std::filesystem::path(argv[0]).filename().string() << ": "
                  << (dynamic_cast<const std::bad_alloc*>(&error)
                          ? "the input needs more memory than this process may use"
                          : Printable(error.what()))
                  << std::endl;
        // The simulator may have been left in the middle of an event, so nothing is torn down.
        std::_Exit(2);
    }
}

} // namespace ns3::queueing::programs
