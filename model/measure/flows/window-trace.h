// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WINDOW_TRACE_H
#define QP_DETAIL_WINDOW_TRACE_H

#include "ns3/qp-findings.h"

#include <vector>

namespace ns3::queueing::detail
{

/// Samples of a congestion window, which thin out as the flow goes on.
class WindowTrace
{
  public:
    static constexpr size_t MOST_POINTS = 128;

    /// Whether a sample is wanted at this time.
    bool IsDue(double seconds) const
    {
        return seconds >= m_dueSeconds;
    }

    void Add(double seconds, double segments)
    {
        while (m_points.size() == MOST_POINTS)
        {
            Thin();
        }
        m_points.push_back({seconds, {segments, {}, {}}});
        m_dueSeconds = seconds + m_gapSeconds;
    }

    const std::vector<Series::Point>& GetPoints() const
    {
        return m_points;
    }

  private:
    void Thin()
    {
        m_gapSeconds *= 2;
        size_t kept = 1;
        for (size_t i = 1; i < m_points.size(); ++i)
        {
            if (m_points[i].x - m_points[kept - 1].x >= m_gapSeconds)
            {
                m_points[kept++] = m_points[i];
            }
        }
        m_points.resize(kept);
    }

    std::vector<Series::Point> m_points;
    double m_gapSeconds{1e-5};
    double m_dueSeconds{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WINDOW_TRACE_H
