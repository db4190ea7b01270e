// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_QUEUE_LAW_H
#define QP_QUEUE_LAW_H

#include "ns3/qp-network.h"

#include <functional>
#include <memory>

namespace ns3::queueing
{

/// The source of chance for a law. It is apart from ns-3's streams, whose draws must not change.
class Chance
{
  public:
    virtual ~Chance() = default;

    /// Uniform between 0 and 1, both excluded.
    virtual double Draw() = 0;

    /// How many of so many independent trials succeed.
    virtual double CountSuccesses(double trials, double chance) = 0;
};

/**
 * Packets in a row that enter or leave a queue, evenly spaced, which a law takes at once. The queue
 * is the disc's own, without the device queue below it, and is as if the law did nothing.
 */
struct PacketRun
{
    double packets{1};      //!< Their number
    double meanBytes{0};    //!< Their size, without the link's framing
    double firstSeconds{0}; //!< When the first enters or leaves
    double lastSeconds{0};  //!< When the last does
    double firstQueue{0};   //!< The packets that the first finds, or leaves behind
    double lastQueue{0};    //!< Likewise for the last
    double queuedBytes{0};  //!< The mean size of those
    double firstSojourn{0}; //!< On leaving: how long the first has waited
    double lastSojourn{0};  //!< Likewise for the last
    bool markable{false};   //!< Most of them can carry ECN's CE
    bool scalable{false};   //!< Most of them carry ECT(1)
};

/// What a queue law does to a run. Amounts are packets; a fraction is the chance of one more.
struct QueueAction
{
    double drops{0};   //!< Dropped in any case
    double signals{0}; //!< Marked if they can carry a mark, else dropped
    double marks{0};   //!< Marked if they can carry a mark, else left alone
};

/// When a queue disc drops or marks early. The limit, the order and the device are not its job.
class QueueLaw
{
  public:
    virtual ~QueueLaw() = default;

    /// The counterpart of DoEnqueue.
    virtual QueueAction Enter(const PacketRun& /* run */, Chance& /* chance */)
    {
        return {};
    }

    /// The counterpart of DoDequeue.
    virtual QueueAction Leave(const PacketRun& /* run */, Chance& /* chance */)
    {
        return {};
    }

    /// Told when the disc's limit drops packets.
    virtual void Overflow(double /* seconds */)
    {
    }
};

/**
 * Makes a law for one queue, from the attributes of its disc. Their setting InBytes is 1 if the
 * disc's limit is in bytes.
 */
using QueueLawMaker = std::function<std::unique_ptr<QueueLaw>(const Algorithm&)>;

/**
 * Gives the model a law for the queue disc of exactly this TypeId, or replaces the one that it has.
 * The disc is taken for one first-in, first-out queue of MaxSize. A subclass needs a law of its
 * own. If a law throws or gives no number, its link and all that it bears on are declined.
 */
void RegisterQueueLaw(const std::string& type, QueueLawMaker maker);

/// The law of a queue disc, or of each of its flows' queues. Null if it has none.
std::unique_ptr<QueueLaw> MakeQueueLaw(const Algorithm& disc);

} // namespace ns3::queueing

#endif // QP_QUEUE_LAW_H
