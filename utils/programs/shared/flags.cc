// SPDX-License-Identifier: GPL-2.0-or-later
#include "flags.h"

#include "../../../model/common/ns3-version.h"
#include "../../../model/common/text.h"
#include "../../../model/report/terminal-text.h"

#include "ns3/config.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <iostream>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::queueing::programs
{

using namespace detail;

Flags::Flags(const std::string& program, const std::string& usage)
    : m_commandLine(program + ".cc")
{
    m_commandLine.Usage(usage);
}

void
Flags::Add(const std::string& name, const std::string& initial, const std::string& help)
{
    m_values[name] = initial;
    const Callback<bool, FlagArgument> store([this, name](const std::string& value) {
        m_values[name] = value;
        m_given[name].push_back(value);
        return true;
    });
    m_commandLine.AddValue(name, help, store, initial);
}

void
Flags::Parse(const std::vector<std::string>& arguments)
{
    std::vector<std::string> known{arguments.at(0)};
    for (auto argument = arguments.begin() + 1; argument != arguments.end(); ++argument)
    {
        Require(argument->rfind("--", 0) == 0,
                "an argument",
                "'" + *argument + "'",
                "like --name=value; see --help");
        const size_t equals = std::min(argument->find('='), argument->size());
        const std::string name = argument->substr(2, equals - 2);
        static const std::vector<std::string> helps{"help",
                                                    "PrintHelp",
                                                    "PrintGlobals",
                                                    "PrintGroups",
                                                    "PrintGroup",
                                                    "PrintTypeIds",
                                                    "PrintAttributes",
                                                    "PrintVersion"};
        const bool ns3Value = name.rfind("ns3::", 0) == 0 || name.rfind("Rng", 0) == 0;
        if ((m_values.count(name) > 0 && !ns3Value) ||
            std::count(helps.begin(), helps.end(), name) > 0)
        {
            known.push_back(*argument);
        }
        else
        {
            SetNs3Value(name, argument->substr(std::min(equals + 1, argument->size())));
        }
    }
    m_commandLine.Parse(known);
}

void
Flags::SetNs3Value(const std::string& name, const std::string& value)
{
    m_values[name] = value;
    std::string text = value;
    if (name == "RngRun" || name == "RngSeed")
    {
        text = std::to_string(name == "RngRun" ? GetCount(name, 0, 9e15)
                                               : GetCount(name, 1, 4294944442));
        m_values.erase(name);
    }
    const auto set = [&] {
        return Config::SetGlobalFailSafe(name, StringValue(text)) ||
               Config::SetDefaultFailSafe(name, StringValue(text));
    };
    // ns-3 aborts on some bad values even here, so a child process tries first.
    const pid_t child = fork();
    if (child == 0)
    {
        const rlimit noCore{0, 0};
        setrlimit(RLIMIT_CORE, &noCore);
        close(STDERR_FILENO);
        _exit(set() ? 0 : 1);
    }
    int status = 1;
    if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0 || !set())
    {
        throw std::invalid_argument(
            name.rfind("ns3::", 0) == 0
                ? "--" + name + "=" + value +
                      " is no attribute of ns-3, or no value for it; see --PrintAttributes"
                : "--" + name + " is no flag of this program; see --help");
    }
    // ns-3 reads a negative rate or size as a huge one.
    Check(value.rfind('-', 0) != 0 || name.find("File") != std::string::npos, name, "0 or more");
}

void
Flags::Check(bool ok, const std::string& name, const std::string& allowed) const
{
    if (!ok)
    {
        Require(false, "--" + name, "'" + GetText(name) + "'", allowed);
    }
}

bool
Flags::Has(const std::string& name) const
{
    return GetText(name) != "auto" && GetText(name) != "none";
}

const std::string&
Flags::GetText(const std::string& name) const
{
    return m_values.at(name);
}

std::vector<std::string>
Flags::GetAll(const std::string& name) const
{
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
    names.reserve(m_given.size());
    for (const auto& [name, values] : m_given)
    {
        names.push_back(name);
    }
    return names;
}

const std::string&
Flags::GetChoice(const std::string& name, const std::vector<std::string>& choices) const
{
    std::string allowed;
    for (const std::string& choice : choices)
    {
        allowed += (allowed.empty() ? "one of " : ", ") + choice;
    }
    Check(std::count(choices.begin(), choices.end(), GetText(name)) > 0, name, allowed);
    return GetText(name);
}

bool
Flags::GetSwitch(const std::string& name) const
{
    const std::string& text = GetText(name);
    const bool on = text.empty() || text == "true" || text == "True" || ParseNumber(text) == 1;
    Check(on || text == "false" || text == "False" || ParseNumber(text) == 0,
          name,
          "true or false");
    return on;
}

double
Flags::GetQuantity(const std::string& name,
                   const Units& units,
                   double least,
                   double most,
                   const std::string& allowed) const
{
    const std::optional<double> value = ParseQuantity(GetText(name), units);
    Check(value >= least && value <= most, name, allowed);
    return *value;
}

double
Flags::GetNumber(const std::string& name, double least, double most) const
{
    return GetQuantity(name, {{"", 1}}, least, most, Text("a number from ", least, " to ", most));
}

double
Flags::GetFraction(const std::string& name) const
{
    return GetQuantity(name, {{"", 1}}, 1e-300, std::nextafter(1.0, 0.0), "above 0 and below 1");
}

uint64_t
Flags::GetCount(const std::string& name, double least, double most) const
{
    const std::string allowed = Text("a whole number from ", least, " to ", most);
    const double value = GetQuantity(name, {{"", 1}}, least, most, allowed);
    Check(value == std::floor(value), name, allowed);
    return static_cast<uint64_t>(value);
}

double
Flags::GetRate(const std::string& name, bool mayBeZero) const
{
    return std::round(GetQuantity(name,
                                  GetRateUnits(),
                                  mayBeZero ? 0 : 1,
                                  1e13,
                                  "a rate from 1bps to 10Tbps, such as 10Mbps"));
}

double
Flags::GetSeconds(const std::string& name, double least, double most) const
{
    return GetQuantity(name,
                       GetTimeUnits(),
                       least,
                       most,
                       Text("a time from ", least, "s to ", most, "s, such as 60s or 12ms"));
}

SizeLaw
Flags::GetSizes(uint32_t autoBytes) const
{
    return GetText("sizes") == "auto" ? SizeLaw::Fixed(autoBytes)
                                      : SizeLaw::Parse(GetText("sizes"));
}

QueueSize
Flags::GetBuffer(const std::string& name) const
{
    const std::string allowed =
        "whole packets from 1p to 1000000p, or whole bytes from 1B to 1000MB";
    const bool packets = !GetText(name).empty() && GetText(name).back() == 'p';
    const double size = packets ? GetQuantity(name, GetPacketUnits(), 1, 1e6, allowed)
                                : GetQuantity(name, GetByteUnits(), 1, 1e9, allowed);
    Check(std::abs(size - std::round(size)) < 1e-6, name, allowed);
    return {packets ? QueueSizeUnit::PACKETS : QueueSizeUnit::BYTES,
            static_cast<uint32_t>(std::lround(size))};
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
                  << Printable(error.what()) << std::endl;
        // The simulator may have been left in the middle of an event, so nothing is torn down.
        std::_Exit(2);
    }
}

} // namespace ns3::queueing::programs
