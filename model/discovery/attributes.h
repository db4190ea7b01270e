// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ATTRIBUTES_H
#define QP_DETAIL_ATTRIBUTES_H

#include "ns3/object-base.h"

#include <optional>
#include <string>

namespace ns3::queueing::detail
{

/// The value of an attribute, if the object has it and it can be read.
template <typename Value>
auto
FindAttribute(const ObjectBase& object, const std::string& name)
{
    Value value;
    using Result = std::optional<decltype(value.Get())>;
    return object.GetAttributeFailSafe(name, value) ? Result(value.Get()) : std::nullopt;
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ATTRIBUTES_H
