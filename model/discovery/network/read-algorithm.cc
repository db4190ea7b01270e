// SPDX-License-Identifier: GPL-2.0-or-later
#include "read-algorithm.h"

#include "../../common/text.h"
#include "../../common/type-names.h"

#include "ns3/boolean.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/nstime.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cstdlib>
#include <cxxabi.h>
#include <memory>
#include <typeindex>

namespace ns3::queueing::detail
{

namespace
{

std::string
NameOfType(const std::type_info& type)
{
    int status = 0;
    const std::unique_ptr<char, void (*)(void*)> name(
        abi::__cxa_demangle(type.name(), nullptr, nullptr, &status),
        std::free);
    return name ? name.get() : type.name();
}

/// TypeIds and C++ differ in where they name ns-3's namespace.
std::string
WithoutNamespace(std::string name)
{
    for (size_t at = name.find("ns3::"); at != std::string::npos; at = name.find("ns3::", at))
    {
        name.erase(at, 5);
    }
    return name;
}

/// How many generations above a class its ancestor of some name is; 0 if it has none.
size_t
FindAncestor(const std::type_info& type, const std::string& name)
{
    std::vector<const std::type_info*> bases;
    if (const auto* single = dynamic_cast<const abi::__si_class_type_info*>(&type))
    {
        bases.push_back(single->__base_type);
    }
    else if (const auto* several = dynamic_cast<const abi::__vmi_class_type_info*>(&type))
    {
        const abi::__base_class_type_info* first = several->__base_info;
        std::for_each(first, first + several->__base_count, [&](const auto& base) {
            bases.push_back(base.__base_type);
        });
    }
    for (const std::type_info* base : bases)
    {
        if (WithoutNamespace(NameOfType(*base)) == WithoutNamespace(name))
        {
            return 1;
        }
        if (const size_t above = FindAncestor(*base, name); above > 0)
        {
            return above + 1;
        }
    }
    return 0;
}

/// Whether a TypeId is that of an ancestor of a class, and not its own.
bool
InheritsTypeId(const std::type_info& type, TypeId id)
{
    if (FindAncestor(type, id.GetName()) > 0)
    {
        return true;
    }
    if (WithoutScope(NameOfType(type)) == WithoutScope(id.GetName()))
    {
        return false;
    }
    // A TypeId need not be named as its class is. A class without one then shows as a generation
    // that C++ has and the TypeIds lack.
    for (size_t generations = 1; id.HasParent(); ++generations)
    {
        id = id.GetParent();
        if (const size_t inCode = FindAncestor(type, id.GetName()); inCode > 0)
        {
            return inCode > generations;
        }
    }
    return false;
}

/// The flow-queueing discs keep their times as text. Time's own parser aborts on other text.
std::optional<double>
ParseSeconds(const std::string& text)
{
    static const std::map<std::string, double> units{{"", 1},
                                                     {"min", 60},
                                                     {"s", 1},
                                                     {"ms", 1e-3},
                                                     {"us", 1e-6},
                                                     {"ns", 1e-9},
                                                     {"ps", 1e-12},
                                                     {"fs", 1e-15}};
    const size_t start = text.rfind('+', 0) == 0 ? 1 : 0;
    const size_t end = std::min(text.find_first_not_of("+-0123456789.eE"), text.size());
    const std::optional<double> number = ParseNumber(text.substr(start, end - start));
    const auto unit = units.find(text.substr(end));
    return number && unit != units.end() ? std::optional(*number * unit->second) : std::nullopt;
}

/// Newer releases show an enumerator only by its name.
std::optional<double>
NumberEnumerator(const std::string& name, const AttributeChecker& checker)
{
    // The enumerators of ns-3's algorithms that their checkers do not list in order from 0.
    static const std::map<std::string, double> known{{"PACKET_TRAIN", 1},
                                                     {"DELAY", 2},
                                                     {"BOTH", 3},
                                                     {"None", 0},
                                                     {"Tustin", 1},
                                                     {"no", 0},
                                                     {"yes", 1}};
    if (const auto found = known.find(name); found != known.end())
    {
        return found->second;
    }
    const std::vector<std::string> names = Split(checker.GetUnderlyingTypeInformation(), '|');
    return static_cast<double>(std::find(names.begin(), names.end(), name) - names.begin());
}

bool
IsEnumerator(const AttributeChecker& checker)
{
    return checker.GetValueTypeName().rfind("ns3::EnumValue", 0) == 0;
}

std::optional<double>
ToNumber(const AttributeValue& value, const Ptr<const AttributeChecker>& checker)
{
    const std::type_info& type = typeid(value);
    if (type == typeid(DoubleValue))
    {
        return static_cast<const DoubleValue&>(value).Get();
    }
    if (type == typeid(UintegerValue))
    {
        return static_cast<double>(static_cast<const UintegerValue&>(value).Get());
    }
    if (type == typeid(IntegerValue))
    {
        return static_cast<double>(static_cast<const IntegerValue&>(value).Get());
    }
    if (type == typeid(BooleanValue))
    {
        return static_cast<const BooleanValue&>(value).Get() ? 1 : 0;
    }
    if (type == typeid(TimeValue))
    {
        return static_cast<const TimeValue&>(value).Get().GetSeconds();
    }
    if (type == typeid(DataRateValue))
    {
        return static_cast<double>(static_cast<const DataRateValue&>(value).Get().GetBitRate());
    }
    if (type == typeid(StringValue))
    {
        return ParseSeconds(static_cast<const StringValue&>(value).Get());
    }
    return IsEnumerator(*checker) ? NumberEnumerator(value.SerializeToString(checker), *checker)
                                  : std::nullopt;
}

/// The getters of other attributes are never called: some abort, and some take long.
bool
MayBeNumber(const TypeId::AttributeInformation& attribute)
{
    const std::string type = attribute.checker->GetValueTypeName();
    for (const char* kind :
         {"Double", "Uinteger", "Integer", "Boolean", "Time", "DataRate", "String", "Enum"})
    {
        if (type.find(std::string(kind) + "Value") != std::string::npos)
        {
            return attribute.supportLevel == TypeId::SupportLevel::SUPPORTED;
        }
    }
    return false;
}

std::optional<double>
ReadInitialValue(const TypeId::AttributeInformation& attribute)
{
    const Ptr<AttributeValue> value = attribute.checker->CreateValidValue(*attribute.initialValue);
    return value ? ToNumber(*value, attribute.checker) : std::nullopt;
}

struct NumericAttribute
{
    TypeId owner;
    size_t index;
    TypeId::AttributeInformation information;
};

const std::vector<NumericAttribute>&
ListNumericAttributes(TypeId type)
{
    static std::map<uint16_t, std::vector<NumericAttribute>> lists;
    const auto [list, isNew] = lists.try_emplace(type.GetUid());
    // The TypeIds of some congestion controls name the socket as their parent, which it is not.
    for (; isNew && type.HasParent() && type.GetName() != "ns3::TcpSocketBase";
         type = type.GetParent())
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            if (const TypeId::AttributeInformation attribute = type.GetAttribute(i);
                MayBeNumber(attribute))
            {
                list->second.push_back({type, i, attribute});
            }
        }
    }
    return list->second;
}

} // namespace

const std::string&
GetClassName(const Object& object)
{
    static std::map<std::pair<std::type_index, uint16_t>, std::string> names;
    const TypeId id = object.GetInstanceTypeId();
    std::string& name = names[{typeid(object), id.GetUid()}];
    if (name.empty())
    {
        name = InheritsTypeId(typeid(object), id) ? NameOfType(typeid(object)) : id.GetName();
    }
    return name;
}

Algorithm
ReadAlgorithm(const Object& object)
{
    Algorithm algorithm{GetClassName(object)};
    for (const NumericAttribute& attribute : ListNumericAttributes(object.GetInstanceTypeId()))
    {
        const TypeId::AttributeInformation& information = attribute.information;
        const Ptr<AttributeValue> value = information.checker->Create();
        const bool readable = (information.flags & TypeId::ATTR_GET) != 0 &&
                              information.accessor->HasGetter() &&
                              information.accessor->Get(&object, *value);
        // A default may have changed since the list was made.
        if (const auto number =
                readable ? ToNumber(*value, information.checker)
                         : ReadInitialValue(attribute.owner.GetAttribute(attribute.index)))
        {
            algorithm.settings.emplace(information.name, *number);
        }
    }
    return algorithm;
}

std::optional<double>
ReadDefault(const std::string& type, const std::string& attribute)
{
    TypeId id;
    TypeId::AttributeInformation information;
    return TypeId::LookupByNameFailSafe(type, &id) &&
                   id.LookupAttributeByName(attribute, &information)
               ? ReadInitialValue(information)
               : std::nullopt;
}

} // namespace ns3::queueing::detail
