// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_VIDEO_FRAMES_H
#define QP_DETAIL_VIDEO_FRAMES_H

#include "../packet-source.h"
#include "column-values.h"

#include <memory>
#include <optional>

namespace ns3::queueing::detail
{

/// Whether a column holds the types of video frames, such as I, P and B.
bool HasFrameTypes(const TextTable& table);

/// Whether the times are those of evenly spaced frames, of which some overtake others.
bool IsInDecodingOrder(const ColumnValues& times);

/// Whether a name is one of ffprobe's for the time of a frame in seconds, such as pts_time.
bool NamesFrameTimes(std::string_view name);

/// Of the columns with such names, the first with the most values.
std::optional<size_t> FindNamedFrameTimes(const TextTable& table, const TraceOptions& options);

/// Whether the times keep step with a column that is in decoding order, which may be their own.
bool AreDecodingTimes(const ColumnValues& times,
                      const TextTable& table,
                      const TraceOptions& options);

/// Finds the missing ones of the two columns from their values. False if they leave a doubt.
bool PlaceFrameColumns(const TextTable& table,
                       const TraceOptions& options,
                       std::optional<size_t>& time,
                       std::optional<size_t>& size);

/// The one unit in which the times give 2 to 250 frames a second; empty if there is none.
std::string UnitOfFrameTimes(const ColumnValues& times);

/// Refuses sizes without a unit that look like bits.
void CheckFramesAreInBytes(const TextTable& table, const ColumnValues& sizes);

/**
 * The packets that a sender makes of video frames.
 *
 * A decoder needs a frame's references first, so frames cross a link in the order of the file. The
 * times in the file say when they are shown: the n-th frame is sent at the n-th of those times.
 */
std::unique_ptr<PacketSource> SendFrames(std::unique_ptr<PacketSource> frames);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_VIDEO_FRAMES_H
