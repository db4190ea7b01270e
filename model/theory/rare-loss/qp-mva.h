// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_MVA_H
#define QP_MVA_H

#include "ns3/qp-traffic-curve.h"
#include "ns3/qp-waiting-room.h"

#include <memory>

namespace ns3::queueing
{

/// A loss, and the path by which the buffer most likely overflows.
struct MvaLoss
{
    double packetLoss{0};      //!< Share of the packets
    double byteLoss{0};        //!< Share of the bytes
    double dominantSeconds{0}; //!< The dominant time scale; 0 if the traffic cannot fill the buffer
    double exponent{0};        //!< Minus the logarithm of the chance of that path
    double rateElasticity{0};  //!< d log(loss) / d log(arrival rate)
};

/**
 * Loss from the variance-time curve, by the Maximum Variance Asymptotic as Hu, Jiang and Nevin give
 * it in "A Virtual Queue Approach for Online Estimation of Loss Probability Based on MVA Theory".
 */
class MvaModel
{
  public:
    /// Throws std::invalid_argument unless the load is above 0 and below 1.
    MvaModel(const TrafficCurve& traffic, double linkBytesPerSecond);

    /// Eq. 1-3, with the Gaussian loss over one mean service time as the bufferless loss.
    MvaLoss GetPublished(const WaitingRoom& room) const;

    /**
     * Treats the arrivals as Poisson at a random rate that gives the curve's cumulants, and sums
     * the saddle-point density of an overflow over all time scales. The constant in front is chosen
     * to make Poisson traffic of the same sizes and load come out right.
     */
    MvaLoss GetRefined(const WaitingRoom& room) const;

  private:
    struct State;
    std::shared_ptr<State> m_state; //!< Tables that copies share
};

/// Eq. 14: the variance of the three-queue estimate of a tail over that of counting it.
double GetVirtualQueueVarianceRatio(double tail, double alpha);

/// The tail of the third queue that minimises eq. 15: the root of ln u = -2 (1 - u) below 1.
constexpr double OPTIMAL_VIRTUAL_TAIL = 0.20318786997997995;

} // namespace ns3::queueing

#endif // QP_MVA_H
