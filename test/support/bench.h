// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_BENCH_H
#define QP_TEST_BENCH_H

#include "harness.h"

#include "ns3/application-container.h"
#include "ns3/node-container.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/queue-predictor-helper.h"
#include "ns3/traffic-control-helper.h"

#include <optional>

namespace ns3::queueing::test
{

/// How a Bench is built. The defaults are ns-3's own, at 10 Mbit/s.
struct Wiring
{
    std::string disc{"default"};     //!< "default", "none", or a type such as "Fifo"
    std::string discSize{};          //!< Its MaxSize, unless empty
    std::string deviceQueue{"100p"}; //!< The device queue's MaxSize
    std::string rate{"10Mbps"};
    bool ipv6{false};
    bool watch{true};                              //!< Install the predictors, before the addresses
    std::optional<TrafficControlHelper> control{}; //!< In the place of `disc`
};

/// Two nodes and a watched link from the first to the second, which has a UDP sink.
class Bench
{
  public:
    explicit Bench(const Wiring& wiring = {});

    /// Adds a Poisson source; the first is on stream 0, the second on stream 1.
    ApplicationContainer AddPoisson(double load,
                                    const std::string& sizes = "1000",
                                    bool slotted = false);

    /// Sends packets of a wire size at one instant.
    void SendAt(double seconds, uint32_t wireBytes, uint32_t count = 1);

    /**
     * Initialises the nodes, as time 0 of a run does. For tests of refusals, since ns-3 leaks the
     * event through which an exception passes.
     */
    void Start();

    /// Runs until a time, and gives the link's report.
    LinkReport Run(double seconds);

    NodeContainer nodes;
    Ptr<PointToPointNetDevice> device;
    Address sink;
    QueuePredictorHelper predictors;
    Ptr<QueuePredictorMonitor> monitor;

  private:
    bool m_ipv6;
};

/// The interval of an estimate stretched to about 99.9%, for checks that must not fail by chance.
double WideLow(const Estimate& estimate);
double WideHigh(const Estimate& estimate);

/// "<agrees>" and so on, followed by the reason. Throws if there is no comparison.
std::string VerdictOf(const std::optional<Comparison>& comparison);

/// The notes of a report, joined.
std::string NotesOf(const LinkReport& report);

} // namespace ns3::queueing::test

/// The truth must lie in the estimate's interval, stretched to about 99.9%.
#define QP_EXPECT_COVERS(estimate, truth)                                                          \
    QP_EXPECT_BETWEEN(truth, WideLow(estimate), WideHigh(estimate))

/// The comparison must exist and have the verdict of this name.
#define QP_EXPECT_VERDICT(comparison, name) QP_EXPECT_CONTAINS(VerdictOf(comparison), "<" name ">")

#endif // QP_TEST_BENCH_H
