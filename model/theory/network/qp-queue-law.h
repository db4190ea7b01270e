// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_QUEUE_LAW_H
#define QP_QUEUE_LAW_H

#include "ns3/qp-network.h"

namespace ns3::queueing
{

/**
 * What a queue law sees of one step of its queue. The queue is the disc's own, without the device
 * queue below it. Its state at the end is the one that would follow if the law did nothing.
 */
struct QueueStep
{
    double fromSeconds{0};     //!< The start of the step
    double toSeconds{0};       //!< Its end
    double arrivingPackets{0}; //!< In the step
    double leavingPackets{0};  //!< In the step
    double packetsBefore{0};   //!< The queue that an arrival finds at the start
    double packets{0};         //!< Likewise at the end
    double meanBytes{0};       //!< The size of a packet, without the link's framing
    double sojournBefore{0};   //!< How long the packet that leaves at the start has waited
    double sojourn{0};         //!< Likewise at the end
    double overflowPackets{0}; //!< What the limit dropped in the step before
    bool markable{false};      //!< The packets can carry ECN's CE
    bool scalable{false};      //!< They carry ECT(1)
    double luck{0.5};          //!< Uniform from 0 to 1, and new in each step that follows an action
};

/// What a queue law does in one step. Amounts are packets, and need not be whole.
struct QueueAction
{
    double drops{0};         //!< Dropped in any case
    double signals{0};       //!< Marked if they can carry a mark, else dropped
    double marks{0};         //!< Marked if they can carry a mark, else left alone
    bool atHead{false};      //!< It acts on the packets that leave, not on those that arrive
    bool independent{false}; //!< Amounts are means of a draw for each packet, not evenly spaced
};

/// When a queue disc drops or marks early. The limit, the order and the device are not its job.
class QueueLaw
{
  public:
    virtual ~QueueLaw() = default;

    /// Called for each step in which the queue holds or gets fluid, in order of time.
    virtual QueueAction Act(const QueueStep& step) = 0;
};

} // namespace ns3::queueing

#endif // QP_QUEUE_LAW_H
