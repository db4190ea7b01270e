// SPDX-License-Identifier: GPL-2.0-or-later
#include "../model/common/causes.h"
#include "../model/common/text.h"
#include "what-if-algorithms.h"

#include <cmath>
#include <functional>

namespace ns3::queueing::detail
{

namespace
{

/// Visits the TCP flows that a change names: all, one, or those whose data crosses a link.
void
ForEachTcpFlow(const NetworkChange& change,
               Network& network,
               const std::function<void(NetworkFlow&, TcpSettings&)>& visit)
{
    const auto isNamed = [&](uint32_t link) { return network.links[link].name == change.subject; };
    const auto crosses = [&](const NetworkRoute& route) {
        return std::any_of(route.out.begin(), route.out.end(), isNamed);
    };
    std::vector<std::string> names;
    bool found = false;
    for (NetworkFlow& flow : network.flows)
    {
        if (!flow.tcp)
        {
            continue;
        }
        names.push_back("'" + flow.name + "'");
        if (change.subject.empty() || change.subject == "*" || change.subject == flow.name ||
            std::any_of(flow.routes.begin(), flow.routes.end(), crosses))
        {
            visit(flow, *flow.tcp);
            found = true;
        }
    }
    if (!found)
    {
        change.Refuse(names.empty() ? "the network has no TCP flow"
                                    : "before the setting must stand nothing, a link that carries "
                                      "TCP's data, or one of the flows " +
                                          ListSomeNames(names, 3));
    }
}

/// In ns-3, DCTCP turns ECN on by itself, and BBR pacing. So each comes and goes with its control.
void
ReplaceControl(TcpSettings& tcp, Algorithm control)
{
    const auto follow = [&](bool& option, const char* type) {
        option = control.type == type || (option && tcp.control.type != type);
    };
    follow(tcp.ecn, "ns3::TcpDctcp");
    follow(tcp.pacing, "ns3::TcpBbr");
    // This one is the socket's.
    if (const auto backoff = tcp.control.settings.find("UseAbe");
        backoff != tcp.control.settings.end())
    {
        control.settings.insert(*backoff);
    }
    tcp.control = std::move(control);
}

void
ChangeSocketBuffers(const NetworkChange& change, Network& network)
{
    Units units = GetByteUnits();
    units[""] = 1;
    const double bytes = std::round(
        change.GetQuantity(units, 1, 1 << 30, "bytes from 1B to 1024MiB, such as 512KiB"));
    ForEachTcpFlow(change, network, [&](NetworkFlow& flow, TcpSettings& tcp) {
        change.Expect(bytes >= tcp.segmentBytes,
                      Text("at least one segment of ", tcp.segmentBytes, " bytes"));
        if (change.setting != "receiveBuffer")
        {
            tcp.sendBufferBytes = bytes;
        }
        if (change.setting != "sendBuffer")
        {
            // The description holds the window, and not what limits it.
            if (tcp.receiveWindowBytes == UINT16_MAX && bytes > UINT16_MAX)
            {
                AddCause(flow.warnings,
                         "its new receive buffer counts only if WindowScaling is on");
            }
            tcp.receiveWindowBytes = bytes;
        }
    });
}

} // namespace

bool
ChangeFlows(const NetworkChange& change, Network& network)
{
    const std::string kind = change.GetKind();
    if (kind == "socketBuffer" || kind == "sendBuffer" || kind == "receiveBuffer")
    {
        ChangeSocketBuffers(change, network);
        return true;
    }
    if (kind != "control" && kind != "control." && kind != "ecn" && kind != "pacing")
    {
        return false;
    }
    const Algorithm control = kind == "control" ? MakeDefaultControl(change) : Algorithm{};
    ForEachTcpFlow(change, network, [&](NetworkFlow&, TcpSettings& tcp) {
        if (kind == "control")
        {
            ReplaceControl(tcp, control);
        }
        else if (kind == "control.")
        {
            change.SetAttributeOf(tcp.control);
        }
        else if (kind == "ecn")
        {
            tcp.ecn = change.GetSwitch() || tcp.control.type == "ns3::TcpDctcp";
        }
        else
        {
            tcp.pacing = change.GetSwitch() || tcp.control.type == "ns3::TcpBbr";
        }
        tcp.scalableEcn = tcp.ecn && tcp.control.Get("UseEct0", 1) == 0;
    });
    return true;
}

} // namespace ns3::queueing::detail
