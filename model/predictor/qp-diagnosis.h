// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DIAGNOSIS_H
#define QP_DIAGNOSIS_H

#include <optional>
#include <string>

namespace ns3::queueing
{

/// A change that the model expects to help, with what it would give.
struct Remedy
{
    /// ns-3's name of what to change: an attribute such as SndBufSize, or DeviceQueue or Duration.
    std::string setting;
    double value{0};    //!< Its new value, in bytes, packets, bit/s, seconds or as a share
    std::string metric; //!< Of the subject, such as goodput or meanWait
    double expected{0}; //!< What that metric would be
};

/// Why a link or a flow behaves as it does, in words and with the evidence.
struct Diagnosis
{
    std::string code;    //!< Such as window-limited
    std::string subject; //!< The name of a link or a flow; of the first, if there are several alike
    std::string text;    //!< For people, with the remedy
    std::optional<Remedy> remedy{}; //!< Where the model can tell
};

} // namespace ns3::queueing

#endif // QP_DIAGNOSIS_H
