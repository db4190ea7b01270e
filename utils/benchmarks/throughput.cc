// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/report/process.h"
#include "../programs/report/summary.h"
#include "../programs/trace/analyse.h"
#include "benchmark.h"

#include "ns3/qp-mg1k.h"

#include <map>
#include <pcap/pcap.h>

namespace ns3::queueing::benchmarks
{
namespace
{

/// Writes bursty traffic as a capture that keeps 64 bytes of each packet.
void
WriteCapture(const std::string& path, uint64_t packets)
{
    pcap_t* const handle = pcap_open_dead(DLT_EN10MB, 64);
    pcap_dumper_t* const file = pcap_dump_open(handle, path.c_str());
    detail::Require(file != nullptr, "the scratch file", path, "writable");
    const std::array<u_char, 64> head{};
    Generate({"--traffic=video",
              "--sources=3",
              "--stateRates=50,800,6000",
              "--generator=-2,1.9,0.1;8,-9,1;20,10,-30",
              "--sizes=64:7,576:4,1500:1"},
             packets,
             [&](double time, uint32_t bytes) {
                 const auto micro = static_cast<int64_t>(time * 1e6);
                 const pcap_pkthdr header{{micro / 1000000, micro % 1000000}, 64, bytes};
                 pcap_dump(reinterpret_cast<u_char*>(file), &header, head.data());
             });
    pcap_dump_close(file);
    pcap_close(handle);
}

void
OnlyRead(const std::string& path)
{
    std::array<char, PCAP_ERRBUF_SIZE> error{};
    pcap_t* const handle = pcap_open_offline(path.c_str(), error.data());
    detail::Require(handle != nullptr, "the capture", path, "a pcap file");
    pcap_pkthdr* header = nullptr;
    const u_char* bytes = nullptr;
    while (pcap_next_ex(handle, &header, &bytes) == 1)
    {
    }
    pcap_close(handle);
}

} // namespace

QP_JOB(BENCHMARK,
       TraceSpeed,
       "trace",
       "queue-predictor-trace with all predictors, on a capture of 1e6 bursty packets")
{
    const detail::ScratchFolder scratch;
    const std::string path =
        options.trace != "none" ? options.trace : scratch.GetPath() + "/bursts.pcap";
    if (options.trace == "none")
    {
        WriteCapture(path, options.quick ? 10000 : 1000000);
    }
    const double reading = TimeFastest(5, [&] { OnlyRead(path); });
    TextRows rows{
        {"buffer", "time", "over that of libpcap's reading alone", "an ns-3 replay over it"}};
    // The others go first, since the C library is slower once a process has had a second thread.
    std::map<std::string, double> replays{{"--buffer=50p", 0}, {"--buffer=50000B", 0}};
    for (auto& replay : replays)
    {
        replay.second = TimeFastest(2, [&] {
            Compare({"--traffic=trace", "--trace=" + path, "--rate=5Mbps", replay.first});
        });
    }
    for (const auto& [buffer, replay] : replays)
    {
        programs::Flags flags("trace", "");
        programs::AddAnalysisFlags(flags);
        flags.Parse({"trace", "--trace=" + path, "--rate=5Mbps", buffer});
        const double ours = TimeFastest(5, [&] { programs::AnalyseTrace(flags); });
        rows.push_back({buffer.substr(9),
                        detail::WithUnit(ours, "s"),
                        Rounded(ours / reading, 2),
                        Rounded(replay / ours, 2)});
    }
    return rows;
}

QP_JOB(BENCHMARK,
       TimeToAnswer,
       "time-to-answer",
       "a loss of 1e-9 (M/D/1/45 at load 0.8) from ns-3, beside counting 100 losses")
{
    const double truth = SolveMg1k(SizeLaw::Fixed(1000), 0.8, 45).packetLoss;
    TextRows rows{{"predictor",
                   "packets",
                   "wall time",
                   "over the truth (95% interval)",
                   "counting would take",
                   "times faster"}};
    for (const auto& [predictor, method, seconds] :
         {std::tuple{"mg1k", "published", 200}, std::tuple{"mva", "refined", 2000}})
    {
        LinkReport report;
        const std::string duration = Text("--duration=", options.quick ? 5 : seconds);
        const double spent = TimeFastest(1, [&] {
            report = Compare({"--buffer=44p", duration, "--RngRun=1"});
        });
        const Estimate loss =
            report.Find(predictor, method, "packetLoss").value().predicted.value();
        const double counting = 100 / truth * spent / static_cast<double>(report.offeredPackets);
        rows.push_back({predictor,
                        Text(report.offeredPackets),
                        detail::WithUnit(spent, "s", 2),
                        Text(Rounded(loss.value / truth, 2),
                             " (",
                             Rounded(*loss.low / truth, 2),
                             " to ",
                             Rounded(*loss.high / truth, 2),
                             ")"),
                        detail::LongTime(counting),
                        Rounded(counting / spent, 2)});
    }
    return rows;
}

QP_JOB(BENCHMARK, Merging, "merge", "merging reports of 100 settings each")
{
    const detail::ScratchFolder scratch;
    Report report{"3", "0", 1, 1, {}, {Compare({"--duration=10s"})}};
    std::vector<std::string> paths;
    TextRows rows{{"reports", "time for each", "peak memory of this process"}};
    for (const size_t count : {1000, 10000})
    {
        while (paths.size() < count / (options.quick ? 100 : 1))
        {
            report.settings["load"] = Text(paths.size() % 100);
            report.run = paths.size() / 100;
            WriteReport(report,
                        paths.emplace_back(Text(scratch.GetPath(), "/", paths.size(), ".json")));
        }
        const double seconds = TimeFastest(1, [&] { programs::MergeReports(paths); });
        const std::string status = detail::ReadWholeFile("/proc/self/status");
        rows.push_back(
            {Text(paths.size()),
             detail::WithUnit(seconds / paths.size(), "s"),
             detail::WithUnit(1024 * std::stod(status.substr(status.find("VmHWM:") + 6)), "B")});
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
