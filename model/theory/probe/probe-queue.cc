// SPDX-License-Identifier: GPL-2.0-or-later
#include "probe-queue.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::queueing::detail
{
namespace
{

/// exp(z) - 1 without cancellation, which neither GSL nor Boost has for complex numbers.
std::complex<double>
ComplexExpm1(std::complex<double> z)
{
    if (z.real() < -40)
    {
        return -1;
    }
    const double grown = std::expm1(z.real());
    const double sine = std::sin(z.imag() / 2);
    const double cosine = std::cos(z.imag() / 2);
    return {grown - 2 * sine * sine * (grown + 1), 2 * sine * cosine * (grown + 1)};
}

/// Several times faster than the library's division, which guards against overflow.
std::complex<double>
Reciprocal(std::complex<double> z)
{
    return std::conj(z) / std::norm(z);
}

/// The two sizes that share their weight and first three moments with a run of sizes.
std::array<std::pair<double, double>, 2>
CondenseAtoms(const SizeLaw::Atom* first, const SizeLaw::Atom* last)
{
    const auto sum = [&](double centre, int power) {
        double total = 0;
        for (const SizeLaw::Atom* atom = first; atom != last; ++atom)
        {
            total += atom->weight * std::pow(atom->bytes - centre, power);
        }
        return total;
    };
    const double weight = sum(0, 0);
    const double mean = sum(0, 1) / weight;
    const double variance = sum(mean, 2) / weight;
    if (!(variance > 1e-9))
    {
        return {{{mean, weight / 2}, {mean, weight / 2}}};
    }
    const double shift = sum(mean, 3) / weight / variance / 2;
    const double reach = std::sqrt(variance + shift * shift);
    const double upperShare = (1 - shift / reach) / 2;
    return {{{mean + shift - reach, weight * (1 - upperShare)},
             {mean + shift + reach, weight * upperShare}}};
}

} // namespace

std::vector<CrossStream>
MakeCrossStreams(const ProbedHop& hop)
{
    constexpr size_t GROUPS = 12;
    std::vector<CrossStream> streams;
    const auto add = [&](double bytes, double weight) {
        streams.push_back(
            {8 * bytes / hop.rateBps, hop.load * weight * bytes / hop.sizes.GetMean()});
    };
    const std::vector<SizeLaw::Atom>& atoms = hop.sizes.GetAtoms();
    if (atoms.size() <= 2 * GROUPS)
    {
        for (const SizeLaw::Atom& atom : atoms)
        {
            add(atom.bytes, atom.weight);
        }
        return streams;
    }
    for (size_t group = 0; group < GROUPS; ++group)
    {
        for (const auto& [bytes, weight] :
             CondenseAtoms(atoms.data() + group * atoms.size() / GROUPS,
                           atoms.data() + (group + 1) * atoms.size() / GROUPS))
        {
            add(bytes, weight);
        }
    }
    return streams;
}

ProbeQueue::ProbeQueue(std::vector<CrossStream> streams, double probeSeconds, uint32_t terms)
    : m_streams(std::move(streams)),
      m_probeSeconds(probeSeconds),
      m_terms(terms),
      m_settledSeconds(probeSeconds)
{
    double longest = 0;
    for (const auto& [service, load] : m_streams)
    {
        m_rates[0] += load;
        m_rates[1] += load * service;
        m_rates[2] += load * service * service;
        longest = std::max(longest, service);
    }
    if (m_rates[1] > 0)
    {
        const double spare = 1 - GetLoad();
        m_effectiveSeconds = m_rates[1] / GetLoad();
        m_lagSeconds = m_rates[1] / (2 * spare * spare) + m_rates[2] / (3 * spare * m_rates[1]);
        const TimeMoments busy = GetBusyPeriod();
        m_settledSeconds =
            busy.meanSeconds + 8 * busy.deviationSeconds + 60 * m_lagSeconds + 3 * longest;
    }
}

TimeMoments
ProbeQueue::GetBusyPeriod() const
{
    const double spare = 1 - GetLoad();
    return {m_probeSeconds / spare, std::sqrt(m_probeSeconds * m_rates[1] / spare) / spare};
}

Cumulants
ProbeQueue::GetEquilibrium() const
{
    const double spare = 1 - GetLoad();
    const double mean = m_rates[1] / (2 * spare);
    return {mean, mean * mean + m_rates[2] / (3 * spare)};
}

Cumulants
ProbeQueue::GetUnboundedWork(double seconds) const
{
    const Cumulants steady = GetEquilibrium();
    return {steady.mean + m_probeSeconds - (1 - GetLoad()) * seconds,
            steady.variance + m_rates[1] * seconds};
}

ProbeQueue::Root
ProbeQueue::FindRoot(Complex s, Complex guess) const
{
    Root root{guess, {}, {}};
    for (int iteration = 0; iteration < 100; ++iteration)
    {
        Complex excess = root.eta - s;
        Complex third = 0;
        root.slope = 1 - GetLoad();
        root.curvature = 0;
        for (const auto& [service, load] : m_streams)
        {
            const Complex decay = ComplexExpm1(-root.eta * service);
            excess += load / service * decay;
            root.slope -= load * decay;
            root.curvature += load * service * (decay + 1.0);
            third -= load * service * service * (decay + 1.0);
        }
        // Newton's step, and close to the root Chebyshev's, which triples the digits.
        const Complex overSlope = Reciprocal(root.slope);
        const Complex newton = excess * overSlope;
        const Complex bend = 0.5 * newton * root.curvature * overSlope;
        const Complex step = std::norm(bend) < 0.01 ? newton + newton * bend : newton;
        // The one root that is wanted lies to the right of s. Where the step would leave that
        // half-plane, a step of the fixed-point iteration, which contracts there, stays in it.
        root.eta -= (root.eta - step).real() < s.real() / 2 ? excess : step;
        // The exponent bends on no shorter scale than the real part of eta.
        if (std::norm(step) < 1e-10 * root.eta.real() * root.eta.real() ||
            std::norm(step) < 1e-20 * std::norm(root.eta))
        {
            root.slope -= (root.curvature - 0.5 * third * step) * step;
            root.curvature -= third * step;
            break;
        }
    }
    return root;
}

// Abate and Whitt's Euler algorithm: a Fourier series whose last partial sums are averaged with
// binomial weights.
template <typename Transform>
std::array<double, 3>
ProbeQueue::Invert(double seconds, Transform transform) const
{
    constexpr double DAMPING = 9.2; // The aliasing error is exp(-2 DAMPING), 1e-8
    constexpr uint32_t AVERAGED = 12;
    const double elapsed = std::max(seconds - m_probeSeconds, 1e-12 * m_probeSeconds);

    // Small cross packets make a sharp bend where the probe's busy period ends.
    const TimeMoments busy = GetBusyPeriod();
    const double bend = std::min(elapsed, 3 * (busy.meanSeconds - m_probeSeconds));
    const auto terms =
        static_cast<uint32_t>(std::clamp<double>(2 * bend / busy.deviationSeconds, m_terms, 10000));

    std::array<double, 3> sums{};
    const Complex stride(0, M_PI / elapsed);
    Complex s = DAMPING / elapsed;
    Complex guess = s / (1 - GetLoad());
    double weight = 1;
    double binomial = std::exp2(-1.0 * AVERAGED);
    for (uint32_t j = 0; j <= terms + AVERAGED; ++j, s += stride)
    {
        if (j > terms)
        {
            weight -= binomial;
            binomial *= (AVERAGED + 1.0 - (j - terms)) / (j - terms);
        }
        const Root root = FindRoot(s, guess);
        const std::array<Complex, 3> values = transform(s, root);
        for (size_t i = 0; i < sums.size(); ++i)
        {
            sums[i] += (j == 0 ? 0.5 : j % 2 == 0 ? weight : -weight) * values[i].real();
        }
        const Complex overSlope = Reciprocal(root.slope);
        const Complex ahead = stride * overSlope;
        guess = root.eta + ahead - 0.5 * ahead * ahead * root.curvature * overSlope;
        guess.real(std::max(guess.real(), s.real()));
    }
    for (double& sum : sums)
    {
        sum *= std::exp(DAMPING) / elapsed;
    }
    return sums;
}

Cumulants
ProbeQueue::GetWork(double seconds) const
{
    const Cumulants steady = GetEquilibrium();
    if (seconds <= m_probeSeconds || seconds >= m_settledSeconds)
    {
        return seconds <= m_probeSeconds ? GetUnboundedWork(seconds) : steady;
    }
    const double spare = 1 - GetLoad();
    const double arrived = GetLoad() * m_probeSeconds;
    // The first two moments of the work, less their values in equilibrium.
    const auto excess = Invert(seconds, [&](Complex s, const Root& root) {
        const Complex over = Reciprocal(s);
        const Complex ended = ComplexExpm1((s - root.eta) * m_probeSeconds);
        const Complex first = (arrived + spare * ended * over) * over;
        const Complex second =
            (arrived * (arrived + 2 * steady.mean + m_effectiveSeconds) - 2 * spare * first) * over;
        return std::array<Complex, 3>{first, second, 0};
    });
    const double extra = std::max(0.0, excess[0]);
    return {steady.mean + extra, steady.variance + excess[1] - extra * (2 * steady.mean + extra)};
}

// The gap grows by D, the work that the second probe finds less the work that the first found.
// With K(z) the cumulant function of the work that arrives in a second and W the Pollaczek-
// Khinchine transform, the Laplace transform of E[exp(z D)], from the probe's end on, is
//     (exp(probe K(z)) + z exp((s - eta) probe) W(eta + z) / eta) / (s + z - K(z)).
// Its derivatives at z = 0 give each moment from those before.
Cumulants
ProbeQueue::GetGap(double inputSeconds) const
{
    if (inputSeconds <= m_probeSeconds)
    {
        return {m_probeSeconds + m_rates[0] * inputSeconds,
                m_rates[1] * inputSeconds,
                m_rates[2] * inputSeconds};
    }
    if (inputSeconds >= m_settledSeconds)
    {
        return {inputSeconds, 2 * GetEquilibrium().variance, 0};
    }
    const double spare = 1 - GetLoad();
    const double arrived1 = m_rates[0] * m_probeSeconds;
    const double arrived2 = m_rates[1] * m_probeSeconds + arrived1 * arrived1;
    const double arrived3 =
        m_rates[2] * m_probeSeconds + arrived1 * (3 * arrived2 - 2 * arrived1 * arrived1);
    const auto raw = Invert(inputSeconds, [&](Complex s, const Root& root) {
        const Complex over = Reciprocal(s);
        const Complex overEta = Reciprocal(root.eta);
        const Complex ended = ComplexExpm1((s - root.eta) * m_probeSeconds);
        const Complex idle = spare * (ended + 1.0) * over;
        const Complex lean = overEta - root.slope * over;

        const Complex first = (arrived1 + spare * ended * over) * over;
        const Complex second =
            (arrived2 + 2.0 * idle * lean - 2 * spare * first + m_rates[1] * over) * over;
        const Complex third =
            (arrived3 - 3.0 * idle * (2.0 * root.slope * lean + root.curvature) * over -
             3 * spare * second + 3 * m_rates[1] * first + m_rates[2] * over) *
            over;
        return std::array<Complex, 3>{first, second, third};
    });
    return {inputSeconds + std::max(0.0, raw[0]),
            std::max(0.0, raw[1] - raw[0] * raw[0]),
            raw[2] - raw[0] * (3 * raw[1] - 2 * raw[0] * raw[0])};
}

} // namespace ns3::queueing::detail
