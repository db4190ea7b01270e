// SPDX-License-Identifier: GPL-2.0-or-later
#include "queue-laws.h"
#include "share-above.h"

#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/**
 * Palmei, Gupta, Imputato, Morton, Tahiliani, Avallone and Taht, "Design and Evaluation of COBALT
 * Queue Discipline": CoDel with a count that decays, and BLUE for flows that do not react.
 */
class CobaltLaw final : public QueueLaw
{
  public:
    explicit CobaltLaw(const Algorithm& disc)
        : m_target(disc.Get("Target", 0.005)),
          m_interval(std::max(1e-6, disc.Get("Interval", 0.1))),
          m_markThreshold(disc.Get("CeThreshold", UNLIMITED)),
          m_blueThreshold(disc.Get("BlueThreshold", 0.4)),
          m_increment(disc.Get("Increment", 1.0 / 256)),
          m_decrement(disc.Get("Decrement", 1.0 / 4096)),
          m_ecn(disc.Get("UseEcn", disc.type == "ns3::FqCobaltQueueDisc" ? 1 : 0) != 0),
          m_l4s(disc.Get("UseL4s", 0) != 0),
          m_ofOneFlow(disc.type == "ns3::FqCobaltQueueDisc")
    {
    }

    void Overflow(double seconds) override
    {
        MoveBlue(seconds, seconds, 1, m_increment);
        m_dropping = true;
        m_next = seconds;
        m_count = std::max(1.0, m_count);
    }

    QueueAction Leave(const PacketRun& run, Chance& chance) override
    {
        QueueAction action;
        if (m_l4s ? run.scalable : m_ecn)
        {
            action.marks =
                run.packets *
                ShareAbove(run.firstSojourn, run.lastSojourn, m_markThreshold).GetLength();
            if (m_l4s)
            {
                return action;
            }
        }
        const auto at = [&run](double share) {
            return run.firstSeconds + std::min(1.0, share) * (run.lastSeconds - run.firstSeconds);
        };
        const ShareAbove late(run.firstSojourn, run.lastSojourn, m_target);
        if (late.from > 0)
        {
            Rest(at(late.from));
        }
        if (late.from <= late.to)
        {
            (m_ecn ? action.signals : action.drops) =
                CountSignals(at(late.from), at(late.to), run.packets);
        }
        if (late.to < 1)
        {
            Rest(run.lastSeconds);
        }
        if (const ShareAbove flooded(run.firstSojourn, run.lastSojourn, m_blueThreshold);
            flooded.from <= flooded.to)
        {
            MoveBlue(at(flooded.from), at(flooded.to), run.packets, m_increment);
        }
        action.drops += m_blue > 0 ? chance.CountSuccesses(run.packets, m_blue) : 0;
        // It finds its queue empty only after a drop, or when a device that was full asks for more.
        const double empties =
            m_ofOneFlow ? run.packets : action.drops + (run.lastSojourn > 0 ? 1 : 0);
        if (run.lastQueue == 0 && empties > 0)
        {
            MoveBlue(run.lastSojourn > 0 ? run.lastSeconds : run.firstSeconds,
                     run.lastSeconds,
                     empties,
                     -m_decrement);
            m_dropping = m_dropping && !m_ofOneFlow && action.drops == 0;
        }
        return action;
    }

  private:
    /// BLUE takes a step at most once in the time of the target, and once for a packet.
    void MoveBlue(double from, double to, double packets, double step)
    {
        from = std::max(from, m_blueSeconds + m_target);
        if (from <= to && (step > 0 || m_blue > 0))
        {
            const double steps =
                std::min(packets, 1 + std::floor((to - from) / std::max(m_target, 1e-6)));
            m_blue = std::clamp(m_blue + steps * step, 0.0, 1.0);
            m_blueSeconds = steps < packets ? from + (steps - 1) * m_target : to;
        }
    }

    /// Below the target, the count falls as fast as it rose.
    void Rest(double until)
    {
        m_dropping = false;
        while (m_count > 0 && m_next <= until)
        {
            --m_count;
            m_next += m_interval / std::sqrt(std::max(1.0, m_count));
        }
    }

    /// Each packet gets at most one signal.
    double CountSignals(double from, double to, double packets)
    {
        double signals = 0;
        if (!m_dropping)
        {
            // A signal that fell due while it rested is given at once.
            signals = m_count > 0 && m_next <= from ? 1 : 0;
            m_dropping = true;
            m_count = std::max(1.0, m_count);
            m_next = from + m_interval / std::sqrt(m_count);
            m_count += signals;
            m_next += signals * m_interval / std::sqrt(m_count);
        }
        for (; m_next <= to && signals < packets; ++signals)
        {
            m_next += m_interval / std::sqrt(++m_count);
        }
        m_next = m_ecn ? std::max(m_next, to) : m_next;
        return signals;
    }

    const double m_target;
    const double m_interval;
    const double m_markThreshold;
    const double m_blueThreshold;
    const double m_increment;
    const double m_decrement;
    const bool m_ecn;
    const bool m_l4s;
    const bool m_ofOneFlow;

    bool m_dropping{false};
    double m_count{0};
    double m_next{0};
    double m_blue{0};
    double m_blueSeconds{0};
};

} // namespace

std::unique_ptr<QueueLaw>
MakeCobalt(const Algorithm& disc)
{
    return std::make_unique<CobaltLaw>(disc);
}

} // namespace ns3::queueing::detail
