// SPDX-License-Identifier: GPL-2.0-or-later
#include "what-if-change.h"

#include "../model/common/text.h"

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
    Expect(quantity >= least && quantity <= most, allowed);
    return quantity;
}

QueueLimit
NetworkChange::GetLimit() const
{
    const std::string allowed =
        "whole packets from 1p to 10000000p, or whole bytes from 1B to 4000MB";
    const bool inBytes = value.empty() || value.back() != 'p';
    const double size = inBytes ? GetQuantity(GetByteUnits(), 1, 4e9, allowed)
                                : GetQuantity(GetPacketUnits(), 1, 1e7, allowed);
    Expect(std::abs(size - std::round(size)) < 1e-6, allowed);
    return {std::round(size), inBytes};
}

bool
NetworkChange::GetSwitch() const
{
    Expect(value == "true" || value == "false" || value == "1" || value == "0", "true or false");
    return value == "true" || value == "1";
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
        Refuse(Text("the attributes of ", algorithm.type, " are ", ListSomeNames(names, 40)));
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
