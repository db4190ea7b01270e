// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_NETWORK_DICE_H
#define QP_UTILS_NETWORK_DICE_H

#include "../benchmark.h"
#include "scenario.h"

#include <cmath>
#include <random>

namespace ns3::queueing::benchmarks
{

/**
 * The random choices that all families share. Compilers evaluate the arguments of a call in
 * different orders, so at most one of them may draw; a braced list may draw in each element.
 */
class Dice
{
  public:
    /// The same seeds give the same choices with any standard library.
    explicit Dice(std::seed_seq& seeds)
        : m_engine(seeds),
          m_rateBps(Pick({1e6, 2e6, 5e6, 1e7})),
          m_delaySeconds(Pick({0.002, 0.005, 0.01, 0.02, 0.04}))
    {
    }

    /// One of the options, each as likely as another.
    template <typename Option>
    Option Pick(std::initializer_list<Option> options)
    {
        return options.begin()[m_engine() % options.size()];
    }

    /// True with this probability.
    bool Chance(double probability)
    {
        return static_cast<double>(m_engine()) < probability * 0x1p32;
    }

    /// The scenario's typical rate of a link.
    double GetRate() const
    {
        return m_rateBps;
    }

    /// A core link, at a multiple of that rate.
    ScenarioLink Link(const ScenarioQueue& queue, double scale = 1) const
    {
        return {m_rateBps * scale, m_delaySeconds, queue};
    }

    /// One of the three ways in which scripts get a drop-tail queue.
    ScenarioQueue DropTail()
    {
        const int room = Pick({20, 50, 100});
        const AttributeTexts limit{{"MaxSize", Text(room, "p")}};
        return Pick<ScenarioQueue>({{"Fifo", limit, 1}, {"PfifoFast", limit}, {"none", {}, room}});
    }

    /// Most scripts leave the queues as they are.
    ScenarioQueue Queue()
    {
        return Pick<ScenarioQueue>({{}, {}, DropTail()});
    }

    /// Endless transfers, in one of these numbers.
    ScenarioFlows Bulk(std::initializer_list<int> counts)
    {
        return {Pick(counts), Pick<std::string>({"Cubic", "Cubic", "NewReno", "LinuxReno"})};
    }

    /// Constant-rate sources whose payload adds up to one of these loads.
    ScenarioFlows Udp(std::initializer_list<double> loads, std::initializer_list<int> counts)
    {
        ScenarioFlows flows{Pick(counts)};
        flows.source = ScenarioFlows::Source::ON_OFF;
        flows.rateBps = std::round(Pick(loads) * m_rateBps / flows.count);
        flows.writeBytes = Pick({512, 1024, 1400});
        return flows;
    }

    /// The same with exponential gaps.
    ScenarioFlows Poisson(std::initializer_list<double> loads, std::initializer_list<int> counts)
    {
        ScenarioFlows flows = Udp(loads, counts);
        flows.source = ScenarioFlows::Source::WRITER;
        flows.randomTimes = true;
        return flows;
    }

    /// Settings of TCP's sockets that are common in scripts.
    AttributeTexts Sockets()
    {
        const std::string segment = "TcpSocket::SegmentSize";
        const std::string send = "TcpSocket::SndBufSize";
        const std::string receive = "TcpSocket::RcvBufSize";
        return Pick<AttributeTexts>({{},
                                     {{segment, "1000"}},
                                     {{segment, "1448"}},
                                     {{segment, "1448"}, {send, "2000000"}, {receive, "4000000"}},
                                     {{segment, "1000"},
                                      {send, "1000000"},
                                      {receive, "2000000"},
                                      {"TcpSocket::DelAckCount", "1"}}});
    }

  private:
    std::mt19937 m_engine; //!< The standard fixes its numbers, but not those of distributions
    double m_rateBps;      //!< Typical of the scenario
    double m_delaySeconds; //!< Of each core link
};

} // namespace ns3::queueing::benchmarks

#endif // QP_UTILS_NETWORK_DICE_H
