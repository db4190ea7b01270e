// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_NETWORK_DRAW_H
#define QP_UTILS_NETWORK_DRAW_H

#include "../benchmark.h"
#include "scenario.h"

namespace ns3::queueing::benchmarks
{

/// The families that --families names: "basic", "all", or names between commas. Throws
/// std::invalid_argument for anything else.
std::vector<std::string> ParseFamilies(const std::string& text);

/// The scenarios that the options ask for. Each depends only on the seed, its family and its
/// position in that family.
std::vector<Scenario> DrawScenarios(const Options& options);

} // namespace ns3::queueing::benchmarks

#endif // QP_UTILS_NETWORK_DRAW_H
