// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NS3_PACKET_H
#define QP_DETAIL_NS3_PACKET_H

#include <cstdint>
#include <string_view>

namespace ns3::queueing::detail
{

/// What the text of ns3::Packet::Print tells.
struct Ns3Packet
{
    /// Reads the headers up to that of IP, whose length covers the rest.
    explicit Ns3Packet(std::string_view text);

    int64_t bytes = 0; //!< With the link's header, padding and trailer; 0 if they cannot be told
    bool tcp = false;  //!< By the IP header
    std::string_view source;      //!< An IP address, or empty
    std::string_view destination; //!< The same
    std::string_view
        unknownHeader; //!< The one whose size is not known, if that is why `bytes` is 0

  private:
    bool ReadIp(std::string_view text, bool version6);
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_NS3_PACKET_H
