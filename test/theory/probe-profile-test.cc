// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"
#include "../support/probe-tandem.h"

#include "ns3/qp-probe-profile.h"

#include <sstream>

namespace ns3::queueing::test
{
namespace
{

ProbedHop
HopOfRow(const Row& row)
{
    std::istringstream sizes(row.fields.at("sizes_bytes"));
    std::istringstream weights(row.fields.at("count_weights"));
    std::vector<SizeLaw::Atom> atoms;
    for (SizeLaw::Atom atom{}; sizes >> atom.bytes && weights >> atom.weight;)
    {
        atoms.push_back(atom);
    }
    return {row["link_bps"], row["rho"], SizeLaw(atoms)};
}

/// The largest value of a column in the scenario of a row.
double
PeakOfScenario(const std::vector<Row>& rows, const Row& row, const std::string& column)
{
    double peak = 0;
    for (const Row& other : rows)
    {
        const bool same = other.fields.at("scenario") == row.fields.at("scenario");
        peak = same ? std::max(peak, other[column]) : peak;
    }
    return peak;
}

} // namespace

QP_TEST("probe-theory", ClosedFormsAndThePapersProfileMatchTheReference)
{
    for (const Row& row : ReadRows("probe-transient.csv"))
    {
        m_context = row.line;
        const ProbeProfile profile(HopOfRow(row), static_cast<uint32_t>(row["probe_bytes"]));
        QP_EXPECT_CLOSE(profile.GetEquilibrium().meanSeconds, row["eq_mean_s"], 1e-9);
        QP_EXPECT_CLOSE(profile.GetEquilibrium().deviationSeconds, row["eq_std_s"], 1e-9);
        QP_EXPECT_CLOSE(profile.GetExactLagSeconds(), row["lag16_s"], 1e-9);
        QP_EXPECT_CLOSE(profile.GetPublishedLagSeconds(), row["lag17_s"], 1e-9);
        const TimeMoments work = profile.GetPublished(row["t_s"]);
        QP_EXPECT_CLOSE(work.meanSeconds, row["paper_mean_s"], 1e-9);
        QP_EXPECT_CLOSE(work.deviationSeconds, row["paper_std_s"], 1e-9);
    }
}

QP_TEST("probe-theory", InversionMatchesTheReferencesFiniteSums)
{
    const std::vector<Row> rows = ReadRows("probe-transient.csv");
    for (const auto& [terms, tolerance] : {std::pair{40U, 1e-3}, std::pair{400U, 1e-4}})
    {
        for (const Row& row : rows)
        {
            const auto bytes = static_cast<uint32_t>(row["probe_bytes"]);
            const double time = row["t_s"];
            const TimeMoments work = ProbeProfile(HopOfRow(row), bytes, terms).GetExact(time);
            const TimeMoments gap = PredictPairGaps({HopOfRow(row)}, bytes, {time}, terms)[0];
            const auto near = [&, tolerance = tolerance](double actual,
                                                         const std::string& column,
                                                         const std::string& scale) {
                m_context = column + " in " + row.line;
                QP_EXPECT_NEAR(actual, row[column], tolerance * PeakOfScenario(rows, row, scale));
            };
            near(work.meanSeconds, "exact_mean_s", "exact_mean_s");
            near(work.deviationSeconds, "exact_std_s", "exact_std_s");
            near(gap.meanSeconds, "gap_mean_s", "exact_mean_s");
            near(gap.deviationSeconds, "gap_std_s", "gap_std_s");
        }
    }
}

QP_TEST("probe-theory", WithoutCrossTrafficTheProbeJustDrains)
{
    const ProbedHop idle{1e6, 0, SizeLaw::Fixed(100)};
    const ProbeProfile profile(idle, 1500);
    QP_EXPECT_CLOSE(profile.GetExact(0.004).meanSeconds, 0.008, 1e-12);
    QP_EXPECT_CLOSE(profile.GetPublished(0.004).meanSeconds, 0.008, 1e-12);
    QP_EXPECT_EQ(profile.GetExact(0.013).meanSeconds, 0);
    QP_EXPECT_EQ(profile.GetPublished(0.013).deviationSeconds, 0);
    const auto gaps = PredictPairGaps({idle, {5e5, 0, idle.sizes}}, 1500, {0.001, 0.03});
    QP_EXPECT_CLOSE(gaps[0].meanSeconds, 0.024, 1e-12);
    QP_EXPECT_CLOSE(gaps[1].meanSeconds, 0.03, 1e-12);
}

QP_TEST("probe-theory", CloseProbesPassTwoHopsByTheLinearLaw)
{
    // Each gap is the probe's service plus what arrived in the gap before, if the queue stays busy.
    const SizeLaw sizes = SizeLaw::Fixed(50);
    const TimeMoments gap =
        PredictPairGaps({{1e7, 0.5, sizes}, {1e6, 0.4, sizes}}, 1500, {1e-3})[0];
    const double between = 1.2e-3 + 0.5 * 1e-3;
    QP_EXPECT_CLOSE(gap.meanSeconds, 0.012 + 0.4 * between, 1e-9);
    QP_EXPECT_CLOSE(gap.deviationSeconds,
                    std::sqrt(0.4 * 4e-4 * between + 0.4 * 0.4 * (0.5 * 4e-5 * 1e-3)),
                    1e-9);
}

QP_TEST("probe-theory", GapsMatchLindleysRecursion)
{
    const std::vector<std::vector<ProbedHop>> paths{
        {{1e6, 0.6, SizeLaw::Uniform(40, 1500)}},
        {{1e6, 0.05, SizeLaw::Fixed(10)}},
        {{1e6, 0.5, SizeLaw::Imix()}, {1.5e6, 0.6, SizeLaw::Fixed(200)}},
        {{2e6, 0.7, SizeLaw::Fixed(576)},
         {1e6, 0.3, SizeLaw::Fixed(100)},
         {1e6, 0.4, SizeLaw::Fixed(1500)}}};
    const std::vector<double> inputs{0.01, 0.0127, 0.025, 0.06};
    for (const std::vector<ProbedHop>& path : paths)
    {
        const std::vector<TimeMoments> gaps = PredictPairGaps(path, 1500, inputs);
        const std::vector<DispersionSample> seen = SimulateTandem(path, 1500, inputs, 10000, 1);
        for (size_t i = 0; i < inputs.size(); ++i)
        {
            m_context = std::to_string(path[0].load) + " at " + std::to_string(inputs[i]);
            // 4 standard errors; over several hops, also the manual's bound for the approximation.
            const double deviation = std::sqrt(seen[i].variance);
            const double slack = path.size() > 1 ? 0.03 : 0;
            const double kurtosis = seen[i].fourthMoment / std::pow(deviation, 4);
            QP_EXPECT_NEAR(gaps[i].meanSeconds, seen[i].meanSeconds, (0.04 + slack) * deviation);
            QP_EXPECT_CLOSE(gaps[i].deviationSeconds,
                            deviation,
                            0.02 * std::sqrt(kurtosis - 1) + slack);
        }
    }
}

QP_TEST("probe-theory", ExtremeProfilesFallFromTheProbeToEquilibrium)
{
    for (const char* sizes : {"1", "40:1000000,1048576:1", "9000"})
    {
        for (const double load : {1e-9, 0.01, 0.5, 0.999})
        {
            const ProbeProfile profile({1e9, load, SizeLaw::Parse(sizes)}, 9000);
            const double steady = profile.GetEquilibrium().meanSeconds;
            double previous = 72e-6;
            for (double time = 1e-5; time < 1e9; time *= 2.7)
            {
                m_context =
                    std::string(sizes) + " " + std::to_string(load) + " at " + std::to_string(time);
                const TimeMoments work = profile.GetExact(time);
                QP_EXPECT_BETWEEN(work.meanSeconds - steady, 0, previous + 72e-9);
                QP_EXPECT(std::isfinite(work.deviationSeconds));
                previous = work.meanSeconds - steady;
            }
            QP_EXPECT_EQ(previous, 0);
        }
    }
}

QP_TEST("probe-theory", BadProfileInputIsNamed)
{
    const SizeLaw sizes = SizeLaw::Fixed(100);
    QP_EXPECT_ERROR(ProbeProfile({1e6, 1, sizes}, 1500), "the load is 1");
    QP_EXPECT_ERROR(ProbeProfile({NAN, 0.5, sizes}, 1500), "the rate");
    QP_EXPECT_ERROR(ProbeProfile({1e6, 0.5, sizes}, 0), "the probe size is 0");
    QP_EXPECT_ERROR(ProbeProfile({1e6, 0.5, sizes}, 1500, 1000000), "terms");
    QP_EXPECT_ERROR(ProbeProfile({1e6, 0.5, sizes}, 1500).GetExact(-1), "the time is -1");
    QP_EXPECT_ERROR(PredictPairGaps({}, 1500, {0.01}), "the number of hops is 0");
    QP_EXPECT_ERROR(PredictPairGaps({{1e6, 0.5, sizes}}, 1500, {INFINITY}), "an input gap");
}

} // namespace ns3::queueing::test
