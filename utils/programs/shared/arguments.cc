// SPDX-License-Identifier: GPL-2.0-or-later
#include "arguments.h"

#include "../../../model/common/quantities.h"
#include "../../../model/common/text.h"

#include <filesystem>

namespace ns3::queueing::programs
{

namespace
{

bool
HasTwoDashes(const std::string& word)
{
    return word.rfind("--", 0) == 0;
}

std::string
NameOfFlag(const std::string& word)
{
    return word.substr(2, word.find('=') - 2);
}

/// Whether a word is the unit of a value such as 10 or 0/1:rate=10, and no file.
bool
IsUnitOf(const std::string& word, const std::string& value)
{
    std::error_code ignored;
    return detail::ParseNumber(value.substr(value.rfind('=') + 1)) && detail::LooksLikeUnit(word) &&
           !std::filesystem::is_regular_file(word, ignored);
}

} // namespace

std::vector<Argument>
ReadArguments(const std::vector<std::string>& words,
              const std::function<FlagKind(const std::string&)>& kindOf)
{
    const auto takes = [&kindOf](FlagKind kind, const std::string& next) {
        return kind == FlagKind::SWITCH
                   ? detail::ParseSwitch(next).has_value()
                   : !HasTwoDashes(next) || (kind == FlagKind::FLAGS && next != "--" &&
                                             kindOf(NameOfFlag(next)) == FlagKind::UNKNOWN);
    };
    std::vector<Argument> arguments;
    bool onlyPlain = false;
    for (size_t i = 0; i < words.size(); ++i)
    {
        const std::string& word = words[i];
        if (onlyPlain || word.size() < 2 || word[0] != '-')
        {
            arguments.push_back({"", word});
            continue;
        }
        if (word == "--")
        {
            onlyPlain = true;
            continue;
        }
        if (!HasTwoDashes(word) || NameOfFlag(word).empty())
        {
            const bool known = kindOf(NameOfFlag("-" + word)) != FlagKind::UNKNOWN;
            throw std::invalid_argument("'" + word +
                                        "' is no flag, since those are like --name=value; " +
                                        (known ? "did you mean -" + word + "?" : "see --help"));
        }
        Argument argument{NameOfFlag(word), std::nullopt};
        const FlagKind kind = kindOf(argument.name);
        if (const size_t equals = word.find('='); equals != std::string::npos)
        {
            argument.value = word.substr(equals + 1);
        }
        else if (i + 1 < words.size() && takes(kind, words[i + 1]))
        {
            argument.value = words[++i];
        }
        if (argument.value && kind != FlagKind::SWITCH && i + 1 < words.size() &&
            IsUnitOf(words[i + 1], *argument.value))
        {
            *argument.value += words[++i];
        }
        arguments.push_back(std::move(argument));
    }
    return arguments;
}

void
RequireQuotedFilter(const std::vector<Argument>& arguments, const std::string& plainFlag)
{
    std::string filter;
    bool inFilter = false;
    bool loose = false;
    size_t files = plainFlag.empty() ? 1 : 0;
    for (const auto& [name, value] : arguments)
    {
        const std::string word = value.value_or("");
        std::error_code ignored;
        files += name.empty() || name == plainFlag;
        if (name == "filter")
        {
            filter = word;
            inFilter = true;
        }
        else if (inFilter && name.empty() && word != "-" && !std::filesystem::exists(word, ignored))
        {
            filter += " " + word;
            loose = true;
        }
        else
        {
            inFilter = false;
        }
    }
    if (loose && files > 1)
    {
        throw std::invalid_argument("--filter takes one argument, so quote the filter: --filter '" +
                                    filter + "'");
    }
}

} // namespace ns3::queueing::programs
