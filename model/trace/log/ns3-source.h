// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NS3_SOURCE_H
#define QP_DETAIL_NS3_SOURCE_H

#include "log-source.h"

namespace ns3::queueing::detail
{

/// A reader of the arrivals at one device in an ASCII trace of ns-3. It takes over `lines`, or is
/// null for another format.
std::unique_ptr<PacketSource> OpenNs3Trace(std::unique_ptr<TextLines>& lines,
                                           const TraceOptions& options);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_NS3_SOURCE_H
