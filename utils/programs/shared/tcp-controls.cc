// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-controls.h"

#include "../../../model/common/ns3-version.h"
#include "../../../model/common/spelling.h"
#include "../../../model/common/text.h"

#include "ns3/config.h"
#include "ns3/string.h"

#include <algorithm>
#include <boost/algorithm/string/erase.hpp>

namespace ns3::queueing::programs
{
namespace
{

/// Up to ns-3.37 one class has both variants. Later releases have only Westwood+.
constexpr bool HAS_WESTWOOD = detail::NS3_MINOR < 38;

std::vector<TcpControlKind>
GetKnownControls()
{
    std::vector<TcpControlKind> controls{
        {"cubic", "ns3::TcpCubic", TcpFlow::Control::CUBIC},
        {"newreno", "ns3::TcpNewReno", TcpFlow::Control::NEW_RENO},
        {"linuxreno", "ns3::TcpLinuxReno", TcpFlow::Control::LINUX_RENO},
        {"bbr", "ns3::TcpBbr"},
        {"bic", "ns3::TcpBic"},
        {"dctcp", "ns3::TcpDctcp"},
        {"highspeed", "ns3::TcpHighSpeed"},
        {"htcp", "ns3::TcpHtcp"},
        {"hybla", "ns3::TcpHybla"},
        {"illinois", "ns3::TcpIllinois"},
        {"ledbat", "ns3::TcpLedbat"},
        {"lp", "ns3::TcpLp"},
        {"scalable", "ns3::TcpScalable"},
        {"vegas", "ns3::TcpVegas"},
        {"veno", "ns3::TcpVeno"},
        {"yeah", "ns3::TcpYeah"},
        {"westwoodplus", HAS_WESTWOOD ? "ns3::TcpWestwood" : "ns3::TcpWestwoodPlus"},
    };
    if (HAS_WESTWOOD)
    {
        controls.push_back({"westwood", "ns3::TcpWestwood"});
    }
    return controls;
}

const TcpControlKind*
FindControl(const std::vector<TcpControlKind>& controls, const std::string& name)
{
    const auto found = std::find_if(controls.begin(), controls.end(), [&](const auto& control) {
        return control.name == name;
    });
    return found == controls.end() ? nullptr : &*found;
}

} // namespace

std::string
ListTcpControls()
{
    std::string names;
    for (const TcpControlKind& control : GetKnownControls())
    {
        names += (names.empty() ? "" : ", ") + control.name;
    }
    return names;
}

std::vector<TcpControlKind>
GetTcpControls(const Flags& flags)
{
    const std::vector<TcpControlKind> known = GetKnownControls();
    std::vector<TcpControlKind> controls;
    for (const std::string& name : detail::Split(flags.GetText("tcp"), ','))
    {
        const TcpControlKind* control = FindControl(known, name);
        if (!control)
        {
            throw std::invalid_argument(
                name == "westwood"
                    ? "--tcp names westwood, but this release of ns-3 has only westwoodplus"
                    : "--tcp names '" + name + "', but takes only " + ListTcpControls() +
                          detail::SuggestWord(
                              name,
                              detail::Split(boost::erase_all_copy(ListTcpControls(), " "), ',')));
        }
        controls.push_back(*control);
    }
    if (FindControl(controls, "westwood") && FindControl(controls, "westwoodplus"))
    {
        throw std::invalid_argument("--tcp cannot mix westwood and westwoodplus, since one default "
                                    "of ns-3 chooses between them");
    }
    return controls;
}

void
SelectTcpVariants(const std::vector<TcpControlKind>& controls)
{
    if (HAS_WESTWOOD && FindControl(controls, "westwoodplus"))
    {
        Config::SetDefault("ns3::TcpWestwood::ProtocolType", StringValue("WestwoodPlus"));
    }
}

} // namespace ns3::queueing::programs
