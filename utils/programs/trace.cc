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
            "Puts a capture through a FIFO link, with no simulation, and sizes the link for it:\n"
            "    queue-predictor-trace capture.pcap --rate 10Mbps --buffer 20ms --targetLoss 0.1%");
        AddAnalysisFlags(flags);
        flags.TakePlainAs("trace");
        flags.Parse(arguments);
        CheckResultFlags(flags);
        const int status = Publish(flags, AnalyseTrace(flags));
        flags.WarnOfUnused("on this trace");
        return status;
    });
}
