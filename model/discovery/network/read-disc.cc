// SPDX-License-Identifier: GPL-2.0-or-later
#include "read-disc.h"

#include "../attributes.h"
#include "ns3-internals.h"
#include "read-algorithm.h"

#include "ns3/drop-tail-queue.h"
#include "ns3/fq-cobalt-queue-disc.h"
#include "ns3/fq-codel-queue-disc.h"
#include "ns3/fq-pie-queue-disc.h"
#include "ns3/pfifo-fast-queue-disc.h"
#include "ns3/prio-queue-disc.h"
#include "ns3/red-queue-disc.h"
#include "ns3/tbf-queue-disc.h"

namespace ns3::queueing::detail
{

namespace
{

QueueLimit
ReadLimit(const QueueDisc& disc)
{
    if (HasMaxSize(disc))
    {
        const QueueSize size = disc.GetMaxSize();
        return size.GetValue() > 0 ? ToLimit(size) : QueueLimit{};
    }
    // A disc that ns-3 takes for unlimited may keep a limit of its own under the usual name.
    const auto own =
        DelegatesMaxSize(disc) ? std::nullopt : FindAttribute<QueueSizeValue>(disc, "MaxSize");
    return own ? ToLimit(*own) : QueueLimit{};
}

/// The quantum is no attribute.
template <typename FlowQueueing>
bool
ReadQuantum(const QueueDisc& disc, Algorithm& algorithm)
{
    const auto* fair = dynamic_cast<const FlowQueueing*>(&disc);
    if (fair && fair->GetQuantum() > 0)
    {
        algorithm.settings["Quantum"] = fair->GetQuantum();
    }
    return fair != nullptr;
}

/// These attributes can only be set, but their classes have getters.
void
ReadWriteOnly(QueueDisc& disc, std::map<std::string, double>& settings)
{
    if (const auto* bucket = dynamic_cast<const TbfQueueDisc*>(&disc))
    {
        settings["Rate"] = static_cast<double>(bucket->GetRate().GetBitRate());
        settings["PeakRate"] = static_cast<double>(bucket->GetPeakRate().GetBitRate());
        settings["Burst"] = bucket->GetBurst();
        settings["Mtu"] = bucket->GetMtu();
    }
    if (auto* red = dynamic_cast<RedQueueDisc*>(&disc))
    {
        settings["Alpha"] = red->GetAredAlpha();
        settings["Beta"] = red->GetAredBeta();
        settings["FengAlpha"] = red->GetFengAdaptiveA();
        settings["FengBeta"] = red->GetFengAdaptiveB();
    }
}

} // namespace

QueueLimit
ToLimit(QueueSize size)
{
    return {static_cast<double>(size.GetValue()), size.GetUnit() == QueueSizeUnit::BYTES};
}

NetworkDisc
ReadDisc(QueueDisc& disc, Causes& obstacles)
{
    if (GetClassName(disc) == "ns3::PredictiveQueueDisc")
    {
        return disc.GetNQueueDiscClasses() > 0
                   ? ReadDisc(*disc.GetQueueDiscClass(0)->GetQueueDisc(), obstacles)
                   : NetworkDisc{{"ns3::FifoQueueDisc"}, ReadLimit(disc)};
    }
    NetworkDisc described{ReadAlgorithm(disc), ReadLimit(disc)};
    Algorithm& algorithm = described.algorithm;
    algorithm.settings.erase("LastSet"); // The clock of adaptive RED, and no setting
    if (ReadQuantum<FqCoDelQueueDisc>(disc, algorithm))
    {
        // The lanes are made with CoDel's defaults.
        if (const auto least = ReadDefault("ns3::CoDelQueueDisc", "MinBytes"))
        {
            algorithm.settings.emplace("MinBytes", *least);
        }
    }
    ReadQuantum<FqPieQueueDisc>(disc, algorithm);
    ReadQuantum<FqCobaltQueueDisc>(disc, algorithm);

    ReadWriteOnly(disc, algorithm.settings);

    const auto* prio = dynamic_cast<const PrioQueueDisc*>(&disc);
    for (uint8_t priority = 0; prio && priority < 16; ++priority)
    {
        described.bands.push_back(prio->GetBandForPriority(priority));
    }
    if (dynamic_cast<const PfifoFastQueueDisc*>(&disc))
    {
        described.bands = {1, 2, 2, 2, 1, 2, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1}; // Fixed, as in Linux
    }
    if (prio || dynamic_cast<const TbfQueueDisc*>(&disc))
    {
        for (size_t i = 0; i < disc.GetNQueueDiscClasses(); ++i)
        {
            described.children.push_back(
                ReadDisc(*disc.GetQueueDiscClass(i)->GetQueueDisc(), obstacles));
        }
    }
    for (size_t i = 0; i < disc.GetNPacketFilters(); ++i)
    {
        AddCause(obstacles,
                 algorithm.type + " sorts packets with a filter, " +
                     GetClassName(*disc.GetPacketFilter(i)));
    }
    for (size_t i = 0; i < disc.GetNInternalQueues(); ++i)
    {
        const QueueDisc::InternalQueue& queue = *disc.GetInternalQueue(i);
        if (typeid(queue) != typeid(DropTailQueue<QueueDiscItem>))
        {
            AddCause(obstacles,
                     algorithm.type + " holds its packets in a " + GetClassName(queue) +
                         ", not a drop-tail queue");
        }
    }
    return described;
}

} // namespace ns3::queueing::detail
