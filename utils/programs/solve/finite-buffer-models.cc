// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/common/text.h"
#include "../../../model/predictor/curves.h"
#include "answer.h"

#include "ns3/qp-geo-gx-1-k.h"
#include "ns3/qp-mg1k.h"
#include "ns3/qp-sizing.h"

namespace ns3::queueing::programs
{
namespace
{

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
    const double load = flags.GetNumber("load", 1e-12, 1e6);
    const uint64_t k = flags.GetCount("k", 0, 1 << 26);
    const std::string& choice = flags.GetChoice("policy", {"auto", "whole", "partial"});
    const bool partial = flags.Has("policy") ? choice == "partial" : WantsPublished(flags);
    const DropPolicy policy = partial ? DropPolicy::PARTIAL : DropPolicy::WHOLE;

    const GeoGx1kSolution queue = SolveGeoGx1k(sizes, load, k, policy);
    Answer answer{partial ? "published" : "refined"};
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
    const double load = flags.GetNumber("load", 1e-12, 1e6);
    const uint64_t k = flags.GetCount("k", 1, 1e7);

    const Mg1kSolution queue = SolveMg1k(sizes, load, k);
    Answer answer{"published"};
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
