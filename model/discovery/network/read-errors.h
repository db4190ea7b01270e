// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_READ_ERRORS_H
#define QP_DETAIL_READ_ERRORS_H

#include "../../common/causes.h"

#include "ns3/error-model.h"
#include "ns3/qp-network.h"

namespace ns3::queueing::detail
{

/// How often an error model loses packets.
struct ErrorSetting
{
    double rate{0};
    LinkState::ErrorUnit unit{LinkState::ErrorUnit::PACKET};
    double listed{0}; //!< Packets on its list
};

/// Reads an error model, which may be null. One that a rate cannot describe adds an obstacle.
ErrorSetting ReadErrors(const ErrorModel* model, Causes& obstacles);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_READ_ERRORS_H
