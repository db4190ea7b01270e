// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/theory/long-memory/fbm-range.h"
#include "answer.h"

#include "ns3/qp-fbm.h"

namespace ns3::queueing::programs
{

namespace
{

std::string
WarnOfPublishedFbm(const FbmQueue& queue, std::optional<double> riseSeconds)
{
    if (queue.GetScore() < detail::FBM_ASYMPTOTE_SCORE)
    {
        return detail::Text(
            "the published formulas are asymptotes, and do not hold for a score below about ",
            detail::FBM_ASYMPTOTE_SCORE,
            "; use --method=refined");
    }
    // At high H, the mean time of return of eq. 4 is ruled by very long busy periods.
    const double ratio = queue.GetPublishedInterval(riseSeconds) / queue.GetRefinedInterval();
    return ratio > 2 || ratio < 0.5
               ? detail::Text("the published time between events is ",
                              detail::Rounded(ratio, 2),
                              " times that of --method=refined, which follows simulations")
               : "";
}

} // namespace

void
AddFbmModelFlags(Flags& flags)
{
    flags.Add("meanRate", "2Mbps", "fbm: the mean rate of the traffic");
    flags.Add("variance", "4e11", "fbm: the variance of the bits in one second");
    flags.Add("hurst", "0.79", "fbm: the Hurst parameter");
    flags.Add("level", "1e6", "fbm: the backlog, in bits, that counts as congestion");
    flags.Add("riseTime",
              "auto",
              "fbm, published: the time from empty to the level; auto minimises over it");
}

Answer
SolveFbmModel(const Flags& flags)
{
    const double hurst = flags.GetNumber("hurst", 0.5, 0.99);
    const FbmQueue queue(flags.GetRate("meanRate"),
                         flags.GetNumber("variance", 1e-6, 1e40),
                         hurst,
                         flags.GetRate("rate"),
                         flags.GetNumber("level", 1e-3, 1e18));
    const bool published = WantsPublished(flags);
    const auto rise = flags.Has("riseTime") ? std::optional(flags.GetSeconds("riseTime", 1e-9, 1e9))
                                            : std::nullopt;
    if (rise && !published)
    {
        throw std::invalid_argument("--riseTime needs --method=published");
    }
    Answer answer{published ? "published" : "refined"};
    answer.Add("tail", "1", published ? queue.GetNarayanTail() : queue.GetRefinedTail());
    answer.Add("eventInterval",
               "s",
               published ? queue.GetPublishedInterval(rise) : queue.GetRefinedInterval());
    answer.Add("sojourn",
               "s",
               published ? queue.GetPublishedSojourn(rise) : queue.GetRefinedSojourn());
    answer.Add("weibullTail", "1", queue.GetWeibullTail());
    answer.Add("dominantTime", "s", queue.GetDominantSeconds());
    answer.Add("score", "1", queue.GetScore());
    answer.warning = published ? WarnOfPublishedFbm(queue, rise) : "";
    answer.warning =
        answer.warning.empty() ? detail::WarnOfFbmRange(hurst, queue.GetScore()) : answer.warning;
    return answer;
}

} // namespace ns3::queueing::programs
