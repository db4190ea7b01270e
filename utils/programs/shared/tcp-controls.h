// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_TCP_CONTROLS_H
#define QP_UTILS_TCP_CONTROLS_H

#include "flags.h"

#include "ns3/qp-tcp-model.h"

namespace ns3::queueing::programs
{

/// A congestion control that --tcp can name.
struct TcpControlKind
{
    std::string name;                          //!< As in --tcp
    std::string type;                          //!< The name of its TypeId
    std::optional<TcpFlow::Control> classic{}; //!< Absent if a TcpScenario cannot describe it
};

/// The names that this release of ns-3 has, between commas.
std::string ListTcpControls();

/// The controls of --tcp, which the flows take in turn. There is at least one.
std::vector<TcpControlKind> GetTcpControls(const Flags& flags);

/// Sets those defaults of ns-3 without which the TypeId of a control would run another.
void SelectTcpVariants(const std::vector<TcpControlKind>& controls);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_TCP_CONTROLS_H
