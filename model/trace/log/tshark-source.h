// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TSHARK_SOURCE_H
#define QP_DETAIL_TSHARK_SOURCE_H

#include "log-source.h"

namespace ns3::queueing::detail
{

/// A reader of the lines that tshark prints by default. It takes over `lines`, or is null for
/// another format.
std::unique_ptr<PacketSource> OpenTsharkText(std::unique_ptr<TextLines>& lines,
                                             const TraceOptions& options);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TSHARK_SOURCE_H
