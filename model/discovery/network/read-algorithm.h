// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_READ_ALGORITHM_H
#define QP_DETAIL_READ_ALGORITHM_H

#include "ns3/object.h"
#include "ns3/qp-network.h"

namespace ns3::queueing::detail
{

/// The name of an object's TypeId; or of its C++ class, if that only inherits the TypeId.
const std::string& GetClassName(const Object& object);

/// The class of an object and its numeric attributes. Those that can only be set show their
/// default.
Algorithm ReadAlgorithm(const Object& object);

/// The value that Config::SetDefault has given to a numeric attribute, if there is one.
std::optional<double> ReadDefault(const std::string& type, const std::string& attribute);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_READ_ALGORITHM_H
