// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WINDOW_LAWS_H
#define QP_DETAIL_WINDOW_LAWS_H

#include "ns3/qp-window-law.h"

#include <memory>

namespace ns3::queueing::detail
{

/// The law of a congestion control, or null if its exact type has none.
std::unique_ptr<WindowLaw> MakeWindowLaw(const Algorithm& control);

std::unique_ptr<WindowLaw> MakeNewReno(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeLinuxReno(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeCubic(const Algorithm& control);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WINDOW_LAWS_H
