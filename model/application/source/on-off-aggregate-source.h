// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef ON_OFF_AGGREGATE_SOURCE_H
#define ON_OFF_AGGREGATE_SOURCE_H

#include "ns3/data-rate.h"
#include "ns3/nstime.h"
#include "ns3/qp-traffic-curve.h"
#include "ns3/wire-source.h"

#include <vector>

namespace ns3
{

/**
 * Any number of on/off sources behind one socket, started in their stationary state. The defaults
 * are the audio of Hu, Jiang and Nevin; see queueing::OnOffSources.
 */
class OnOffAggregateSource : public WireSource
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

  private:
    /// One source, at the time of its next packet.
    struct Source
    {
        double seconds;       //!< When that is
        double onSecondsLeft; //!< Of its on time, then
    };

    void Prepare() override;
    std::optional<Emission> Next() override;
    double DrawOnSeconds();
    /// What is left of an on time that is seen at a random instant.
    double DrawRemainingOnSeconds();
    /// Moves a source on until it has been on for so long.
    void Advance(Source& source, double onSeconds);

    queueing::OnOffSources m_model; //!< The attributes, in plain units
    uint32_t m_sources{0};          //!< The attribute Sources
    Time m_onTime;                  //!< Mean
    Time m_offTime;                 //!< Mean
    DataRate m_peakRate;            //!< Of one source
    uint32_t m_packetBytes{0};      //!< On the wire
    double m_paretoShape{0};        //!< 0 for exponential
    std::vector<Source> m_heap;     //!< Earliest first
};

} // namespace ns3

#endif // ON_OFF_AGGREGATE_SOURCE_H
