// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_CAVEATS_H
#define QP_DETAIL_LINK_CAVEATS_H

#include "ns3/qp-link-report.h"

namespace ns3::queueing::detail
{

/// What the other predictions for a link say of the network's. It holds no measurement.
struct LinkCaveat
{
    std::string warning{};
    double tolerance{0}; //!< The least that holds for what depends on it
    double shift{0};     //!< What a model that fits the link better predicts more
    double spread{0};    //!< By how much one run may stray from that

    bool IsEmpty() const
    {
        return warning.empty() && shift == 0 && spread == 0;
    }
};

/// Those that bear on the flows that cross a link.
struct LinkCaveats
{
    LinkCaveat loss{};
    LinkCaveat wait{};
};

/// Sets the network's predictions for a link against the recommended ones.
LinkCaveats FindCaveats(const LinkReport& report);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_CAVEATS_H
