// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_PATH_INFERENCE_H
#define QP_PATH_INFERENCE_H

#include "ns3/qp-probe-profile.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::queueing
{

/// The output gaps of the pairs that were sent with one input gap.
struct DispersionSample
{
    double inputGapSeconds; //!< Above 0
    double pairs;           //!< How many independent pairs the sample is worth
    double meanSeconds;     //!< Above 0
    double variance;        //!< The second central moment, s^2
    double thirdMoment;     //!< Central, s^3
    double fourthMoment;    //!< Central, s^4
};

/// A fitted figure and its 95% interval.
struct FittedValue
{
    double value; //!< The best fit
    double low;   //!< Lower end
    double high;  //!< Upper end
};

/// One congested hop. A figure is absent if the data do not fix it to within a factor of 2.
struct InferredHop
{
    std::optional<FittedValue> capacityBps;  //!< The link's rate
    std::optional<FittedValue> crossRateBps; //!< The rate of the other traffic
    std::optional<FittedValue> availableBps; //!< The difference between the two
    std::optional<FittedValue> packetBytes;  //!< The cross packets' mean size, weighted by bytes
};

/// What the dispersion of pairs says of a path.
struct PathInference
{
    /// Which model describes the data.
    enum class Result
    {
        ONE_HOP,      //!< One congested hop, with no sign of another
        TWO_HOPS,     //!< Two, and clearly not one
        UNDECIDED,    //!< Either; the intervals span both
        NEITHER_FITS, //!< No figure is given
        INCONCLUSIVE  //!< Too few data, or the fit did not converge; no figure is given
    };

    Result result{Result::INCONCLUSIVE}; //!< The choice
    std::string reason;                  //!< Why, and what would help
    InferredHop tight;                   //!< The hop with the least available bandwidth
    InferredHop other;                   //!< The other one of two hops
    std::vector<ProbedHop> model;        //!< The best fit as a path, if there is one that fits
};

/**
 * Fits paths of one and of two congested hops to the mean and the deviation of the output gaps.
 *
 * It needs at least 5 samples of 100 pairs or more, and ignores smaller ones. More than 64 samples,
 * or one that is not finite, throws std::invalid_argument.
 */
PathInference InferPath(const std::vector<DispersionSample>& samples, uint32_t probeBytes);

} // namespace ns3::queueing

#endif // QP_PATH_INFERENCE_H
