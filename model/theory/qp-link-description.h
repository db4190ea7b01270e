// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_LINK_DESCRIPTION_H
#define QP_LINK_DESCRIPTION_H

#include "ns3/qp-waiting-room.h"

#include <cstdint>
#include <optional>
#include <string>

namespace ns3::queueing
{

/// How a link is configured: everything that a prediction may know of it.
struct LinkDescription
{
    double rateBps{0};      //!< Nominal rate
    double gapSeconds{0};   //!< Idle time after each frame
    double tickSeconds{0};  //!< Transmission times are whole multiples of this; 0 if exact
    bool roundsDown{false}; //!< They are rounded down, not to the nearest
    WaitingRoom room;       //!< The drop-tail limit

    std::string discipline{"FIFO"}; //!< A name for messages
    /// The room within which the discipline certainly drops nothing, if it may drop early.
    std::optional<WaitingRoom> earlyDropRoom;
    /// The room within which packets keep their order, if the discipline may reorder flows.
    std::optional<WaitingRoom> orderedRoom;

    std::string obstacle; //!< Why no model of a FIFO link applies, if so

    /// The settings of CoDel and FqCoDel.
    struct CoDel
    {
        double targetSeconds;   //!< Target
        double intervalSeconds; //!< Interval
        double leastBytes;      //!< MinBytes
    };

    std::optional<CoDel> codel{}; //!< If that is the discipline, and they are known

    /// The time for which a packet holds the link, rounding and gap included.
    double GetServiceSeconds(uint32_t bytes) const;
};

/// A packet offered to a link.
struct Arrival
{
    double time;           //!< Seconds
    double serviceSeconds; //!< For which it would hold the link
    uint32_t bytes;        //!< On the wire
};

/// What an arrival met. Only measurements may use it.
struct Outcome
{
    float workSeconds; //!< The time that the link needed to send all that it already held
    bool dropped;      //!< Refused on arrival
};

} // namespace ns3::queueing

#endif // QP_LINK_DESCRIPTION_H
