// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../test/support/calibration.h"

#include "benchmark.h"

namespace ns3::queueing::benchmarks
{
namespace
{

using test::Calibrate;
using test::Calibration;
using test::CalibrationCase;

/// Rooms that lose between 1e-4 and 2e-2, so that runs have few losses and many.
std::vector<CalibrationCase>
CalibrationLinks(int packets)
{
    const SizeLaw fixed = SizeLaw::Fixed(1000);
    const SizeLaw imix = SizeLaw::Imix();
    return {{fixed, 0.5, 5, packets},
            {fixed, 0.8, 15, packets},
            {fixed, 0.9, 11, packets},
            {fixed, 0.98, 100, packets},
            {imix, 0.5, 12, packets},
            {imix, 0.8, 30, packets},
            {imix, 0.9, 20, packets},
            {imix, 0.98, 150, packets}};
}

std::vector<std::string>
LinkCells(const CalibrationCase& link)
{
    return {link.sizes.GetAtoms().size() > 1 ? "IMIX" : "fixed",
            Text(link.load),
            Text(link.packetsOfRoom, "p")};
}

} // namespace

QP_JOB(STUDY,
       Coverage,
       "calibration",
       "exact theory over 200 seeds: how often trusted intervals cover, and the verdicts")
{
    const int seeds = options.quick ? 2 : 200;
    TextRows rows{{"sizes",
                   "load",
                   "buffer",
                   "packets",
                   "trusted",
                   "loss",
                   "wait",
                   "queue",
                   "throughput",
                   "sojourn",
                   "P50",
                   "P99",
                   "agrees",
                   "differs"}};
    for (const int packets : {2000, 20000, 400000})
    {
        for (const CalibrationCase& link : CalibrationLinks(packets))
        {
            const Calibration result = Calibrate(link, seeds);
            std::vector<std::string>& row = rows.emplace_back(LinkCells(link));
            row.insert(row.end(), {Text(packets), Text(result.trusted[1])});
            for (size_t i = 0; i < result.trusted.size(); ++i)
            {
                row.push_back(result.trusted.at(i) > 0
                                  ? Percent(1.0 * result.covered.at(i) / result.trusted.at(i))
                                  : "-");
            }
            row.insert(row.end(), {Text(result.agrees), Text(result.differs)});
        }
    }
    return rows;
}

QP_JOB(STUDY,
       Faults,
       "faults",
       "runs of 1e6 packets, out of 200, in which a planted fault gets differs")
{
    const int seeds = options.quick ? 1 : 200;
    TextRows rows{
        {"sizes", "load", "buffer", "buffer 2 too large", "rate 3% too high", "arrivals in pairs"}};
    for (const CalibrationCase& link : CalibrationLinks(options.quick ? 20000 : 1000000))
    {
        std::vector<std::string>& row = rows.emplace_back(LinkCells(link));
        for (const auto& [room, rate, batch] :
             {std::tuple{2, 0.0, 1}, std::tuple{0, 0.03, 1}, std::tuple{0, 0.0, 2}})
        {
            row.push_back(Text(Calibrate({link.sizes,
                                          link.load,
                                          link.packetsOfRoom,
                                          link.packets,
                                          1.0 * room,
                                          rate,
                                          batch},
                                         seeds)
                                   .differs));
        }
    }
    return rows;
}

QP_JOB(STUDY,
       Surprises,
       "surprises",
       "recommended predictions in ns-3 that are over 10 times off the measured interval")
{
    const std::vector<std::vector<std::string>> traffics{
        {"--traffic=poisson"},
        {"--traffic=poisson", "--sizes=imix"},
        {"--traffic=bernoulli", "--sizes=uniform:300:800"},
        {"--traffic=audio"},
        {"--traffic=video", "--sizes=600"},
        {"--traffic=pareto"},
        {"--traffic=fbm"},
        {"--traffic=tcp"}};
    const std::vector<std::vector<std::string>> links{{"--buffer=8p"},
                                                      {"--buffer=60p"},
                                                      {"--buffer=400p"},
                                                      {"--buffer=8000B"},
                                                      {"--buffer=80000B"},
                                                      {"--queueDisc=red", "--buffer=60p"},
                                                      {"--queueDisc=default"}};
    TextRows rows{
        {"traffic", "recommended", "differ", "10 times off", "of those, with no warning"}};
    for (const std::vector<std::string>& traffic : traffics)
    {
        std::array<int, 4> counts{};
        std::string silent;
        for (const std::vector<std::string>& link : links)
        {
            for (const char* load : {"--load=0.5", "--load=0.8", "--load=0.95"})
            {
                std::vector<std::string> flags{load,
                                               options.quick ? "--duration=0.2s" : "--duration=40s",
                                               "--RngRun=1"};
                flags.insert(flags.end(), traffic.begin(), traffic.end());
                flags.insert(flags.end(), link.begin(), link.end());
                for (const Comparison& c : Compare(flags).comparisons)
                {
                    if (c.recommended && c.measured)
                    {
                        const bool off = IsTenTimesOff(c);
                        counts = {counts[0] + 1,
                                  counts[1] + (c.verdict == Verdict::DIFFERS),
                                  counts[2] + off,
                                  counts[3] + (off && c.warning.empty())};
                        silent += off && c.warning.empty()
                                      ? Text("; ", c.metric, " at ", link[0], " ", load)
                                      : "";
                    }
                }
                if (traffic[0] == "--traffic=tcp")
                {
                    break; // it has no load
                }
            }
        }
        rows.push_back(
            {traffic[0].substr(10) + (traffic.size() > 1 ? " " + traffic[1].substr(8) : ""),
             Text(counts[0]),
             Text(counts[1]),
             Text(counts[2]),
             Text(counts[3], silent)});
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
