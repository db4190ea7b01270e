// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TOKEN_BUCKET_H
#define QP_DETAIL_TOKEN_BUCKET_H

#include "ns3/qp-network.h"

#include <algorithm>

namespace ns3::queueing::detail
{

/// A token bucket, kept as the time at which it would be empty. It starts full.
class TokenBucket
{
  public:
    TokenBucket(double rateBps, double bytes)
        : m_perSecond(rateBps / 8),
          m_bytes(bytes)
    {
    }

    /// The bytes that may leave in a period, if packets wait throughout.
    double Allow(double from, double until)
    {
        m_empty = std::max(m_empty, from - m_bytes / m_perSecond);
        return (until - m_empty) * m_perSecond;
    }

    /// When so many more bytes may have left.
    double GetSeconds(double bytes) const
    {
        return m_empty + bytes / m_perSecond;
    }

    void Spend(double bytes)
    {
        m_empty = GetSeconds(bytes);
    }

  private:
    double m_perSecond;
    double m_bytes;
    double m_empty{-UNLIMITED};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TOKEN_BUCKET_H
