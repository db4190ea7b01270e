// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_CALIBRATION_H
#define QP_TEST_CALIBRATION_H

#include "../../model/theory/waits/poisson-waits.h"
#include "streams.h"

#include "ns3/qp-mg1k.h"

namespace ns3::queueing::test
{

/// Poisson arrivals at an ideal link with a limit in packets, and what is planted.
struct CalibrationCase
{
    SizeLaw sizes;
    double load;
    double packetsOfRoom;
    int packets;
    double declaredRoomError{0}; //!< Packets
    double declaredRateError{0}; //!< Relative
    int batch{1};                //!< Packets that arrive together
};

/// Counts over seeds, for the mg1k predictor.
struct Calibration
{
    static constexpr std::array<const char*, 7> METRICS{"packetLoss",
                                                        "meanWait",
                                                        "meanQueue",
                                                        "throughput",
                                                        "meanSojourn",
                                                        "waitP50",
                                                        "waitP99"};

    std::array<int, 7> trusted{}; //!< Runs whose interval was said to be trusted, by metric
    std::array<int, 7> covered{}; //!< Those of them that hold the exact value
    int differs{0};               //!< Runs in which any metric differs
    int agrees{0};                //!< Runs in which the mean wait agrees
};

/// Even seeds declare the rate, which leaves the model no help from the run's own arrivals.
inline Calibration
Calibrate(const CalibrationCase& given, int seeds)
{
    const Mg1kSolution exact =
        SolveMg1k(given.sizes, given.load, static_cast<uint64_t>(given.packetsOfRoom) + 1);
    const detail::WaitLaw waits = detail::SolvePoissonWaits(PacketRoom(given.packetsOfRoom),
                                                            given.sizes,
                                                            given.load,
                                                            8 / IDEAL_BPS);
    const std::array<double, 7> truths{exact.packetLoss,
                                       exact.meanWaitBytes * 8 / IDEAL_BPS,
                                       exact.meanWaiting,
                                       (1 - exact.idle) * IDEAL_BPS,
                                       (exact.meanWaitBytes + given.sizes.GetMean()) * 8 /
                                           IDEAL_BPS,
                                       waits.GetQuantile(0.5),
                                       waits.GetQuantile(0.99)};
    Calibration result;
    for (int seed = 1; seed <= seeds; ++seed)
    {
        detail::Declarations declared;
        declared.room = PacketRoom(given.packetsOfRoom + given.declaredRoomError);
        if (seed % 2 == 0 || given.declaredRateError != 0)
        {
            declared.arrivalRateBps = given.load * IDEAL_BPS * (1 + given.declaredRateError);
        }
        const LinkReport report =
            OfferPoisson(Ideal(PacketRoom(given.packetsOfRoom), "mg1k", declared),
                         given.sizes,
                         given.load,
                         given.packets,
                         seed,
                         given.batch);
        for (size_t i = 0; i < truths.size(); ++i)
        {
            const Comparison comparison =
                report.Find("mg1k", "published", Calibration::METRICS.at(i)).value();
            result.trusted.at(i) += comparison.settled;
            result.covered.at(i) += comparison.settled &&
                                    comparison.measured->low <= truths.at(i) &&
                                    truths.at(i) <= comparison.measured->high;
            result.agrees += i == 1 && comparison.verdict == Verdict::AGREES;
        }
        result.differs +=
            std::any_of(report.comparisons.begin(),
                        report.comparisons.end(),
                        [](const Comparison& c) { return c.verdict == Verdict::DIFFERS; });
    }
    return result;
}

} // namespace ns3::queueing::test

#endif // QP_TEST_CALIBRATION_H
