// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FBM_RANGE_H
#define QP_DETAIL_FBM_RANGE_H

#include "../../common/text.h"

namespace ns3::queueing::detail
{

// The range over which the study fbm-levels sets FbmQueue beside simulations.
constexpr double FBM_HIGHEST_HURST = 0.95;
constexpr double FBM_LOWEST_SCORE = 0.3;
constexpr double FBM_HIGHEST_SCORE = 7;

/// The published formulas are asymptotes, and fail below this score.
constexpr double FBM_ASYMPTOTE_SCORE = 1.5;

/// A warning for a case outside that range, or "".
inline std::string
WarnOfFbmRange(double hurst, double score)
{
    if (hurst > FBM_HIGHEST_HURST)
    {
        return Text("the accuracy is known only for a Hurst parameter of up to ",
                    FBM_HIGHEST_HURST);
    }
    if (score < FBM_LOWEST_SCORE || score > FBM_HIGHEST_SCORE)
    {
        return Text("this level is too ",
                    score < FBM_LOWEST_SCORE ? "shallow" : "deep",
                    " for the accuracy to be known: its score is ",
                    Rounded(score),
                    ", outside ",
                    FBM_LOWEST_SCORE,
                    " to ",
                    FBM_HIGHEST_SCORE);
    }
    return "";
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FBM_RANGE_H
