// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NS3_VERSION_H
#define QP_DETAIL_NS3_VERSION_H

// Every difference between the supported ns-3 releases. The build defines QP_NS3_MINOR (37) and
// QP_NS3_VERSION ("3.37"), because ns-3's own version header is optional.

#if QP_NS3_MINOR >= 42
#define QP_QUICK_TEST ns3::TestCase::Duration::QUICK
#define QP_UNIT_SUITE ns3::TestSuite::Type::UNIT
#else
#define QP_QUICK_TEST ns3::TestCase::QUICK
#define QP_UNIT_SUITE ns3::TestSuite::UNIT
#endif

// Whether a CallbackImpl can be made straight from a function object.
#define QP_CALLBACKS_HOLD_FUNCTIONS (QP_NS3_MINOR >= 37)

#include <string>
#include <type_traits>

namespace ns3::queueing::detail
{

/// The version of this module; CMakeLists.txt reads it from here.
constexpr const char* MODULE_VERSION = "0.1.0";

/// The release, as 37 for ns-3.37. The TCP model follows the changes of ns-3's TCP by it.
constexpr int NS3_MINOR = QP_NS3_MINOR;

/// Whether DataRate::CalculateBytesTxTime truncates to a clock tick, not rounds.
constexpr bool TRANSMISSION_TIME_ROUNDS_DOWN = QP_NS3_MINOR < 37;

/// What CommandLine passes to the callback of a flag.
using FlagArgument = std::conditional_t<(QP_NS3_MINOR < 38), std::string, const std::string&>;

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_NS3_VERSION_H
