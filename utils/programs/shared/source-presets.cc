// SPDX-License-Identifier: GPL-2.0-or-later
#include "source-presets.h"

#include "../../../model/common/text.h"

#include <cmath>

namespace ns3::queueing::programs
{
namespace
{

template <typename Sources>
Sources
WithCount(const Flags& flags, Sources sources)
{
    sources.sources = 1;
    if (flags.Has("sources"))
    {
        flags.Ignore("load", "when --sources is given");
    }
    const double count = flags.Has("sources")
                             ? static_cast<double>(flags.GetCount("sources", 1, 1e6))
                             : std::round(flags.GetShare("load", 1e-9, 1e4) *
                                          flags.GetRate("rate") / sources.GetMeanBps());
    detail::Require(count >= 1 && count <= 1e6,
                    "the number of sources that --load and --rate give",
                    count,
                    "from 1 to 1000000; each sends " +
                        detail::WithUnit(sources.GetMeanBps(), "bit/s"));
    sources.sources = static_cast<uint32_t>(count);
    return sources;
}

} // namespace

void
AddPresetFlags(Flags& flags)
{
    flags.Add("sources", "auto", "audio, pareto, video: how many; auto follows --load");
    flags.Add("onTime", "0.2s", "audio, pareto: the mean on time");
    flags.Add("offTime", "0.6s", "audio, pareto: the mean off time");
    flags.Add("peakRate",
              "auto",
              "audio, pareto: of a source that is on; auto is 64kbps for audio and a tenth of "
              "--rate for pareto");
    flags.Add("stateRates", MmppSources::VIDEO_RATES, "video: packets per second in each state");
    flags.Add(
        "generator",
        "auto",
        "video: transitions per second, with commas within a row and semicolons between rows");
    flags.Add("shape", "1.5", "pareto: the shape of the on times, above 1");
}

OnOffSources
GetOnOffPreset(const Flags& flags)
{
    const bool pareto = flags.GetText("traffic") == "pareto";
    OnOffSources sources;
    sources.onSeconds = flags.GetSeconds("onTime", 1e-9, 1e6);
    sources.offSeconds = flags.GetSeconds("offTime", 1e-9, 1e6);
    sources.peakBps = flags.Has("peakRate") ? flags.GetRate("peakRate")
                      : pareto              ? std::ceil(flags.GetRate("rate") / 10)
                                            : sources.peakBps;
    sources.paretoShape = pareto ? flags.GetNumber("shape", 1.000001, 1e6) : 0;
    if (flags.Has("sizes"))
    {
        sources.packetBytes = static_cast<uint32_t>(flags.GetCount("sizes", 1, SizeLaw::MAX_BYTES));
    }
    return WithCount(flags, sources);
}

MmppSources
GetMmppPreset(const Flags& flags)
{
    MmppSources sources(flags.GetText("stateRates"), GetGeneratorText(flags));
    sources.sizes = flags.Has("sizes") ? SizeLaw::Parse(flags.GetText("sizes")) : sources.sizes;
    return WithCount(flags, sources);
}

std::string
GetGeneratorText(const Flags& flags)
{
    return flags.Has("generator") ? flags.GetText("generator") : MmppSources::VIDEO_GENERATOR;
}

} // namespace ns3::queueing::programs
