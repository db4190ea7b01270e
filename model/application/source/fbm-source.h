// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef FBM_SOURCE_H
#define FBM_SOURCE_H

#include "ns3/data-rate.h"
#include "ns3/nstime.h"
#include "ns3/wire-source.h"

#include <memory>

namespace ns3
{
namespace queueing::detail
{
class FgnGenerator;
}

/**
 * Traffic whose bits up to a time t follow m t + sqrt(a) B_H(t), in fixed memory.
 *
 * The motion is sampled at a step, and each step's packets are evenly spaced. A negative increment
 * is a debt that later ones pay off first. That keeps the mean rate, and the variance from a few
 * steps up, where clipping would raise the one and lower the other.
 */
class FbmSource : public WireSource
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    FbmSource();
    ~FbmSource() override;

  private:
    void Prepare() override;
    std::optional<Emission> Next() override;

    DataRate m_meanRate;       //!< m
    double m_variance{0};      //!< a, in bits^2
    double m_hurst{0};         //!< H
    Time m_step;               //!< Between samples
    uint32_t m_packetBytes{0}; //!< On the wire

    std::unique_ptr<queueing::detail::FgnGenerator> m_noise; //!< Null before the run
    double m_stepSeconds{0};                                 //!< The step
    double m_meanPackets{0};                                 //!< In a step
    double m_deviation{0};                                   //!< Of the packets in a step
    double m_steps{-1};                                      //!< The number of the current step
    double m_increment{0};                                   //!< Its packets
    double m_credit{0}; //!< Packets owed to the link by its end; negative for a debt
};

} // namespace ns3

#endif // FBM_SOURCE_H
