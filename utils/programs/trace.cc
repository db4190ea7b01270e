// SPDX-License-Identifier: GPL-2.0-or-later
#include "shared/common-flags.h"
#include "trace/analyse.h"

using namespace ns3::queueing::programs;

int
main(int argc, char** argv)
{
    return RunProgram(argc, argv, [](const std::vector<std::string>& arguments) {
        Flags flags(
            "queue-predictor-trace",
            "Puts a capture through a FIFO link, with no simulation, and sizes the link for it.");
        AddAnalysisFlags(flags);
        flags.Parse(arguments);
        CheckResultFlags(flags);
        return Publish(flags, AnalyseTrace(flags));
    });
}
