// SPDX-License-Identifier: GPL-2.0-or-later
#include "row-ends.h"

#include "column-name.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

std::string_view
FirstFilled(const RowFields& fields, const std::vector<size_t>& columns)
{
    for (const size_t column : columns)
    {
        if (column < fields.size() && !fields[column].empty())
        {
            // tshark lists the fields of tunnelled and quoted packets after the outer one.
            return fields[column].substr(0, fields[column].find(','));
        }
    }
    return {};
}

std::string_view
WithoutColonPort(std::string_view host)
{
    const size_t colon = host.rfind(':');
    const bool port =
        colon != host.npos && colon > 0 && (host.find(':') == colon || host[colon - 1] == ']');
    return port ? host.substr(0, colon) : host;
}

bool
IsAnyOf(std::string_view text, std::initializer_list<std::string_view> names)
{
    return std::any_of(names.begin(), names.end(), [text](std::string_view name) {
        return IsSameName(text, name);
    });
}

} // namespace

bool
RunsOnTcp(std::string_view protocol)
{
    const std::string_view family = protocol.substr(0, protocol.find_first_of("v/"));
    return IsAnyOf(family, {"6",         "TCP",   "TLS",      "SSL",   "HTTP",  "HTTP2",
                            "SSH",       "FTP",   "FTP-DATA", "SMTP",  "IMAP",  "POP",
                            "TELNET",    "BGP",   "SMB",      "SMB2",  "MQTT",  "RTMP",
                            "WebSocket", "MPTCP", "iSCSI",    "MySQL", "PGSQL", "Modbus"}) ||
           HasPart(protocol, ":tcp");
}

RowEnds::RowEnds(const TextTable& table)
{
    std::vector<ColumnName> names(table.names.begin(), table.names.end());
    const auto add = [&](Columns& columns, std::string_view list) {
        for (size_t column = 0; column < names.size(); ++column)
        {
            if (IsListed(list, names[column].words))
            {
                columns.push_back(column);
            }
        }
    };
    add(m_sources,
        "|source|src|ip src|ipv6 src|src ip|srcip|source ip|source address|src addr|saddr|ip src "
        "host|ws col source|ws col def src|");
    add(m_sources, "|eth src|");
    add(m_destinations,
        "|destination|dst|dest|ip dst|ipv6 dst|dst ip|dstip|dest ip|destination ip|destination "
        "address|dst addr|daddr|ip dst host|ws col destination|ws col def dst|");
    add(m_destinations, "|eth dst|");
    add(m_protocols, "|ip proto|ipv6 nxt|frame protocols|");
    add(m_protocols, "|protocol|proto|ws col protocol|");
    add(m_tcpFields, "|tcp srcport|tcp dstport|tcp port|tcp stream|tcp len|tcp seq|tcp flags|");
    add(m_ways, "|direction|dir|");
    m_any = !(m_sources.empty() && m_protocols.empty() && m_tcpFields.empty() && m_ways.empty());
}

void
RowEnds::Read(const RowFields& fields, PacketEnds& ends) const
{
    ends.source = WithoutColonPort(FirstFilled(fields, m_sources));
    ends.destination = WithoutColonPort(FirstFilled(fields, m_destinations));
    ends.tcp = m_protocols.empty() ? !FirstFilled(fields, m_tcpFields).empty()
                                   : RunsOnTcp(FirstFilled(fields, m_protocols));
    const std::string_view way = FirstFilled(fields, m_ways);
    if (IsAnyOf(way,
                {"out",
                 "outgoing",
                 "outbound",
                 "up",
                 "uplink",
                 "ul",
                 "tx",
                 "s",
                 "sent",
                 "send",
                 "1",
                 "+1"}))
    {
        ends.way = PacketEnds::Way::OUT;
    }
    else if (IsAnyOf(way,
                     {"in",
                      "incoming",
                      "inbound",
                      "down",
                      "downlink",
                      "dl",
                      "rx",
                      "r",
                      "received",
                      "recv",
                      "-1",
                      "0"}))
    {
        ends.way = PacketEnds::Way::IN;
    }
}

} // namespace ns3::queueing::detail
