// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_COLUMN_NAME_H
#define QP_DETAIL_COLUMN_NAME_H

#include <string>
#include <string_view>

namespace ns3::queueing::detail
{

/// Where the gap in a row lies, seen from the packet of that row.
enum class GapSide
{
    NONE,
    BEFORE,
    AFTER,
};

/// What the name of a column, such as "frame.len" or "Time (us)", says about it.
struct ColumnName
{
    /// What the column holds.
    enum class Role
    {
        OTHER,
        TIME,
        GAP, //!< Some time between packets
        SIZE,
    };

    /// Reads a name, or any other short text.
    explicit ColumnName(std::string_view name);

    /// Whether one of the words starts with `start`, which is in lower case.
    bool Mentions(std::string_view start) const;

    std::string words;               //!< In lower case with single spaces, without the units
    std::string timeUnit;            //!< As the option spells it, a unit that it lacks, or empty
    std::string sizeUnit;            //!< As the option spells it, a unit that it lacks, or empty
    Role role = Role::OTHER;         //!< OTHER unless the whole name is a known one
    bool frameTime = false;          //!< One of Wireshark's spellings of the same instant
    GapSide gapSide = GapSide::NONE; //!< NONE unless the whole name is a known one for gaps
};

/// Whether two names are the same but for the case of ASCII letters.
bool IsSameName(std::string_view first, std::string_view second);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_COLUMN_NAME_H
