// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DEFAULT_CONTROL_H
#define QP_DETAIL_DEFAULT_CONTROL_H

#include <string>

namespace ns3::queueing::detail
{

/// The congestion control that the script has made ns-3's default, or "" if it has left that alone.
std::string ReadDefaultControl();

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DEFAULT_CONTROL_H
