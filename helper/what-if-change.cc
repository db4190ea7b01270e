// SPDX-License-Identifier: GPL-2.0-or-later
#include "what-if-change.h"

#include "../model/common/spelling.h"
#include "../model/common/text.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

NetworkChange::NetworkChange(const std::string& text)
    : m_text(text)
{
    // Names may hold colons and equals signs, and values colons.
    const size_t equals = text.rfind('=');
    if (equals == std::string::npos)
    {
        Refuse("it must be like 0/1:rate=20Mbps, control=Bbr or duration=1h");
    }
    const size_t colon = text.rfind(':', equals);
    const size_t start = colon == std::string::npos ? 0 : colon + 1;
    subject = text.substr(0, start > 0 ? colon : 0);
    setting = text.substr(start, equals - start);
    value = text.substr(equals + 1);
}

void
NetworkChange::Expect(bool ok, const std::string& allowed) const
{
    if (!ok)
    {
        Refuse("the value must be " + allowed);
    }
}

void
NetworkChange::Refuse(const std::string& cause) const
{
    throw std::invalid_argument(Text("the change '", m_text, "' is refused: ", cause));
}

double
NetworkChange::GetQuantity(const Units& units,
                           double least,
                           double most,
                           const std::string& allowed) const
{
    const double quantity = ParseQuantity(value, units).value_or(NAN);
    Expect(quantity >= least && quantity <= most,
           allowed + (&units == &GetRateUnits() ? SuggestRates(value) : ""));
    return quantity;
}

QueueLimit
NetworkChange::GetLimit() const
{
    const std::string allowed =
        "whole packets from 1p to 10000000p, or whole bytes from 1B to 4000MB" +
        SuggestBuffers(value);
    const bool inBytes = !ParseQuantity(value, GetPacketUnits());
    const double size = inBytes ? GetQuantity(GetByteUnits(), 1, 4e9, allowed)
                                : GetQuantity(GetPacketUnits(), 1, 1e7, allowed);
    Expect(std::abs(size - std::round(size)) < 1e-6, allowed);
    return {std::round(size), inBytes};
}

QueueLimit
NetworkChange::GetBuffer(const NetworkLink& link) const
{
    const std::optional<double> seconds = ParseTimeWithUnit(value);
    if (!seconds)
    {
        return GetLimit();
    }
    const LinkState& state = link.states.front();
    const bool inBytes = !state.disc || !HasFixedUnit(*state.disc) || state.disc->limit.inBytes;
    const double size = CountUnitsInTime(*seconds, state.rateBps, inBytes ? 1 : FULL_PACKET_BYTES);
    Expect(size >= 1 && size <= (inBytes ? 4e9 : 1e7),
           Text("a time in which link ",
                link.name,
                " sends ",
                inBytes ? "1B to 4000MB" : "1 to 10000000 full packets"));
    return {size, inBytes};
}

bool
NetworkChange::GetSwitch() const
{
    const std::optional<bool> on = ParseSwitch(value);
    Expect(on.has_value(), "true or false");
    return on == true;
}

void
NetworkChange::SetAttributeOf(Algorithm& algorithm) const
{
    const auto found = algorithm.settings.find(setting.substr(GetKind().size()));
    if (found == algorithm.settings.end())
    {
        std::vector<std::string> names;
        names.reserve(algorithm.settings.size());
        for (const auto& [name, number] : algorithm.settings)
        {
            names.push_back(name);
        }
        Refuse(Text("the attributes of ",
                    algorithm.type,
                    " are ",
                    ListSomeNames(names, 40),
                    SuggestWord(setting.substr(GetKind().size()), names)));
    }
    const double number = value == "true"    ? 1
                          : value == "false" ? 0
                                             : ParseAnyQuantity(value).value_or(NAN);
    Expect(number >= 0 && number <= 1e15,
           "true, false or a number from 0 to 1e15, with or without a unit");
    found->second = number;
}

std::string
NetworkChange::GetKind() const
{
    const size_t dot = setting.find('.');
    return dot == std::string::npos ? setting : setting.substr(0, dot + 1);
}

bool
HasFixedUnit(const NetworkDisc& disc)
{
    // RED counts its thresholds in the unit of its limit, and some discs count only packets.
    const std::string& type = disc.algorithm.type;
    return type == "ns3::RedQueueDisc" || type == "ns3::PfifoFastQueueDisc" ||
           type.rfind("ns3::Fq", 0) == 0;
}

std::vector<std::string>
DescribeTimedBuffers(const std::vector<std::string>& changes, const Network& changed)
{
    std::vector<std::string> notes;
    for (const std::string& text : changes)
    {
        const NetworkChange change(text);
        std::vector<std::string> sizes;
        for (const NetworkLink& link : changed.links)
        {
            if (change.setting == "buffer" && ParseTimeWithUnit(change.value) &&
                (change.subject == "*" || change.subject == link.name))
            {
                const QueueLimit limit = change.GetBuffer(link);
                sizes.push_back(ShowUnitsInTime(limit.size,
                                                link.states.front().rateBps,
                                                limit.inBytes ? 1 : FULL_PACKET_BYTES) +
                                " on link " + link.name);
            }
        }
        if (!sizes.empty())
        {
            notes.push_back("a buffer of " + change.value + " is " + ListSomeNames(sizes, 3));
        }
    }
    return notes;
}

std::string
ListSomeNames(const std::vector<std::string>& names, size_t most)
{
    std::string text = names.empty() ? "none" : names.front();
    for (size_t i = 1; i < std::min(names.size(), most); ++i)
    {
        text += ", " + names[i];
    }
    return names.size() > most ? Text(text, " and ", names.size() - most, " more") : text;
}

} // namespace ns3::queueing::detail
