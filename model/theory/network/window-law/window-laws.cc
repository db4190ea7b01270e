// SPDX-License-Identifier: GPL-2.0-or-later
#include "window-laws.h"

namespace ns3::queueing::detail
{

std::unique_ptr<WindowLaw>
MakeWindowLaw(const Algorithm& control)
{
    static const std::map<std::string, decltype(&MakeWindowLaw)> makers{
        {"ns3::TcpCubic", MakeCubic},
        {"ns3::TcpLinuxReno", MakeLinuxReno},
        {"ns3::TcpNewReno", MakeNewReno},
    };
    const auto found = makers.find(control.type);
    return found == makers.end() ? nullptr : found->second(control);
}

} // namespace ns3::queueing::detail
