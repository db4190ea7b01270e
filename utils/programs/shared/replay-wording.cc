// SPDX-License-Identifier: GPL-2.0-or-later
#include "replay-wording.h"

#include <boost/algorithm/string/replace.hpp>

namespace ns3::queueing::programs
{

void
WordAsReplay(Report& report, bool mostlyTcp)
{
    for (LinkReport& link : report.links)
    {
        for (Comparison& comparison : link.comparisons)
        {
            boost::replace_all(comparison.reason, "simulate about ", "capture about ");
            boost::replace_all(comparison.reason, "run longer", "capture for longer");
            if (comparison.predictor == "tcp-transient")
            {
                comparison.reason = "a replay does not react to the link; queue-predictor-compare "
                                    "--traffic=tcp simulates senders that do";
            }
        }
    }
    if (!mostlyTcp)
    {
        return;
    }
    for (Diagnosis& diagnosis : report.diagnoses)
    {
        diagnosis.text.insert(0,
                              "This holds only for the replay, which is sent as UDP and does not "
                              "back off as the captured TCP would. ");
    }
}

} // namespace ns3::queueing::programs
