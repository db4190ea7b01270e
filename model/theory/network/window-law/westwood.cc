// SPDX-License-Identifier: GPL-2.0-or-later
#include "new-reno.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/**
 * Mascolo, Casetti, Gerla, Sanadidi and Wang, "TCP Westwood: Bandwidth Estimation for Enhanced
 * Transport over Wireless Links", which samples at each ACK; and Grieco and Mascolo's Westwood+,
 * which samples once in a round trip.
 */
class WestwoodLaw final : public NewRenoLaw
{
  public:
    explicit WestwoodLaw(const Algorithm& control)
        : m_byRound(control.type == "ns3::TcpWestwoodPlus" || control.Get("ProtocolType", 0) != 0),
          m_filtered(control.Get("FilterType", 1) != 0)
    {
    }

    void Observe(WindowState& state, const AckRun& run) override
    {
        // In recovery ns-3 counts one segment for each ACK.
        const double segments =
            run.duplicates || state.phase == WindowPhase::RECOVERY ? run.acks : run.segments;
        const double first = state.now - run.seconds;
        if (!m_byRound)
        {
            const double each = segments / std::max(1.0, run.acks);
            if (first > m_since)
            {
                Sample(each / (first - m_since), 1);
            }
            if (run.acks > 1 && run.seconds > 0)
            {
                Sample(each * (run.acks - 1) / run.seconds, run.acks - 1);
            }
            m_since = state.now;
            return;
        }
        double rest = segments;
        if (m_seconds > 0 && state.now >= m_since + m_seconds)
        {
            const double end = m_since + m_seconds;
            const double inside = end > first ? segments * (end - first) / run.seconds : 0;
            Sample((m_segments + inside) / m_seconds, 1);
            rest -= inside;
            m_segments = 0;
            m_seconds = 0;
        }
        if (m_seconds == 0)
        {
            m_since = state.now - run.seconds * rest / std::max(segments, 1e-9);
            m_seconds = state.roundTrip;
        }
        m_segments += rest;
    }

    double Reduce(WindowState& state) override
    {
        return std::max(2.0, m_rate * state.leastRoundTrip);
    }

  private:
    /// Tustin's filter, for so many equal samples.
    void Sample(double rate, double count)
    {
        constexpr double KEEP = 0.9;
        m_rate = KEEP * m_rate + (1 - KEEP) * (rate + m_lastSample) / 2;
        m_rate =
            m_filtered ? rate + (m_rate - rate) * std::pow(KEEP, std::max(0.0, count - 1)) : rate;
        m_lastSample = rate;
    }

    const bool m_byRound;
    const bool m_filtered;
    double m_rate{0};
    double m_lastSample{0};
    double m_since{0};
    double m_seconds{0}; //!< The length of the present sample
    double m_segments{0};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeWestwood(const Algorithm& control)
{
    return std::make_unique<WestwoodLaw>(control);
}

} // namespace ns3::queueing::detail
