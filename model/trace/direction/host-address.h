// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_HOST_ADDRESS_H
#define QP_DETAIL_HOST_ADDRESS_H

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>

namespace ns3::queueing::detail
{

/// An IPv6 address, an IPv4 address as ::ffff:a.b.c.d, or the hash of a name. Zero is none.
struct HostAddress
{
    enum class Family : uint8_t
    {
        IPV4,
        IPV6,
        NAME
    };

    static constexpr uint64_t IPV4_MARK = uint64_t{0xffff} << 32;
    /// The discard prefix 100::/64 (RFC 6666), which no host has.
    static constexpr uint64_t NAME_MARK = uint64_t{1} << 56;

    static HostAddress FromIpv4(uint64_t address)
    {
        return {0, address == 0 ? 0 : IPV4_MARK | address};
    }

    /// What a text file calls a host: an address if it spells one, and otherwise a name.
    static HostAddress FromText(std::string_view text);

    bool IsKnown() const
    {
        return (high | low) != 0;
    }

    Family GetFamily() const
    {
        return high == NAME_MARK                  ? Family::NAME
               : high == 0 && low >> 32 == 0xffff ? Family::IPV4
                                                  : Family::IPV6;
    }

    /// Multicast or broadcast. Without the mask, any IPv4 address that ends in 255 counts.
    bool IsGroup() const;

    /// How many of the 128 leading bits agree.
    int CountCommonBits(const HostAddress& other) const;

    /// The usual form of an address. A name cannot be had back from its hash.
    std::string ToString() const;

    bool operator==(const HostAddress& other) const
    {
        return high == other.high && low == other.low;
    }

    bool operator<(const HostAddress& other) const
    {
        return std::tie(high, low) < std::tie(other.high, other.low);
    }

    uint64_t high{0};
    uint64_t low{0};
};

/// The addresses from `first` to `last`, both included.
struct HostRange
{
    /// The subnet of a host. As in its family's notation, `bits` is at most 32 for IPv4.
    static HostRange Around(const HostAddress& host, int bits);

    /// A host, or a subnet such as 10.1.0.0/16. Nothing for an address with a bad length.
    static std::optional<HostRange> FromText(std::string_view text);

    bool Holds(const HostAddress& host) const
    {
        return !(host < first) && !(last < host);
    }

    HostAddress first;
    HostAddress last;
};

/// The 48 bits of 02:00:00:00:00:01, or zero if the text is no such address.
uint64_t ParseMac(std::string_view text);

/// The reverse.
std::string ShowMac(uint64_t mac);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_HOST_ADDRESS_H
