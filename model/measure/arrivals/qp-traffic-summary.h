// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TRAFFIC_SUMMARY_H
#define QP_TRAFFIC_SUMMARY_H

#include "ns3/qp-size-law.h"

#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::queueing
{

namespace detail
{
struct BurstCensus;
class WindowMeter;
} // namespace detail

/// The bytes that arrive in back-to-back blocks of one length.
struct Octave
{
    double seconds;       //!< The length of a block
    double blocks;        //!< How many were seen
    double mean;          //!< Bytes
    double variance;      //!< Bytes^2
    double thirdCumulant; //!< Bytes^3
    double haarVariance;  //!< Mean squared difference within pairs of blocks; 0 without a pair
};

/// The power law that the variance of the arrivals follows, variance * t^(2 hurst).
struct ScalingFit
{
    double hurst;        //!< From 0.01 to 0.99
    double hurstError;   //!< Standard error
    double variance;     //!< Bytes^2 in one second
    double pivotSeconds; //!< The time scale at which the fit is surest
    double pivotError;   //!< Standard error of the logarithm of the variance there
    double fromSeconds;  //!< The shortest time scale fitted
    double toSeconds;    //!< The longest time scale fitted
    bool scales;         //!< One power law describes all of that range

    /// The standard error of the logarithm of the variance at a time scale.
    double GetLogVarianceError(double seconds) const
    {
        // Haar variances are 4 - 4^H times the variance, which adds to the leverage of H.
        const double lever =
            std::log(seconds / pivotSeconds) + std::log(2) / (std::pow(4, 1 - hurst) - 1);
        return std::hypot(pivotError, 2 * hurstError * lever);
    }

    /// Whether the Hurst parameter is clearly above 1/2.
    bool HasLongMemory() const
    {
        return hurst - 2 * hurstError > 0.55;
    }
};

/// What the arrivals at a link say of the traffic. Nothing here depends on what the link did.
struct TrafficSummary
{
    uint64_t packets{0};   //!< In the whole run
    double nowSeconds{0};  //!< When the summary was made
    double fromSeconds{0}; //!< Start of the steady stretch, to which the rest refers
    double toSeconds{0};   //!< Its end: the last arrival

    std::optional<SizeLaw> sizes; //!< Declared, or fitted once there is a packet
    double packetsPerSecond{0};   //!< Declared or fitted; 0 while there is too little to fit
    double load{0};               //!< Offered, with rounding and gaps
    double loadError{0};          //!< Relative standard error; 0 if declared

    double sizeCorrelation{0}; //!< Of neighbouring packets; 0 if the sizes hardly vary
    /// A bound on the rate of the arrivals, over the link's, if something upstream sets a low one.
    std::optional<double> peakLoad;

    std::vector<Octave> octaves;       //!< The variance-time curve, each twice the one before
    std::optional<ScalingFit> scaling; //!< Absent if the run covers too few time scales

    std::shared_ptr<const detail::BurstCensus> bursts; //!< For the module's own predictors

    bool slotted{false};      //!< Packets come at whole byte times, one at most
    bool reactive{false};     //!< Much of the traffic is TCP, which slows down on loss
    bool severalFlows{false}; //!< More than one flow or class was seen
    std::string notPoisson;   //!< How the arrivals differ from Poisson, if they do
    std::string loadChange;   //!< How the load changed during the run, if it did
    std::string misdeclared;  //!< How a declared value differs from the run, if it does

    std::shared_ptr<const detail::WindowMeter> windows; //!< For the module's own predictors
    bool capture{false}; //!< The packets come from a file, not from a simulation

    /// The time for which a byte holds the link, on average. Needs a load above 0.
    double GetSecondsPerByte() const
    {
        return load / (packetsPerSecond * sizes->GetMean());
    }

    /// The variance of an octave over that of Poisson arrivals of the same rate and sizes.
    double GetDispersion(const Octave& octave) const
    {
        return octave.mean > 0 ? octave.variance / (octave.mean * sizes->GetByteWeightedMean()) : 0;
    }
};

} // namespace ns3::queueing

#endif // QP_TRAFFIC_SUMMARY_H
