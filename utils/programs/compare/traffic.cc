// SPDX-License-Identifier: GPL-2.0-or-later
#include "traffic.h"

#include "../../../model/common/text.h"
#include "../shared/common-flags.h"
#include "../shared/source-presets.h"
#include "../shared/tcp-flags.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/qp-size-law.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wire-source-helper.h"

namespace ns3::queueing::programs
{
namespace
{

Ptr<TraceReplaySource>
InstallReplay(const Flags& flags, const Bottleneck& link)
{
    const detail::TraceOptions options = GetTraceOptions(flags);
    TraceReplaySourceHelper source(link.sink, flags.GetText("trace"));
    source.SetAttribute("Interface", StringValue(options.interface));
    source.SetAttribute("TimeColumn", StringValue(options.timeColumn));
    source.SetAttribute("SizeColumn", StringValue(options.sizeColumn));
    source.SetAttribute("TimeUnit", StringValue(options.timeUnit));
    source.SetAttribute("SizeUnit", StringValue(options.sizeUnit));
    source.SetAttribute("Decimal", StringValue(options.decimal));
    source.SetAttribute("Direction", StringValue(options.direction));
    source.SetAttribute("Filter", StringValue(options.filter));
    return DynamicCast<TraceReplaySource>(source.Install(link.nodes.Get(0)).Get(0));
}

/// A helper for a synthetic source, and the packets per second that it will send.
using Synthetic = std::pair<WireSourceHelper, double>;

Synthetic
MakePoisson(const Flags& flags, const Bottleneck& link)
{
    const double load = flags.GetShare("load", 1e-9, 1e4);
    PoissonSourceHelper source(link.sink);
    source.SetAttribute("Load", DoubleValue(load));
    source.SetAttribute("Sizes", StringValue(flags.Has("sizes") ? flags.GetText("sizes") : "1000"));
    source.SetAttribute("Slotted", BooleanValue(flags.GetText("traffic") == "bernoulli"));
    return {source, load * link.rateBps / 8 / flags.GetSizes(1000).GetMean()};
}

Synthetic
MakeOnOff(const Flags& flags, const Bottleneck& link)
{
    const OnOffSources preset = GetOnOffPreset(flags);
    OnOffAggregateSourceHelper source(link.sink);
    source.SetAttribute("Sources", UintegerValue(preset.sources));
    source.SetAttribute("OnTime", TimeValue(Seconds(preset.onSeconds)));
    source.SetAttribute("OffTime", TimeValue(Seconds(preset.offSeconds)));
    source.SetAttribute("PeakRate", DataRateValue(static_cast<uint64_t>(preset.peakBps)));
    source.SetAttribute("PacketSize", UintegerValue(preset.packetBytes));
    source.SetAttribute("ParetoShape", DoubleValue(preset.paretoShape));
    return {source, preset.GetMeanBps() / 8 / preset.packetBytes};
}

Synthetic
MakeMmpp(const Flags& flags, const Bottleneck& link)
{
    const MmppSources preset = GetMmppPreset(flags);
    MmppAggregateSourceHelper source(link.sink);
    source.SetAttribute("Sources", UintegerValue(preset.sources));
    source.SetAttribute("Rates", StringValue(flags.GetText("stateRates")));
    source.SetAttribute("Generator", StringValue(GetGeneratorText(flags)));
    if (flags.Has("sizes"))
    {
        source.SetAttribute("Sizes", StringValue(flags.GetText("sizes")));
    }
    return {source, preset.GetMeanBps() / 8 / preset.sizes.GetMean()};
}

Synthetic
MakeFbm(const Flags& flags, const Bottleneck& link)
{
    const double meanBps = std::ceil(flags.GetShare("load", 1e-9, 1e4) * link.rateBps);
    const uint64_t packetBytes =
        flags.Has("sizes") ? flags.GetCount("sizes", 1, SizeLaw::MAX_BYTES) : 1000;
    FbmSourceHelper source(link.sink);
    source.SetAttribute("MeanRate", DataRateValue(static_cast<uint64_t>(meanBps)));
    source.SetAttribute("Variance",
                        DoubleValue(flags.Has("variance") ? flags.GetNumber("variance", 1e-6, 1e40)
                                                          : meanBps * meanBps / 10));
    source.SetAttribute("Hurst", DoubleValue(flags.GetNumber("hurst", 0.5, 0.99)));
    source.SetAttribute("Step", TimeValue(Seconds(flags.GetSeconds("step", 1e-6, 1e4))));
    source.SetAttribute("PacketSize", UintegerValue(packetBytes));
    return {source, meanBps / 8 / static_cast<double>(packetBytes)};
}

} // namespace

void
AddTrafficFlags(Flags& flags)
{
    flags.Add("traffic", "poisson", "poisson, bernoulli, audio, video, pareto, fbm, tcp or trace");
    flags.Add("load", "0.8", "The offered rate as a share of the link's");
    flags.AddBytes(
        "sizes",
        "auto",
        "Wire sizes: 1500, 40:7,576:4,1500:1, imix, uniform:30:80 and so on; auto is 1000, "
        "or what the preset has");
    AddPresetFlags(flags);
    flags.Add("hurst", "0.79", "fbm: the Hurst parameter");
    flags.Add("variance",
              "auto",
              "fbm: of the bits in one second; auto is a tenth of their squared mean");
    flags.Add("step", "100ms", "fbm: the time between samples of the motion");
    AddTcpTrafficFlags(flags);
    AddTraceFlags(flags);
}

double
GetMeanPacketBytes(const Flags& flags)
{
    const std::string& kind = flags.GetText("traffic");
    return kind == "trace"                       ? detail::FULL_PACKET_BYTES
           : kind == "tcp"                       ? GetTcpTraffic(flags).packetBytes
           : kind == "video"                     ? GetMmppPreset(flags).sizes.GetMean()
           : kind == "audio" || kind == "pareto" ? GetOnOffPreset(flags).packetBytes
                                                 : flags.GetSizes(1000).GetMean();
}

Ptr<TraceReplaySource>
InstallTraffic(const Flags& flags, const Bottleneck& link, double seconds)
{
    const std::string& kind = flags.GetChoice(
        "traffic",
        {"poisson", "bernoulli", "audio", "video", "pareto", "fbm", "tcp", "trace"});
    if (kind == "trace")
    {
        return InstallReplay(flags, link);
    }
    detail::Require(!flags.Has("trace"), "--traffic", kind, "trace when --trace is given");
    if (kind == "tcp")
    {
        InstallTcpTraffic(flags, link, seconds);
        return nullptr;
    }
    const auto [source, packetsPerSecond] = kind == "video" ? MakeMmpp(flags, link)
                                            : kind == "fbm" ? MakeFbm(flags, link)
                                            : kind == "audio" || kind == "pareto"
                                                ? MakeOnOff(flags, link)
                                                : MakePoisson(flags, link);
    detail::Require(packetsPerSecond * seconds <= 1e9,
                    "the number of packets to simulate",
                    packetsPerSecond * seconds,
                    "at most 1e9: lower --duration, --rate or --load");
    source.Install(link.nodes.Get(0));
    source.AssignStreams(link.nodes, 0);
    return nullptr;
}

} // namespace ns3::queueing::programs
