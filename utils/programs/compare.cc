// SPDX-License-Identifier: GPL-2.0-or-later
#include "compare/simulate.h"
#include "shared/common-flags.h"

using namespace ns3::queueing::programs;

int
main(int argc, char** argv)
{
    return RunProgram(argc, argv, [](const std::vector<std::string>& arguments) {
        Flags flags("queue-predictor-compare",
                    "Simulates one bottleneck and compares it with theory. A plain argument is a "
                    "trace to replay:\n"
                    "    queue-predictor-compare --rate 10Mbps --buffer 50p --load 80%\n"
                    "    queue-predictor-compare capture.pcap --rate 3Mbps --buffer 20ms");
        AddCompareFlags(flags);
        flags.Parse(arguments);
        if (!flags.GetPlain().empty())
        {
            flags.Imply("traffic", "trace");
        }
        CheckResultFlags(flags);
        const int status = Publish(flags, SimulateBottleneck(flags));
        flags.WarnOfUnused("with --traffic=" + flags.GetText("traffic") +
                           " and --queueDisc=" + flags.GetText("queueDisc"));
        return status;
    });
}
