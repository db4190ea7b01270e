// SPDX-License-Identifier: GPL-2.0-or-later
#include "compare/simulate.h"
#include "shared/common-flags.h"

using namespace ns3::queueing::programs;

int
main(int argc, char** argv)
{
    return RunProgram(argc, argv, [](const std::vector<std::string>& arguments) {
        Flags flags("queue-predictor-compare",
                    "Simulates one bottleneck and compares it with theory.");
        AddCompareFlags(flags);
        flags.Parse(arguments);
        CheckResultFlags(flags);
        return Publish(flags, SimulateBottleneck(flags));
    });
}
