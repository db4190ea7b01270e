// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef MMPP_AGGREGATE_SOURCE_H
#define MMPP_AGGREGATE_SOURCE_H

#include "ns3/qp-traffic-curve.h"
#include "ns3/wire-source.h"

#include <string>
#include <vector>

namespace ns3
{

/**
 * Any number of Markov-modulated Poisson sources behind one socket, started in their stationary
 * state. Only the number in each state is kept, so a packet's cost does not depend on how many
 * there are. The defaults are the video of Hu, Jiang and Nevin; see queueing::MmppSources.
 */
class MmppAggregateSource : public WireSource
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

  private:
    void Prepare() override;
    std::optional<Emission> Next() override;

    uint32_t m_sources{0};            //!< The attribute Sources
    std::string m_rates;              //!< The attribute Rates
    std::string m_generator;          //!< The attribute Generator
    std::string m_sizes;              //!< The attribute Sizes
    queueing::MmppSources m_model;    //!< Those, parsed
    std::vector<double> m_occupancy;  //!< The number of sources in each state
    std::vector<double> m_eventRates; //!< Packets and transitions per second, of one source
    double m_seconds{0};              //!< The time of the latest event
};

} // namespace ns3

#endif // MMPP_AGGREGATE_SOURCE_H
