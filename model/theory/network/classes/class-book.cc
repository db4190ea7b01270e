// SPDX-License-Identifier: GPL-2.0-or-later
#include "class-book.h"

#include "../../../common/text.h"
#include "../fluid/wait-tally.h"
#include "../link/scheduler.h"
#include "../packets-held.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

/// A load below 1 so seldom fills a device queue of this many packets that flows are not told
/// apart.
constexpr double DEEP_DEVICE_PACKETS = 100;

double
CountDevicePackets(const NetworkLink& link, const LinkState& state, double packetBytes)
{
    // Flow control stops a queue that counts bytes when it has no room for a packet of the MTU.
    const double packets = state.deviceQueue.inBytes
                               ? std::floor((state.deviceQueue.size - link.mtu) / packetBytes) + 1
                               : state.deviceQueue.size;
    // Byte queue limits settle at what the wire needs between two completions.
    return std::max(1.0, state.byteQueueLimits ? std::min(packets, 2.0) : packets);
}

bool
Reorders(const NetworkLink& link, const LinkRole& role, size_t flows)
{
    const std::optional<NetworkDisc>& disc = link.states.front().disc;
    const auto alike = [&disc](const LinkState& state) {
        return state.disc && state.disc->algorithm.type == disc->algorithm.type &&
               state.disc->bands == disc->bands;
    };
    if (!disc || link.medium || !std::all_of(link.states.begin(), link.states.end(), alike))
    {
        return false;
    }
    if (IsFlowQueueing(*disc))
    {
        return flows > 1 && flows <= ClassBook::MOST_FLOWS &&
               (!role.transparent ||
                CountDevicePackets(link, link.states.front(), link.mtu) < DEEP_DEVICE_PACKETS);
    }
    std::set<uint32_t> bands;
    for (uint32_t priority = 0; priority < disc->bands.size(); ++priority)
    {
        if (((role.priorities >> priority) & 1U) != 0)
        {
            bands.insert(disc->bands[priority]);
        }
    }
    return bands.size() > 1;
}

/// The law of a link's waits, from that of a FIFO and the mean of each class.
void
MixWaitLaws(LinkCourse& course, const std::vector<LinkTotals>& classes, double deviceSeconds)
{
    const WaitLaw law = ToWaitLaw(course.waits);
    std::vector<WaitLaw::Part> parts;
    for (const LinkTotals& one : classes)
    {
        if (one.sentPackets > 0)
        {
            parts.push_back({GetClassLaw(law, deviceSeconds, one.waitSeconds / one.sentPackets),
                             one.sentPackets});
        }
    }
    course.waits = ToTails(WaitLaw::Mix(parts));
}

} // namespace

std::vector<std::unique_ptr<ClassBook>>
ClassBook::OpenAll(const Network& network,
                   const std::vector<LinkRole>& roles,
                   const Calendar& calendar,
                   size_t binnedLinks)
{
    std::vector<size_t> flows(network.links.size());
    for (const NetworkFlow& flow : network.flows)
    {
        for (const NetworkRoute& route : flow.routes)
        {
            for (const auto* path : {&route.out, &route.back})
            {
                for (const uint32_t link : *path)
                {
                    ++flows[link];
                }
            }
        }
    }
    std::vector<std::unique_ptr<ClassBook>> books(flows.size());
    for (uint32_t link = 0; link < books.size(); ++link)
    {
        if (Reorders(network.links[link], roles[link], flows[link]))
        {
            books[link] = std::make_unique<ClassBook>(
                network,
                link,
                Calendar{calendar.seconds, link < binnedLinks ? calendar.bins : 1});
        }
    }
    return books;
}

ClassBook::ClassBook(const Network& network, uint32_t link, const Calendar& calendar)
    : m_network(network),
      m_link(network.links[link]),
      m_calendar(calendar),
      m_banded(!m_link.states.front().disc->bands.empty())
{
}

ClassAccount*
ClassBook::Enter(uint32_t flow, bool acks)
{
    const NetworkFlow& described = m_network.flows[flow];
    const uint32_t key = m_banded
                             ? GetBand(*m_link.states.front().disc, acks ? 0 : described.priority)
                             : 2 * flow + (acks ? 1 : 0);
    Member& member = m_members.try_emplace(key, Member{ClassAccount(m_calendar)}).first->second;
    member.tcp |= described.tcp.has_value();
    member.course.label = m_banded ? Text("band ", key) : acks ? "" : described.name;
    if (!acks)
    {
        member.flows.insert(flow);
    }
    return &member.account;
}

const LinkState&
ClassBook::GetState(const LinkCourse::Bin& bin) const
{
    const double middle = (bin.fromSeconds + bin.toSeconds) / 2;
    return *std::find_if(m_link.states.rbegin(),
                         m_link.states.rend() - 1,
                         [middle](const LinkState& state) { return state.fromSeconds <= middle; });
}

QueueClass
ClassBook::Describe(uint32_t key, Member& member, const LinkCourse::Bin& bin) const
{
    const LinkState& state = GetState(bin);
    const ClassAccount::Bin& own = member.account.At({bin.fromSeconds, bin.toSeconds});
    const double size = own.bytes / own.sent;
    QueueClass described{own.sent,
                         8 * (size + m_link.framingBytes) / state.rateBps + state.gapSeconds};
    described.fluidWaitSeconds = own.waitSeconds / own.sent;
    if (own.supplied > 0)
    {
        described.sizeVariation = std::max(0.0, own.sizeWeighted / own.supplied / size - 1);
        described.gapVariation =
            std::max(0.0, 1 + (own.gapWeighted - own.regular / own.supplied) / own.supplied);
    }
    if (m_banded && key < state.disc->children.size() && !member.tcp)
    {
        described.roomPackets = std::floor(GetPacketsHeld(state.disc->children[key].limit, size));
    }
    return described;
}

double
ClassBook::CountChanceDrops(const LinkCourse::Bin& bin)
{
    double drops = bin.totals.droppedPackets;
    for (auto& [key, member] : m_members)
    {
        drops -= member.account.At({bin.fromSeconds, bin.toSeconds}).dropped;
    }
    return drops;
}

void
ClassBook::Share(LinkCourse::Bin& bin, bool inOrder, double byChance)
{
    const Period time{bin.fromSeconds, bin.toSeconds};
    LinkTotals& link = bin.totals;
    std::vector<QueueClass> classes;
    double sent = 0;
    double work = 0;
    for (auto& [key, member] : m_members)
    {
        if (member.account.At(time).sent > 0)
        {
            const QueueClass& one = classes.emplace_back(Describe(key, member, bin));
            sent += one.packetsPerSecond;
            work += one.packetsPerSecond * one.serviceSeconds;
        }
    }
    if (classes.empty() || link.sentPackets <= 0)
    {
        return;
    }
    // An account books a parcel in one bin, so it gives the shares and the link gives the amount.
    const double scale = link.sentPackets / sent;
    for (QueueClass& one : classes)
    {
        one.packetsPerSecond *= scale / std::max(time.GetLength(), scale * work);
    }
    const LinkState& state = GetState(bin);
    const double size = link.sentBytes / link.sentPackets;
    const double device = CountDevicePackets(m_link, state, size);
    const SharedQueue queue{link.waitSeconds / link.sentPackets,
                            device,
                            device + GetPacketsHeld(state.disc->limit, size),
                            inOrder};
    const std::vector<ClassWait> waits =
        m_banded ? ShareByPriority(classes, queue) : ShareByRounds(classes, queue);

    double waited = 0;
    for (size_t k = 0; k < classes.size(); ++k)
    {
        waited += classes[k].packetsPerSecond * waits[k].waitSeconds;
    }
    LinkTotals sum;
    size_t k = 0;
    for (auto& [key, member] : m_members)
    {
        const ClassAccount::Bin& own = member.account.At(time);
        LinkTotals totals;
        totals.droppedPackets = own.dropped;
        if (own.sent > 0)
        {
            const double packets = scale * own.sent;
            const double overflow =
                std::max(0.0, waits[k].packetLoss * (packets + own.dropped) - own.dropped);
            // A common limit strikes all bands alike, and flow queueing strikes those who queue.
            const double share = m_banded || waited <= 0
                                     ? own.sent / sent
                                     : classes[k].packetsPerSecond * waits[k].waitSeconds / waited;
            totals.droppedPackets += share * byChance + overflow;
            totals.sentPackets = packets - overflow;
            totals.sentBytes = totals.sentPackets * (own.bytes / own.sent + m_link.framingBytes);
            totals.waitSeconds = totals.queueArea = totals.sentPackets * waits[k].waitSeconds;
            member.beyondFluid.sentPackets += packets;
            member.beyondFluid.droppedPackets += overflow;
            member.beyondFluid.waitSeconds +=
                packets * (waits[k].waitSeconds - classes[k].fluidWaitSeconds);
            link.droppedPackets += overflow;
            link.sentPackets -= overflow;
            link.sentBytes -= overflow * (own.bytes / own.sent + m_link.framingBytes);
            ++k;
        }
        totals.offeredPackets = own.offered;
        sum.Add(totals);
        if (own.offered + own.sent + own.dropped > 0)
        {
            member.course.bins.push_back({bin.fromSeconds, bin.toSeconds, totals});
        }
    }
    link.queueArea = std::max(0.0, link.queueArea + sum.waitSeconds - link.waitSeconds);
    link.waitSeconds = sum.waitSeconds;
}

void
ClassBook::Close(LinkCourse& course, bool inOrder, double addedWait, std::vector<FlowCourse>& flows)
{
    const LinkTotals fifo = course.Between(0, UNLIMITED);
    double byChance = 0;
    double surplus = 0;
    for (const LinkCourse::Bin& bin : course.bins)
    {
        const double drops = CountChanceDrops(bin);
        byChance += drops;
        surplus += std::max(0.0, drops);
    }
    const double real = byChance > 1e-9 * fifo.droppedPackets ? byChance / surplus : 0;
    double fluidWait = 0;
    double longest = 0;
    for (LinkCourse::Bin& bin : course.bins)
    {
        longest = std::max(longest, bin.totals.queueArea / m_calendar.GetWidth());
        Share(bin, inOrder, real * std::max(0.0, CountChanceDrops(bin)));
    }
    const LinkState& state = m_link.states.front();
    const double size = fifo.sentPackets > 0 ? fifo.sentBytes / fifo.sentPackets : m_link.mtu;
    const double device = CountDevicePackets(m_link, state, size);
    // Flows that stay far below the room of the device queue all meet the same.
    const bool shown = m_banded || longest > device / 10;
    std::vector<LinkTotals> classes;
    for (auto& [key, member] : m_members)
    {
        const LinkTotals& beyond = member.beyondFluid;
        classes.push_back(member.course.Between(0, UNLIMITED));
        fluidWait += classes.back().waitSeconds - beyond.waitSeconds;
        for (const uint32_t index : member.flows)
        {
            if (beyond.sentPackets <= 0)
            {
                break;
            }
            FlowCourse& flow = flows[index];
            const double kept = 1 - beyond.droppedPackets / beyond.sentPackets;
            const double more = beyond.waitSeconds / beyond.sentPackets - addedWait;
            flow.delaySeconds =
                kept * std::max(0.0, flow.delaySeconds + flow.deliveredPackets * more);
            flow.lostPackets += (1 - kept) * flow.deliveredPackets;
            flow.deliveredPackets *= kept;
            flow.deliveredBytes *= kept;
        }
        if (shown && !member.course.label.empty())
        {
            course.classes.push_back(std::move(member.course));
        }
    }
    // Where the stepped fluid has most of the wait, its law has the classes in it already.
    if (fifo.waitSeconds > 0 && (inOrder || fluidWait < fifo.waitSeconds / 2) &&
        !course.waits.empty())
    {
        MixWaitLaws(course, classes, device * (8 * size / state.rateBps + state.gapSeconds));
    }
}

} // namespace ns3::queueing::detail
