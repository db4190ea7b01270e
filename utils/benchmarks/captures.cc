// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/link/ideal-link.h"
#include "../../model/predictor/predictor-list.h"
#include "../../model/trace/trace-reader.h"
#include "benchmark.h"
#include "network/median.h"

#include <filesystem>
#include <map>

namespace ns3::queueing::benchmarks
{

namespace
{

using Records = std::vector<detail::TraceRecord>;

/// One direction of a capture.
struct OneWay
{
    std::string file;
    Records first; //!< Half of the packets
    Records second;
    double meanBps;
};

/// The directions of 2000 packets or more in a file or a folder, each cut to 300,000.
std::vector<OneWay>
ReadCaptures(const Options& options)
{
    std::vector<std::filesystem::path> paths;
    if (std::filesystem::is_directory(options.trace))
    {
        paths.assign(std::filesystem::directory_iterator(options.trace), {});
        std::sort(paths.begin(), paths.end());
    }
    else if (options.trace != "none")
    {
        paths.emplace_back(options.trace);
    }
    std::vector<OneWay> captures;
    for (const std::filesystem::path& path : paths)
    {
        detail::TraceOptions split;
        split.direction = "auto";
        detail::TraceReader reader(path, split);
        std::array<Records, 2> ways;
        for (detail::TraceRecord record{};
             reader.Next(record) && ways[record.direction].size() < 300000;)
        {
            ways[record.direction].push_back(record);
        }
        for (const Records& way : ways)
        {
            if (way.size() >= 2000)
            {
                double bits = 0;
                for (const detail::TraceRecord& record : way)
                {
                    bits += 8.0 * record.bytes;
                }
                const double seconds = 1e-9 * static_cast<double>(way.back().nanoseconds);
                const auto middle = way.begin() + static_cast<std::ptrdiff_t>(way.size() / 2);
                captures.push_back(
                    {path.filename(), {way.begin(), middle}, {middle, way.end()}, bits / seconds});
            }
        }
    }
    return captures;
}

/// The report of queue-predictor-trace on some packets; without a target, only the counts.
LinkReport
PutThrough(const Records& records,
           double rateBps,
           const WaitingRoom& room,
           std::optional<double> target = {})
{
    detail::Declarations declared;
    declared.capture = target.has_value();
    declared.targetLoss = target.value_or(0.5);
    detail::IdealLink link(rateBps,
                           room,
                           target ? detail::CreatePredictors("mg1k,geo-gx-1-k,mva,spitzer")
                                  : std::vector<Ptr<QueuePredictor>>{},
                           declared);
    for (const detail::TraceRecord& record : records)
    {
        link.Offer(1e-9 * static_cast<double>(record.nanoseconds - records.front().nanoseconds),
                   record.bytes);
    }
    return link.Finish();
}

double
GetCountedLoss(const LinkReport& report)
{
    return static_cast<double>(report.droppedPackets) / static_cast<double>(report.offeredPackets);
}

/// How predictions from first halves fared.
struct HalfScore
{
    void Add(const Estimate& predicted, double own, double further)
    {
        const auto factorFrom = [&](double loss) {
            return std::max(predicted.value / loss, loss / predicted.value);
        };
        const bool covers = predicted.low <= further && further <= predicted.high;
        if (own >= 1e-3)
        {
            ownErrors.push_back(factorFrom(own));
            coveredAfterLoss += covers;
        }
        if (further >= 1e-3)
        {
            errors.push_back(factorFrom(further));
            widths.push_back(predicted.low > 0 ? predicted.high.value_or(1) / *predicted.low
                                               : INFINITY);
            covered += covers;
        }
    }

    std::vector<std::string> GetRow(const std::string& name) const
    {
        const auto median = [](const std::vector<double>& values) {
            return values.empty() ? "-" : Rounded(GetMedian(values), 2);
        };
        const auto share = [](double count, size_t of) {
            return of > 0 ? Percent(count / static_cast<double>(of)) : "-";
        };
        const auto near = static_cast<double>(
            std::count_if(errors.begin(), errors.end(), [](double e) { return e <= 2; }));
        return {name,
                Text(errors.size()),
                share(covered, errors.size()),
                median(widths),
                median(errors),
                share(near, errors.size()),
                median(ownErrors),
                share(coveredAfterLoss, ownErrors.size()),
                Text(rises)};
    }

    std::vector<double> errors;
    std::vector<double> widths;
    std::vector<double> ownErrors;
    double covered{0};
    double coveredAfterLoss{0};
    int rises{0};
};

} // namespace

QP_JOB(STUDY,
       Halves,
       "halves",
       "the packet loss of the second half of each capture in --trace (a file or a folder), "
       "predicted from the first")
{
    using Limit = WaitingRoom::Limit;
    const std::vector<WaitingRoom> rooms{{Limit::PACKETS, 10},
                                         {Limit::PACKETS, 30},
                                         {Limit::PACKETS, 100},
                                         {Limit::BYTES, 15e3},
                                         {Limit::BYTES, 5e4},
                                         {Limit::BYTES, 15e4}};
    std::map<std::string, HalfScore> scores;
    HalfScore total;
    for (const OneWay& capture : ReadCaptures(options))
    {
        std::vector<double> latest(rooms.size(), INFINITY);
        for (const double load : {0.85, 0.7, 0.5, 0.3, 0.2, 0.1})
        {
            for (size_t i = 0; i < rooms.size(); ++i)
            {
                const LinkReport report =
                    PutThrough(capture.first, capture.meanBps / load, rooms[i], 1e-3);
                const std::optional<Comparison> best = report.FindRecommended("packetLoss");
                const Estimate predicted = best ? best->predicted.value_or(Estimate{}) : Estimate{};
                const double further =
                    GetCountedLoss(PutThrough(capture.second, capture.meanBps / load, rooms[i]));
                const bool larger = i > 0 && rooms[i].limit == rooms[i - 1].limit;
                const bool rose = predicted.value >
                                  1.001 * std::min(latest[i], larger ? latest[i - 1] : INFINITY);
                latest[i] = best ? predicted.value : INFINITY;
                for (HalfScore* score : {&scores[capture.file], &total})
                {
                    score->Add(predicted, GetCountedLoss(report), further);
                    score->rises += rose;
                }
            }
        }
    }
    TextRows rows{{"capture",
                   "cases",
                   "covered",
                   "width",
                   "factor off",
                   "within 2",
                   "in sample",
                   "covered after a loss",
                   "rises"}};
    for (const auto& [name, score] : scores)
    {
        rows.push_back(score.GetRow(name));
    }
    rows.push_back(total.GetRow("all"));
    return rows;
}

QP_JOB(STUDY,
       CaptureSizing,
       "sizing",
       "both halves of each capture in --trace, replayed at the buffer and the rate that the first "
       "was told")
{
    struct Tally
    {
        int asked{0};
        double worst{0};
        double held{0};
        std::vector<double> margins;
    };

    std::map<std::pair<std::string, double>, Tally> tallies;
    const auto check =
        [&](const OneWay& capture, double rateBps, const WaitingRoom& room, double target) {
            const LinkReport report = PutThrough(capture.first, rateBps, room, target);
            for (const std::string name : {"bufferForTarget", "rateForTarget"})
            {
                Tally& tally = tallies[{name, target}];
                ++tally.asked;
                if (const std::optional<Estimate> figure = report.FindFact(name))
                {
                    const auto lossOf = [&](const Records& half) {
                        return GetCountedLoss(
                            name == "rateForTarget"
                                ? PutThrough(half, figure->value, room)
                                : PutThrough(half, rateBps, {room.limit, figure->value}));
                    };
                    tally.worst = std::max(tally.worst, lossOf(capture.first) / target);
                    tally.held += lossOf(capture.second) <= 2 * target;
                    tally.margins.push_back(figure->value /
                                            report.FindFact(name + "InReplay").value().value);
                }
            }
        };
    for (const OneWay& capture : ReadCaptures(options))
    {
        for (const double load : {0.2, 0.6})
        {
            for (const double target : {1e-2, 1e-3, 1e-6})
            {
                check(capture, capture.meanBps / load, {WaitingRoom::Limit::PACKETS, 50}, target);
                check(capture, capture.meanBps / load, {WaitingRoom::Limit::BYTES, 5e4}, target);
            }
        }
    }
    TextRows rows{{"fact",
                   "target",
                   "asked",
                   "given",
                   "worst loss over the target",
                   "median over the need",
                   "9 in 10 within",
                   "second half within twice the target"}};
    for (auto& [key, tally] : tallies)
    {
        std::vector<double>& margins = tally.margins;
        std::sort(margins.begin(), margins.end());
        if (!margins.empty())
        {
            rows.push_back({key.first,
                            Text(key.second),
                            Text(tally.asked),
                            Text(margins.size()),
                            Rounded(tally.worst),
                            Rounded(GetMedian(margins)),
                            Rounded(margins[margins.size() * 9 / 10]),
                            Percent(tally.held / static_cast<double>(margins.size()))});
        }
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
