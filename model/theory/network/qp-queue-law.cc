// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-queue-law.h"

#include "queue-law/queue-laws.h"

namespace ns3::queueing
{

namespace
{

std::map<std::string, QueueLawMaker>&
GetQueueLaws()
{
    using namespace detail;
    static std::map<std::string, QueueLawMaker> laws{
        {"ns3::CobaltQueueDisc", MakeCobalt},
        {"ns3::CoDelQueueDisc", MakeCoDel},
        {"ns3::FqCobaltQueueDisc", MakeCobalt},
        {"ns3::FqCoDelQueueDisc", MakeCoDel},
        {"ns3::FqPieQueueDisc", MakePie},
        {"ns3::PieQueueDisc", MakePie},
        {"ns3::RedQueueDisc", MakeRed},
    };
    return laws;
}

} // namespace

void
RegisterQueueLaw(const std::string& type, QueueLawMaker maker)
{
    GetQueueLaws()[type] = std::move(maker);
}

std::unique_ptr<QueueLaw>
MakeQueueLaw(const Algorithm& disc)
{
    const auto found = GetQueueLaws().find(disc.type);
    return found == GetQueueLaws().end() || !found->second ? nullptr : found->second(disc);
}

} // namespace ns3::queueing
