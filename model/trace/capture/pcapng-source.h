// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PCAPNG_SOURCE_H
#define QP_DETAIL_PCAPNG_SOURCE_H

#include "../byte-stream.h"
#include "../packet-source.h"

#include <memory>

namespace ns3::queueing::detail
{

/**
 * A reader of pcapng (draft-ietf-opsawg-pcapng), or null if `input` does not start like it.
 *
 * libpcap cannot serve: it refuses interfaces of different link types, and does not tell which
 * interface a packet came from.
 */
std::unique_ptr<PacketSource> OpenPcapng(ByteStream& input, const std::string& interface);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PCAPNG_SOURCE_H
