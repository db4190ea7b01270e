// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TRAFFIC_CURVE_H
#define QP_TRAFFIC_CURVE_H

#include "ns3/qp-size-law.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::queueing
{

/// Stationary traffic, described by the variance of its bytes at each time scale.
struct TrafficCurve
{
    /// The bytes that arrive in an interval.
    struct Scale
    {
        double seconds;  //!< Its length
        double variance; //!< Bytes^2
        /// The third cumulant, in bytes^3, beyond that of Poisson arrivals at a Gaussian rate.
        double extraThirdCumulant{0};
    };

    /// No interval of t seconds brings more than burstBytes + bytesPerSecond t.
    struct Peak
    {
        double bytesPerSecond; //!< With every source at its fastest
        double burstBytes;     //!< What can arrive at one instant
    };

    SizeLaw sizes;              //!< Of the packets
    double bytesPerSecond;      //!< Mean rate
    std::vector<Scale> scales;  //!< In rising order of length; at least one
    std::optional<Peak> peak{}; //!< If the traffic has one

    /// Poisson arrivals.
    static TrafficCurve Poisson(const SizeLaw& sizes, double bytesPerSecond);

    /// The third cumulant that a variance implies for Poisson arrivals at a Gaussian rate.
    double GetImpliedThirdCumulant(double seconds, double variance) const;
};

/**
 * Independent sources that send at a constant rate while on, and keep a part-filled packet through
 * an off time. The defaults are the audio (type A) of Hu, Jiang and Nevin.
 */
struct OnOffSources
{
    uint32_t sources{5000};    //!< From 1 to 1e6
    double onSeconds{0.2};     //!< Mean
    double offSeconds{0.6};    //!< Mean; exponential
    double peakBps{64000};     //!< Of one source, on the wire
    uint32_t packetBytes{500}; //!< On the wire
    double paretoShape{0};     //!< Of the on times, above 1; or 0 for exponential

    /// Throws std::invalid_argument if a member is out of range.
    void Check() const;
    /// The mean rate of all the sources.
    double GetMeanBps() const;
    /// The curve; only for exponential on times.
    TrafficCurve GetCurve() const;
};

/**
 * Independent Markov-modulated Poisson sources. The defaults are the video (type B) of Hu, Jiang
 * and Nevin.
 */
struct MmppSources
{
    using Matrix = std::vector<std::vector<double>>; //!< By rows

    static constexpr const char* VIDEO_RATES = "83,367,661"; //!< The default rates
    /// The default generator.
    static constexpr const char* VIDEO_GENERATOR = "-41,40,1;10,-11.3,1.3;6,0.1,-6.1";

    uint32_t sources{148};                //!< From 1 to 1e7
    std::vector<double> packetsPerSecond; //!< Of one source, in each state
    /// Transitions per second. Each row sums to 0, and every state can reach every other.
    Matrix generator;
    SizeLaw sizes{SizeLaw::Fixed(188)}; //!< On the wire

    /// Reads the rates and the generator. Throws std::invalid_argument for what is no number.
    explicit MmppSources(const std::string& ratesText = VIDEO_RATES,
                         const std::string& generatorText = VIDEO_GENERATOR);
    /// The share of the time in each state. Throws std::invalid_argument for a bad member.
    std::vector<double> GetStationary() const;
    /// The mean rate of all the sources.
    double GetMeanBps() const;
    /// The curve; only for up to 16 states.
    TrafficCurve GetCurve() const;
};

} // namespace ns3::queueing

#endif // QP_TRAFFIC_CURVE_H
