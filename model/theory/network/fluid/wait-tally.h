// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WAIT_TALLY_H
#define QP_DETAIL_WAIT_TALLY_H

#include "../../waits/wait-law.h"

#include "ns3/qp-network-solution.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <vector>

namespace ns3::queueing::detail
{

/// Counts packets by their wait, in bins of a sixteenth of an octave.
class WaitTally
{
  public:
    void Add(double seconds, double packets)
    {
        m_packets += packets;
        if (seconds >= LEAST_SECONDS)
        {
            At(GetBin(seconds)) += packets;
            m_longest = std::max(m_longest, seconds);
        }
    }

    /// Waits that are spread evenly between two values, in either order.
    void AddRamp(double first, double last, double packets);

    WaitLaw GetLaw() const;

  private:
    static constexpr double LEAST_SECONDS = 1e-9;
    static constexpr int DROPPED_BITS = 48;

    /// The bits of a positive double rise with it, and the highest are its logarithm.
    static int64_t GetBin(double seconds)
    {
        int64_t bits = 0;
        std::memcpy(&bits, &seconds, sizeof bits);
        return bits >> DROPPED_BITS;
    }

    static double GetLowest(int64_t bin);

    double& At(int64_t bin)
    {
        if (bin < m_first || bin >= m_first + static_cast<int64_t>(m_bins.size()))
        {
            Extend(bin);
        }
        return m_bins[bin - m_first];
    }

    void Extend(int64_t bin);

    std::vector<double> m_bins;
    int64_t m_first{0};
    double m_packets{0};
    double m_longest{0};
};

/// A law as the few points that a course keeps.
std::vector<LinkCourse::Tail> ToTails(const WaitLaw& law);

/// The law of a course's waits.
WaitLaw ToWaitLaw(const std::vector<LinkCourse::Tail>& tails);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WAIT_TALLY_H
