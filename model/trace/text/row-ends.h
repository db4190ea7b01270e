// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ROW_ENDS_H
#define QP_DETAIL_ROW_ENDS_H

#include "../packet-source.h"
#include "text-fields.h"
#include "text-table.h"

namespace ns3::queueing::detail
{

/// Whether a protocol, by its number or as Wireshark names it, is TCP or runs on TCP.
bool RunsOnTcp(std::string_view protocol);

/// Reads hosts, protocol and direction from those columns of a table that are named for them.
class RowEnds
{
  public:
    /// Finds the columns.
    explicit RowEnds(const TextTable& table);

    /// Whether there is anything to read.
    bool HasColumns() const
    {
        return m_any;
    }

    /// Fills in what the row tells. The hosts are views into it.
    void Read(const RowFields& fields, PacketEnds& ends) const;

  private:
    using Columns = std::vector<size_t>; //!< The first that a row fills counts

    Columns m_sources;      //!< Those of IP before those of Ethernet
    Columns m_destinations; //!< The same
    Columns m_protocols;    //!< By name or number
    Columns m_tcpFields;    //!< Filled only for TCP, as tcp.srcport is
    Columns m_ways;         //!< Such as "in" and "out"
    bool m_any;             //!< One of these has a column
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ROW_ENDS_H
