// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WAIT_LAW_H
#define QP_DETAIL_WAIT_LAW_H

#include <vector>

namespace ns3::queueing::detail
{

/// The distribution of a wait: an atom at 0, and a tail that is linear between points.
class WaitLaw
{
  public:
    /// The share of the packets that wait longer than a time.
    struct Point
    {
        double seconds;
        double tail;
    };

    /// A law with its weight in a mixture.
    struct Part;

    /// No packet waits.
    WaitLaw() = default;

    /**
     * Times must not fall; two points at one time make an atom. The tail is level before the first
     * point and 0 after the last. A tail that rises, or passes 1, is cut back.
     */
    explicit WaitLaw(std::vector<Point> points);

    /// The law of a packet that is drawn from one of several groups.
    static WaitLaw Mix(const std::vector<Part>& parts);

    const std::vector<Point>& GetPoints() const
    {
        return m_points;
    }

    double GetMean() const;

    /// The share that waits longer than a time.
    double GetTail(double seconds) const;

    /// The least time that a share of the packets does not wait beyond.
    double GetQuantile(double share) const;

    /// Every wait multiplied by a factor, and then lengthened by a time.
    WaitLaw Stretch(double factor, double addedSeconds = 0) const;

  private:
    std::vector<Point> m_points;
};

struct WaitLaw::Part
{
    WaitLaw law;
    double weight;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WAIT_LAW_H
