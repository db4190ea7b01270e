// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TEXT_SOURCE_H
#define QP_DETAIL_TEXT_SOURCE_H

#include "../byte-stream.h"
#include "../packet-source.h"
#include "../trace-reader.h"

#include <memory>

namespace ns3::queueing::detail
{

/// A reader of a simulator's trace, of what tshark or tcpdump print, or of a table. Refuses
/// anything else.
std::unique_ptr<PacketSource> OpenText(ByteStream& input, const TraceOptions& options);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TEXT_SOURCE_H
