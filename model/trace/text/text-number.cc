// SPDX-License-Identifier: GPL-2.0-or-later
#include "text-number.h"

#include "text-fields.h"

#include <algorithm>
#include <array>

namespace ns3::queueing::detail
{
namespace
{

/// The digits of a number, without its marks.
struct DigitString
{
    std::array<char, 80> digits; //!< Room for a double printed in full
    int count = 0;

    /// Moves the digits at the start of the text here, and counts them.
    int Take(std::string_view& text)
    {
        const int before = count;
        while (!text.empty() && IsAsciiDigit(text[0]) && count < static_cast<int>(digits.size()))
        {
            digits[count++] = static_cast<char>(text[0] - '0');
            text.remove_prefix(1);
        }
        return count - before;
    }

    /// The number that has `whole` of these digits before its decimal mark.
    ScaledNumber Round(int whole) const
    {
        int64_t value = 0;
        for (int i = 0; i < whole; ++i)
        {
            if (value >= INT64_MAX / 10)
            {
                return {INT64_MAX, true};
            }
            value = value * 10 + (i < count ? digits[i] : 0);
        }
        const bool up = whole >= 0 && whole < count && digits[whole] >= 5;
        const bool exact = std::all_of(digits.begin() + std::clamp(whole, 0, count),
                                       digits.begin() + count,
                                       [](char digit) { return digit == 0; });
        return {value + up, exact};
    }
};

/// Takes a sign, and says whether it is a minus.
bool
TakeSign(std::string_view& text)
{
    const bool minus = !text.empty() && text[0] == '-';
    text.remove_prefix(minus || (!text.empty() && text[0] == '+'));
    return minus;
}

bool
TakeThousandsMark(std::string_view& text, char decimal)
{
    if (text.empty() || text[0] == decimal)
    {
        return false;
    }
    // No-break spaces and the Swiss apostrophe, in UTF-8 and in the Western code pages.
    for (const std::string_view mark :
         {".", ",", " ", "'", "\xa0", "\xc2\xa0", "\xe2\x80\xaf", "\x92", "\xe2\x80\x99"})
    {
        if (text.substr(0, mark.size()) == mark)
        {
            text.remove_prefix(mark.size());
            return true;
        }
    }
    return false;
}

/// The exponent that makes up the rest of a number; 0 if nothing is left.
std::optional<int>
ParseExponent(std::string_view text)
{
    if (text.empty())
    {
        return 0;
    }
    if (text[0] != 'e' && text[0] != 'E')
    {
        return std::nullopt;
    }
    text.remove_prefix(1);
    const bool minus = TakeSign(text);
    DigitString exponent;
    const int length = exponent.Take(text);
    if (length == 0 || length > 3 || !text.empty())
    {
        return std::nullopt;
    }
    return static_cast<int>(exponent.Round(length).value) * (minus ? -1 : 1);
}

} // namespace

std::optional<ScaledNumber>
ParseScaled(std::string_view text, char decimal, int power)
{
    const bool minus = TakeSign(text);
    DigitString number;
    const int lead = number.Take(text);
    if (lead >= 1 && lead <= 3 && number.digits[0] != 0)
    {
        while (TakeThousandsMark(text, decimal))
        {
            if (number.Take(text) != 3)
            {
                return std::nullopt;
            }
        }
    }
    const int whole = number.count;
    if (!text.empty() && text[0] == decimal)
    {
        text.remove_prefix(1);
        number.Take(text);
    }
    const auto exponent = ParseExponent(text);
    if (number.count == 0 || !exponent)
    {
        return std::nullopt;
    }
    const ScaledNumber size = number.Round(whole + *exponent + power);
    return ScaledNumber{minus ? -size.value : size.value, size.exact};
}

bool
IsNumeral(std::string_view text)
{
    return ParseScaled(text, '.', 0) || ParseScaled(text, ',', 0);
}

bool
HasTwoReadings(std::string_view text)
{
    const size_t size = text.size();
    return size > 4 && (text[size - 4] == '.' || text[size - 4] == ',') &&
           ParseScaled(text, '.', 0) && ParseScaled(text, ',', 0);
}

std::optional<char>
ImpliedDecimal(std::string_view text)
{
    const bool point = ParseScaled(text, '.', 0).has_value();
    const bool comma = ParseScaled(text, ',', 0).has_value();
    if (point == comma)
    {
        return std::nullopt;
    }
    return point ? '.' : ',';
}

} // namespace ns3::queueing::detail
