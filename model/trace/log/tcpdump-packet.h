// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCPDUMP_PACKET_H
#define QP_DETAIL_TCPDUMP_PACKET_H

#include "../packet-source.h"

namespace ns3::queueing::detail
{

/// What tcpdump says of a packet after its time and its interface.
struct TcpdumpPacket
{
    /// How the size came about.
    enum Basis
    {
        FRAME,    //!< Printed by -e
        NETWORK,  //!< Printed for the network layer, as by -v
        PAYLOAD,  //!< Summed from the payload and the headers that the line shows
        BARE_TCP, //!< As PAYLOAD, but -q hides TCP's options
        NONE,     //!< The line has no length
    };

    static constexpr int64_t ETHERNET_BYTES = 14; //!< Added unless -e gives the frame
    static constexpr int64_t SMALLEST_BYTES = 60; //!< Stands in for a missing length

    /// Reads the text. The hosts are views into it.
    explicit TcpdumpPacket(std::string_view text);

    /// Reads hosts and protocol from "a.1 > b.2: Flags [S]", which -v puts on the second line.
    /// Returns what follows the hosts, or nothing if there are none.
    std::string_view ReadEnds(std::string_view text);

    int64_t bytes = SMALLEST_BYTES; //!< As a capture would give it
    Basis basis = NONE;             //!< Of `bytes`
    int64_t datagramBytes = 0;      //!< For UDP over IPv4, with its header: all fragments together
    bool laterFragment = false;     //!< Of UDP over IPv4; the line has no length
    PacketEnds ends;                //!< Without the way

  private:
    void SumHeaders(std::string_view text, int64_t ipBytes);

    bool m_ports = false; //!< The hosts had ports
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCPDUMP_PACKET_H
