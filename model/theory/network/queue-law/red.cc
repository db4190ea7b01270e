// SPDX-License-Identifier: GPL-2.0-or-later
#include "queue-laws.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

namespace
{

/**
 * Floyd and Jacobson, "Random Early Detection Gateways for Congestion Avoidance", with the variants
 * of Floyd, Gummadi and Shenker ("Adaptive RED"), of Feng, Kandlur, Saha and Shin ("A
 * Self-Configuring RED Gateway") and of Zhou, Yeung and Li ("Nonlinear RED").
 */
class RedLaw final : public QueueLaw
{
  public:
    explicit RedLaw(const Algorithm& disc)
        : m_disc(disc),
          m_meanBytes(disc.Get("MeanPktSize", 500)),
          m_perSecond(disc.Get("LinkBandwidth", 1.5e6) / 8 / m_meanBytes),
          m_inBytes(disc.Get("InBytes", 0) != 0),
          m_wait(disc.Get("Wait", 1) != 0),
          m_gentle(disc.Get("Gentle", 1) != 0),
          m_nonlinear(disc.Get("NLRED", 0) != 0),
          m_feng(disc.Get("FengAdaptive", 0) != 0),
          m_ecn(disc.Get("UseEcn", 0) != 0),
          m_hardDrop(disc.Get("UseHardDrop", 1) != 0),
          m_firstMostChance(1 / disc.Get("LInterm", 50)),
          m_mostChance(m_firstMostChance)
    {
        const bool automatic = disc.Get("ARED", 0) != 0;
        m_adaptAt =
            automatic || disc.Get("AdaptMaxP", 0) != 0 ? disc.Get("Interval", 0.5) : UNLIMITED;
        m_low = automatic ? 0 : disc.Get("MinTh", 5);
        m_high = automatic ? 0 : disc.Get("MaxTh", 15);
        if (m_low == 0 && m_high == 0)
        {
            m_low = std::max(5.0, disc.Get("TargetDelay", 0.005) * m_perSecond / 2) *
                    (m_inBytes ? m_meanBytes : 1);
            m_high = 3 * m_low;
        }
        m_weight = automatic ? 0 : disc.Get("QW", 0.002);
        if (m_weight <= 0)
        {
            const double roundTrip =
                std::max(0.1, 3 * (disc.Get("LinkDelay", 0.02) + 1 / m_perSecond));
            const double seconds = m_weight == 0 ? 1 : (m_weight == -1 ? 10 * roundTrip : 0.1);
            m_weight = -std::expm1(-1 / (seconds * m_perSecond));
        }
        m_logKeep = m_weight < 1 ? std::log1p(-m_weight) : -1000;
    }

    QueueAction Enter(const PacketRun& run, Chance& chance) override
    {
        if (run.firstQueue == 0)
        {
            const double idle =
                (run.lastQueue == 0 ? run.lastSeconds : run.firstSeconds) - m_lastSeconds;
            m_average *= m_drained ? std::exp(m_logKeep * m_perSecond * std::max(0.0, idle)) : 1;
        }
        m_lastSeconds = run.lastSeconds;
        m_drained = false;
        const double unit = m_inBytes ? run.queuedBytes : 1;
        const bool calm =
            std::max({m_average, run.firstQueue * unit, run.lastQueue * unit}) < m_low;
        const int slices = calm ? 1 : static_cast<int>(std::min(run.packets, MOST_SLICES));
        const double packets = run.packets / slices;
        const double keep = std::exp(m_logKeep * packets);
        QueueAction action;
        for (int slice = 0; slice < slices; ++slice)
        {
            const double share =
                run.packets > 1 ? ((slice + 0.5) * packets - 0.5) / (run.packets - 1) : 0;
            const double queue =
                run.firstQueue + share * (run.lastQueue - run.firstQueue) - action.drops;
            m_average = queue * unit + (m_average - queue * unit) * keep;
            Adapt(run.lastSeconds);
            if (m_average < m_low || queue * unit <= 1)
            {
                m_count = 0;
            }
            else if (m_average >= (m_gentle ? 2 : 1) * m_high)
            {
                // Drops bring the queue down to one packet, where they stop.
                const bool drops = m_hardDrop || !m_ecn || !run.markable;
                (drops ? action.drops : action.signals) +=
                    drops ? std::min(packets, std::ceil(queue - 1 / unit)) : packets;
            }
            else
            {
                (m_ecn ? action.signals : action.drops) +=
                    CountEarly(packets, m_inBytes ? run.meanBytes / m_meanBytes : 1, chance);
            }
        }
        return action;
    }

    QueueAction Leave(const PacketRun& run, Chance& /* chance */) override
    {
        // The disc is idle once the device has asked in vain, which is a packet's time later.
        m_drained = run.lastQueue == 0;
        m_lastSeconds = std::max(m_lastSeconds, run.lastSeconds);
        return {};
    }

  private:
    static constexpr double MOST_SLICES = 6;

    double GetChance() const
    {
        if (m_average >= m_high)
        {
            return std::min(1.0,
                            (1 - m_firstMostChance) * m_average / m_high + 2 * m_firstMostChance -
                                1);
        }
        const double share = (m_average - m_low) / (m_high - m_low);
        return std::min(1.0, m_mostChance * (m_nonlinear ? 1.5 * share * share : share));
    }

    /// The gaps between early drops are uniform up to 1/p, or from 1/p to 2/p with Wait.
    double CountEarly(double packets, double weight, Chance& chance)
    {
        const double spacing = 1 / std::max(1e-12, GetChance());
        constexpr int MOST_DRAWS = 8;
        double count = 0;
        for (; count < MOST_DRAWS; ++count)
        {
            m_luck = m_luck < 0 ? chance.Draw() : m_luck;
            const double gap = m_wait ? std::max(spacing, (1 + m_luck) * spacing - weight)
                                      : m_luck * (spacing - weight);
            const double needed = std::max(1.0, std::ceil((gap - m_count) / weight));
            if (needed > packets + 0.5)
            {
                m_count += packets * weight;
                return count;
            }
            packets -= needed;
            m_count = 0;
            m_luck = -1;
        }
        return count +
               std::max(0.0, packets) /
                   std::max(1.0, m_wait ? 1.5 * spacing / weight - 0.5 : 0.5 * spacing / weight);
    }

    void Adapt(double now)
    {
        if (now > m_adaptAt)
        {
            const double before = m_mostChance;
            const double margin = 0.4 * (m_high - m_low);
            const double given = m_disc.Get("Bottom", 0);
            const double bottom =
                given > 0 ? given : std::min(0.01, m_disc.Get("Rtt", 0.1) / m_perSecond);
            if (m_average < m_low + margin && m_mostChance > bottom)
            {
                m_mostChance *= m_disc.Get("Beta", 0.9);
            }
            else if (m_average > m_high - margin && m_mostChance < m_disc.Get("Top", 0.5))
            {
                m_mostChance += std::min(m_disc.Get("Alpha", 0.01), m_mostChance / 4);
            }
            m_adaptAt = m_mostChance == before ? m_adaptAt : now + m_disc.Get("Interval", 0.5);
        }
        else if (m_feng)
        {
            const int side = m_average < m_low ? -1 : static_cast<int>(m_average > m_high);
            if (side != m_side && side != 0)
            {
                m_mostChance *=
                    side < 0 ? 1 / m_disc.Get("FengAlpha", 3) : m_disc.Get("FengBeta", 2);
            }
            m_side = side;
        }
    }

    const Algorithm m_disc;
    const double m_meanBytes;
    const double m_perSecond; //!< Packets of that size
    const bool m_inBytes;
    const bool m_wait;
    const bool m_gentle;
    const bool m_nonlinear;
    const bool m_feng;
    const bool m_ecn;
    const bool m_hardDrop;
    const double m_firstMostChance;
    double m_mostChance;
    double m_low;
    double m_high;
    double m_weight;
    double m_logKeep;
    double m_adaptAt;

    double m_average{0};
    double m_count{0};
    double m_luck{-1}; //!< Of the present gap; negative until drawn
    double m_lastSeconds{0};
    bool m_drained{true};
    int m_side{1};
};

} // namespace

std::unique_ptr<QueueLaw>
MakeRed(const Algorithm& disc)
{
    return std::make_unique<RedLaw>(disc);
}

} // namespace ns3::queueing::detail
