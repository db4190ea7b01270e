// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_FLAGS_H
#define QP_UTILS_FLAGS_H

#include "../../../model/common/quantities.h"
#include "arguments.h"

#include "ns3/command-line.h"
#include "ns3/qp-size-law.h"
#include "ns3/queue-size.h"

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::queueing::programs
{

using detail::ParseAnyQuantity;
using detail::Units;

/**
 * The flags of a program. ns-3's CommandLine reads them as text, and they are converted here,
 * because ns-3's own conversions abort on a bad value or silently wrap it.
 *
 * It notes which flags are read, so that WarnOfUnused can name those that had no effect.
 *
 * Everything throws std::invalid_argument with the flag, the value and what is allowed.
 */
class Flags
{
  public:
    Flags(const std::string& program, const std::string& usage);

    /// Declares a flag. A campaign tool passes defaults back, so none is empty: use auto or none.
    void Add(const std::string& name, const std::string& initial, const std::string& help);

    /// Declares a flag for a number of bytes, which may have a unit. Its text is then the bare
    /// number.
    void AddBytes(const std::string& name, const std::string& initial, const std::string& help);

    /// Declares a flag whose value holds flags for another program.
    void AddFlagList(const std::string& name, const std::string& help);

    /// Has a plain argument stand for a flag, or with `several` each of many for one use of it.
    void TakePlainAs(const std::string& name, bool several = false);

    /// Reads the arguments, ns-3's own such as --RngRun included. --help and --version print and
    /// exit.
    void Parse(const std::vector<std::string>& arguments);

    /// A flag whose default is true or false is a switch.
    FlagKind GetKind(const std::string& name) const;

    /// Throws, with the nearest flag, unless the program or ns-3 has this one.
    void RequireKnown(const std::string& name) const;

    /// The plain arguments.
    const std::vector<std::string>& GetPlain() const;

    /// Whether the arguments hold the flag. Where most flags are passed, as by a campaign tool,
    /// those that have their defaults do not count.
    bool IsChosen(const std::string& name) const;

    /// Gives a flag another value, unless it was chosen.
    void Imply(const std::string& name, const std::string& value);

    /// Whether the flag is other than auto and none.
    bool Has(const std::string& name) const;

    /// The names of the program's own flags that were chosen.
    std::vector<std::string> ListGiven() const;

    const std::string& GetText(const std::string& name) const;
    /// Each value other than none of a flag that may be repeated, in order.
    std::vector<std::string> GetAll(const std::string& name) const;
    const std::string& GetChoice(const std::string& name,
                                 const std::vector<std::string>& choices) const;
    bool GetSwitch(const std::string& name) const;
    /// A number from `least` to `most`.
    double GetNumber(const std::string& name, double least, double most) const;
    /// The same, or a percentage. A bare number from 5 up gets a warning.
    double GetShare(const std::string& name, double least, double most) const;
    /// A number above 0 and below 1, or a percentage.
    double GetFraction(const std::string& name) const;
    /// A whole number; 1000.0 will do.
    uint64_t GetCount(const std::string& name, double least, double most) const;
    /// Bits per second, from 1bps to 10Tbps, or from 0 if `mayBeZero`.
    double GetRate(const std::string& name, bool mayBeZero = false) const;
    double GetSeconds(const std::string& name, double least, double most) const;
    /// The law of --sizes, or one size if the flag is auto.
    SizeLaw GetSizes(uint32_t autoBytes) const;
    /// Such as 50p or 75000B. A time becomes the bytes that --rate sends in it, or the packets of
    /// `packetBytes` if that is given, with a note.
    QueueSize GetBuffer(const std::string& name, std::optional<double> packetBytes = {}) const;

    /// Every flag and every ns-3 attribute that was given, without those named.
    std::map<std::string, std::string> GetSettings(const std::vector<std::string>& without) const;

    /// Says that a flag or a value of ns-3 has no effect, even if it is read: "with --traffic=tcp".
    void Ignore(const std::string& name, const std::string& reason) const;
    /// The same for all values of ns-3 whose names start so.
    void IgnoreNs3Values(const std::string& start, const std::string& reason) const;
    /// Adds a warning for WarnOfUnused.
    void Warn(const std::string& warning) const;

    /**
     * Prints a line on standard error for each chosen flag that was ignored or never read, for
     * which `reason` stands. It is called after the work, so that a refusal stays one line.
     */
    void WarnOfUnused(const std::string& reason) const;

    /// What values became, for the program's output.
    std::vector<std::string> GetNotes() const;

  private:
    void TakePlain();
    void SetNs3Value(const std::string& name, const std::string& value);
    double GetQuantity(const std::string& name,
                       const Units& units,
                       double least,
                       double most,
                       const std::string& allowed) const;
    void Check(bool ok, const std::string& name, const std::string& allowed) const;

    std::string m_program;
    std::string m_usage;
    CommandLine m_commandLine;
    std::map<std::string, std::string> m_defaults;
    std::set<std::string> m_byteFlags;
    std::set<std::string> m_flagLists;
    std::string m_plainFlag;
    bool m_severalPlain{false};
    std::vector<std::string> m_plain;
    std::map<std::string, std::string> m_values;
    std::map<std::string, std::vector<std::string>> m_given;
    std::set<std::string> m_ns3Given;
    mutable std::set<std::string> m_read;
    mutable std::map<std::string, std::string> m_ignored;
    mutable std::set<std::string> m_warnings;
    mutable std::map<std::string, std::string> m_notes;
};

/// Runs the body of a program. An exception becomes one line on standard error and exit status 2.
int RunProgram(int argc,
               char** argv,
               const std::function<int(const std::vector<std::string>&)>& body);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_FLAGS_H
