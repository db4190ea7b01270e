// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_OVERFLOW_PATHS_H
#define QP_DETAIL_OVERFLOW_PATHS_H

#include "ns3/qp-traffic-curve.h"

#include <vector>

namespace ns3::queueing::detail
{

/// The moment generating function M(s) of the packet size, on a geometric grid of s.
class TiltTable
{
  public:
    struct Tilt
    {
        double s;        //!< Per byte
        double excess;   //!< M(s) - 1
        double slope;    //!< M'(s)
        double log;      //!< ln M(s)
        double logSlope; //!< M'(s) / M(s)
    };

    explicit TiltTable(const SizeLaw& sizes);

    /// The first entry is s = 0.
    const std::vector<Tilt>& GetTilts() const
    {
        return m_tilts;
    }

  private:
    std::vector<Tilt> m_tilts;
};

/// A buffer, in waiting packets or in bytes of work.
struct OverflowLevel
{
    bool packets;
    double size;
};

/// The sum over the ways in which a buffer overflows.
struct OverflowSum
{
    double loss{0}; //!< Up to a constant that depends on the sizes and the load
    double dominantByteTimes{0};
    double exponent{0};
    double rateElasticity{0};
};

/**
 * A variance-time curve on a grid of half octaves, in bytes and byte times.
 *
 * The bytes in a time t have the log moment generating function m u + w (exp(b u) - 1 - b u) / b^2,
 * with u = M(s) - 1: m packets on average, a variance w of that mean, and a third cumulant w b.
 * Where w is negative that is no law. The count is then that of a gamma renewal process, with
 * m (M(s)^b - 1) / b and b = 1 + w / m.
 *
 * A limit of x bytes is passed when they exceed x + t, at a cost of s x in the exponent. A limit
 * of x packets costs x ln M(s) instead, since the packets that wait need not be large.
 */
class OverflowPaths
{
  public:
    struct Scale
    {
        double byteTimes;
        double variance;     //!< Bytes^2
        double packets;      //!< m
        double rateVariance; //!< w
        double skew;         //!< b
        double peakVariance; //!< The largest variance up to this scale
        double mostBacklog; //!< The bytes that the traffic's peak allows beyond what the link sends
        double hurst{0.5};  //!< Half the local slope of the curve, from 0.5 to 1
    };

    OverflowPaths(const TrafficCurve& traffic, double linkBytesPerSecond);

    const std::vector<Scale>& GetScales() const
    {
        return m_scales;
    }

    OverflowSum Sum(const TiltTable& table, OverflowLevel level) const;

  private:
    /// What the traffic is like at one time scale.
    struct Texture
    {
        double dispersion; //!< Its variance over that of Poisson arrivals
        double hurst;
    };

    /// The texture at the scale where the variance reaches a value.
    Texture GetTextureAt(double variance) const;

    double m_load;
    double m_meanSize;
    double m_meanSquare;
    double m_lastKnownByteTimes;
    std::vector<Scale> m_scales;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_OVERFLOW_PATHS_H
