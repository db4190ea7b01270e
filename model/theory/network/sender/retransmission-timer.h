// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_RETRANSMISSION_TIMER_H
#define QP_DETAIL_RETRANSMISSION_TIMER_H

#include "ns3/qp-network.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

/// The estimate of the round trip, and the timer that follows from it (RFC 6298).
class RetransmissionTimer
{
  public:
    explicit RetransmissionTimer(double leastSeconds)
        : m_least(leastSeconds),
          m_timeout(leastSeconds)
    {
    }

    /// Takes the same sample so many times.
    void Sample(double seconds, int64_t count)
    {
        if (m_smoothed == 0)
        {
            m_smoothed = seconds;
            m_deviation = seconds / 2;
            --count;
        }
        const double slow = Raise(7.0 / 8, count);
        const double fast = Raise(3.0 / 4, count);
        const double error = seconds - m_smoothed;
        m_smoothed = seconds - error * slow;
        m_deviation = m_deviation * fast + 2 * std::abs(error) * (slow - fast);
    }

    /// Starts it anew, without the doubling of earlier timeouts.
    void Restart(double now)
    {
        m_timeout = std::max(m_least, m_smoothed + std::max(CLOCK_GRANULARITY, 4 * m_deviation));
        m_expiry = now + m_timeout;
    }

    void StartIfIdle(double now)
    {
        if (m_expiry == UNLIMITED)
        {
            Restart(now);
        }
    }

    /// Starts it anew after it has expired.
    void BackOff()
    {
        m_timeout = std::min(2 * m_timeout, LONGEST);
        m_expiry += m_timeout;
    }

    void Cancel()
    {
        m_expiry = UNLIMITED;
    }

    double GetExpiry() const
    {
        return m_expiry;
    }

    double GetSmoothed() const
    {
        return m_smoothed;
    }

  private:
    static constexpr double CLOCK_GRANULARITY = 0.001;
    static constexpr double LONGEST = 60;

    /// Several times faster than std::pow.
    static double Raise(double base, int64_t exponent)
    {
        double result = 1;
        for (exponent = std::min<int64_t>(exponent, 255); exponent > 0; exponent /= 2)
        {
            result *= exponent % 2 == 1 ? base : 1;
            base *= base;
        }
        return result;
    }

    double m_least;
    double m_timeout;
    double m_smoothed{0};
    double m_deviation{0};
    double m_expiry{UNLIMITED};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_RETRANSMISSION_TIMER_H
