// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ATTRIBUTE_HANDLE_H
#define QP_DETAIL_ATTRIBUTE_HANDLE_H

#include "ns3/object.h"

#include <stdexcept>

namespace ns3::queueing::detail
{

/// One attribute of a class. A look-up by name copies each attribute that it passes, which for a
/// short connection costs more than all its packets do.
template <typename Value>
class ClassAttribute
{
  public:
    ClassAttribute(TypeId type, const char* name)
    {
        TypeId::AttributeInformation information;
        if (type.LookupAttributeByName(name, &information))
        {
            m_accessor = information.accessor;
        }
    }

    /// The value in an object of the class.
    auto Read(const Object& object) const
    {
        Value value{};
        if (!m_accessor || !m_accessor->Get(&object, value))
        {
            throw std::logic_error("an attribute of " + object.GetInstanceTypeId().GetName() +
                                   " cannot be read");
        }
        return value.Get();
    }

  private:
    Ptr<const AttributeAccessor> m_accessor;
};

/// One attribute of one object, which is looked up by name only once.
template <typename Value>
class AttributeHandle
{
  public:
    AttributeHandle() = default;

    /// The object may be null, or lack the attribute.
    AttributeHandle(Ptr<const Object> object, const char* name)
    {
        TypeId::AttributeInformation information;
        if (object && object->GetInstanceTypeId().LookupAttributeByName(name, &information))
        {
            m_object = object;
            m_accessor = information.accessor;
        }
    }

    /// The value now, or `otherwise` if there is none.
    Value Read(Value otherwise = {}) const
    {
        if (m_accessor)
        {
            m_accessor->Get(PeekPointer(m_object), otherwise);
        }
        return otherwise;
    }

  private:
    Ptr<const Object> m_object;
    Ptr<const AttributeAccessor> m_accessor;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ATTRIBUTE_HANDLE_H
