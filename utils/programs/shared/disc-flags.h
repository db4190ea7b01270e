// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_DISC_FLAGS_H
#define QP_UTILS_DISC_FLAGS_H

#include "flags.h"

#include "ns3/queue-disc.h"

namespace ns3::queueing::programs
{

/// The queues of the bottleneck, alike in compare and solve.
struct QueueSetup
{
    std::string kind;      //!< The value of --queueDisc
    Ptr<QueueDisc> disc;   //!< Null for fifo, and for default, which ns-3 installs by itself
    QueueSize deviceQueue; //!< The part of --buffer that lies below the disc
    uint16_t mtu;          //!< Flow queueing takes its quantum from it
    bool byteQueueLimits;  //!< On the device queue
    bool hasTimer;         //!< The disc keeps a simulation from ever running out of events
};

/// --queueDisc and the flags that set a disc up.
void AddDiscFlags(Flags& flags);

/// Makes the disc of those flags, and shares --buffer between it and the device.
QueueSetup MakeQueueSetup(const Flags& flags);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_DISC_FLAGS_H
