// SPDX-License-Identifier: GPL-2.0-or-later
#include "checked-sizing.h"

#include "../../common/text.h"
#include "../../theory/finite-buffer/poisson-link.h"
#include "../verdicts.h"
#include "loss-model.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

Fact*
FindFactNamed(std::vector<Fact>& facts, const std::string& name)
{
    const auto found = std::find_if(facts.begin(), facts.end(), [&](const Fact& fact) {
        return fact.name == name;
    });
    return found == facts.end() ? nullptr : &*found;
}

/// One thing that is sized.
struct SizedQuantity
{
    Fact blank;   //!< With the reason for which no figure may do
    double least; //!< Nothing smaller makes sense
    std::function<std::optional<double>(double)> find;
};

void
CheckQuantity(const SizedQuantity& quantity,
              const TrafficSummary& traffic,
              bool whole,
              std::vector<Fact>& facts)
{
    Fact* fact = FindFactNamed(facts, quantity.blank.name);
    if (!fact && !traffic.capture)
    {
        return;
    }
    fact = fact ? fact : &facts.emplace_back(quantity.blank);
    const std::optional<double> needed = quantity.find(quantity.least);
    if (!needed)
    {
        *fact = quantity.blank;
        return;
    }
    const std::string run = traffic.capture ? "this trace" : "this run";
    const std::string alone =
        "warning: that is for " + run + " alone, and further traffic may need ";
    const double predicted = fact->estimate ? fact->estimate->value : 0;
    // A figure that has a warning, and is far from anything that the run needed, is a guess.
    const bool guess =
        whole && !traffic.notPoisson.empty() && !fact->remark.empty() && predicted > 3 * *needed;
    fact->estimate = {*needed, {}, {}};
    if (guess)
    {
        fact->remark = alone + "far more: by extrapolation, " + WithUnit(predicted, fact->unit, 2);
    }
    else if (predicted <= *needed)
    {
        fact->remark = alone + (predicted > 0 ? "more" : "far more");
    }
    else
    {
        fact->estimate->value = quantity.find(predicted).value_or(*needed);
        if (whole && (traffic.capture || !fact->remark.empty()))
        {
            fact->remark =
                JoinReasons(run + " needs " + WithUnit(*needed, fact->unit), fact->remark);
        }
    }
    if (whole)
    {
        facts.push_back({fact->name + "InReplay",
                         fact->label + ", by replay",
                         fact->unit,
                         Estimate{*needed, {}, {}},
                         ""});
    }
}

} // namespace

std::unique_ptr<SizingReplay>
MakeSizingReplay(const LinkDescription& link, const SizeLaw& sizes, double targetLoss, bool capture)
{
    const WaitingRoom& room = link.room;
    SizingReplay::Link plain{link.rateBps, GetSizingLimit(room) == WaitingRoom::Limit::PACKETS, {}};
    if (room.limit != WaitingRoom::Limit::NONE && !link.earlyDropRoom)
    {
        plain.size = plain.byPackets ? *GetPacketLimit(room, sizes)
                     : room.limit == WaitingRoom::Limit::BYTES && GetPacketsAhead(room, sizes) == 0
                         ? room.size
                         : GetWorkLimit(room, sizes) - sizes.GetByteWeightedMean();
    }
    // What is kept must span a busy period, and those near the target last many times the room.
    const double packets = plain.size.value_or(0) / (plain.byPackets ? 1 : sizes.GetMean());
    const double kept = std::clamp(capture ? INFINITY : 64 * packets, 2048.0, 65536.0);
    return std::make_unique<SizingReplay>(plain, targetLoss, static_cast<size_t>(kept));
}

std::string
LabelForTarget(const std::string& what, const PredictorInput& input)
{
    const bool packets = GetSizingLimit(input.link.room) == WaitingRoom::Limit::PACKETS;
    return Text(what, packets ? " for a loss of " : " for a byte loss of ", input.targetLoss);
}

void
CheckSizing(const SizingReplay& replay, const PredictorInput& input, std::vector<Fact>& facts)
{
    const TrafficSummary& traffic = input.traffic;
    const SizingReplay::Link& link = replay.GetLink();
    // A limit that counts the packet on the wire needs that much more than one that does not.
    const double wire =
        input.link.room.limit == WaitingRoom::Limit::BACKLOG ? traffic.sizes->GetLargest() : 0;
    CheckQuantity({{"bufferForTarget",
                    LabelForTarget("buffer", input),
                    link.byPackets ? "packets" : "B",
                    {},
                    "none is enough for long, since the load is above 1"},
                   wire + (link.byPackets ? 1 : traffic.sizes->GetLargest()),
                   [&](double least) {
                       return traffic.load < 1
                                  ? std::optional(wire + replay.FindBuffer(least - wire))
                                  : std::nullopt;
                   }},
                  traffic,
                  replay.IsWhole(),
                  facts);
    if (link.size)
    {
        CheckQuantity({{"rateForTarget",
                        LabelForTarget("rate", input),
                        "bit/s",
                        {},
                        !link.byPackets && *link.size < traffic.sizes->GetLargest()
                            ? "none, since this buffer cannot hold the largest packets"
                            : "none up to " + WithUnit(SizingReplay::MOST_BPS, "bit/s") +
                                  ", since more comes at once than this buffer holds"},
                       traffic.load * input.link.rateBps,
                       [&](double least) { return replay.FindRate(least); }},
                      traffic,
                      replay.IsWhole(),
                      facts);
    }
    if (Fact* worst = FindFactNamed(facts, "bufferForWorstBurst"))
    {
        worst->estimate = {replay.GetLargestBacklog(), {}, {}};
    }
}

} // namespace ns3::queueing::detail
