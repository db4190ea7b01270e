// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_STREAMS_H
#define QP_TEST_STREAMS_H

#include "../../model/link/ideal-link.h"
#include "../../model/predictor/predictor-list.h"

#include <random>

namespace ns3::queueing::test
{

/// Seeded variates that are the same with every standard library.
class Variates
{
  public:
    explicit Variates(uint64_t seed)
        : m_engine(seed)
    {
    }

    double Uniform()
    {
        return (static_cast<double>(m_engine() >> 11) + 0.5) / 9007199254740992.0;
    }

    double Exponential()
    {
        return -std::log(Uniform());
    }

  private:
    std::mt19937_64 m_engine;
};

/// The rate of the ideal links in tests: a byte takes 1 us.
constexpr double IDEAL_BPS = 8e6;

inline WaitingRoom
PacketRoom(double packets)
{
    return {WaitingRoom::Limit::PACKETS, packets};
}

inline WaitingRoom
ByteRoom(double bytes)
{
    return {WaitingRoom::Limit::BYTES, bytes};
}

/// Offers Poisson batches of packets to a link from time 0, and gives its report.
inline LinkReport
OfferPoisson(detail::IdealLink&& link,
             const SizeLaw& sizes,
             double load,
             int packets,
             uint64_t seed,
             int batch = 1)
{
    Variates variates(seed);
    double time = 0;
    for (int i = 0; i < packets; ++i)
    {
        time += i % batch == 0 ? variates.Exponential() * batch * sizes.GetMean() * 1e-6 / load : 0;
        link.Offer(time, sizes.GetQuantile(variates.Uniform()));
    }
    return link.Finish();
}

/// An ideal link with a list of predictors.
inline detail::IdealLink
Ideal(const WaitingRoom& room,
      const std::string& predictors = "all",
      const detail::Declarations& declared = {})
{
    return {IDEAL_BPS, room, detail::CreatePredictors(predictors), declared};
}

} // namespace ns3::queueing::test

#endif // QP_TEST_STREAMS_H
