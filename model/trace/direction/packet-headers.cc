// SPDX-License-Identifier: GPL-2.0-or-later
#include "packet-headers.h"

#include <boost/endian/conversion.hpp>

namespace ns3::queueing::detail
{

namespace
{

/// The numbers that files use, from tcpdump.org's list of link-layer header types.
enum LinkType
{
    LINK_BSD_LOOPBACK = 0,
    LINK_ETHERNET = 1,
    LINK_PPP = 9,
    LINK_OLD_RAW = 12,
    LINK_OPENBSD_RAW = 14,
    LINK_PPP_HDLC = 50,
    LINK_RAW = 101,
    LINK_CISCO_HDLC = 104,
    LINK_OPENBSD_LOOPBACK = 108,
    LINK_COOKED = 113,
    LINK_PPPD = 166,
    LINK_PPP_WITH_DIRECTION = 204,
    LINK_CISCO_HDLC_WITH_DIRECTION = 205,
    LINK_IPV4 = 228,
    LINK_IPV6 = 229,
    LINK_COOKED_2 = 276
};

/// Walks through the headers of a frame. Fields beyond its captured part read as zero.
class HeaderWalk
{
  public:
    HeaderWalk(std::string_view frame, PacketHeaders& headers)
        : m_frame(frame),
          m_headers(headers)
    {
    }

    /// Nearly every frame is of this kind. With constant offsets, one check of its length serves
    /// all.
    bool TryIpv4OverEthernet()
    {
        constexpr size_t HEADER_BYTES = 14 + 20;
        if (m_frame.size() < HEADER_BYTES || Field<2>(12) != 0x0800 || Field<1>(14) >> 4 != 4)
        {
            return false;
        }
        ReadMacs();
        ReadIpv4(14);
        return true;
    }

    void ReadLink(int type)
    {
        constexpr uint64_t COOKED_OUTGOING = 4;
        switch (type)
        {
        case LINK_ETHERNET:
            ReadMacs();
            ReadEtherType(Field<2>(12), 14);
            break;
        case LINK_COOKED:
            State(Field<2>(0) == COOKED_OUTGOING, 2);
            ReadEtherType(Field<2>(14), 16);
            break;
        case LINK_COOKED_2:
            State(Field<1>(10) == COOKED_OUTGOING, 11);
            ReadEtherType(Field<2>(0), 20);
            break;
        case LINK_PPPD:
        case LINK_PPP_WITH_DIRECTION:
        case LINK_CISCO_HDLC_WITH_DIRECTION:
            State(Field<1>(0) != 0, 1);
            ReadSerial(type == LINK_PPPD ? 2 : 1);
            break;
        case LINK_PPP:
        case LINK_PPP_HDLC:
        case LINK_CISCO_HDLC:
            ReadSerial(0);
            break;
        case LINK_BSD_LOOPBACK:
        case LINK_OPENBSD_LOOPBACK:
            ReadIp(4);
            break;
        case LINK_OLD_RAW:
        case LINK_OPENBSD_RAW:
        case LINK_RAW:
        case LINK_IPV4:
        case LINK_IPV6:
            ReadIp(0);
            break;
        default:
            m_headers.medium = PacketHeaders::Medium::UNREAD;
        }
    }

  private:
    static constexpr uint64_t TCP = 6;

    template <size_t BYTES>
    uint64_t Field(size_t at) const
    {
        using Word = std::conditional_t<
            BYTES == 8,
            uint64_t,
            std::conditional_t<BYTES == 4,
                               uint32_t,
                               std::conditional_t<BYTES == 2, uint16_t, uint8_t>>>;
        return at + BYTES > m_frame.size()
                   ? 0
                   : boost::endian::endian_load<Word, BYTES, boost::endian::order::big>(
                         reinterpret_cast<const unsigned char*>(m_frame.data()) + at);
    }

    void ReadMacs()
    {
        m_headers.destinationMac = Field<8>(0) >> 16;
        m_headers.sourceMac = Field<8>(4) & 0xffff'ffff'ffff;
    }

    void State(bool outgoing, size_t neededBytes)
    {
        if (m_frame.size() >= neededBytes)
        {
            m_headers.way = outgoing ? PacketEnds::Way::OUT : PacketEnds::Way::IN;
        }
    }

    /// PPP with or without its address and control bytes, or Cisco's HDLC.
    void ReadSerial(size_t at)
    {
        m_headers.medium = PacketHeaders::Medium::POINT_TO_POINT;
        const uint64_t start = Field<2>(at);
        if (start == 0x0f00 || start == 0x8f00)
        {
            ReadEtherType(Field<2>(at + 2), at + 4);
            return;
        }
        ReadPpp(start == 0xff03 ? at + 2 : at);
    }

    void ReadPpp(size_t at)
    {
        // The protocol's leading zero may be left out (RFC 1661, section 6.5).
        at += Field<1>(at) == 0 ? 1 : 0;
        if (Field<1>(at) == 0x21 || Field<1>(at) == 0x57)
        {
            ReadIp(at + 1);
        }
    }

    void ReadEtherType(uint64_t type, size_t at)
    {
        for (; type == 0x8100 || type == 0x88a8 || type == 0x9100; at += 4) // VLAN tags
        {
            type = Field<2>(at + 2);
        }
        if (type == 0x0800 || type == 0x86dd)
        {
            ReadIp(at);
        }
        else if (type == 0x8864) // PPPoE
        {
            ReadPpp(at + 6);
        }
        else if (type == 0x8847) // MPLS, down to the bottom of its stack
        {
            while (at < m_frame.size() && (Field<1>(at + 2) & 1) == 0)
            {
                at += 4;
            }
            ReadIp(at + 4);
        }
    }

    void ReadIpv4(size_t at)
    {
        m_headers.tcp = Field<1>(at + 9) == TCP;
        m_headers.source = HostAddress::FromIpv4(Field<4>(at + 12));
        m_headers.destination = HostAddress::FromIpv4(Field<4>(at + 16));
    }

    void ReadIp(size_t at)
    {
        const uint64_t version = Field<1>(at) >> 4;
        if (version == 4)
        {
            ReadIpv4(at);
        }
        else if (version == 6)
        {
            m_headers.source = {Field<8>(at + 8), Field<8>(at + 16)};
            m_headers.destination = {Field<8>(at + 24), Field<8>(at + 32)};
            uint64_t next = Field<1>(at + 6);
            // Hop-by-hop options, routing, fragment and destination options (RFC 8200).
            for (at += 40;
                 at < m_frame.size() && (next == 0 || next == 43 || next == 44 || next == 60);
                 at += 8 * (1 + Field<1>(at + 1)))
            {
                next = Field<1>(at);
            }
            m_headers.tcp = next == TCP;
        }
    }

    std::string_view m_frame;
    PacketHeaders& m_headers;
};

/// Out of line, so that the usual frame does not pay for the registers that these need.
[[gnu::noinline]] void
ReadOtherHeaders(const RawPacket& packet, PacketHeaders& headers)
{
    if (packet.frame.linkType >= 0)
    {
        HeaderWalk(packet.frame.bytes, headers).ReadLink(packet.frame.linkType);
        return;
    }
    headers.tcp = packet.ends.tcp;
    headers.source = HostAddress::FromText(packet.ends.source);
    headers.destination = HostAddress::FromText(packet.ends.destination);
}

} // namespace

PacketHeaders
ReadHeaders(const RawPacket& packet)
{
    PacketHeaders headers;
    headers.way = packet.ends.way;
    if (packet.frame.linkType != LINK_ETHERNET ||
        !HeaderWalk(packet.frame.bytes, headers).TryIpv4OverEthernet())
    {
        ReadOtherHeaders(packet, headers);
    }
    return headers;
}

} // namespace ns3::queueing::detail
