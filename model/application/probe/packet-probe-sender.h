// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef PACKET_PROBE_SENDER_H
#define PACKET_PROBE_SENDER_H

#include "ns3/data-rate.h"
#include "ns3/wire-source.h"

namespace ns3
{

/**
 * Sends single probes, pairs or trains to a PacketProbeReceiver.
 *
 * The trains take the rates of a sweep in turn, so that a drifting load affects all rates alike.
 * A train's rate is the probe's wire size over the gap between its probes.
 */
class PacketProbeSender : public WireSource
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    PacketProbeSender();
    ~PacketProbeSender() override;

    /// How many probes it has sent.
    uint64_t GetSent() const;

  private:
    void Prepare() override;
    std::optional<Emission> Next() override;
    Ptr<Packet> MakePayload(uint32_t bytes) override;
    void CheckProbeSize() const;
    void CheckSpacing() const;

    uint32_t m_probeBytes{0};        //!< On the wire
    uint32_t m_trainLength{0};       //!< Probes in a train
    DataRate m_minRate;              //!< 0 for a share of the highest
    DataRate m_maxRate;              //!< 0 for a little above that of the node's device
    uint32_t m_rateCount{0};         //!< Of the sweep
    uint32_t m_rounds{0};            //!< Trains at each rate; 0 for no end
    Time m_spacing;                  //!< The shortest pause; 0 derives it
    std::vector<int64_t> m_gapTicks; //!< For each rate
    double m_pauseTicks{0};          //!< The shortest pause in use
    double m_dueTicks{0};            //!< Of the latest probe, since the start
    uint64_t m_sent{0};              //!< Also the number of the next probe
};

} // namespace ns3

#endif // PACKET_PROBE_SENDER_H
