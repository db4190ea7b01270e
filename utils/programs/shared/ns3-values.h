// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_NS3_VALUES_H
#define QP_DETAIL_NS3_VALUES_H

#include <string>

namespace ns3::queueing::programs
{

/// Sets a global value or the default of an attribute. Gives false where ns-3 would abort.
bool TryToSetNs3Value(const std::string& name, const std::string& value);

/// Why that failed for an attribute such as ns3::Type::Name, with the nearest name after a slip.
std::string ExplainRefusedAttribute(const std::string& name, const std::string& value);

} // namespace ns3::queueing::programs

#endif // QP_DETAIL_NS3_VALUES_H
