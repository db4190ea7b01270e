// SPDX-License-Identifier: GPL-2.0-or-later
#include "what-if-algorithms.h"

#include "../model/common/spelling.h"
#include "../model/common/type-names.h"
#include "../model/discovery/network/read-algorithm.h"
#include "../model/discovery/network/read-disc.h"
#include "../model/theory/network/link/scheduler.h"

#include "ns3/object-factory.h"
#include "ns3/qp-window-law.h"

#include <boost/algorithm/string/predicate.hpp>

namespace ns3::queueing::detail
{

namespace
{

/// The types that this release of ns-3 can make and that pass a test, by their short names.
template <typename Test>
std::map<std::string, std::string>
ListTypesWithLaws(const std::string& prefix, const std::string& suffix, Test hasLaw)
{
    std::map<std::string, std::string> types;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId id = TypeId::GetRegistered(i);
        const std::string type = id.GetName();
        if (id.HasConstructor() && hasLaw(type))
        {
            std::string name = WithoutScope(type);
            name.erase(0, boost::starts_with(name, prefix) ? prefix.size() : 0);
            name.resize(name.size() - (boost::ends_with(name, suffix) ? suffix.size() : 0));
            types[name] = type;
        }
    }
    return types;
}

/// The type that a change names: Cubic, cubic, TcpCubic and ns3::TcpCubic are all the same.
std::string
ChooseType(const NetworkChange& change,
           const std::map<std::string, std::string>& types,
           std::vector<std::string> names)
{
    for (const auto& [name, type] : types)
    {
        if (boost::iequals(change.value, name) || boost::iequals(change.value, type) ||
            boost::iequals("ns3::" + change.value, type))
        {
            return type;
        }
        names.push_back(name);
    }
    change.Refuse("the value must be one of " + ListSomeNames(names, names.size()) +
                  SuggestWord(change.value, names));
}

} // namespace

std::optional<NetworkDisc>
MakeDefaultDisc(const NetworkChange& change)
{
    if (boost::iequals(change.value, "none"))
    {
        return std::nullopt;
    }
    auto types = ListTypesWithLaws("", "QueueDisc", [](const std::string& type) {
        return TypeId::LookupByName(type).IsChildOf(QueueDisc::GetTypeId()) &&
               IsKnownDisc({{type}});
    });
    // The names that --queueDisc has for them.
    types["default"] = "ns3::FqCoDelQueueDisc";
    types["pfifo"] = "ns3::PfifoFastQueueDisc";
    const std::string type = ChooseType(change, types, {"none"});
    const Ptr<QueueDisc> disc = ObjectFactory(type).Create<QueueDisc>();
    // These make their children only now. Others would need a device.
    if (type == "ns3::PrioQueueDisc" || type == "ns3::TbfQueueDisc")
    {
        disc->Initialize();
    }
    Causes none;
    NetworkDisc described = ReadDisc(*disc, none);
    disc->Dispose();
    return described;
}

Algorithm
MakeDefaultControl(const NetworkChange& change)
{
    auto types = ListTypesWithLaws("Tcp", "", [](const std::string& type) {
        return MakeWindowLaw({type}) != nullptr;
    });
    // Up to ns-3.37, Westwood+ is an attribute of Westwood.
    const bool variant =
        types.count("Westwood") > 0 && boost::iends_with(change.value, "WestwoodPlus");
    if (types.count("Westwood") > 0)
    {
        types["WestwoodPlus"] = "ns3::TcpWestwoodPlus";
    }
    const std::string type = ChooseType(change, types, {});
    Algorithm control = ReadAlgorithm(*ObjectFactory(variant ? "ns3::TcpWestwood" : type).Create());
    if (variant)
    {
        control.settings["ProtocolType"] = 1;
    }
    return control;
}

} // namespace ns3::queueing::detail
