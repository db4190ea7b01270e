// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ARGUMENTS_H
#define QP_DETAIL_ARGUMENTS_H

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ns3::queueing::programs
{

/// What a flag takes from the word after it, if it has no equals sign.
enum class FlagKind
{
    UNKNOWN, //!< No flag of the program; otherwise like VALUE
    VALUE,   //!< Any word that does not start with two dashes
    SWITCH,  //!< Only true, false and the like
    FLAGS    //!< Any word but a flag of the program, since it holds flags for another
};

/// A flag with its value, or a plain word.
struct Argument
{
    std::string name; //!< Without the dashes; empty for a plain word
    std::optional<std::string> value;
};

/**
 * Reads words as --name=value, --name value or plain words; all after -- are plain. A unit that
 * follows a number as a word of its own is joined to it. Throws std::invalid_argument for a flag
 * with one dash.
 */
std::vector<Argument> ReadArguments(const std::vector<std::string>& words,
                                    const std::function<FlagKind(const std::string&)>& kindOf);

/// Refuses the words of a --filter without quotes, which would pass for more files than one.
void RequireQuotedFilter(const std::vector<Argument>& arguments, const std::string& plainFlag);

} // namespace ns3::queueing::programs

#endif // QP_DETAIL_ARGUMENTS_H
