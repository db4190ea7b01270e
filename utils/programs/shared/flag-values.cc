// SPDX-License-Identifier: GPL-2.0-or-later
// The methods of Flags that convert a text to a value.
#include "../../../model/common/spelling.h"
#include "../../../model/common/text.h"
#include "flags.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::programs
{

using namespace detail;

void
Flags::Check(bool ok, const std::string& name, const std::string& allowed) const
{
    if (!ok)
    {
        Require(false, "--" + name, "'" + GetText(name) + "'", allowed);
    }
}

const std::string&
Flags::GetChoice(const std::string& name, const std::vector<std::string>& choices) const
{
    std::string allowed;
    for (const std::string& choice : choices)
    {
        allowed += (allowed.empty() ? "one of " : ", ") + choice;
    }
    Check(std::count(choices.begin(), choices.end(), GetText(name)) > 0,
          name,
          allowed + SuggestWord(GetText(name), choices));
    return GetText(name);
}

bool
Flags::GetSwitch(const std::string& name) const
{
    const std::optional<bool> on = GetText(name).empty() ? true : ParseSwitch(GetText(name));
    Check(on.has_value(), name, "true or false");
    return on == true;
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
Flags::GetShare(const std::string& name, double least, double most) const
{
    const double share =
        GetQuantity(name,
                    GetShareUnits(),
                    least,
                    most,
                    Text("a number from ", least, " to ", most, ", such as 0.8 or 80%"));
    // Overload is studied at a few times the rate, so that more is likely to lack its percent sign.
    constexpr double LIKELY_PERCENTAGE = 5;
    if (share >= LIKELY_PERCENTAGE && ParseNumber(GetText(name)))
    {
        Warn(Text("--",
                  name,
                  "=",
                  GetText(name),
                  " means ",
                  100 * share,
                  "%; did you mean --",
                  name,
                  "=",
                  GetText(name),
                  "%?"));
    }
    return share;
}

double
Flags::GetFraction(const std::string& name) const
{
    return GetQuantity(name,
                       GetShareUnits(),
                       1e-300,
                       std::nextafter(1.0, 0.0),
                       "above 0 and below 1, such as 1e-3 or 0.1%");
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
    return std::round(
        GetQuantity(name,
                    GetRateUnits(),
                    mayBeZero ? 0 : 1,
                    1e13,
                    "a rate from 1bps to 10Tbps, such as 10Mbps" + SuggestRates(GetText(name))));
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
Flags::GetBuffer(const std::string& name, std::optional<double> packetBytes) const
{
    if (const std::optional<double> seconds = ParseTimeWithUnit(GetText(name)))
    {
        const double rateBps = GetRate("rate");
        const double count = CountUnitsInTime(*seconds, rateBps, packetBytes.value_or(1));
        const std::string size = ShowUnitsInTime(count, rateBps, packetBytes.value_or(1));
        Check(count >= 1 && count <= (packetBytes ? 1e6 : 1e9),
              name,
              Text("a time that gives ",
                   packetBytes ? "1p to 1000000p" : "1B to 1GB",
                   "; this one gives ",
                   size));
        m_notes[name] = Text("--", name, "=", GetText(name), " is ", size);
        return {packetBytes ? QueueSizeUnit::PACKETS : QueueSizeUnit::BYTES,
                static_cast<uint32_t>(count)};
    }
    const std::string allowed =
        "whole packets from 1p to 1000000p, whole bytes from 1B to 1GB, or a time such as 20ms" +
        SuggestBuffers(GetText(name));
    const bool packets = ParseQuantity(GetText(name), GetPacketUnits()).has_value();
    const double size = packets ? GetQuantity(name, GetPacketUnits(), 1, 1e6, allowed)
                                : GetQuantity(name, GetByteUnits(), 1, 1e9, allowed);
    Check(std::abs(size - std::round(size)) < 1e-6, name, allowed);
    return {packets ? QueueSizeUnit::PACKETS : QueueSizeUnit::BYTES,
            static_cast<uint32_t>(std::lround(size))};
}

} // namespace ns3::queueing::programs
