// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../examples/example-probe-path.h"
#include "../../model/theory/probe/path-fit.h"
#include "../../test/support/probe-tandem.h"
#include "benchmark.h"

#include "ns3/rng-seed-manager.h"

namespace ns3::queueing::benchmarks
{
namespace
{

using ExamplePath = std::vector<ExampleHop>;

std::vector<ProbedHop>
ToProbedHops(const ExamplePath& path)
{
    std::vector<ProbedHop> hops;
    for (const ExampleHop& hop : path)
    {
        hops.push_back({hop.rateBps, hop.load, SizeLaw::Parse(hop.sizes)});
    }
    return hops;
}

std::string
NameProbedPath(const ExamplePath& path)
{
    std::string name;
    for (const ExampleHop& hop : path)
    {
        name += Text(name.empty() ? "" : " + ", hop.rateBps / 1e6, "M ", hop.load, " ", hop.sizes);
    }
    return name;
}

std::vector<DispersionSample>
SweepTandem(const ExamplePath& path, uint32_t pairs, int seed)
{
    return test::SimulateTandem(ToProbedHops(path), 1500, test::MakeSweepGaps(), pairs, seed);
}

/// The errors of capacity, cross rate, available bandwidth and packet size over many fits.
class PathErrors
{
  public:
    explicit PathErrors(const ExamplePath& path)
    {
        const std::vector<ProbedHop> hops = ToProbedHops(path);
        const ProbedHop& tight =
            *std::min_element(hops.begin(), hops.end(), [](const auto& a, const auto& b) {
                return (1 - a.load) * a.rateBps < (1 - b.load) * b.rateBps;
            });
        m_truth = {tight.rateBps,
                   tight.load * tight.rateBps,
                   (1 - tight.load) * tight.rateBps,
                   tight.sizes.GetByteWeightedMean()};
    }

    void Add(const PathInference& inference)
    {
        ++m_results[static_cast<size_t>(inference.result)];
        const InferredHop& hop = inference.tight;
        size_t i = 0;
        for (const auto& figure :
             {hop.capacityBps, hop.crossRateBps, hop.availableBps, hop.packetBytes})
        {
            if (figure)
            {
                AddValue(i, figure->value);
                ++m_intervals;
                m_covered += figure->low <= m_truth[i] && m_truth[i] <= figure->high;
            }
            ++i;
        }
    }

    /// Adds a fit of one hop, however badly it fits.
    void AddForced(const std::vector<DispersionSample>& samples, bool useDeviation)
    {
        const auto hop = detail::PathFitter(samples, 1500, useDeviation).FitOneHop().hops[0];
        AddValue(0, hop.GetCapacityBps());
        AddValue(1, hop.crossBps);
        AddValue(2, hop.availableBps);
        AddValue(3, hop.packetBytes);
    }

    std::string ShowRms() const
    {
        std::string text;
        for (size_t i = 0; i < m_truth.size(); ++i)
        {
            text += Text(i > 0 ? " / " : "",
                         m_counts[i] > 0 ? Rounded(100 * std::sqrt(m_squares[i] / m_counts[i]), 2)
                                         : "-");
        }
        return text;
    }

    std::string ShowResults() const
    {
        return Text(m_results[0],
                    "/",
                    m_results[1],
                    "/",
                    m_results[2],
                    "/",
                    m_results[3] + m_results[4]);
    }

    std::string ShowCoverage() const
    {
        return Text(m_covered, " of ", m_intervals);
    }

  private:
    void AddValue(size_t i, double value)
    {
        m_squares[i] += std::pow(value / m_truth[i] - 1, 2);
        ++m_counts[i];
    }

    std::array<double, 4> m_truth{};
    std::array<double, 4> m_squares{};
    std::array<int, 4> m_counts{};
    std::array<int, 5> m_results{};
    int m_intervals{0};
    int m_covered{0};
};

const std::vector<std::string> PATH_COLUMNS{"rate, load, sizes",
                                            "one/two/undecided/no figure",
                                            "RMS % capacity / cross / available / size",
                                            "covered",
                                            "RMS % from means only"};

/// One row under PATH_COLUMNS.
std::vector<std::string>
StudyTandem(const ExamplePath& path, uint32_t pairs, int seeds)
{
    PathErrors errors(path);
    PathErrors meansOnly(path);
    for (int seed = 0; seed < seeds; ++seed)
    {
        const std::vector<DispersionSample> samples = SweepTandem(path, pairs, seed);
        errors.Add(InferPath(samples, 1500));
        meansOnly.AddForced(samples, false);
    }
    return {NameProbedPath(path) + (pairs == 2000 ? "" : Text(", ", pairs, " pairs")),
            errors.ShowResults(),
            errors.ShowRms(),
            errors.ShowCoverage(),
            meansOnly.ShowRms()};
}

} // namespace

QP_JOB(BENCHMARK, ProbeSpeed, "probe-speed", "A profile of 100 points, and a path's inference")
{
    TextRows rows;
    for (const char* sizes : {"100", "imix", "uniform:40:1500"})
    {
        const double seconds = TimeFastest(options.quick ? 1 : 10, [&] {
            const ProbeProfile profile({1e6, 0.8, SizeLaw::Parse(sizes)}, 1500);
            for (int point = 1; point <= 100; ++point)
            {
                profile.GetExact(0.002 * point);
            }
        });
        rows.push_back({Text("profile, load 0.8, sizes ", sizes), detail::WithUnit(seconds, "s")});
    }
    for (const ExamplePath& path : GetLookalikePaths())
    {
        const auto samples = SweepTandem(path, options.quick ? 200 : 2000, 0);
        const double seconds =
            TimeFastest(options.quick ? 1 : 3, [&] { InferPath(samples, 1500); });
        rows.push_back({"inference, " + NameProbedPath(path), detail::WithUnit(seconds, "s")});
    }
    return rows;
}

QP_JOB(STUDY, ProbeOneHop, "probe-one-hop", "Inference of one hop, in a tandem-queue simulation")
{
    TextRows rows{PATH_COLUMNS};
    for (const char* sizes : {"50", "800", "imix"})
    {
        for (const double load : {0.4, 0.7})
        {
            if (!options.quick || rows.size() == 1)
            {
                rows.push_back(StudyTandem({{1e6, load, sizes}}, 2000, options.quick ? 1 : 20));
            }
        }
    }
    return rows;
}

QP_JOB(STUDY, ProbePaths, "probe-paths", "One hop or two, in a tandem-queue simulation")
{
    const std::vector<ExamplePath> alike = GetLookalikePaths();
    TextRows rows{PATH_COLUMNS};
    for (const ExamplePath& path : alike)
    {
        rows.push_back(StudyTandem(path, 2000, options.quick ? 1 : 20));
    }
    const std::vector<std::pair<ExamplePath, uint32_t>> others{
        {{{1e6, 0.3, "1500"}, {1e6, 0.5, "100"}}, 2000},
        {{{1e6, 0.5, "576"}, {1.5e6, 0.5, "1500"}}, 2000},
        {{{2e6, 0.7, "imix"}, {1e6, 0.3, "imix"}}, 2000},
        {{{1e6, 0.1, "64:60,1500:40"}}, 2000},
        {{{1e6, 0.4, "imix"}}, 200}};
    for (size_t i = 0; i < others.size() && !options.quick; ++i)
    {
        rows.push_back(StudyTandem(others[i].first, others[i].second, 20));
    }
    const auto one = PredictPairGaps(ToProbedHops(alike[0]), 1500, test::MakeSweepGaps());
    const auto two = PredictPairGaps(ToProbedHops(alike[1]), 1500, test::MakeSweepGaps());
    double apart = 0;
    for (size_t i = 0; i < one.size(); ++i)
    {
        apart = std::max(apart, std::abs(two[i].meanSeconds / one[i].meanSeconds - 1));
    }
    rows.push_back({"mean curves of the first two", "at most " + Percent(apart) + " apart"});
    return rows;
}

QP_JOB(STUDY, ProbeNs3, "probe-ns3", "Inference in ns-3, with Poisson and Pareto cross traffic")
{
    struct Trial
    {
        ExamplePath path;
        uint32_t paretoSources;
        double spacingSeconds;
        int seeds;
    };

    const std::vector<Trial> trials{{{{1e6, 0.4, "800"}}, 0, 0.25, 4},
                                    {{{1e6, 0.7, "800"}}, 0, 0.6, 2},
                                    {GetLookalikePaths()[1], 0, 0.1, 1},
                                    {{{1e6, 0.4, "800"}}, 1, 0.25, 3},
                                    {{{1e6, 0.4, "800"}}, 4, 0.25, 3},
                                    {{{1e6, 0.4, "800"}}, 32, 0.25, 3}};
    TextRows rows{PATH_COLUMNS};
    rows[0].emplace_back("RMS % if one hop is forced");
    const uint64_t firstRun = RngSeedManager::GetRun();
    for (const auto& [path, sources, spacing, seeds] : trials)
    {
        PathErrors errors(path);
        PathErrors meansOnly(path);
        PathErrors forced(path);
        for (int seed = 0; seed < (options.quick ? 1 : seeds); ++seed)
        {
            RngSeedManager::SetRun(firstRun + seed);
            ExampleProbePath network(sources > 0 ? ExamplePath{{1e6, 0, ""}} : path);
            if (sources > 0)
            {
                network.AddPareto(path[0].load, 800, sources);
            }
            const auto receiver =
                network.SweepPairs(options.quick ? 5 : 2000, spacing).GetReceiver();
            errors.Add(receiver->InferPath());
            meansOnly.AddForced(receiver->GetSamples(), false);
            forced.AddForced(receiver->GetSamples(), true);
        }
        rows.push_back({NameProbedPath(path) + (sources > 0 ? Text(", ", sources, " Pareto") : ""),
                        errors.ShowResults(),
                        errors.ShowRms(),
                        errors.ShowCoverage(),
                        meansOnly.ShowRms(),
                        forced.ShowRms()});
    }
    RngSeedManager::SetRun(firstRun);
    return rows;
}

} // namespace ns3::queueing::benchmarks
