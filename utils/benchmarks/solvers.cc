// SPDX-License-Identifier: GPL-2.0-or-later
#include "benchmark.h"

#include "ns3/qp-geo-gx-1-k.h"

#include <eigen3/Eigen/SparseLU>

namespace ns3::queueing::benchmarks
{
namespace
{

/// The mean bytes in the whole-drop chain, from its balance equations with P0 pinned to 1.
double
SolveBySparseLu(const SizeLaw& sizes, double load, int k)
{
    const int states = k + 2;
    const double chance = load / sizes.GetMean();
    std::vector<Eigen::Triplet<double>> entries{{0, 0, 1.0}};
    for (int from = 0; from < states; ++from)
    {
        const auto add = [&](int to, double value) {
            if (to > 0)
            {
                entries.emplace_back(to, from, value);
            }
        };
        const int left = std::max(from - 1, 0);
        add(from, -1);
        add(left, 1 - chance);
        for (const SizeLaw::Atom& atom : sizes.GetAtoms())
        {
            const int to = left + static_cast<int>(atom.bytes);
            add(to < states ? to : left, chance * atom.weight);
        }
    }
    Eigen::SparseMatrix<double> balance(states, states);
    balance.setFromTriplets(entries.begin(), entries.end());
    const Eigen::SparseLU<Eigen::SparseMatrix<double>> factors(balance);
    const Eigen::VectorXd weights = factors.solve(Eigen::VectorXd::Unit(states, 0));
    return weights.dot(Eigen::VectorXd::LinSpaced(states, 0, states - 1)) / weights.sum();
}

} // namespace

QP_JOB(BENCHMARK, Solvers, "solvers", "Geo/Gx/1/k against a sparse LU solve, and at 10 MB")
{
    const SizeLaw sizes = SizeLaw::Uniform(30, 80);
    double ours = 0;
    double theirs = 0;
    const double recursion = TimeFastest(50, [&] {
        ours = SolveGeoGx1k(sizes, 0.7, 3000, DropPolicy::WHOLE).meanBytes;
    });
    const double lu = TimeFastest(5, [&] { theirs = SolveBySparseLu(sizes, 0.7, 3000); });
    TextRows rows{{"k = 3000, sizes 30..80",
                   detail::WithUnit(recursion, "s"),
                   Text("1/",
                        Rounded(lu / recursion),
                        " of Eigen's SparseLU; mean bytes ",
                        ours,
                        " and ",
                        theirs)}};
    for (const double load : {0.8, 0.9999, 1.2})
    {
        const double seconds = TimeFastest(2, [&] {
            SolveGeoGx1k(SizeLaw::Imix(), load, 10000000, DropPolicy::WHOLE);
        });
        rows.push_back({Text("10 MB, IMIX, load ", load),
                        detail::WithUnit(seconds, "s"),
                        Text(Rounded(seconds / lu), " times that LU solve")});
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
