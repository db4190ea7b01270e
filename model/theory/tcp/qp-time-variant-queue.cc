// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-time-variant-queue.h"

#include "../../common/text.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ns3::queueing
{
namespace
{

constexpr double NEGLIGIBLE_CHANCE = 1e-18;

} // namespace

TimeVariantQueue::TimeVariantQueue(size_t capacity, double serviceChance)
    : m_serviceChance(serviceChance)
{
    detail::Require(capacity >= 1 && capacity <= 1000000,
                    "the capacity in packets",
                    capacity,
                    "from 1 to 1e6");
    detail::Require(serviceChance > 0 && serviceChance <= 1,
                    "the chance of a departure",
                    serviceChance,
                    "above 0 and at most 1");
    m_lengths.resize(capacity + 1);
    m_next.resize(capacity + 1);
    m_lengths[0] = 1;
}

void
TimeVariantQueue::SetArrivals(const std::vector<double>& chances, double keptShare)
{
    // Eq. 19: the coefficients of the product are the probabilities, with no need of eq. 20.
    m_batch.assign(1, 1);
    for (const double chance : chances)
    {
        detail::Require(chance >= 0 && chance <= 1, "an arrival's chance", chance, "from 0 to 1");
        const double sends = chance * keptShare;
        double carried = 0;
        for (double& coefficient : m_batch)
        {
            const double moved = coefficient * sends;
            coefficient += carried - moved;
            carried = moved;
        }
        if (carried > NEGLIGIBLE_CHANCE)
        {
            m_batch.push_back(carried);
        }
    }
}

TimeVariantQueue::Slot
TimeVariantQueue::Step(const std::vector<double>& arrivalChances, double earlyDropChance)
{
    detail::Require(earlyDropChance >= 0 && earlyDropChance <= 1,
                    "the chance of an early drop",
                    earlyDropChance,
                    "from 0 to 1");
    SetArrivals(arrivalChances, 1 - earlyDropChance);
    const double offered = std::accumulate(arrivalChances.begin(), arrivalChances.end(), 0.0);
    Slot slot{offered, offered * earlyDropChance, m_serviceChance * (1 - m_lengths[0])};

    m_lowest -= m_lowest > 0;
    for (size_t length = m_lowest; length < m_highest; ++length)
    {
        const double leaving = m_serviceChance * m_lengths[length + 1];
        m_lengths[length] += leaving;
        m_lengths[length + 1] -= leaving;
    }

    // Eq. 23 and 24 leave out the batches that overflow. Here they fill the queue.
    const size_t capacity = m_lengths.size() - 1;
    for (size_t count = 0; count < m_batch.size(); ++count)
    {
        const double chance = m_batch[count];
        size_t length = m_lowest;
        for (const size_t end = std::min(m_highest + 1, capacity - std::min(capacity, count));
             length < end;
             ++length)
        {
            m_next[length + count] += chance * m_lengths[length];
        }
        for (; length <= m_highest; ++length)
        {
            m_next[capacity] += chance * m_lengths[length];
            slot.dropped +=
                chance * m_lengths[length] * static_cast<double>(length + count - capacity);
        }
    }
    std::fill(&m_lengths[m_lowest], &m_lengths[m_highest] + 1, 0);
    m_lengths.swap(m_next);

    m_highest = std::min(capacity, m_highest + m_batch.size() - 1);
    for (; m_highest > m_lowest && m_lengths[m_highest] < NEGLIGIBLE_CHANCE; --m_highest)
    {
        m_lengths[m_highest - 1] += std::exchange(m_lengths[m_highest], 0);
    }
    for (; m_lowest < m_highest && m_lengths[m_lowest] < NEGLIGIBLE_CHANCE; ++m_lowest)
    {
        m_lengths[m_lowest + 1] += std::exchange(m_lengths[m_lowest], 0);
    }
    return slot;
}

double
TimeVariantQueue::GetMean() const
{
    double sum = 0;
    for (size_t length = m_lowest; length <= m_highest; ++length)
    {
        sum += static_cast<double>(length) * m_lengths[length];
    }
    return sum;
}

double
TimeVariantQueue::GetMeanSquare() const
{
    double sum = 0;
    for (size_t length = m_lowest; length <= m_highest; ++length)
    {
        sum += static_cast<double>(length * length) * m_lengths[length];
    }
    return sum;
}

} // namespace ns3::queueing
