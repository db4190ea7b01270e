// SPDX-License-Identifier: GPL-2.0-or-later
#include "backoff.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace ns3::queueing::detail
{

namespace
{

/// By then the looks have forgotten when they began, to within a nanosecond or so.
constexpr size_t SETTLED_SLOTS = 8192;

/// By the slot since a device first found the channel busy.
struct LookTable
{
    std::vector<double> chance; //!< Of a look in it
    /// The mean time of the first look after it. By Wald's identity that is the sum of the mean
    /// back-offs that begin up to then.
    std::vector<double> next;
};

LookTable
TabulateLooks()
{
    std::vector<double> chance(SETTLED_SLOTS);
    std::vector<double> next(SETTLED_SLOTS);
    std::vector<double> looks(SETTLED_SLOTS); // The chance that a try falls in each slot
    looks[0] = 1;
    for (size_t tries = 1; tries <= LAST_BACKOFF_DOUBLING; ++tries)
    {
        const size_t most = GetMostBackoffSlots(tries);
        std::vector<double> later(SETTLED_SLOTS);
        double window = 0;
        for (size_t slot = 0; slot < SETTLED_SLOTS; ++slot)
        {
            later[slot] = window / static_cast<double>(most);
            // All tries from the last doubling on are alike.
            looks[slot] += tries == LAST_BACKOFF_DOUBLING ? later[slot] : 0;
            chance[slot] += looks[slot];
            next[slot] += looks[slot] * static_cast<double>(most + 1) / 2;
            window += looks[slot] - (slot >= most ? looks[slot - most] : 0);
        }
        looks = std::move(later);
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    return {chance, next};
}

const LookTable&
GetLookTable()
{
    static const LookTable table = TabulateLooks();
    return table;
}

} // namespace

size_t
GetMostBackoffSlots(size_t tries)
{
    return std::clamp<size_t>((size_t{1} << tries) - 2, 1, 999);
}

double
GetOversleep(double busySeconds)
{
    const std::vector<double>& next = GetLookTable().next;
    const double slots = std::min(busySeconds / BACKOFF_SLOT_SECONDS, SETTLED_SLOTS - 0.5);
    // A look at the very moment finds the channel idle.
    const double before = std::ceil(slots - 1e-6) - 1;
    return before < 0
               ? 0
               : std::max(0.0, next[static_cast<size_t>(before)] - slots) * BACKOFF_SLOT_SECONDS;
}

double
GetLookRate(double busySeconds)
{
    const double slot = std::clamp(busySeconds / BACKOFF_SLOT_SECONDS, 0.0, SETTLED_SLOTS - 0.5);
    return GetLookTable().chance[static_cast<size_t>(slot)] / BACKOFF_SLOT_SECONDS;
}

double
GetCsmaGap(double gapSeconds, double delaySeconds)
{
    return std::max(gapSeconds, delaySeconds + GetOversleep(delaySeconds - gapSeconds));
}

} // namespace ns3::queueing::detail
