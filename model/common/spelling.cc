// SPDX-License-Identifier: GPL-2.0-or-later
#include "spelling.h"

#include <algorithm>
#include <cstdint>

namespace ns3::queueing::detail
{

namespace
{

std::string
KeepLetters(const std::string& text)
{
    std::string letters = FoldCase(text);
    letters.erase(
        std::remove_if(letters.begin(), letters.end(), [](char c) { return c == '-' || c == '_'; }),
        letters.end());
    return letters;
}

/// The letters to add, drop, change or swap with a neighbour: the optimal string alignment
/// distance.
size_t
CountSlips(const std::string& a, const std::string& b)
{
    std::vector<std::vector<size_t>> slips(a.size() + 1, std::vector<size_t>(b.size() + 1));
    for (size_t i = 0; i <= a.size(); ++i)
    {
        for (size_t j = 0; j <= b.size(); ++j)
        {
            slips[i][j] = i == 0 || j == 0
                              ? i + j
                              : std::min({slips[i - 1][j] + 1,
                                          slips[i][j - 1] + 1,
                                          slips[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
            {
                slips[i][j] = std::min(slips[i][j], slips[i - 2][j - 2] + 1);
            }
        }
    }
    return slips.back().back();
}

} // namespace

std::string
FindNearestWord(const std::string& text, const std::vector<std::string>& words)
{
    constexpr size_t LONGEST_WORD = 100;
    const std::string typed = KeepLetters(text.substr(0, LONGEST_WORD));
    std::string nearest;
    size_t fewest = SIZE_MAX;
    for (const std::string& word : words)
    {
        const std::string letters = KeepLetters(word.substr(0, LONGEST_WORD));
        const size_t slips = CountSlips(typed, letters);
        const bool part =
            std::min(typed.size(), letters.size()) >= 3 &&
            (letters.find(typed) != std::string::npos || typed.find(letters) != std::string::npos);
        if ((part || 3 * slips <= std::max(typed.size(), letters.size())) && slips < fewest)
        {
            nearest = word;
            fewest = slips;
        }
    }
    return nearest;
}

std::string
SuggestWord(const std::string& text, const std::vector<std::string>& words)
{
    const std::string nearest = FindNearestWord(text, words);
    return nearest.empty() ? "" : "; did you mean " + nearest + "?";
}

std::string
FoldCase(std::string text)
{
    for (char& c : text)
    {
        c = LowerAscii(c);
    }
    return text;
}

} // namespace ns3::queueing::detail
