// SPDX-License-Identifier: GPL-2.0-or-later
#include "column-name.h"

#include "../../common/spelling.h"
#include "text-fields.h"

#include <algorithm>
#include <array>

namespace ns3::queueing::detail
{
namespace
{

/// The spellings of a unit, between bars. The first is that of the options.
constexpr std::array<std::string_view, 9> TIME_UNIT_SPELLINGS{
    "|s|sec|secs|second|seconds|",
    "|ms|msec|msecs|millis|millisecond|milliseconds|",
    "|us|usec|usecs|micros|microsecond|microseconds|",
    "|ns|nsec|nsecs|nanos|nanosecond|nanoseconds|",
    "|ps|picoseconds|",
    "|min|mins|minutes|",
    "|h|hours|",
    "|days|",
    "|ticks|slots|"};
constexpr std::array<std::string_view, 4> SIZE_UNIT_SPELLINGS{"|B|b|byte|bytes|octets|",
                                                              "|bit|bits|",
                                                              "|kB|kb|kib|kbytes|kilobytes|",
                                                              "|kbit|kbits|"};

constexpr std::string_view FRAME_TIME_NAMES =
    "|frame time|frame time epoch|frame time relative|frame time utc|ws col time|ws col cls time|";
constexpr std::string_view TIME_NAMES =
    "|t|ts|time|times|timestamp|time stamp|epoch|epoch time|time epoch|unix time|relative time|"
    "time relative|rel time|absolute time|abs time|utc time|arrival|arrival time|packet time|"
    "elapsed|elapsed time|datetime|date time|";
constexpr std::string_view SIZE_NAMES =
    "|size|sizes|len|length|frame len|frame length|frame size|packet len|packet length|packet size|"
    "pkt len|pkt size|pktlen|pktsize|wire|wire len|wire length|wire size|orig len|ws col length|"
    "packet|frame|burst|burst size|";
constexpr std::string_view GAP_WORDS = "|delta|gap|gaps|iat|dt|inter|interarrival|interval|diff|";

constexpr std::string_view GAP_BEFORE_NAMES =
    "|gap|gaps|iat|dt|delta|delta t|delta time|time delta|time gap|time diff|gap before|packet gap|"
    "frame time delta|frame time delta displayed|interarrival|interarrival time|inter arrival|"
    "inter arrival time|inter packet gap|inter packet time|inter packet delay|inter departure time|"
    "time since previous|time since prev|time since last|time since previous packet|"
    "time since last packet|";
constexpr std::string_view GAP_AFTER_NAMES =
    "|time to next|time until next|time till next|time to next packet|time to next frame|"
    "time to next burst|gap after|gap to next|next gap|delay to next|delay after|wait "
    "after|interval to next|";

template <typename Spellings>
bool
MatchUnit(const Spellings& units, const std::string& word, std::string& unit)
{
    for (const std::string_view spellings : units)
    {
        if (IsListed(spellings, word))
        {
            unit = spellings.substr(1, spellings.find('|', 1) - 1);
            return true;
        }
    }
    return false;
}

/// The words of a name in lower case, split at punctuation and where camel case rises.
std::vector<std::string>
WordsOfName(std::string_view name)
{
    std::vector<std::string> words(1);
    char previous = 0;
    for (const char c : name)
    {
        const bool ascii = static_cast<unsigned char>(c) < 0x80;
        const bool inWord = !ascii || IsAsciiLetter(c) || IsAsciiDigit(c);
        const bool rises =
            previous >= 'a' && previous <= 'z' && c != LowerAscii(c) && words.back().size() > 1;
        if (!words.back().empty() && (!inWord || rises))
        {
            words.emplace_back();
        }
        if (inWord)
        {
            words.back() += LowerAscii(c);
        }
        previous = c;
    }
    if (words.back().empty())
    {
        words.pop_back();
    }
    for (std::string& word : words)
    {
        // Each encoding has its own micro sign, but no other unit starts outside ASCII.
        const std::string tail(std::find_if(word.begin(), word.end(), IsAsciiLetter), word.end());
        if (static_cast<unsigned char>(word[0]) >= 0x80 && IsListed("|s|sec|", tail))
        {
            word = "us";
        }
    }
    return words;
}

} // namespace

ColumnName::ColumnName(std::string_view name)
{
    bool gap = false;
    for (const std::string& word : WordsOfName(name))
    {
        gap = gap || IsListed(GAP_WORDS, word);
        if (!MatchUnit(TIME_UNIT_SPELLINGS, word, timeUnit) &&
            !MatchUnit(SIZE_UNIT_SPELLINGS, word, sizeUnit) && word != "in")
        {
            words += (words.empty() ? "" : " ") + word;
        }
    }
    frameTime = IsListed(FRAME_TIME_NAMES, words);
    // Without a unit, "packet" and "frame" number the rows, and a burst is counted in packets.
    const bool counter = sizeUnit.empty() && IsListed("|packet|frame|burst|burst size|", words);
    gapSide = IsListed(GAP_BEFORE_NAMES, words)  ? GapSide::BEFORE
              : IsListed(GAP_AFTER_NAMES, words) ? GapSide::AFTER
                                                 : GapSide::NONE;
    if (gap || gapSide != GapSide::NONE)
    {
        role = Role::GAP;
    }
    else if (!timeUnit.empty() && !sizeUnit.empty())
    {
        role = Role::OTHER; // A rate, such as bit/s
    }
    else if (frameTime || IsListed(TIME_NAMES, words) || (words.empty() && !timeUnit.empty()))
    {
        role = Role::TIME;
    }
    else if ((IsListed(SIZE_NAMES, words) && !counter) || (words.empty() && !sizeUnit.empty()))
    {
        role = Role::SIZE;
    }
}

bool
ColumnName::Mentions(std::string_view start) const
{
    return (" " + words).find(" " + std::string(start)) != std::string::npos;
}

bool
IsSameName(std::string_view first, std::string_view second)
{
    return std::equal(first.begin(), first.end(), second.begin(), second.end(), [](char a, char b) {
        return LowerAscii(a) == LowerAscii(b);
    });
}

} // namespace ns3::queueing::detail
