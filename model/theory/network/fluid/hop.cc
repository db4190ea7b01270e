// SPDX-License-Identifier: GPL-2.0-or-later
#include "hop.h"

#include <cmath>

namespace ns3::queueing::detail
{

void
Hop::Book(double seconds)
{
    if (supply.packets > 0)
    {
        for (const Crossing& crossing : crossings)
        {
            crossing.ledger->Pass(
                {supply.time.from + crossing.afterSeconds, supply.time.to + crossing.afterSeconds},
                supply.packets,
                supply.bytes + supply.packets * crossing.framingBytes);
            crossing.ledger->AddSupply(supply);
            if (crossing.account != nullptr)
            {
                crossing.account->Send(supply.time, supply.packets, supply.bytes, 0);
                crossing.account->AddSupply(supply);
            }
        }
        if (stopAccount != nullptr)
        {
            stopAccount->AddSupply(supply);
        }
        if (stopLedger != nullptr)
        {
            stopLedger->AddSupply(supply);
        }
    }
    supply = {{UNLIMITED, 0}, 0, 0, 0, supply.gapVariation, supply.sizeVariation};
    bookAt = (std::floor(seconds / binSeconds) + 1) * binSeconds;
}

} // namespace ns3::queueing::detail
