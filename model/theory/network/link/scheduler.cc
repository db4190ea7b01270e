// SPDX-License-Identifier: GPL-2.0-or-later
#include "scheduler.h"

#include "flow-queueing.h"

namespace ns3::queueing::detail
{

namespace
{

bool
Is(const NetworkDisc& disc, const char* type)
{
    return disc.algorithm.type == type;
}

/// Strict priority among bands, which may share a limit in packets.
class Priority final : public Scheduler
{
  public:
    Priority(const NetworkDisc& disc, double mtu, Reaper& reaper)
        : m_disc(disc),
          m_reaper(reaper)
    {
        for (uint32_t priority = 0; priority < 16; ++priority)
        {
            while (m_bands.size() <= GetBand(disc, priority))
            {
                m_bands.push_back(m_bands.size() < disc.children.size()
                                      ? MakeScheduler(disc.children[m_bands.size()], mtu, reaper)
                                      : std::make_unique<Lane>(nullptr, QueueLimit{}, reaper));
            }
        }
    }

    void Admit(Batch& batch, const Grant& grant) override
    {
        const auto leaving = static_cast<double>(grant.Count(batch.GetSize()));
        const double excess =
            static_cast<double>(GetPackets() + batch.packets) - leaving - m_disc.limit.size;
        if (excess > 0 && !m_disc.limit.inBytes)
        {
            m_reaper.Overflow(
                batch,
                std::min(batch.packets, Nearest(excess)),
                std::max(0.0, 1 - excess / std::max(1.0, batch.GetPackets() - leaving)));
        }
        Grant left = grant;
        m_sizes.resize(m_bands.size(), batch.GetSize() + 1);
        size_t index = 0;
        ForBands(batch, [&](Scheduler& band, Batch& own) {
            double& size = m_sizes[index++];
            if (own.packets > 0)
            {
                size = own.GetSize();
                band.Admit(own, left);
            }
            left.Take(std::min(band.GetPackets(), left.Count(size)), size);
        });
    }

    void Bypass(Batch& batch) override
    {
        ForBands(batch, [](Scheduler& band, Batch& own) {
            if (own.packets > 0)
            {
                band.Bypass(own);
            }
        });
        batch = Batch(batch.first, batch.last);
    }

    void Release(Grant& grant, Released& released) override
    {
        for (const auto& band : m_bands)
        {
            band->Release(grant, released);
            if (band->GetPackets() > 0)
            {
                return;
            }
        }
    }

    int64_t GetPackets() const override
    {
        int64_t packets = 0;
        for (const auto& band : m_bands)
        {
            packets += band->GetPackets();
        }
        return packets;
    }

  private:
    template <typename Visit>
    void ForBands(Batch& batch, const Visit& visit)
    {
        Entry* from = batch.first;
        for (uint32_t band = 0; band < m_bands.size(); ++band)
        {
            Entry* to = std::stable_partition(from, batch.last, [&](const Entry& entry) {
                return GetBand(m_disc, entry.hop->priority) == band;
            });
            Batch own(from, to);
            visit(*m_bands[band], own);
            from = to;
        }
    }

    const NetworkDisc& m_disc;
    Reaper& m_reaper;
    std::vector<std::unique_ptr<Scheduler>> m_bands;
    std::vector<double> m_sizes; //!< Of the packets of each band, of late
};

} // namespace

bool
IsFlowQueueing(const NetworkDisc& disc)
{
    return Is(disc, "ns3::FqCoDelQueueDisc") || Is(disc, "ns3::FqPieQueueDisc") ||
           Is(disc, "ns3::FqCobaltQueueDisc");
}

uint32_t
GetBand(const NetworkDisc& disc, uint32_t priority)
{
    return priority < disc.bands.size() ? disc.bands[priority] : 0;
}

bool
IsKnownDisc(const NetworkDisc& disc)
{
    return Is(disc, "ns3::FifoQueueDisc") || Is(disc, "ns3::PfifoFastQueueDisc") ||
           Is(disc, "ns3::PrioQueueDisc") || Is(disc, "ns3::TbfQueueDisc") ||
           MakeQueueLaw(disc.algorithm) != nullptr;
}

bool
IsPlainQueue(const NetworkDisc& disc, uint32_t priorities)
{
    uint32_t bands = 0;
    for (uint32_t priority = 0; priority < 16; ++priority)
    {
        bands |= ((priorities >> priority) & 1U) << GetBand(disc, priority);
    }
    return Is(disc, "ns3::FifoQueueDisc") ||
           (Is(disc, "ns3::PfifoFastQueueDisc") && (bands & (bands - 1)) == 0);
}

std::unique_ptr<Scheduler>
MakeScheduler(const NetworkDisc& disc, double mtu, Reaper& reaper)
{
    if (Is(disc, "ns3::TbfQueueDisc") && !disc.children.empty())
    {
        return MakeScheduler(disc.children.front(), mtu, reaper);
    }
    if (IsFlowQueueing(disc))
    {
        return std::make_unique<FlowQueueing>(disc, mtu, reaper);
    }
    if (!disc.bands.empty())
    {
        return std::make_unique<Priority>(disc, mtu, reaper);
    }
    Algorithm algorithm = disc.algorithm;
    algorithm.settings["InBytes"] = disc.limit.inBytes ? 1 : 0;
    return std::make_unique<Lane>(MakeQueueLaw(algorithm), disc.limit, reaper);
}

} // namespace ns3::queueing::detail
