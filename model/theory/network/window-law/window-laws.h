// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WINDOW_LAWS_H
#define QP_DETAIL_WINDOW_LAWS_H

#include "ns3/qp-window-law.h"

namespace ns3::queueing::detail
{

std::unique_ptr<WindowLaw> MakeBbr(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeBic(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeCubic(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeDctcp(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeHighSpeed(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeHtcp(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeHybla(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeIllinois(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeLedbat(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeLinuxReno(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeLowPriority(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeNewReno(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeScalable(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeVegas(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeVeno(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeWestwood(const Algorithm& control);
std::unique_ptr<WindowLaw> MakeYeah(const Algorithm& control);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WINDOW_LAWS_H
