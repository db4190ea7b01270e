// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef POISSON_SOURCE_H
#define POISSON_SOURCE_H

#include "ns3/data-rate.h"
#include "ns3/qp-size-law.h"
#include "ns3/wire-source.h"

namespace ns3
{

/// Poisson arrivals, or Bernoulli arrivals in slots of one byte time, with any law of sizes.
class PoissonSource : public WireSource
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

  private:
    void Prepare() override;
    std::optional<Emission> Next() override;

    std::string m_sizesText;                  //!< The attribute Sizes
    DataRate m_rate;                          //!< Used if the load is 0
    double m_load{0};                         //!< Of the link rate
    DataRate m_linkRate;                      //!< 0 for that of the node's device
    bool m_slotted{false};                    //!< Bernoulli, not Poisson
    std::optional<queueing::SizeLaw> m_sizes; //!< Parsed
    double m_unitSeconds{0};                  //!< A slot, or the mean gap
    double m_unitsPerVariate{1};              //!< Scales an exponential variate to a gap
    double m_units{0};                        //!< The time of the latest packet
};

} // namespace ns3

#endif // POISSON_SOURCE_H
