// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TYPE_NAMES_H
#define QP_DETAIL_TYPE_NAMES_H

#include <string>

namespace ns3::queueing::detail
{

/// "TcpCubic" for ns3::TcpCubic.
inline std::string
WithoutScope(const std::string& name)
{
    return name.substr(name.rfind(':') + 1);
}

/// The same without a suffix: "FqCoDel" for ns3::FqCoDelQueueDisc.
inline std::string
GetShortName(const std::string& type, const std::string& suffix = "QueueDisc")
{
    const std::string name = WithoutScope(type);
    const size_t ending = name.rfind(suffix);
    return ending > 0 ? name.substr(0, ending) : name;
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TYPE_NAMES_H
