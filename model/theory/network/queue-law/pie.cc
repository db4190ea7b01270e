// SPDX-License-Identifier: GPL-2.0-or-later
#include "queue-laws.h"
#include "share-above.h"

#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/// Pan, Natarajan, Baker and White, "Proportional Integral Controller Enhanced" (RFC 8033).
class PieLaw final : public QueueLaw
{
  public:
    explicit PieLaw(const Algorithm& disc)
        : m_alpha(disc.Get("A", 0.125)),
          m_beta(disc.Get("B", 1.25)),
          m_period(std::max(1e-6, disc.Get("Tupdate", 0.015))),
          m_target(disc.Get("QueueDelayReference", 0.015)),
          m_mostBurst(disc.Get("MaxBurstAllowance", 0.15)),
          m_meanBytes(disc.Get("MeanPktSize", 1000)),
          m_markBelow(disc.Get("UseEcn", disc.type == "ns3::FqPieQueueDisc" ? 1 : 0) != 0
                          ? disc.Get("MarkEcnThreshold", 0.1)
                          : 0),
          m_markThreshold(disc.Get("CeThreshold", UNLIMITED)),
          m_rateBytes(disc.Get("UseDequeueRateEstimator", 0) != 0
                          ? disc.Get("DequeueThreshold", 16384)
                          : 0),
          m_inBytes(disc.Get("InBytes", 0) != 0),
          m_capped(disc.Get("UseCapDropAdjustment", 1) != 0),
          m_even(disc.Get("UseDerandomization", 0) != 0),
          m_l4s(disc.Get("UseL4s", 0) != 0),
          m_nextUpdate(disc.Get("Supdate", 0))
    {
    }

    QueueAction Enter(const PacketRun& run, Chance& chance) override
    {
        UpdateUntil((run.firstSeconds + run.lastSeconds) / 2);
        m_queuedBytes = run.lastQueue * run.queuedBytes;
        QueueAction action;
        if ((m_l4s && run.scalable) || m_burst > 0)
        {
            return action;
        }
        if (m_calmSeconds > FORGET_SECONDS)
        {
            m_calmSeconds = -1;
            m_burst = m_mostBurst;
        }
        if (m_chance == 0 || (m_oldDelay < m_target / 2 && m_chance < 0.2))
        {
            return action;
        }
        const double least = m_inBytes ? 2 * m_meanBytes / run.queuedBytes + 0.5 : 2.5;
        double exposed = run.packets * ShareAbove(run.firstQueue, run.lastQueue, least).GetLength();
        const double each = std::min(1.0, m_chance * (m_inBytes ? run.meanBytes / m_meanBytes : 1));
        if (m_even)
        {
            // After a drop, packets are spared until their chances sum to 0.85.
            const double spared = std::min(exposed, std::max(0.0, 0.85 - m_sum) / m_chance);
            m_sum += exposed * m_chance;
            exposed = exposed * m_chance > 2 ? exposed / 1.85 : exposed - spared;
        }
        const double hits = chance.CountSuccesses(exposed, each);
        m_sum = hits > 0 ? 0 : m_sum;
        (m_chance < m_markBelow ? action.signals : action.drops) = hits;
        return action;
    }

    QueueAction Leave(const PacketRun& run, Chance& /* chance */) override
    {
        if (m_l4s && run.scalable)
        {
            return {0,
                    0,
                    run.packets *
                        ShareAbove(run.firstSojourn, run.lastSojourn, m_markThreshold).GetLength()};
        }
        UpdateUntil(run.firstSeconds);
        m_queuedBytes = run.lastQueue * run.queuedBytes;
        if (m_rateBytes > 0)
        {
            Measure(run);
            return {};
        }
        m_delay = run.firstQueue > 0 ? run.firstSojourn : 0;
        UpdateUntil(run.lastSeconds);
        m_delay = run.lastQueue > 0 ? run.lastSojourn : 0;
        return {};
    }

  private:
    /// After so long without a queue, a burst is let through again.
    static constexpr double FORGET_SECONDS = 1.5;

    void Measure(const PacketRun& run)
    {
        m_measured += m_measuring ? run.packets * run.meanBytes : 0;
        if (m_measured >= m_rateBytes && run.lastSeconds > m_since)
        {
            const double rate = m_measured / (run.lastSeconds - m_since);
            m_rate = m_rate > 0 ? (m_rate + rate) / 2 : rate;
            m_measuring = false;
        }
        if (!m_measuring)
        {
            m_measuring = m_queuedBytes >= m_rateBytes;
            m_measured = 0;
            m_since = run.lastSeconds;
        }
    }

    void UpdateUntil(double now)
    {
        for (; m_nextUpdate <= now; m_nextUpdate += m_period)
        {
            m_delay = m_rateBytes == 0 ? m_delay : (m_rate > 0 ? m_queuedBytes / m_rate : 0);
            if (m_chance == 0 && m_delay == 0 && m_oldDelay == 0 && m_burst <= 0)
            {
                const double skipped = m_period * std::floor((now - m_nextUpdate) / m_period);
                m_nextUpdate += skipped;
                m_calmSeconds = std::max(0.0, m_calmSeconds) + skipped;
            }
            Update();
        }
    }

    void Update()
    {
        double step = m_alpha * (m_delay - m_target) + m_beta * (m_delay - m_oldDelay);
        // The steps are smaller at small chances: by 2 below 0.1, and by 4 more for each decade.
        for (int decade = 1; decade <= 6 && m_chance < std::pow(0.1, decade); ++decade)
        {
            step /= decade == 1 ? 2 : 4;
        }
        step = m_capped && m_chance >= 0.1 ? std::min(step, 0.02) : step;
        const double decay = m_delay == 0 && m_oldDelay == 0 ? 0.98 : 1;
        m_chance = m_burst > 0 ? 0 : std::clamp((m_chance + step) * decay, 0.0, 1.0);
        m_burst = m_burst < m_period + 1e-9 ? 0 : m_burst - m_period;
        if (std::max(m_delay, m_oldDelay) < m_target / 2 && m_chance == 0 && m_burst == 0)
        {
            m_calmSeconds = std::max(0.0, m_calmSeconds) + m_period;
            m_rate = m_measuring ? m_rate : 0;
        }
        else if (m_calmSeconds <= FORGET_SECONDS)
        {
            m_calmSeconds = std::min(0.0, m_calmSeconds);
        }
        m_oldDelay = m_delay;
    }

    const double m_alpha;
    const double m_beta;
    const double m_period;
    const double m_target;
    const double m_mostBurst;
    const double m_meanBytes;
    const double m_markBelow;
    const double m_markThreshold;
    const double m_rateBytes; //!< 0 if the delay is read from timestamps
    const bool m_inBytes;
    const bool m_capped;
    const bool m_even;
    const bool m_l4s;

    double m_nextUpdate;
    double m_chance{0};
    double m_sum{0};
    double m_delay{0};
    double m_oldDelay{0};
    double m_burst{0};
    double m_calmSeconds{UNLIMITED};
    double m_queuedBytes{0};
    double m_rate{0};
    double m_measured{0};
    double m_since{0};
    bool m_measuring{false};
};

} // namespace

std::unique_ptr<QueueLaw>
MakePie(const Algorithm& disc)
{
    return std::make_unique<PieLaw>(disc);
}

} // namespace ns3::queueing::detail
