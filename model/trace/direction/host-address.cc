// SPDX-License-Identifier: GPL-2.0-or-later
#include "host-address.h"

#include "arpa/inet.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <functional>

namespace ns3::queueing::detail
{

namespace
{

constexpr int IPV4_OFFSET_BITS = 96;

/// The value of `count` bytes written in `base` between separators, or nothing.
std::optional<uint64_t>
ParseOctets(std::string_view text, int count, int base, std::string_view separators)
{
    uint64_t value = 0;
    const char* at = text.data();
    const char* const end = at + text.size();
    for (int i = 0; i < count; ++i)
    {
        if (i > 0 && (at == end || separators.find(*at++) == std::string_view::npos))
        {
            return std::nullopt;
        }
        uint8_t octet = 0;
        const auto [next, error] = std::from_chars(at, end, octet, base);
        if (error != std::errc() || next - at > (base == 16 ? 2 : 3))
        {
            return std::nullopt;
        }
        value = value << 8 | octet;
        at = next;
    }
    return at == end ? std::optional(value) : std::nullopt;
}

HostAddress
HashHostName(std::string_view name)
{
    return {HostAddress::NAME_MARK, std::hash<std::string_view>()(name)};
}

} // namespace

HostAddress
HostAddress::FromText(std::string_view text)
{
    if (text.empty())
    {
        return {};
    }
    if (const std::optional<uint64_t> address = ParseOctets(text, 4, 10, "."))
    {
        return FromIpv4(*address);
    }
    std::array<char, INET6_ADDRSTRLEN> spelt{};
    std::array<uint8_t, 16> bytes{};
    if (text.find(':') == std::string_view::npos ||
        text.copy(spelt.data(), spelt.size() - 1) < text.size() ||
        inet_pton(AF_INET6, spelt.data(), bytes.data()) != 1)
    {
        return HashHostName(text);
    }
    HostAddress host;
    for (size_t i = 0; i < 8; ++i)
    {
        host.high = host.high << 8 | bytes[i];
        host.low = host.low << 8 | bytes[i + 8];
    }
    return host;
}

bool
HostAddress::IsGroup() const
{
    if (GetFamily() == Family::NAME)
    {
        // As Wireshark and tcpdump write it.
        static const std::array<HostAddress, 2> BROADCAST{HashHostName("Broadcast"),
                                                          HashHostName("ff:ff:ff:ff:ff:ff")};
        return *this == BROADCAST[0] || *this == BROADCAST[1];
    }
    return GetFamily() == Family::IPV4 ? (low >> 28 & 0xf) == 0xe || (low & 0xff) == 0xff
                                       : high >> 56 == 0xff;
}

int
HostAddress::CountCommonBits(const HostAddress& other) const
{
    return high != other.high ? __builtin_clzll(high ^ other.high)
           : low != other.low ? 64 + __builtin_clzll(low ^ other.low)
                              : 128;
}

std::string
HostAddress::ToString() const
{
    std::array<uint8_t, 16> bytes{};
    for (size_t i = 0; i < 8; ++i)
    {
        bytes[i] = static_cast<uint8_t>(high >> (56 - 8 * i));
        bytes[i + 8] = static_cast<uint8_t>(low >> (56 - 8 * i));
    }
    std::array<char, INET6_ADDRSTRLEN> text{};
    const bool ipv4 = GetFamily() == Family::IPV4;
    inet_ntop(ipv4 ? AF_INET : AF_INET6, &bytes[ipv4 ? 12 : 0], text.data(), text.size());
    return text.data();
}

HostRange
HostRange::Around(const HostAddress& host, int bits)
{
    bits += host.GetFamily() == HostAddress::Family::IPV4 ? IPV4_OFFSET_BITS : 0;
    const auto rest = [](int fixed) { return fixed >= 64 ? 0 : UINT64_MAX >> std::max(fixed, 0); };
    return {{host.high & ~rest(bits), host.low & ~rest(bits - 64)},
            {host.high | rest(bits), host.low | rest(bits - 64)}};
}

std::optional<HostRange>
HostRange::FromText(std::string_view text)
{
    const size_t slash = text.find('/');
    // A subnet may start with an address of zero, which is no host's.
    const std::optional<uint64_t> ipv4 = ParseOctets(text.substr(0, slash), 4, 10, ".");
    const HostAddress host = ipv4 ? HostAddress{0, HostAddress::IPV4_MARK | *ipv4}
                                  : HostAddress::FromText(text.substr(0, slash));
    if (slash == std::string_view::npos || slash == 0 ||
        host.GetFamily() == HostAddress::Family::NAME)
    {
        return HostRange{HostAddress::FromText(text), HostAddress::FromText(text)};
    }
    const std::optional<uint64_t> bits = ParseOctets(text.substr(slash + 1), 1, 10, "");
    if (!bits || *bits > (host.GetFamily() == HostAddress::Family::IPV4 ? 32U : 128U))
    {
        return std::nullopt;
    }
    return Around(host, static_cast<int>(*bits));
}

uint64_t
ParseMac(std::string_view text)
{
    return ParseOctets(text, 6, 16, ":-").value_or(0);
}

std::string
ShowMac(uint64_t mac)
{
    constexpr std::string_view DIGITS = "0123456789abcdef";
    std::string text;
    for (int shift = 40; shift >= 0; shift -= 8)
    {
        text += {':', DIGITS[mac >> (shift + 4) & 0xf], DIGITS[mac >> shift & 0xf]};
    }
    return text.substr(1);
}

} // namespace ns3::queueing::detail
