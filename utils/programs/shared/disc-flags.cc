// SPDX-License-Identifier: GPL-2.0-or-later
#include "disc-flags.h"

#include "../../../model/common/text.h"

#include "ns3/boolean.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/object-factory.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::queueing::programs
{
namespace
{

void
SetRedLink(const Flags& flags, ObjectFactory& disc)
{
    disc.Set("LInterm", DoubleValue(10));
    disc.Set("MeanPktSize", UintegerValue(1500));
    disc.Set("LinkBandwidth", DataRateValue(static_cast<uint64_t>(flags.GetRate("rate"))));
}

void
SetRed(const Flags& flags, ObjectFactory& disc)
{
    SetRedLink(flags, disc);
    const double low = flags.GetNumber("redMin", 1, 1e6);
    disc.Set("MinTh", DoubleValue(low));
    disc.Set("MaxTh", DoubleValue(flags.GetNumber("redMax", low + 1, 1e6)));
}

/// Adaptive RED derives its thresholds from the link.
void
SetAdaptiveRed(const Flags& flags, ObjectFactory& disc)
{
    SetRedLink(flags, disc);
    disc.Set("ARED", BooleanValue(true));
}

void
SetNonlinearRed(const Flags& flags, ObjectFactory& disc)
{
    SetRed(flags, disc);
    disc.Set("NLRED", BooleanValue(true));
}

/// With no averaging and no ramp, RED marks every packet that finds the threshold reached.
void
SetStep(const Flags& flags, ObjectFactory& disc)
{
    SetRedLink(flags, disc);
    const DoubleValue threshold(flags.GetNumber("redMin", 1, 1e6));
    disc.Set("MinTh", threshold);
    disc.Set("MaxTh", threshold);
    disc.Set("QW", DoubleValue(1));
    disc.Set("Gentle", BooleanValue(false));
    disc.Set("UseEcn", BooleanValue(true));
    disc.Set("UseHardDrop", BooleanValue(false));
}

void
SetTokenBucket(const Flags& flags, ObjectFactory& disc)
{
    const double rateBps =
        flags.Has("tbfRate") ? flags.GetRate("tbfRate") : std::max(1.0, flags.GetRate("rate") / 2);
    disc.Set("Rate", DataRateValue(static_cast<uint64_t>(rateBps)));
}

enum Trait : uint8_t
{
    MARKS = 1,
    CE_THRESHOLD = 2, //!< PIE has the attribute too, but heeds it only for L4S
    FLOW_QUEUEING = 4,
    TIMER = 8
};

struct DiscKind
{
    const char* name;
    const char* type; //!< Null if the program makes no disc
    int traits{0};
    void (*configure)(const Flags&, ObjectFactory&){nullptr};
    uint32_t children{0}; //!< FIFOs that hold its packets
};

const std::vector<DiscKind> DISCS{
    {"fifo", nullptr},
    {"red", "ns3::RedQueueDisc", MARKS, SetRed},
    {"ared", "ns3::RedQueueDisc", MARKS, SetAdaptiveRed},
    {"nlred", "ns3::RedQueueDisc", MARKS, SetNonlinearRed},
    {"step", "ns3::RedQueueDisc", MARKS, SetStep},
    {"codel", "ns3::CoDelQueueDisc", MARKS | CE_THRESHOLD},
    {"fqcodel", "ns3::FqCoDelQueueDisc", MARKS | CE_THRESHOLD | FLOW_QUEUEING},
    {"pie", "ns3::PieQueueDisc", MARKS | TIMER},
    {"fqpie", "ns3::FqPieQueueDisc", MARKS | TIMER | FLOW_QUEUEING},
    {"cobalt", "ns3::CobaltQueueDisc", MARKS | CE_THRESHOLD},
    {"fqcobalt", "ns3::FqCobaltQueueDisc", MARKS | CE_THRESHOLD | FLOW_QUEUEING},
    {"pfifo", "ns3::PfifoFastQueueDisc"},
    {"prio", "ns3::PrioQueueDisc", 0, nullptr, 3},
    {"tbf", "ns3::TbfQueueDisc", 0, SetTokenBucket, 1},
    {"backlog", "ns3::BacklogLimitQueueDisc"},
    {"default", nullptr, FLOW_QUEUEING},
};

const DiscKind&
GetDiscKind(const Flags& flags)
{
    std::vector<std::string> names;
    names.reserve(DISCS.size());
    for (const DiscKind& kind : DISCS)
    {
        names.emplace_back(kind.name);
    }
    const std::string& name = flags.GetChoice("queueDisc", names);
    return DISCS.at(std::find(names.begin(), names.end(), name) - names.begin());
}

} // namespace

Ptr<QueueDisc>
MakeDisc(const Flags& flags, const QueueSetup& setup)
{
    if (!setup.discSize)
    {
        return nullptr;
    }
    const QueueSize size = *setup.discSize;
    const DiscKind& kind = GetDiscKind(flags);
    ObjectFactory factory(kind.type);
    if (kind.children == 0)
    {
        factory.Set("MaxSize", QueueSizeValue(size));
    }
    if ((kind.traits & MARKS) != 0 && (flags.GetSwitch("ecn") || flags.Has("ceThreshold")))
    {
        factory.Set("UseEcn", BooleanValue(true));
    }
    if (flags.Has("ceThreshold"))
    {
        factory.Set("CeThreshold", TimeValue(Seconds(flags.GetSeconds("ceThreshold", 1e-6, 60))));
    }
    if (kind.configure)
    {
        kind.configure(flags, factory);
    }
    const Ptr<QueueDisc> disc = factory.Create<QueueDisc>();
    for (uint32_t i = 0; i < kind.children; ++i)
    {
        // All the traffic has one priority, so only one band ever fills.
        ObjectFactory fifo("ns3::FifoQueueDisc");
        fifo.Set("MaxSize", QueueSizeValue(size));
        const Ptr<QueueDiscClass> band = CreateObject<QueueDiscClass>();
        band->SetQueueDisc(fifo.Create<QueueDisc>());
        disc->AddQueueDiscClass(band);
    }
    return disc;
}

void
AddDiscFlags(Flags& flags)
{
    std::string names;
    for (const DiscKind& kind : DISCS)
    {
        names += (names.empty() ? "" : ", ") + std::string(kind.name);
    }
    flags.Add("queueDisc",
              "fifo",
              names + ". With backlog, --buffer includes the wire; default is what ns-3 installs "
                      "by itself, and does not use --buffer");
    flags.Add("redMin", "5", "red, nlred: the lower threshold, in packets. step: the only one");
    flags.Add("redMax", "15", "red, nlred: the upper threshold, where red drops 1 packet in 10");
    flags.Add("tbfRate", "auto", "tbf: the rate of the tokens; auto is half of --rate");
    flags.Add("ecn", "false", "TCP uses ECN, and a disc that can mark does so");
    flags.Add("ceThreshold", "none", "codel, fqcodel, cobalt, fqcobalt: mark above this wait");
    flags.Add("deviceQueue", "auto", "The packets of --buffer that lie below a disc; auto is 1p");
    flags.Add("bql", "false", "Byte queue limits keep the device queue below a disc short");
}

QueueSize
GetWholeBuffer(const Flags& flags, double packetBytes)
{
    const DiscKind& kind = GetDiscKind(flags);
    const std::string name = kind.name;
    if (name == "default")
    {
        flags.Ignore("buffer", "with --queueDisc=default, which has the limits of ns-3");
    }
    else if ((kind.traits & MARKS) == 0)
    {
        flags.Ignore("ecn", "with --queueDisc=" + name + ", which marks no packet");
    }
    return flags.GetBuffer("buffer",
                           kind.type && name != "backlog" ? std::optional(packetBytes)
                                                          : std::nullopt);
}

QueueSetup
GetQueueSetup(const Flags& flags, double packetBytes)
{
    const DiscKind& kind = GetDiscKind(flags);
    const QueueSize buffer = GetWholeBuffer(flags, packetBytes);
    QueueSetup setup{kind.name,
                     std::nullopt,
                     buffer,
                     static_cast<uint16_t>((kind.traits & FLOW_QUEUEING) != 0 ? 1500 : 65535),
                     flags.GetSwitch("bql"),
                     (kind.traits & TIMER) != 0};
    const bool backlog = setup.kind == "backlog";
    const auto require = [&](bool ok, const std::string& flag) {
        if (!ok)
        {
            throw std::invalid_argument(flag + " does not apply to --queueDisc=" + setup.kind);
        }
    };
    flags.GetSwitch("ecn");
    require(!flags.Has("ceThreshold") || (kind.traits & CE_THRESHOLD) != 0, "--ceThreshold");
    require(!flags.Has("tbfRate") || setup.kind == "tbf", "--tbfRate");
    require(!flags.Has("deviceQueue") || (kind.type && !backlog), "--deviceQueue");
    require(!setup.byteQueueLimits || (setup.kind != "fifo" && !backlog), "--bql");
    if (!kind.type)
    {
        return setup;
    }

    setup.deviceQueue =
        flags.Has("deviceQueue") ? flags.GetBuffer("deviceQueue", packetBytes) : QueueSize("1p");
    detail::Require(setup.deviceQueue.GetUnit() == QueueSizeUnit::PACKETS,
                    "--deviceQueue",
                    setup.deviceQueue,
                    "in packets");
    const uint32_t below = setup.deviceQueue.GetValue();
    if (below == 1)
    {
        flags.Ignore("bql", "on a device queue of one packet; see --deviceQueue");
    }
    const bool packets = buffer.GetUnit() == QueueSizeUnit::PACKETS;
    detail::Require(backlog ? !packets : packets && buffer.GetValue() > below,
                    "--buffer",
                    buffer,
                    (backlog ? "in bytes" : detail::Text(below + 1, "p or more")) +
                        " for --queueDisc=" + setup.kind);
    setup.discSize =
        backlog ? buffer : QueueSize(QueueSizeUnit::PACKETS, buffer.GetValue() - below);
    return setup;
}

} // namespace ns3::queueing::programs
