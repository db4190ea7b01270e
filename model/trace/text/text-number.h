// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TEXT_NUMBER_H
#define QP_DETAIL_TEXT_NUMBER_H

#include <cstdint>
#include <optional>
#include <string_view>

namespace ns3::queueing::detail
{

/// A decimal number as an integer. A double would lose the nanoseconds of an epoch time.
struct ScaledNumber
{
    int64_t value; //!< Rounded to the nearest; plus or minus INT64_MAX if it does not fit
    bool exact;    //!< Nothing was rounded away
};

/// The number times 10^`power`. `decimal` is '.' or ','; the other may group thousands.
std::optional<ScaledNumber> ParseScaled(std::string_view text, char decimal, int power);

/// Whether the text is a number with either decimal mark.
bool IsNumeral(std::string_view text);

/// Whether the text is another number with each decimal mark, as 1,500 is.
bool HasTwoReadings(std::string_view text);

/// The only decimal mark with which the text is a number, if there is just one.
std::optional<char> ImpliedDecimal(std::string_view text);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TEXT_NUMBER_H
