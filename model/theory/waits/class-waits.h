// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CLASS_WAITS_H
#define QP_DETAIL_CLASS_WAITS_H

#include "wait-law.h"

#include <limits>
#include <vector>

namespace ns3::queueing::detail
{

/// A band of a priority disc, or a flow under flow queueing.
struct QueueClass
{
    double packetsPerSecond{0}; //!< That are sent; above 0
    double serviceSeconds{0};   //!< Mean; above 0
    double sizeVariation{0};    //!< The squared coefficient of variation of the service
    double gapVariation{1};     //!< 1 for Poisson arrivals, 0 for one periodic stream
    double fluidWaitSeconds{0}; //!< Its wait where a queue stands, as a fluid model gives it
    /// The packets of its own that the disc holds, where chance alone may fill that.
    double roomPackets{std::numeric_limits<double>::infinity()};
};

/// A disc over a device queue, and what its traffic would meet there in the order of arrival.
struct SharedQueue
{
    double waitSeconds{0};   //!< Mean over all packets, with the fluid's part
    double devicePackets{1}; //!< The room of the device queue, at least 1
    double roomPackets{std::numeric_limits<double>::infinity()}; //!< Of both together
    /// The wait is a FIFO's throughout. Otherwise the fluid's part is the mean of the classes' own.
    bool inOrder{false};
};

/// What one class meets.
struct ClassWait
{
    double waitSeconds{0}; //!< From arrival to the start of transmission
    double packetLoss{0};  //!< At the limit of its own band
};

/**
 * Shares the wait among bands of strict priority, the most urgent first. The sum of load times wait
 * stays as it is, unless a band overflows. doc/classes.rst derives it and gives its accuracy.
 */
std::vector<ClassWait> ShareByPriority(const std::vector<QueueClass>& bands,
                                       const SharedQueue& queue);

/// The same among flows that deficit round robin serves, with new flows first.
std::vector<ClassWait> ShareByRounds(const std::vector<QueueClass>& flows,
                                     const SharedQueue& queue);

/**
 * The law of a class's wait, from that of the FIFO and its own mean. The time that a full device
 * queue takes is the same for all, so only what lies beyond it is stretched or shrunk.
 */
WaitLaw GetClassLaw(const WaitLaw& fifo, double deviceSeconds, double meanSeconds);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CLASS_WAITS_H
