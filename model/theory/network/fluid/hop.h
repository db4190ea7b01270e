// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_HOP_H
#define QP_DETAIL_HOP_H

#include "../classes/class-account.h"
#include "ledger.h"

namespace ns3::queueing::detail
{

class FluidFlow;
struct Hop;

/// Where a hop ends: a link that is solved, or an end of the flow.
class Stop
{
  public:
    virtual ~Stop() = default;

    /// Takes a parcel as soon as it is known when it will arrive.
    virtual void Accept(Hop& hop, const Parcel& parcel) = 0;
};

/// A flow's way from one stop to the next, across links at which it never has to queue.
struct Hop
{
    /// Such a link.
    struct Crossing
    {
        Ledger* ledger;
        double framingBytes;
        double afterSeconds;            //!< The propagation before it
        ClassAccount* account{nullptr}; //!< If the link serves classes out of turn
    };

    FluidFlow* flow{nullptr};
    Stop* stop{nullptr};
    Ledger* stopLedger{nullptr};        //!< If the stop is a link
    Hop* next{nullptr};                 //!< Likewise
    ClassAccount* stopAccount{nullptr}; //!< If that link serves classes out of turn
    std::vector<Crossing> crossings;
    double fixedSeconds{0};   //!< Propagation and framing
    double secondsPerByte{0}; //!< Summed over the crossings
    double slowestPerByte{0}; //!< The greatest of those
    double binSeconds{0};
    uint32_t flowIndex{0}; //!< In the network
    uint32_t priority{0};
    bool acks{false};     //!< It leads back to a TCP sender
    bool markable{false}; //!< Its packets can carry ECN's CE
    bool scalable{false}; //!< They carry ECT(1)

    // The link at its end keeps these.
    Pipe inbox;
    bool known{false};
    bool listed{false};
    size_t lane{SIZE_MAX};
    size_t released{SIZE_MAX};

    Supply supply; //!< What is not yet booked
    double bookAt{0};

    /// Sends a parcel on its way.
    void Post(Parcel parcel)
    {
        if (parcel.time.from >= bookAt)
        {
            Book(parcel.time.from);
        }
        if (parcel.packets > 0)
        {
            supply.time.Cover(parcel.time);
            supply.packets += parcel.GetPackets();
            supply.bytes += parcel.GetBytes();
            supply.burstPackets += parcel.GetPackets() * parcel.burst;
        }
        const double transit = fixedSeconds + secondsPerByte * parcel.size;
        const double spread = (parcel.GetBytes() - parcel.size) * slowestPerByte;
        parcel.MoveTo({parcel.time.from + transit,
                       std::max(parcel.time.to, parcel.time.from + spread) + transit});
        stop->Accept(*this, parcel);
    }

    /// Books the supply with the links, and starts on the bin of the given time.
    void Book(double seconds);
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_HOP_H
