// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-mg1k.h"

#include "../../common/text.h"
#include "level-weights.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_randist.h>

namespace ns3::queueing
{
namespace
{

/// The law of the number of Poisson arrivals during one service.
struct ServiceArrivals
{
    double none = 0;            //!< Pr(A = 0)
    std::vector<double> tail;   //!< Pr(A > j), until it is negligible or j reaches k
    std::vector<double> excess; //!< E[(A - j)+], likewise
};

ServiceArrivals
ArrivalsInService(const SizeLaw& sizes, double load, size_t k)
{
    const double rate = load / sizes.GetMean();
    const double most = rate * sizes.GetLargest();
    // Past this count the Poisson terms are below 1e-300 for every size.
    const auto reach = static_cast<size_t>(most + 38 * std::sqrt(most) + 170);
    const size_t last = std::min(k, reach);
    detail::Require(static_cast<double>(last) * sizes.GetAtoms().size() < 2e9,
                    "the number of different sizes",
                    sizes.GetAtoms().size(),
                    "smaller at this load");
    std::vector<double> mass(last + 1);
    ServiceArrivals law{0, std::vector<double>(last + 1), std::vector<double>(last + 1)};
    for (const SizeLaw::Atom& atom : sizes.GetAtoms())
    {
        const double mean = rate * atom.bytes;
        const auto add = [&](size_t count, double probability) {
            if (count <= last)
            {
                mass[count] += probability;
                return;
            }
            law.tail[last] += probability;
            law.excess[last] += probability * (count - last);
        };
        if (mean - 38 * std::sqrt(mean) > last)
        {
            law.tail[last] += atom.weight;
            law.excess[last] += atom.weight * (mean - last);
            continue;
        }
        // Outwards from the mode, since Pr(A = 0) underflows under heavy overload.
        const auto mode = static_cast<unsigned>(mean);
        const double peak = atom.weight * gsl_ran_poisson_pdf(mode, mean);
        double term = peak;
        for (size_t count = mode; term > 1e-300; term *= mean / ++count)
        {
            add(count, term);
        }
        term = peak;
        for (size_t count = mode; count > 0 && term > 1e-300; --count)
        {
            term *= count / mean;
            add(count - 1, term);
        }
    }
    for (size_t j = last; j-- > 0;)
    {
        law.tail[j] = law.tail[j + 1] + mass[j + 1];
        law.excess[j] = law.excess[j + 1] + law.tail[j];
    }
    law.none = mass[0];
    return law;
}

/// The packets that a departure leaves behind, from 0 to k - 1.
std::vector<double>
LeftBehind(const ServiceArrivals& law, size_t k)
{
    if (law.none < 1e-18)
    {
        std::vector<double> full(k);
        full.back() = 1;
        return full;
    }
    std::vector<double> kernel = law.tail;
    for (double& term : kernel)
    {
        term /= law.none;
    }
    return detail::LevelWeights(kernel, kernel, k - 1, k).TakeDistribution();
}

} // namespace

Mg1kSolution
SolveMg1k(const SizeLaw& sizes, double load, uint64_t k)
{
    detail::Require(load > 0 && load <= 1e6, "the load", load, "above 0 and at most 1e6");
    detail::Require(k >= 1 && k <= 10000000, "k", k, "from 1 to 10000000 packets");
    const ServiceArrivals law = ArrivalsInService(sizes, load, k);

    Mg1kSolution result;
    std::vector<double>& share = result.distribution = LeftBehind(law, k);
    double lostPerService = 0;
    for (size_t j = 0; j < k; ++j)
    {
        const size_t room = k - std::max<size_t>(j, 1);
        lostPerService += room < law.excess.size() ? share[j] * law.excess[room] : 0;
    }
    share.push_back(lostPerService);
    for (size_t j = 0; j <= k; ++j)
    {
        share[j] /= 1 + lostPerService;
        result.meanPackets += share[j] * j;
        result.meanWaiting += j > 0 ? share[j] * (j - 1) : 0;
    }
    result.packetLoss = share[k];
    result.idle = share[0];
    result.meanWaitBytes = result.meanWaiting * (1 + lostPerService) * sizes.GetMean() / load;
    return result;
}

} // namespace ns3::queueing
