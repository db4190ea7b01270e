// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FLOW_ADDRESS_H
#define QP_DETAIL_FLOW_ADDRESS_H

#include "ns3/ipv4-address.h"
#include "ns3/ipv6-address.h"

#include <array>
#include <cstring>
#include <string>

namespace ns3::queueing::detail
{

/// An IPv4 or an IPv6 address, in a form that is quick to compare.
struct IpAddress
{
    uint64_t high{0}; //!< IPV4_MARK for IPv4
    uint64_t low{0};

    /// No IPv6 address starts so: it would be multicast, with flags and a scope that are reserved.
    static constexpr uint64_t IPV4_MARK = ~uint64_t{0};

    IpAddress() = default;

    explicit IpAddress(uint32_t ipv4)
        : high(IPV4_MARK),
          low(ipv4)
    {
    }

    explicit IpAddress(const Ipv4Address& address)
        : IpAddress(address.Get())
    {
    }

    explicit IpAddress(const Ipv6Address& address)
    {
        std::array<uint8_t, 16> bytes{};
        address.Serialize(bytes.data());
        std::memcpy(&high, bytes.data(), 8);
        std::memcpy(&low, bytes.data() + 8, 8);
    }

    bool IsIpv4() const
    {
        return high == IPV4_MARK;
    }

    Ipv4Address ToIpv4() const
    {
        return Ipv4Address(static_cast<uint32_t>(low));
    }

    Ipv6Address ToIpv6() const
    {
        std::array<uint8_t, 16> bytes{};
        std::memcpy(bytes.data(), &high, 8);
        std::memcpy(bytes.data() + 8, &low, 8);
        return Ipv6Address::Deserialize(bytes.data());
    }

    bool operator==(const IpAddress& other) const
    {
        return low == other.low && high == other.high;
    }

    bool operator<(const IpAddress& other) const
    {
        return low != other.low ? low < other.low : high < other.high;
    }
};

/// The five fields that name one direction of a flow.
struct FlowAddress
{
    static constexpr uint8_t TCP = 6;
    static constexpr uint8_t UDP = 17;

    IpAddress source;
    IpAddress destination;
    uint16_t sourcePort{0};
    uint16_t destinationPort{0};
    uint8_t protocol{0};

    FlowAddress GetReverse() const
    {
        return {destination, source, destinationPort, sourcePort, protocol};
    }

    /// Such as "10.1.1.1:49153 > 10.1.2.2:5000".
    std::string GetName() const;

    bool operator==(const FlowAddress& other) const
    {
        return sourcePort == other.sourcePort && destinationPort == other.destinationPort &&
               protocol == other.protocol && source == other.source &&
               destination == other.destination;
    }

    struct Hash
    {
        size_t operator()(const FlowAddress& a) const noexcept
        {
            constexpr uint64_t GOLDEN = 0x9E3779B97F4A7C15; // Knuth's multiplicative hashing
            const uint64_t ports = uint64_t{a.sourcePort} << 16 | a.destinationPort;
            const uint64_t from = (a.source.low + a.source.high) * GOLDEN;
            return ((from + a.destination.low + a.destination.high) * GOLDEN + ports) * GOLDEN;
        }
    };
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FLOW_ADDRESS_H
