// SPDX-License-Identifier: GPL-2.0-or-later
#include "answer.h"

#include "ns3/qp-probe-profile.h"

namespace ns3::queueing::programs
{

void
AddProbeModelFlags(Flags& flags)
{
    flags.AddBytes("probeSize", "1500", "probe-transient: the probe's wire size in bytes");
    flags.Add("time", "12ms", "probe-transient: the time after the probe, and a pair's input gap");
}

Answer
SolveProbeModel(const Flags& flags)
{
    constexpr uint32_t TERMS = 2000;
    const ProbedHop hop{flags.GetRate("rate"),
                        flags.GetShare("load", 0, 0.999),
                        flags.GetSizes(1500)};
    const auto probeBytes =
        static_cast<uint32_t>(flags.GetCount("probeSize", 1, SizeLaw::MAX_BYTES));
    const double seconds = flags.GetSeconds("time", 0, 1e9);
    const bool published = WantsPublished(flags);

    const ProbeProfile profile(hop, probeBytes, TERMS);
    const TimeMoments steady = profile.GetEquilibrium();
    const TimeMoments work = published ? profile.GetPublished(seconds) : profile.GetExact(seconds);
    Answer answer{published ? "published" : "refined"};
    answer.Add("meanWait", "s", work.meanSeconds);
    answer.Add("stdWait", "s", work.deviationSeconds);
    if (published)
    {
        answer.Add("meanGap", "s", seconds + work.meanSeconds - steady.meanSeconds);
        answer.Add("stdGap", "s", std::nullopt, "the paper has no formula; use --method=refined");
    }
    else
    {
        const TimeMoments gap = PredictPairGaps({hop}, probeBytes, {seconds}, TERMS)[0];
        answer.Add("meanGap", "s", gap.meanSeconds);
        answer.Add("stdGap", "s", gap.deviationSeconds);
    }
    answer.Add("equilibriumMeanWait", "s", steady.meanSeconds);
    answer.Add("equilibriumStdWait", "s", steady.deviationSeconds);
    answer.Add("lag",
               "s",
               published ? profile.GetPublishedLagSeconds() : profile.GetExactLagSeconds());
    return answer;
}

} // namespace ns3::queueing::programs
