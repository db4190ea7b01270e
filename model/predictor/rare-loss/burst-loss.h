// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_BURST_LOSS_H
#define QP_DETAIL_BURST_LOSS_H

#include "../../measure/arrivals/burst-meter.h"

#include "ns3/qp-traffic-curve.h"
#include "ns3/qp-traffic-summary.h"
#include "ns3/qp-waiting-room.h"

namespace ns3::queueing::detail
{

/// A share of the packets and one of the bytes.
struct Shares
{
    double packets{0};
    double bytes{0};
};

/// The octave that is closest to a time scale, among those with enough blocks to have a shape.
const Octave& FindOctaveNear(const TrafficSummary& traffic, double seconds);

/**
 * What the bursts of a run say of the loss of further traffic like it.
 *
 * What the bursts of one window length bring beyond what the link sends and stores is close to the
 * run's own loss. The spacing of the largest ones says how much larger the next may be. Every
 * weight depends on the traffic alone, so no bound rises with the room or the rate.
 */
class BurstLoss
{
  public:
    /// The range into which a smooth model's loss is moved. Its ends meet for skewed traffic.
    struct Bounds
    {
        Shares least;
        Shares most;
    };

    /// What the bursts that overflow a link look like.
    struct Overflows
    {
        Shares seen;        //!< The loss that the run's own stand for
        Shares shrunk;      //!< The same if they had been as much smaller as chance allows
        Shares unseen;      //!< What a new record would add, if the tail is a heavy one
        double episodes{0}; //!< In how many slices of the run they lie, in effect; 0 without any
        double seconds{0};  //!< The window length that matters most
        double trust{0};    //!< From 0 to 1: how far they count there, against a smooth model

        /// By what factor the loss of another run may differ, from the count of episodes alone.
        double GetScatter() const;
    };

    /// The traffic must have its bursts, and `curve` be its variance-time curve.
    BurstLoss(const TrafficSummary& traffic, const TrafficCurve& curve);

    /// The room must have a limit, here and below.
    Bounds GetBounds(const WaitingRoom& room, double bytesPerSecond) const;

    Overflows GetOverflows(const WaitingRoom& room, double bytesPerSecond) const;

    /// The bytes that the worst burst leaves waiting.
    double GetLargestExcess(double bytesPerSecond) const;

  private:
    struct Scale
    {
        double seconds;
        std::vector<BurstClass> classes;   //!< The most bytes first
        std::vector<BurstClass> records{}; //!< Those that no other exceeds in bytes and in packets
        double tailIndex{0}; //!< The mean step from record to record, in the logarithm
        double skewed{0};    //!< From 0 for Gaussian arrivals to 1
        double trust{0};     //!< The same, or more where the run is too short to have a variance
        double looseness{0}; //!< From 1, where a smooth model may well exceed the bursts, to 0
    };

    class Link;

    SizeLaw m_sizes;
    Shares m_onePacket; //!< One packet and one byte, as shares of the run
    std::vector<Scale> m_scales;
    /// Packets come evenly, and queue behind large ones. A window knows nothing of that order.
    bool m_sizesMakeBursts{false};
};

/// A share whose odds are multiplied by a factor.
double ScaleOdds(double share, double factor);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_BURST_LOSS_H
