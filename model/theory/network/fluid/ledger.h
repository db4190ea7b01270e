// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LEDGER_H
#define QP_DETAIL_LEDGER_H

#include "parcel.h"
#include "wait-tally.h"

#include "ns3/qp-network-solution.h"

namespace ns3::queueing::detail
{

/// The bins into which a run is cut.
struct Calendar
{
    double seconds;
    size_t bins;

    double GetWidth() const
    {
        return seconds / static_cast<double>(bins);
    }
};

/// What one flow brings to a link in about one bin.
struct Supply
{
    Period time;
    double packets{0};
    double bytes{0};         //!< Of IP packets
    double burstPackets{0};  //!< The size of its burst, summed over the packets
    double gapVariation{0};  //!< As in Demand
    double sizeVariation{0}; //!< As in Demand
};

/// What the wait at the scale of packets depends on, beside the traffic.
struct PacketScale
{
    double secondsPerByte{0}; //!< Of the link
    double extraBytes{0};     //!< Framing and gap
    double room{UNLIMITED};   //!< The packets that can wait
    double burstShare{1};     //!< The part of a burst's work that the links before have not spread
    double mixShare{1};       //!< The part of the wait between flows that they have not removed
};

/// Books what a link does, by bin.
class Ledger
{
  public:
    Ledger(const Calendar& calendar, const PacketScale& scale);

    void Arrive(const Period& time, double packets);
    void Drop(const Period& time, double packets);
    void Mark(const Period& time, double packets);

    /// Packets start their transmission, after a mean wait.
    void Send(const Period& time, double packets, double wireBytes, double wait);

    /// Adds a wait, summed over packets, that the periods of arrival and sending do not show.
    void AddWait(const Period& time, double seconds);

    /// Packets arrive and are sent at once.
    void Pass(const Period& time, double packets, double wireBytes);

    /// Notes a flow's share of the traffic, for the wait at the scale of packets.
    void AddSupply(const Supply& supply);

    /// The course, and in `addedWait` the mean wait of a packet that the fluid did not show.
    LinkCourse Close(double& addedWait) const;

  private:
    struct Bin
    {
        Period active{UNLIMITED, 0};
        LinkTotals totals;     //!< Its area counts only the changes within the bin
        double change{0};      //!< Of the waiting packets
        double work{0};        //!< Seconds of transmission that the flows supply
        double regularWork{0}; //!< Its square, summed over the flows that keep even gaps
        double burstWork{0};   //!< Work times the work of its burst
        double burstWait{0};   //!< Behind packets of the same burst, summed over packets
    };

    /// Calls `book` with each bin that the period covers, its share, and the time left in the bin.
    template <typename Book>
    void Spread(const Period& time, const Book& book);

    double GetPacketScaleWait(const Bin& bin) const;

    std::vector<Bin> m_bins;
    WaitTally m_waits;
    double m_seconds;
    double m_width;
    double m_perSecond;
    PacketScale m_scale;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LEDGER_H
