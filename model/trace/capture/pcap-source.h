// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PCAP_SOURCE_H
#define QP_DETAIL_PCAP_SOURCE_H

#include "../byte-stream.h"
#include "../packet-source.h"

#include <memory>

namespace ns3::queueing::detail
{

/// A reader of classic pcap, or null if `input` does not start like it.
std::unique_ptr<PacketSource> OpenPcap(ByteStream& input);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PCAP_SOURCE_H
