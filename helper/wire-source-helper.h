// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef WIRE_SOURCE_HELPER_H
#define WIRE_SOURCE_HELPER_H

#include "ns3/address.h"
#include "ns3/application-container.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"

#include <string>

namespace ns3
{

/// Installs one kind of WireSource. Use the subclass for that kind.
class WireSourceHelper
{
  public:
    /// Sets an attribute of the sources of each later Install.
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /// Puts one source on each node.
    ApplicationContainer Install(const NodeContainer& nodes) const;

    /// Fixes the streams of the nodes' sources of this kind, and returns how many it used.
    int64_t AssignStreams(const NodeContainer& nodes, int64_t stream) const;

  protected:
    /// Makes sources of a type that send to an address with a port.
    WireSourceHelper(TypeId type, const Address& remote);

  private:
    ObjectFactory m_factory; //!< Makes the sources
};

/// Installs a PoissonSource.
class PoissonSourceHelper : public WireSourceHelper
{
  public:
    /// Sends to an address with a port.
    explicit PoissonSourceHelper(const Address& remote);
};

/// Installs an OnOffAggregateSource, by default 5000 audio sources.
class OnOffAggregateSourceHelper : public WireSourceHelper
{
  public:
    /// Sends to an address with a port.
    explicit OnOffAggregateSourceHelper(const Address& remote);
};

/// Installs an MmppAggregateSource, by default 148 video sources.
class MmppAggregateSourceHelper : public WireSourceHelper
{
  public:
    /// Sends to an address with a port.
    explicit MmppAggregateSourceHelper(const Address& remote);
};

/// Installs an FbmSource.
class FbmSourceHelper : public WireSourceHelper
{
  public:
    /// Sends to an address with a port.
    explicit FbmSourceHelper(const Address& remote);
};

/// Installs a TraceReplaySource.
class TraceReplaySourceHelper : public WireSourceHelper
{
  public:
    /// Sends the packets of a file to an address with a port.
    TraceReplaySourceHelper(const Address& remote, const std::string& path);
};

} // namespace ns3

#endif // WIRE_SOURCE_HELPER_H
