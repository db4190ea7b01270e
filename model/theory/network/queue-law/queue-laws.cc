// SPDX-License-Identifier: GPL-2.0-or-later
#include "queue-laws.h"

namespace ns3::queueing::detail
{

std::unique_ptr<QueueLaw>
MakeQueueLaw(const Algorithm& disc)
{
    static const std::map<std::string, decltype(&MakeQueueLaw)> makers{
        {"ns3::CoDelQueueDisc", MakeCoDel},
        {"ns3::FqCoDelQueueDisc", MakeCoDel},
        {"ns3::RedQueueDisc", MakeRed},
    };
    const auto found = makers.find(disc.type);
    return found == makers.end() ? nullptr : found->second(disc);
}

} // namespace ns3::queueing::detail
