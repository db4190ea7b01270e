// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/common/text.h"
#include "../../../model/discovery/describe-link.h"
#include "../../../model/predictor/curves.h"
#include "../../../model/theory/finite-buffer/poisson-link.h"
#include "answer.h"

#include "ns3/qp-geo-gx-1-k.h"
#include "ns3/qp-mg1k.h"
#include "ns3/qp-sizing.h"

#include <cmath>

namespace ns3::queueing::programs
{
namespace
{

/**
 * The k of --k, or that which `convert` makes of the room of --buffer. A time is counted in packets
 * of `packetBytes`, if given. `convert` may warn in its answer.
 */
uint64_t
ChooseK(const Flags& flags,
        double least,
        double most,
        std::optional<double> packetBytes,
        const std::function<double(const WaitingRoom&, Answer&)>& convert,
        Answer& answer)
{
    if (!flags.IsChosen("buffer"))
    {
        return flags.GetCount("k", least, most);
    }
    Answer converted = answer;
    const double k = convert(detail::RoomOf(flags.GetBuffer("buffer", packetBytes)), converted);
    if (flags.IsChosen("k"))
    {
        const uint64_t given = flags.GetCount("k", least, most);
        if (static_cast<double>(given) != k)
        {
            flags.Ignore("buffer", detail::Text("beside --k=", given, "; it would mean --k=", k));
        }
        return given;
    }
    detail::Require(k >= least && k <= most,
                    "the k that --buffer gives",
                    k,
                    detail::Text("from ", least, " to ", most));
    answer = converted;
    answer.notes.push_back(detail::Text("--buffer=",
                                        flags.GetText("buffer"),
                                        " and the packet on the wire make --k=",
                                        k));
    return static_cast<uint64_t>(k);
}

/// Adds the smallest k and the highest load that meet --targetLoss, if it is given.
void
AddInverses(const Flags& flags,
            Answer& answer,
            const std::function<double(double load, uint64_t k)>& loss,
            double load,
            uint64_t k,
            uint64_t mostK,
            double mostLoad)
{
    if (!flags.Has("targetLoss"))
    {
        return;
    }
    const double target = flags.GetFraction("targetLoss");
    answer.Add(
        "kForTarget",
        "1",
        FindSmallestBuffer([&](uint64_t size) { return loss(load, size); }, target, 1, mostK),
        detail::Text("no k up to ", mostK, " is enough at this load"));
    answer.Add("loadForTarget",
               "1",
               FindHighestLoad([&](double offered) { return loss(offered, k); }, target, mostLoad),
               "no load from 1e-6 up is low enough for this k");
}

} // namespace

Answer
SolveGeoModel(const Flags& flags)
{
    const SizeLaw sizes = flags.GetSizes(1500);
    const double load = flags.GetShare("load", 1e-12, 1e6);

    const std::string& choice = flags.GetChoice("policy", {"auto", "whole", "partial"});
    const bool partial = flags.Has("policy") ? choice == "partial" : WantsPublished(flags);
    const DropPolicy policy = partial ? DropPolicy::PARTIAL : DropPolicy::WHOLE;

    if (flags.Has("method") && WantsPublished(flags) != partial)
    {
        flags.Ignore("method", "beside --policy=" + choice);
    }
    Answer answer{partial ? "published" : "refined"};
    const auto convert = [&sizes](const WaitingRoom& room, Answer& result) {
        if (sizes.GetMean() < sizes.GetLargest())
        {
            result.warning =
                room.limit == WaitingRoom::Limit::PACKETS
                    ? "this model limits bytes, so the packets are taken at their mean size and "
                      "the loss may be far off; use --model=mg1k"
                    : "the model's limit includes the packet on the wire, which is taken at its "
                      "mean rest; queue-predictor-compare models the waiting room itself";
        }
        return std::round(detail::GetWorkLimit(room, sizes)) - 1;
    };
    const uint64_t k = ChooseK(flags, 0, 1 << 26, std::nullopt, convert, answer);
    if (k < sizes.GetLargest())
    {
        answer.warning +=
            detail::Text(answer.warning.empty() ? "" : "; ",
                         "k=",
                         k,
                         " bytes is less than a packet of ",
                         sizes.GetLargest(),
                         " bytes; this model counts --k in bytes, and --buffer takes packets too");
    }
    const GeoGx1kSolution queue = SolveGeoGx1k(sizes, load, k, policy);
    answer.Add("byteLoss", "1", queue.byteLoss);
    answer.Add("packetLoss", "1", queue.packetLoss);
    answer.Add("meanBytes", "bytes", queue.meanBytes);
    answer.Add("idle", "1", queue.idle);
    answer.Add("meanWait", "s", queue.meanWaitBytes * 8 / flags.GetRate("rate"));
    answer.curves = {{"distribution", "", {}, {}, {detail::ThinOut("bytes", queue.distribution)}}};
    const auto loss = [&](double offered, uint64_t size) {
        const GeoGx1kSolution other = SolveGeoGx1k(sizes, offered, size, policy);
        return other.byteLoss;
    };
    AddInverses(flags, answer, loss, load, k, 1 << 24, std::min(10.0, 0.99 * sizes.GetMean()));
    return answer;
}

Answer
SolveMg1kModel(const Flags& flags)
{
    const SizeLaw sizes = flags.GetSizes(1500);
    const double load = flags.GetShare("load", 1e-12, 1e6);
    if (flags.GetText("method") == "refined")
    {
        flags.Ignore("method", "with --model=mg1k, whose published method is exact");
    }

    Answer answer{"published"};
    const auto convert = [&sizes](const WaitingRoom& room, Answer& result) {
        const bool packets = room.limit == WaitingRoom::Limit::PACKETS;
        if (!packets && sizes.GetMean() < sizes.GetLargest())
        {
            result.warning = "this model limits packets, so the bytes are counted in packets of "
                             "the mean size and the loss may be far off; use --model=geo-gx-1-k";
        }
        return std::floor(room.size / (packets ? 1 : sizes.GetMean())) + 1;
    };
    const uint64_t k = ChooseK(flags, 1, 1e7, sizes.GetMean(), convert, answer);
    const Mg1kSolution queue = SolveMg1k(sizes, load, k);
    answer.Add("packetLoss", "1", queue.packetLoss);
    answer.Add("meanPackets", "packets", queue.meanPackets);
    answer.Add("idle", "1", queue.idle);
    answer.Add("meanWait", "s", queue.meanWaitBytes * 8 / flags.GetRate("rate"));
    answer.curves = {
        {"distribution", "", {}, {}, {detail::ThinOut("packets", queue.distribution)}}};
    const auto loss = [&](double offered, uint64_t size) {
        return SolveMg1k(sizes, offered, size).packetLoss;
    };
    AddInverses(flags, answer, loss, load, k, 10000000, 1e3);
    return answer;
}

} // namespace ns3::queueing::programs
