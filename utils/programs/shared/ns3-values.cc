// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3-values.h"

#include "../../../model/common/spelling.h"

#include "ns3/config.h"
#include "ns3/string.h"
#include "ns3/type-id.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::queueing::programs
{

bool
TryToSetNs3Value(const std::string& name, const std::string& value)
{
    const auto set = [&] {
        return Config::SetGlobalFailSafe(name, StringValue(value)) ||
               Config::SetDefaultFailSafe(name, StringValue(value));
    };
    // ns-3 aborts on some bad values even here, so a child process tries first.
    const pid_t child = fork();
    if (child == 0)
    {
        const rlimit noCore{0, 0};
        setrlimit(RLIMIT_CORE, &noCore);
        close(STDERR_FILENO);
        _exit(set() ? 0 : 1);
    }
    int status = 1;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0 && set();
}

std::string
ExplainRefusedAttribute(const std::string& name, const std::string& value)
{
    const std::string typeName = name.substr(0, name.rfind("::"));
    const std::string attribute = name.substr(name.rfind("::") + 2);
    std::vector<std::string> names;
    std::string nearest;
    if (TypeId type; TypeId::LookupByNameFailSafe(typeName, &type))
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            names.push_back(type.GetAttribute(i).name);
        }
        nearest = detail::FindNearestWord(attribute, names);
        nearest = nearest.empty() || nearest == attribute ? "" : typeName + "::" + nearest;
    }
    else
    {
        for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
        {
            names.push_back(TypeId::GetRegistered(i).GetName());
        }
        nearest = detail::FindNearestWord(typeName, names);
        nearest += nearest.empty() ? "" : "::" + attribute;
    }
    return "--" + name + "=" + value + " is no attribute of ns-3, or no value for it; " +
           (nearest.empty() ? "see --PrintAttributes" : "did you mean --" + nearest + "?");
}

} // namespace ns3::queueing::programs
