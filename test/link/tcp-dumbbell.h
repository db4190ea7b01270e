// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_TCP_DUMBBELL_H
#define QP_TEST_TCP_DUMBBELL_H

#include "../support/bench.h"

namespace ns3::queueing::test
{

/// How a TcpDumbbell is built. TCP has ns-3's defaults.
struct TcpWiring
{
    std::string disc{"Fifo"}; //!< "default", "none", or a type
    std::string buffer{"40p"};
    std::string accessRate{"20Mbps"};
    std::string exitRate{"20Mbps"};
    uint32_t senders{3};
    bool ipv6{false};
};

/// Senders, 10 ms, a router, 1 Mbit/s and 20 ms, a router, 5 ms, and one receiver with two sinks.
class TcpDumbbell
{
  public:
    explicit TcpDumbbell(const TcpWiring& wiring = {});

    /// Starts a bulk flow on each sender, 0.1 s apart from a time on.
    ApplicationContainer AddBulk(double startSeconds = 0, uint64_t maxBytes = 0);

    /// Starts a constant stream of 1000-byte payloads on the first sender.
    ApplicationContainer AddStream(const std::string& protocol, const std::string& rate);

    /// Watches the bottleneck, runs until a time, and gives its report.
    LinkReport Run(double seconds);

    NodeContainer senders;
    NetDeviceContainer bottleneck;
    Address sink;
    QueuePredictorHelper predictors;
};

} // namespace ns3::queueing::test

#endif // QP_TEST_TCP_DUMBBELL_H
