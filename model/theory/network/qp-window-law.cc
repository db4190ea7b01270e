// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-window-law.h"

#include "window-law/law-notes.h"
#include "window-law/window-laws.h"

namespace ns3::queueing
{

namespace
{

struct WindowLawEntry
{
    WindowLawMaker maker;
    detail::LawNotes notes{};
};

std::map<std::string, WindowLawEntry>&
GetWindowLaws()
{
    using namespace detail;
    static std::map<std::string, WindowLawEntry> laws{
        {"ns3::TcpBbr",
         {MakeBbr,
          {"",
           "the queue under BBR can be off by a factor of 4, and in older releases BBR can stall "
           "after heavy loss, which the model does not predict"}}},
        {"ns3::TcpBic",
         {MakeBic, {"BIC adds at most one segment for each ACK, and drops the rest of its count"}}},
        {"ns3::TcpCubic", {MakeCubic}},
        {"ns3::TcpDctcp", {MakeDctcp}},
        {"ns3::TcpHighSpeed", {MakeHighSpeed}},
        {"ns3::TcpHtcp",
         {MakeHtcp,
          {"H-TCP adds alpha bytes for each ACK, not alpha segments in each round trip"}}},
        {"ns3::TcpHybla", {MakeHybla}},
        {"ns3::TcpIllinois",
         {MakeIllinois,
          {"Illinois rounds each ACK's increase down, so its window stands still once the delay is "
           "high, and it ignores WinThresh",
           "where the window of Illinois stops is down to chance, so the queue can be off by "
           "half"}}},
        {"ns3::TcpLedbat",
         {MakeLedbat,
          {"LEDBAT ignores the delay until its first loss, and before release 3.47 its window "
           "cannot grow after that"}}},
        {"ns3::TcpLinuxReno", {MakeLinuxReno}},
        {"ns3::TcpLp",
         {MakeLowPriority,
          {"", "the queue and the throughput under TCP-LP can be off by a factor of 4"}}},
        {"ns3::TcpNewReno", {MakeNewReno}},
        {"ns3::TcpScalable", {MakeScalable}},
        {"ns3::TcpVegas",
         {MakeVegas,
          {"Vegas sees smoothed round trips, and a loss takes only one segment off its "
           "threshold"}}},
        {"ns3::TcpVeno",
         {MakeVeno, {"Veno never slows its growth, since it clears its samples at each ACK"}}},
        {"ns3::TcpWestwood", {MakeWestwood}},
        {"ns3::TcpWestwoodPlus", {MakeWestwood}},
        {"ns3::TcpYeah",
         {MakeYeah,
          {"YeAH takes any queueing delay for congestion, since 1 / Phy is rounded down to 0"}}},
    };
    return laws;
}

} // namespace

void
RegisterWindowLaw(const std::string& type, WindowLawMaker maker)
{
    GetWindowLaws()[type] = {std::move(maker)};
}

std::unique_ptr<WindowLaw>
MakeWindowLaw(const Algorithm& control)
{
    const auto found = GetWindowLaws().find(control.type);
    return found == GetWindowLaws().end() || !found->second.maker ? nullptr
                                                                  : found->second.maker(control);
}

detail::LawNotes
detail::GetWindowLawNotes(const std::string& type)
{
    const auto found = GetWindowLaws().find(type);
    return found == GetWindowLaws().end() ? LawNotes{} : found->second.notes;
}

} // namespace ns3::queueing
