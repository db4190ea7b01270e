// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-size-law.h"

#include "../common/text.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_randist.h>

namespace ns3::queueing
{
namespace
{

uint32_t
CheckedSize(double bytes)
{
    detail::Require(bytes >= 1 && bytes <= SizeLaw::MAX_BYTES && bytes == std::floor(bytes),
                    "a packet size",
                    bytes,
                    "a whole number of bytes from 1 to 1048576");
    return static_cast<uint32_t>(bytes);
}

/// The law on a range whose weight is a function of the offset from the smallest size.
template <typename Weight>
SizeLaw
OnRange(uint32_t smallest, uint32_t largest, Weight weight)
{
    detail::Require(CheckedSize(largest) >= CheckedSize(smallest),
                    "the largest size",
                    largest,
                    detail::Text("at least the smallest, ", smallest));
    std::vector<SizeLaw::Atom> atoms;
    for (uint32_t bytes = smallest; bytes <= largest; ++bytes)
    {
        atoms.push_back({bytes, weight(bytes - smallest)});
    }
    return SizeLaw(std::move(atoms));
}

} // namespace

SizeLaw::SizeLaw(std::vector<Atom> atoms)
{
    std::sort(atoms.begin(), atoms.end(), [](Atom a, Atom b) { return a.bytes < b.bytes; });
    double total = 0;
    for (const Atom& atom : atoms)
    {
        CheckedSize(atom.bytes);
        detail::Require(atom.weight >= 0, "a size's weight", atom.weight, "0 or more");
        total += atom.weight;
        if (!m_atoms.empty() && m_atoms.back().bytes == atom.bytes)
        {
            m_atoms.back().weight += atom.weight;
        }
        else if (atom.weight > 0)
        {
            m_atoms.push_back(atom);
        }
    }
    detail::RequirePositive("the sum of the sizes' weights", total);
    double below = 0;
    for (Atom& atom : m_atoms)
    {
        atom.weight /= total;
        m_mean += atom.weight * atom.bytes;
        below += atom.weight;
        m_cumulative.push_back(below);
    }
}

SizeLaw
SizeLaw::Fixed(uint32_t bytes)
{
    return SizeLaw(std::vector<Atom>{{bytes, 1}});
}

SizeLaw
SizeLaw::Imix()
{
    return SizeLaw(std::vector<Atom>{{40, 7}, {576, 4}, {1500, 1}});
}

SizeLaw
SizeLaw::Geometric(uint32_t smallest, uint32_t largest, double q)
{
    detail::RequireFraction("q", q);
    return OnRange(smallest, largest, [q](uint32_t n) { return std::pow(1 - q, n); });
}

SizeLaw
SizeLaw::Binomial(uint32_t smallest, uint32_t largest, double q)
{
    detail::RequireFraction("q", q);
    return OnRange(smallest, largest, [=](uint32_t n) {
        return gsl_ran_binomial_pdf(n, q, largest - smallest);
    });
}

SizeLaw
SizeLaw::Uniform(uint32_t smallest, uint32_t largest)
{
    return OnRange(smallest, largest, [](uint32_t) { return 1.0; });
}

SizeLaw
SizeLaw::Decreasing(uint32_t smallest, uint32_t largest)
{
    return OnRange(smallest, largest, [=](uint32_t n) { return largest - smallest - n + 1.0; });
}

SizeLaw
SizeLaw::Increasing(uint32_t smallest, uint32_t largest)
{
    return OnRange(smallest, largest, [](uint32_t n) { return n + 1.0; });
}

SizeLaw
SizeLaw::Parse(const std::string& text)
{
    const auto expect = [&text](bool ok) {
        detail::Require(ok,
                        "the size law",
                        "'" + text + "'",
                        "like 1500, 40:7,576:4,1500:1, imix, uniform:30:80, decreasing:30:80, "
                        "increasing:30:80, geometric:30:80:0.05 or binomial:30:80:0.5");
    };
    const auto number = [&expect](const std::string& field) {
        const std::optional<double> value = detail::ParseNumber(field);
        expect(value.has_value());
        return *value;
    };

    if (text == "imix")
    {
        return Imix();
    }
    const std::vector<std::string> fields = detail::Split(text, ':');
    const std::string& name = fields[0];
    const bool hasShape = name == "geometric" || name == "binomial";
    if (hasShape || name == "uniform" || name == "decreasing" || name == "increasing")
    {
        expect(fields.size() == (hasShape ? 4U : 3U));
        const uint32_t smallest = CheckedSize(number(fields[1]));
        const uint32_t largest = CheckedSize(number(fields[2]));
        if (hasShape)
        {
            return (name == "geometric" ? Geometric
                                        : Binomial)(smallest, largest, number(fields[3]));
        }
        return (name == "uniform"      ? Uniform
                : name == "decreasing" ? Decreasing
                                       : Increasing)(smallest, largest);
    }

    std::vector<Atom> atoms;
    for (const std::string& item : detail::Split(text, ','))
    {
        const std::vector<std::string> pair = detail::Split(item, ':');
        expect(pair.size() <= 2);
        atoms.push_back({CheckedSize(number(pair[0])), pair.size() == 2 ? number(pair[1]) : 1});
    }
    return SizeLaw(std::move(atoms));
}

const std::vector<SizeLaw::Atom>&
SizeLaw::GetAtoms() const
{
    return m_atoms;
}

uint32_t
SizeLaw::GetSmallest() const
{
    return m_atoms.front().bytes;
}

uint32_t
SizeLaw::GetLargest() const
{
    return m_atoms.back().bytes;
}

double
SizeLaw::GetMean() const
{
    return m_mean;
}

double
SizeLaw::GetMoment(int order) const
{
    double sum = 0;
    for (const Atom& atom : m_atoms)
    {
        sum += atom.weight * std::pow(atom.bytes, order);
    }
    return sum;
}

double
SizeLaw::GetByteWeightedMean() const
{
    return GetMoment(2) / m_mean;
}

uint32_t
SizeLaw::GetQuantile(double probability) const
{
    const auto found = std::lower_bound(m_cumulative.begin(), m_cumulative.end() - 1, probability);
    return m_atoms[found - m_cumulative.begin()].bytes;
}

} // namespace ns3::queueing
