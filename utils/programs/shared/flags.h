// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_FLAGS_H
#define QP_UTILS_FLAGS_H

#include "../../../model/common/quantities.h"

#include "ns3/command-line.h"
#include "ns3/qp-size-law.h"
#include "ns3/queue-size.h"

#include <functional>
#include <map>
#include <optional>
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
 * Everything throws std::invalid_argument with the flag, the value and what is allowed.
 */
class Flags
{
  public:
    Flags(const std::string& program, const std::string& usage);

    /// Declares a flag. A campaign tool passes defaults back, so none is empty: use auto or none.
    void Add(const std::string& name, const std::string& initial, const std::string& help);

    /// Reads the arguments, ns-3's own such as --RngRun included. --help prints and exits.
    void Parse(const std::vector<std::string>& arguments);

    /// Whether the flag is other than auto and none.
    bool Has(const std::string& name) const;

    /// The names of the program's own flags that the arguments hold.
    std::vector<std::string> ListGiven() const;

    const std::string& GetText(const std::string& name) const;
    /// Each value other than none of a flag that may be repeated, in order.
    std::vector<std::string> GetAll(const std::string& name) const;
    const std::string& GetChoice(const std::string& name,
                                 const std::vector<std::string>& choices) const;
    bool GetSwitch(const std::string& name) const;
    /// A number from `least` to `most`.
    double GetNumber(const std::string& name, double least, double most) const;
    /// A number above 0 and below 1.
    double GetFraction(const std::string& name) const;
    /// A whole number; 1000.0 will do.
    uint64_t GetCount(const std::string& name, double least, double most) const;
    /// Bits per second, from 1bps to 10Tbps, or from 0 if `mayBeZero`.
    double GetRate(const std::string& name, bool mayBeZero = false) const;
    double GetSeconds(const std::string& name, double least, double most) const;
    /// The law of --sizes, or one size if the flag is auto.
    SizeLaw GetSizes(uint32_t autoBytes) const;
    /// Such as 50p or 75000B.
    QueueSize GetBuffer(const std::string& name) const;

    /// Every flag and every ns-3 attribute that was given, without those named.
    std::map<std::string, std::string> GetSettings(const std::vector<std::string>& without) const;

  private:
    void SetNs3Value(const std::string& name, const std::string& value);
    double GetQuantity(const std::string& name,
                       const Units& units,
                       double least,
                       double most,
                       const std::string& allowed) const;
    void Check(bool ok, const std::string& name, const std::string& allowed) const;

    CommandLine m_commandLine;
    std::map<std::string, std::string> m_values;
    std::map<std::string, std::vector<std::string>> m_given;
};

/// Runs the body of a program. An exception becomes one line on standard error and exit status 2.
int RunProgram(int argc,
               char** argv,
               const std::function<int(const std::vector<std::string>&)>& body);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_FLAGS_H
