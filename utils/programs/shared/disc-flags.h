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
    std::string kind;                  //!< The value of --queueDisc
    std::optional<QueueSize> discSize; //!< Absent for fifo, and for default, which ns-3 installs
    QueueSize deviceQueue;             //!< The part of --buffer that lies below the disc
    uint16_t mtu;                      //!< Flow queueing takes its quantum from it
    bool byteQueueLimits;              //!< On the device queue
    bool hasTimer; //!< The disc keeps a simulation from ever running out of events
};

/// --queueDisc and the flags that set a disc up.
void AddDiscFlags(Flags& flags);

/// Checks those flags, and shares --buffer between the disc and the device. Where a disc counts
/// packets, a --buffer that is a time is counted in packets of `packetBytes`.
QueueSetup GetQueueSetup(const Flags& flags, double packetBytes);

/// All of --buffer, in the unit that the disc counts.
QueueSize GetWholeBuffer(const Flags& flags, double packetBytes);

/// The disc of those flags, or null if the setup has none. It may take the next random stream.
Ptr<QueueDisc> MakeDisc(const Flags& flags, const QueueSetup& setup);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_DISC_FLAGS_H
