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
const Units& GetShareUnits();  //!< To a share of 1, which a bare number is

/// The value of a number with one of these suffixes, which may follow a space. ns-3's own parsers
/// abort on a bad text.
std::optional<double> ParseQuantity(const std::string& text, const Units& units);

/// The value of a number with a unit, such as 0.8, 10Mbps, 50p or 12ms, in the base unit.
std::optional<double> ParseAnyQuantity(const std::string& text);

/// The seconds of a time such as 20ms, but not of a bare number.
std::optional<double> ParseTimeWithUnit(const std::string& text);

/// The packets in which a time is counted where a queue counts packets of unknown size.
constexpr double FULL_PACKET_BYTES = 1500;

/// The whole bytes, or packets of `unitBytes`, that a link sends in a time.
double CountUnitsInTime(double seconds, double rateBps, double unitBytes);

/// Such a count for people: "25000B at 10 Mbit/s" or "16p of 1500 bytes at 10 Mbit/s".
std::string ShowUnitsInTime(double count, double rateBps, double unitBytes);

/// Whether a word is one of the units, in any case.
bool LooksLikeUnit(const std::string& word);

/// For an ambiguous rate such as 10MB, "; write ..." with what it may mean. Otherwise "".
std::string SuggestRates(const std::string& text);

/// The same for a buffer such as 100 or 1Gb.
std::string SuggestBuffers(const std::string& text);

/// The value of true, yes, on or 1, and of false, no, off or 0.
std::optional<bool> ParseSwitch(const std::string& text);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_QUANTITIES_H
