// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SPELLING_H
#define QP_DETAIL_SPELLING_H

#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/// The word that a text is most likely a slip for, or "" if none is near. Case, - and _ are
/// ignored.
std::string FindNearestWord(const std::string& text, const std::vector<std::string>& words);

/// "; did you mean WORD?" with the nearest word, or "".
std::string SuggestWord(const std::string& text, const std::vector<std::string>& words);

/// An ASCII letter in lower case, whatever the locale. Other characters stay as they are.
inline char
LowerAscii(char c)
{
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// The text with its ASCII letters in lower case.
std::string FoldCase(std::string text);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SPELLING_H
