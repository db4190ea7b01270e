// SPDX-License-Identifier: GPL-2.0-or-later
#include "traffic.h"

#include "../../../model/theory/detail/text.h"
#include "../shared/common-flags.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/qp-size-law.h"
#include "ns3/string.h"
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
    return DynamicCast<TraceReplaySource>(source.Install(link.nodes.Get(0)).Get(0));
}

} // namespace

void
AddTrafficFlags(Flags& flags)
{
    flags.Add("traffic", "poisson", "poisson, bernoulli, tcp or trace");
    flags.Add("load", "0.8", "The offered rate as a share of the link's");
    flags.Add("sizes",
              "1000",
              "Wire sizes: 1500, 40:7,576:4,1500:1, imix, uniform:30:80 and so on");
    AddTcpTrafficFlags(flags);
    AddTraceFlags(flags);
}

Ptr<TraceReplaySource>
InstallTraffic(const Flags& flags, const Bottleneck& link, double seconds)
{
    const std::string& kind = flags.GetChoice("traffic", {"poisson", "bernoulli", "tcp", "trace"});
    const double load = flags.GetNumber("load", 1e-9, 1e4);
    const SizeLaw sizes = SizeLaw::Parse(flags.GetText("sizes"));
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
    const double packets = load * link.rateBps * seconds / 8 / sizes.GetMean();
    detail::Require(packets <= 1e9,
                    "the number of packets to simulate",
                    packets,
                    "at most 1e9: lower --duration, --rate or --load");
    PoissonSourceHelper source(link.sink);
    source.SetAttribute("Load", DoubleValue(load));
    source.SetAttribute("Sizes", StringValue(flags.GetText("sizes")));
    source.SetAttribute("Slotted", BooleanValue(kind == "bernoulli"));
    source.Install(link.nodes.Get(0));
    source.AssignStreams(link.nodes, 0);
    return nullptr;
}

} // namespace ns3::queueing::programs
