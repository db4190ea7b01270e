// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WHAT_IF_CHANGE_H
#define QP_DETAIL_WHAT_IF_CHANGE_H

#include "../model/common/quantities.h"

#include "ns3/qp-network.h"

namespace ns3::queueing::detail
{

/// One change to a network, as in [SUBJECT:]SETTING=VALUE. Every refusal quotes it.
class NetworkChange
{
  public:
    explicit NetworkChange(const std::string& text);

    /// Throws std::invalid_argument, saying what the value must be, unless `ok`.
    void Expect(bool ok, const std::string& allowed) const;
    /// Throws std::invalid_argument with a cause.
    [[noreturn]] void Refuse(const std::string& cause) const;

    /// The value in the base unit, which must lie from `least` to `most`.
    double GetQuantity(const Units& units,
                       double least,
                       double most,
                       const std::string& allowed) const;
    /// The value as whole packets or bytes.
    QueueLimit GetLimit() const;
    /// The same for a buffer, which may be a time at the first rate of a link.
    QueueLimit GetBuffer(const NetworkLink& link) const;
    /// The value as true or false.
    bool GetSwitch() const;
    /// Sets the attribute that follows the dot in a setting such as disc.MinTh.
    void SetAttributeOf(Algorithm& algorithm) const;

    /// The setting, with all after a dot left out: "disc." for disc.MinTh.
    std::string GetKind() const;

    std::string subject; //!< The name of a link or a flow, "*" for all, or empty
    std::string setting;
    std::string value;

  private:
    std::string m_text;
};

/// The first few of some names between commas, and the number of the rest.
std::string ListSomeNames(const std::vector<std::string>& names, size_t most);

/// Whether a disc's limit cannot change between packets and bytes.
bool HasFixedUnit(const NetworkDisc& disc);

/// What the buffers that changes give as times come to, in the network that the changes made.
std::vector<std::string> DescribeTimedBuffers(const std::vector<std::string>& changes,
                                              const Network& changed);

/// Applies a change, or returns false if its setting is none of a link's.
bool ChangeLinks(const NetworkChange& change, Network& network);

/// Applies a change, or returns false if its setting is none of a TCP flow's.
bool ChangeFlows(const NetworkChange& change, Network& network);

/// Moves the end of the run, or with "stop" that of its last sources. Flows that were still sending
/// then carry on.
void ChangeDuration(const NetworkChange& change, Network& network);

/// The stretches of demand that all flows together may have.
constexpr size_t MOST_WHAT_IF_STRETCHES = 500000;

/// Throws std::invalid_argument for a description that makes no sense, or is beyond the limits.
void CheckSavedNetwork(const Network& network);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WHAT_IF_CHANGE_H
