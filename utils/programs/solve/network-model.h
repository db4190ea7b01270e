// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NETWORK_MODEL_H
#define QP_DETAIL_NETWORK_MODEL_H

#include "../shared/flags.h"

#include <ostream>

namespace ns3::queueing::programs
{

/// The flags that only --model=network has.
void AddNetworkModelFlags(Flags& flags);

/// Refuses a flag of another model beside --model=network, and one of its own beside another.
void CheckNetworkModelFlags(const Flags& flags);

/// Solves the network of a saved report again, prints the answer and writes the new report.
void SolveNetworkModel(const Flags& flags, bool json, std::ostream& stream);

} // namespace ns3::queueing::programs

#endif // QP_DETAIL_NETWORK_MODEL_H
