// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FLOW_PROFILE_H
#define QP_DETAIL_FLOW_PROFILE_H

#include "ns3/qp-traffic-curve.h"

#include <array>
#include <cstdint>
#include <map>

namespace ns3::queueing::detail
{

/**
 * The rate and the variance-time curve of a typical flow, pooled over the flows of a link.
 *
 * Flows are measured one by one, so their coming and going adds no variance, and the cumulants of n
 * independent flows are n times those of one. The past fades exponentially.
 */
class FlowProfile
{
  public:
    static constexpr size_t OCTAVES = 16;

    /// What is kept for each flow: its bytes in the current block of each length.
    struct Flow
    {
        int64_t slot{0};
        std::array<double, OCTAVES> open{};
    };

    /// Blocks last from one slot up; the past fades with a time constant.
    FlowProfile(double slotSeconds, double memorySeconds);

    /// Counts a packet of a flow.
    void AddPacket(Flow& flow, double time, uint32_t bytes);

    /// Counts time for which flows existed, whether they sent or not.
    void AddFlowSeconds(double flowSeconds);

    /// The packets on which the profile rests.
    double GetPackets() const;

    /// The traffic of so many flows. Needs a packet and some flow time.
    TrafficCurve GetCurve(double flows) const;

  private:
    void Fade(double time);

    double m_slotSeconds;
    double m_memorySeconds;
    double m_faded{0};
    double m_flowSeconds{0};
    std::map<size_t, std::pair<double, double>> m_sizes; //!< Packets and bytes, by bin
    std::array<double, OCTAVES> m_squares{};
    std::array<double, OCTAVES> m_cubes{};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FLOW_PROFILE_H
