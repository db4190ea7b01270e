// SPDX-License-Identifier: GPL-2.0-or-later
#include "answer.h"

namespace ns3::queueing::programs
{

void
AddProbeModelFlags(Flags&)
{
}

Answer
SolveProbeModel(const Flags&)
{
    throw std::invalid_argument("the model is not available");
}

} // namespace ns3::queueing::programs
