// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/theory/probe/path-least-squares.h"
#include "../support/harness.h"
#include "../support/probe-tandem.h"

namespace ns3::queueing::test
{
namespace
{

using PathResult = PathInference::Result;

std::vector<DispersionSample>
SweepHops(const std::vector<ProbedHop>& path, uint32_t pairs = 2000)
{
    return SimulateTandem(path, 1500, MakeSweepGaps(), pairs, 0);
}

/// How far the truth lies from a figure, in half-widths of its interval; 1.7 is about 99.9%.
double
HalfWidthsOff(const std::optional<FittedValue>& figure, double truth)
{
    const auto [value, low, high] = figure.value();
    return std::log(truth / value) / std::log((truth > value ? high : low) / value);
}

bool
HasNoFigure(const PathInference& path)
{
    return !path.tight.capacityBps && !path.tight.crossRateBps && !path.tight.availableBps &&
           !path.tight.packetBytes && path.model.empty();
}

} // namespace

QP_TEST("path-inference", OneHopsIntervalsCoverTheTruth)
{
    for (const ProbedHop& hop :
         {ProbedHop{1e6, 0.3, SizeLaw::Fixed(800)}, ProbedHop{9e5, 0.2, SizeLaw::Imix()}})
    {
        const PathInference path = InferPath(SweepHops({hop}), 1500);
        m_context = path.reason;
        QP_EXPECT(path.result == PathResult::ONE_HOP);
        QP_EXPECT_BETWEEN(HalfWidthsOff(path.tight.capacityBps, hop.rateBps), 0, 1.7);
        QP_EXPECT_BETWEEN(HalfWidthsOff(path.tight.crossRateBps, hop.load * hop.rateBps), 0, 1.7);
        QP_EXPECT_BETWEEN(HalfWidthsOff(path.tight.availableBps, (1 - hop.load) * hop.rateBps),
                          0,
                          1.7);
        QP_EXPECT_BETWEEN(HalfWidthsOff(path.tight.packetBytes, hop.sizes.GetByteWeightedMean()),
                          0,
                          1.7);
        QP_EXPECT(!path.other.capacityBps);
    }
}

QP_TEST("path-inference", TwoHopsAreToldFromOneWithTheSameMeans)
{
    const SizeLaw sizes = SizeLaw::Fixed(50);
    const PathInference path =
        InferPath(SweepHops({{1.7e6, 0.7, sizes}, {1.6e6, 0.46, sizes}}), 1500);
    m_context = path.reason;
    QP_EXPECT(path.result == PathResult::TWO_HOPS);
    QP_EXPECT_BETWEEN(HalfWidthsOff(path.tight.availableBps, 0.51e6), 0, 1.7);
}

QP_TEST("path-inference", FewPairsDoNotNameOneHopWhereThereAreTwo)
{
    const ProbedHop hop{1e6, 0.6, SizeLaw::Fixed(800)};
    const PathInference path = InferPath(SweepHops({hop, hop}, 150), 1500);
    QP_EXPECT(path.result == PathResult::UNDECIDED);
    QP_EXPECT_CONTAINS(path.reason, "cannot decide");
}

QP_TEST("path-inference", AnIdlePathGivesItsCapacityAndNoCrossTraffic)
{
    std::vector<DispersionSample> samples;
    for (const double gap : MakeSweepGaps())
    {
        samples.push_back({gap, 500, std::max(gap, 12000 / 750e3), 0, 0, 0});
    }
    const PathInference path = InferPath(samples, 1500);
    m_context = path.reason;
    QP_EXPECT_CLOSE(path.tight.capacityBps.value().value, 750e3, 1e-3);
    QP_EXPECT_CLOSE(path.tight.availableBps.value().value, 750e3, 1e-3);
    QP_EXPECT(!path.tight.crossRateBps && !path.tight.packetBytes);
}

QP_TEST("path-inference", DeviationsThatNoQueueGivesFitNeitherModel)
{
    std::vector<DispersionSample> samples = SweepHops({{1e6, 0.4, SizeLaw::Fixed(800)}});
    for (size_t i = 0; i < samples.size(); i += 2)
    {
        samples[i].variance *= 2;
        samples[i].fourthMoment *= 4;
    }
    const PathInference path = InferPath(samples, 1500);
    QP_EXPECT(path.result == PathResult::NEITHER_FITS && HasNoFigure(path));
}

QP_TEST("path-inference", ASweepBelowTheAvailableBandwidthIsInconclusive)
{
    const PathInference path = InferPath(SweepHops({{1e7, 0.3, SizeLaw::Fixed(1000)}}, 500), 1500);
    QP_EXPECT(path.result == PathResult::INCONCLUSIVE && HasNoFigure(path));
    QP_EXPECT_CONTAINS(path.reason, "probe faster");
}

QP_TEST("path-inference", TooFewPairsAreInconclusive)
{
    for (const auto& samples :
         {SweepHops({{1e6, 0.4, SizeLaw::Fixed(800)}}, 99), std::vector<DispersionSample>()})
    {
        const PathInference path = InferPath(samples, 1500);
        QP_EXPECT(path.result == PathResult::INCONCLUSIVE && HasNoFigure(path));
        QP_EXPECT_CONTAINS(path.reason, "100 pairs at each of 5 rates");
    }
}

QP_TEST("path-inference", ASearchThatIsCutShortOrBreaksHasNotConverged)
{
    const auto valley = [](const std::vector<double>& x) {
        return std::vector<double>{100 * (x[1] - x[0] * x[0]), 10 * (1 - x[0])};
    };
    QP_EXPECT(!detail::MinimiseSquares(valley, {-1.2, 1}, 3).converged);
    const detail::SquaresMinimum minimum = detail::MinimiseSquares(valley, {-1.2, 1}, 200);
    QP_EXPECT(minimum.converged);
    QP_EXPECT_NEAR(minimum.parameters[0], 1, 0.01);
    const auto broken = [](const std::vector<double>&) { return std::vector<double>{NAN}; };
    QP_EXPECT(!detail::MinimiseSquares(broken, {0}, 200).converged);
}

QP_TEST("path-inference", BadSamplesAreNamed)
{
    QP_EXPECT_ERROR(InferPath({{0, 100, 0.01, 0, 0, 0}}, 1500), "a gap is 0");
    QP_EXPECT_ERROR(InferPath({{0.01, 100, 0.01, NAN, 0, 0}}, 1500), "a moment");
    QP_EXPECT_ERROR(InferPath({{0.01, -1, 0.01, 0, 0, 0}}, 1500), "pairs is -1");
    QP_EXPECT_ERROR(InferPath(std::vector<DispersionSample>(65), 1500), "at most 64");
}

} // namespace ns3::queueing::test
