// SPDX-License-Identifier: GPL-2.0-or-later
#include "queue-laws.h"
#include "share-above.h"

#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// Nichols, Jacobson, McGregor and Iyengar, "Controlled Delay Active Queue Management" (RFC 8289).
class CoDelLaw final : public QueueLaw
{
  public:
    explicit CoDelLaw(const Algorithm& disc)
        : m_target(disc.Get("Target", 0.005)),
          m_interval(disc.Get("Interval", 0.1)),
          m_leastBytes(disc.Get("MinBytes", 1500)),
          m_markThreshold(disc.Get("CeThreshold", UNLIMITED)),
          m_ecn(disc.Get("UseEcn", disc.type == "ns3::FqCoDelQueueDisc" ? 1 : 0) != 0),
          m_l4s(disc.Get("UseL4s", 0) != 0)
    {
    }

    QueueAction Leave(const PacketRun& run, Chance& /* chance */) override
    {
        QueueAction action;
        if (m_ecn && m_markThreshold < UNLIMITED && (run.scalable || !m_l4s))
        {
            action.marks =
                run.packets *
                ShareAbove(run.firstSojourn, run.lastSojourn, m_markThreshold).GetLength();
            if (m_l4s)
            {
                return action;
            }
        }
        const ShareAbove late(run.firstSojourn, run.lastSojourn, m_target);
        const ShareAbove full(run.firstQueue * run.queuedBytes,
                              run.lastQueue * run.queuedBytes,
                              m_leastBytes);
        const double from = std::max(late.from, full.from);
        const double to = std::min(late.to, full.to);
        if (from > 0)
        {
            Settle();
        }
        if (from <= to)
        {
            const double seconds = run.lastSeconds - run.firstSeconds;
            (m_ecn ? action.signals : action.drops) =
                CountSignals(run.firstSeconds + from * seconds, run.firstSeconds + to * seconds);
        }
        if (to < 1)
        {
            Settle();
        }
        return action;
    }

  private:
    void Settle()
    {
        m_aboveUntil = UNLIMITED;
        m_dropping = false;
    }

    /// ns-3 takes one step of Newton's method for each drop, which matters for the first few.
    void Advance(double from)
    {
        m_inverseRoot *= (3 - m_count * m_inverseRoot * m_inverseRoot) / 2;
        m_inverseRoot = m_inverseRoot > 0 ? m_inverseRoot : 1 / std::sqrt(m_count);
        m_next = from + m_interval * m_inverseRoot;
    }

    /// The signals in a time in which the delay stays too high.
    double CountSignals(double from, double to)
    {
        m_aboveUntil = std::min(m_aboveUntil, from + m_interval);
        double signals = 0;
        if (!m_dropping)
        {
            if (to <= m_aboveUntil)
            {
                return 0;
            }
            const double now = std::max(from, m_aboveUntil);
            const double added = m_count - m_lastCount;
            const bool resumes = added > 1 && now - m_next < 16 * m_interval;
            m_count = resumes ? added : 1;
            m_inverseRoot = resumes ? m_inverseRoot : 1;
            m_lastCount = m_count;
            m_dropping = true;
            Advance(now);
            ++signals;
        }
        constexpr double MANY = 8;
        while (m_next <= to)
        {
            // The gaps sum to twice the interval times the growth of the count's root.
            const double root = std::sqrt(m_count) + (to - m_next) / (2 * m_interval);
            const double skipped = std::floor(root * root - m_count) - 1;
            if (skipped > MANY && m_count > MANY)
            {
                m_next += 2 * m_interval * (std::sqrt(m_count + skipped) - std::sqrt(m_count));
                m_count += skipped;
                m_inverseRoot = 1 / std::sqrt(m_count);
                signals += skipped;
            }
            ++m_count;
            ++signals;
            Advance(m_next);
        }
        return signals;
    }

    const double m_target;
    const double m_interval;
    const double m_leastBytes;
    const double m_markThreshold;
    const bool m_ecn;
    const bool m_l4s;

    double m_aboveUntil{UNLIMITED}; //!< When the delay will have been high for an interval
    bool m_dropping{false};
    double m_next{0};
    double m_count{0};
    double m_lastCount{0};
    double m_inverseRoot{1};
};

} // namespace

std::unique_ptr<QueueLaw>
MakeCoDel(const Algorithm& disc)
{
    return std::make_unique<CoDelLaw>(disc);
}

} // namespace ns3::queueing::detail
