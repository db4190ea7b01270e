// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/link/ideal-link.h"
#include "../../model/predictor/predictor-list.h"
#include "../../model/theory/finite-buffer/poisson-link.h"
#include "../../test/support/arrival-laws.h"
#include "benchmark.h"

#include <algorithm>
#include <deque>

namespace ns3::queueing::benchmarks
{
namespace
{

struct RareCase
{
    std::string name;
    std::vector<std::string> flags;
    std::vector<std::pair<WaitingRoom, double>> truths; //!< Packet loss
};

std::vector<RareCase>
RareCases()
{
    const auto packets = [](double size) { return WaitingRoom{WaitingRoom::Limit::PACKETS, size}; };
    const auto exact = [](const SizeLaw& sizes, const std::vector<WaitingRoom>& rooms) {
        std::vector<std::pair<WaitingRoom, double>> truths;
        truths.reserve(rooms.size());
        for (const WaitingRoom& room : rooms)
        {
            truths.emplace_back(room, detail::SolvePoissonLink(room, sizes, 0.8).packetLoss);
        }
        return truths;
    };
    const auto bytes = [](double size) { return WaitingRoom{WaitingRoom::Limit::BYTES, size}; };
    // The audio and video truths are the counts of test/data/rare-loss.csv.
    return {
        {"Poisson",
         {"--traffic=poisson"},
         exact(SizeLaw::Fixed(1000),
               {packets(10), packets(20), packets(30), packets(40), packets(50)})},
        {"audio",
         {"--traffic=audio", "--sources=5000"},
         {{packets(10), 0.002296}, {packets(20), 2.8e-05}, {packets(30), 3.222e-07}}},
        {"video",
         {"--traffic=video", "--sources=148"},
         {{packets(10), 0.003464},
          {packets(20), 0.0001117},
          {packets(30), 5.706e-06},
          {packets(40), 4.452e-07},
          {packets(50), 4.262e-08}}},
        {"Poisson, IMIX",
         {"--sizes=imix"},
         exact(
             SizeLaw::Imix(),
             {packets(40), packets(90), packets(140), bytes(15000), bytes(30000), bytes(50000)})}};
}

std::string
RangeOf(const std::vector<double>& ratios)
{
    const auto [least, most] = std::minmax_element(ratios.begin(), ratios.end());
    return Text(Rounded(*least, 2), " to ", Rounded(*most, 2));
}

} // namespace

QP_JOB(STUDY, RareLoss, "rare-loss", "predicted over true loss, with 1e7 packets and 10 seeds")
{
    const int seeds = options.quick ? 1 : 10;
    TextRows rows{{"traffic",
                   "buffer",
                   "true loss",
                   "mva refined",
                   "within 1.5",
                   "covered",
                   "mva published",
                   "virtual-queue"}};
    for (const RareCase& rare : RareCases())
    {
        std::vector<std::array<std::vector<double>, 3>> ratios(rare.truths.size());
        std::vector<int> covered(rare.truths.size());
        for (int seed = 1; seed <= seeds; ++seed)
        {
            std::deque<detail::IdealLink> links;
            for (const auto& [room, truth] : rare.truths)
            {
                links.emplace_back(1e8, room, detail::CreatePredictors("mva,virtual-queue"));
            }
            std::vector<std::string> flags = rare.flags;
            flags.insert(flags.end(), {"--rate=100Mbps", Text("--RngRun=", seed)});
            Generate(flags, options.quick ? 100000 : 10000000, [&](double time, uint32_t bytes) {
                for (detail::IdealLink& link : links)
                {
                    link.Offer(time, bytes);
                }
            });
            for (size_t i = 0; i < links.size(); ++i)
            {
                const LinkReport report = links[i].Finish();
                const double truth = rare.truths[i].second;
                const auto loss = [&](const char* predictor, const char* method) {
                    return report.Find(predictor, method, "packetLoss")
                        .value()
                        .predicted.value_or(Estimate{});
                };
                const Estimate refined = loss("mva", "refined");
                ratios[i][0].push_back(refined.value / truth);
                ratios[i][1].push_back(loss("mva", "published").value / truth);
                ratios[i][2].push_back(loss("virtual-queue", "published").value / truth);
                covered[i] += refined.low <= truth && truth <= refined.high;
            }
        }
        for (size_t i = 0; i < ratios.size(); ++i)
        {
            const auto& [room, truth] = rare.truths[i];
            const auto close = std::count_if(ratios[i][0].begin(),
                                             ratios[i][0].end(),
                                             [](double r) { return r > 1 / 1.5 && r < 1.5; });
            rows.push_back({rare.name,
                            Text(room.size, room.limit == WaitingRoom::Limit::PACKETS ? "p" : "B"),
                            Rounded(truth, 2),
                            RangeOf(ratios[i][0]),
                            Text(close),
                            Text(covered[i]),
                            RangeOf(ratios[i][1]),
                            RangeOf(ratios[i][2])});
        }
    }
    return rows;
}

QP_JOB(
    STUDY,
    ArrivalLaws,
    "arrival-laws",
    "recommended over counted loss, at loads 0.5-0.95 and 1-100 packets, where 30 or more are lost")
{
    TextRows rows{{"arrivals",
                   "cases",
                   "lowest",
                   "median",
                   "highest",
                   "within 2",
                   "warned",
                   "10 times off, no warning"}};
    for (const auto& [name, law] : test::GetArrivalLaws())
    {
        test::Variates variates(2);
        const test::Packets packets = law(variates, options.quick ? 2000 : 400000);
        std::vector<double> ratios;
        int warned = 0;
        int silent = 0;
        for (const double load : {0.5, 0.7, 0.85, 0.95})
        {
            for (const double room : {1, 2, 3, 5, 8, 12, 20, 35, 60, 100})
            {
                const LinkReport report =
                    test::OfferAtLoad(test::Ideal(test::PacketRoom(room), "mg1k,mva"),
                                      packets,
                                      load);
                const std::optional<Comparison> best = report.FindRecommended("packetLoss");
                if (!best)
                {
                    continue;
                }
                silent += best->warning.empty() && IsTenTimesOff(*best);
                if (report.droppedPackets >= 30)
                {
                    ratios.push_back(best->predicted->value * report.offeredPackets /
                                     report.droppedPackets);
                    warned += !best->warning.empty();
                }
            }
        }
        rows.push_back(SummarizeRatios(name, ratios));
        rows.back().insert(rows.back().end(), {Text(warned), Text(silent)});
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
