// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_QUANTITIES_H
#define QP_DETAIL_QUANTITIES_H

#include <map>
#include <optional>
#include <string>

namespace ns3::queueing::detail
{

using Units = std::map<std::string, double>; //!< What each suffix multiplies by

const Units& GetTimeUnits();   //!< To seconds, which a bare number is
const Units& GetPacketUnits(); //!< To packets
const Units& GetByteUnits();   //!< To bytes
const Units& GetRateUnits();   //!< To bit/s, which a bare number is

/// The value of a number with one of these suffixes. ns-3's own parsers abort on a bad text.
std::optional<double> ParseQuantity(const std::string& text, const Units& units);

/// The value of a number with a unit, such as 0.8, 10Mbps, 50p or 12ms, in the base unit.
std::optional<double> ParseAnyQuantity(const std::string& text);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_QUANTITIES_H
