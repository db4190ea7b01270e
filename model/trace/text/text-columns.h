// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TEXT_COLUMNS_H
#define QP_DETAIL_TEXT_COLUMNS_H

#include "../trace-reader.h"
#include "column-name.h"
#include "text-table.h"

namespace ns3::queueing::detail
{

/// Which columns of a table hold the packets, and in what units.
struct TextColumns
{
    size_t time = 0;                //!< From 0
    size_t size = 0;                //!< From 0
    GapSide gaps = GapSide::NONE;   //!< Unless NONE, the time column holds gaps
    std::string timeUnit;           //!< s, ms, us or ns; empty if nothing names one
    bool bits = false;              //!< The sizes are in bits
    bool signedSizes = false;       //!< The sign of a size is the direction
    bool frames = false;            //!< The rows are frames of a video
    std::string gapFlags;           //!< Those that read the times as gaps; empty if they are none
    std::vector<std::string> notes; //!< On what was assumed
};

/// Follows the options, then the header, then the only possible reading. Refuses to guess.
TextColumns ChooseColumns(const TextTable& table, const TraceOptions& options);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TEXT_COLUMNS_H
