// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_HISTORY_H
#define QP_DETAIL_LINK_HISTORY_H

#include "link-reader.h"

namespace ns3::queueing::detail
{

/// How one direction of a link has been set up through the run, as far as looks at it show.
class LinkHistory
{
  public:
    /// A link that changes more often gets an obstacle.
    static constexpr size_t MOST_STATES = 4096;

    /// The link out of `device`, which is at `position` in the description.
    LinkHistory(Ptr<NetDevice> device, uint32_t position, double seconds);

    void SetName(const std::string& name)
    {
        m_link.name = name;
    }

    uint32_t GetPosition() const
    {
        return m_position;
    }

    /// A flow crosses the link, to `receiver` if that is not null. Earlier changes are forgotten.
    void Use(Ptr<NetDevice> receiver, double seconds);

    /**
     * Takes a cheap look, and a full one now and then. `busySeconds` is when the network last sent
     * before now. True if the link went down or came up.
     */
    bool Poll(double seconds, double busySeconds);

    /// Reads everything.
    void Read(double seconds, double busySeconds);

    void AddObstacle(const std::string& cause)
    {
        AddCause(m_link.obstacles, cause);
    }

    /// The packets that have come to the device's queue since the link was first read.
    uint64_t CountPackets() const;

    /// The other devices on the channel.
    double CountNeighbours() const
    {
        return m_neighbours;
    }

    /// This touches no node or device, so it works after they are disposed of.
    NetworkLink Describe() const;

  private:
    Ptr<NetDevice> m_device;
    uint32_t m_position;
    LinkReader m_reader;
    LinkReader::Digest m_digest;
    NetworkLink m_link;
    double m_pollSeconds{0};
    double m_readSeconds{0};
    uint32_t m_polls{0}; //!< Since the last full reading
    uint32_t m_packetsBefore{0};
    double m_neighbours{0};
    bool m_used{false};
    bool m_settled{false}; //!< The first state is final
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_HISTORY_H
