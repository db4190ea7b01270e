// SPDX-License-Identifier: GPL-2.0-or-later
#include "../programs/shared/tcp-flags.h"
#include "benchmark.h"

#include "ns3/qp-tcp-model.h"

#include <cmath>
#include <random>

namespace ns3::queueing::benchmarks
{
namespace
{

/// A name, and the flags of queue-predictor-compare.
using Dumbbells = std::vector<std::pair<std::string, std::string>>;

Dumbbells
GetReferenceDumbbells()
{
    const std::string reno = "--tcp=newreno --delAck=1 --initialWindow=2 ";
    const std::string paper =
        reno + "--rate=1Mbps --flows=18 --access=0.2Mbps --accessSpread=0.4 "
               "--udp=0.4Mbps --rtt=200ms --rttJitter=0 --buffer=30p --maxWindow=43 ";
    const std::string fast = reno + "--duration=30s --maxWindow=1000 --buffer=66p ";
    return {{"paper", paper},
            {"paper-buffer-20", paper + "--buffer=20p"},
            {"paper-buffer-50", paper + "--buffer=50p"},
            {"paper-no-udp", paper + "--udp=0bps"},
            {"paper-6-flows", paper + "--flows=6"},
            {"paper-2Mbps", paper + "--rate=2Mbps"},
            {"paper-red", paper + "--queueDisc=red"},
            {"10M-10-flows", fast},
            {"10M-50-flows", fast + "--flows=50"},
            {"10M-mixed-rtt", fast + "--flows=20 --rtt=20ms --rttMax=200ms --buffer=50p"},
            {"10M-red", fast + "--flows=20 --buffer=100p --queueDisc=red --redMin=10 --redMax=40"},
            {"10M-2-flows", fast + "--flows=2"}};
}

std::vector<std::string>
SplitFlags(const std::string& flags, int run, bool quick)
{
    std::vector<std::string> words{"--predictors=tcp-transient", "--traffic=tcp"};
    for (const std::string& word : detail::Split(flags, ' '))
    {
        if (!word.empty())
        {
            words.push_back(word);
        }
    }
    words.push_back(Text("--RngRun=", run));
    if (quick)
    {
        words.emplace_back("--duration=3s");
    }
    return words;
}

/// Sums over the runs of one dumbbell.
class RunTotals
{
  public:
    void Add(const LinkReport& report)
    {
        ++m_runs;
        for (const Comparison& c : report.comparisons)
        {
            if (c.method == "refined" && c.predicted && c.measured)
            {
                m_predicted[c.metric] += c.predicted->value;
                m_measured[c.metric] += c.measured->value;
                m_differences += c.verdict == Verdict::DIFFERS;
            }
        }
        const Curve curve = report.FindCurve("queueByTime").value();
        for (const Series& series : curve.series)
        {
            for (const Series::Point& point : series.points)
            {
                Bin& bin = m_bins[static_cast<int>(point.x / 0.5)];
                const double part = point.y.value * (series.points[1].x - series.points[0].x) / 0.5;
                bin.predicted += series.name == "tcp-transient refined" ? part : 0;
                bin.thisRun += series.measured ? part : 0;
            }
        }
        for (auto& [index, bin] : m_bins)
        {
            bin.measured += bin.thisRun;
            bin.squares += bin.thisRun * bin.thisRun;
            bin.thisRun = 0;
        }
    }

    double GetError(const std::string& metric)
    {
        return m_predicted[metric] / m_measured[metric] - 1;
    }

    std::vector<std::string> GetRow(const std::string& name)
    {
        if (m_measured.empty())
        {
            return {name, "not-applicable"};
        }
        return {name,
                Rounded(m_measured["meanQueue"] / m_runs),
                Percent(GetError("meanQueue"), true),
                Rounded(m_measured["packetLoss"] / m_runs),
                Percent(GetError("packetLoss"), true),
                Percent(GetError("throughput"), true),
                Percent(GetTrajectoryError()),
                Text(m_differences, " of ", 4 * m_runs)};
    }

  private:
    struct Bin
    {
        double predicted{0};
        double measured{0};
        double squares{0};
        double thisRun{0};
    };

    /// The RMS error in bins of 0.5 s, beyond the sampling error of the runs' mean.
    double GetTrajectoryError()
    {
        double sum = 0;
        for (const auto& [index, bin] : m_bins)
        {
            const double mean = bin.measured / m_runs;
            sum += std::pow(bin.predicted / m_runs - mean, 2) -
                   (bin.squares / m_runs - mean * mean) / (m_runs - 1);
        }
        return std::sqrt(std::max(0.0, sum) / static_cast<double>(m_bins.size())) /
               (m_measured["meanQueue"] / m_runs);
    }

    double m_runs{0};
    int m_differences{0};
    std::map<std::string, double> m_predicted;
    std::map<std::string, double> m_measured;
    std::map<int, Bin> m_bins;
};

TextRows
StudyDumbbells(Dumbbells dumbbells, int runs, const Options& options)
{
    dumbbells.resize(options.quick ? 1 : dumbbells.size());
    TextRows rows{{"", "queue", "error", "loss", "error", "throughput", "trajectory", "differs"}};
    for (const auto& [name, flags] : dumbbells)
    {
        RunTotals totals;
        for (int run = 1; run <= (options.quick ? 2 : runs); ++run)
        {
            totals.Add(Compare(SplitFlags(flags, run, options.quick)));
        }
        rows.push_back(totals.GetRow(name));
    }
    return rows;
}

/// The processor time in which the refined model solves the dumbbell of some flags.
double
TimeSolution(const std::vector<std::string>& words)
{
    programs::Flags flags("solve", "");
    programs::AddTcpFlowFlags(flags);
    for (const char* name : {"predictors", "traffic", "rttJitter", "queueDisc"})
    {
        flags.Add(name, "none", "");
    }
    for (const auto& [name, initial] : {std::pair{"rate", "10Mbps"},
                                        {"buffer", "50p"},
                                        {"duration", "60s"},
                                        {"redMin", "5"},
                                        {"redMax", "15"}})
    {
        flags.Add(name, initial, "");
    }
    std::vector<std::string> arguments{"solve"};
    arguments.insert(arguments.end(), words.begin(), words.end());
    flags.Parse(arguments);
    TcpScenario scenario = programs::GetTcpTraffic(flags);
    scenario.bufferPackets = flags.GetBuffer("buffer").GetValue();
    if (flags.Has("queueDisc"))
    {
        scenario.red = {flags.GetNumber("redMin", 1, 1e6), flags.GetNumber("redMax", 1, 1e6), 0.1};
    }
    return TimeFastest(3, [&] { SolveTcp(scenario, flags.GetSeconds("duration", 1, 1e3)); });
}

} // namespace

QP_JOB(STUDY, TcpReference, "tcp-reference", "NewReno: the refined model against ten runs")
{
    return StudyDumbbells(GetReferenceDumbbells(), 10, options);
}

QP_JOB(STUDY, TcpCubic, "tcp-cubic", "CUBIC with 128 KiB buffers: the model against ten runs")
{
    Dumbbells dumbbells;
    for (const auto& [flows, products] : {std::pair{2, 0.5},
                                          {3, 1},
                                          {5, 2},
                                          {8, 0.25},
                                          {12, 1},
                                          {20, 0.5},
                                          {30, 2},
                                          {50, 0.25},
                                          {50, 1}})
    {
        // 8 Mbit/s for 90 ms is 60 packets.
        dumbbells.emplace_back(Text(flows, " flows, ", products, " BDP"),
                               Text("--rate=8Mbps --rtt=90ms --duration=30s --flows=",
                                    flows,
                                    " --buffer=",
                                    60 * products,
                                    "p"));
    }
    return StudyDumbbells(dumbbells, 10, options);
}

QP_JOB(STUDY, TcpRandom, "tcp-random", "Random dumbbells: the refined model against three runs")
{
    // The standard fixes the numbers of this engine, but not those of its distributions.
    std::mt19937 engine(8);
    const auto draw = [&](double least, double most) {
        return std::lround(least * std::pow(most / least, static_cast<double>(engine()) / 0x1p32));
    };
    Dumbbells dumbbells;
    for (int i = 0; i < 24; ++i)
    {
        const char* control = std::array{"newreno", "cubic", "linuxreno", "cubic"}[i % 4];
        const bool small = i % 3 == 0;
        const long mbps = small ? draw(1, 5) : draw(3, 15);
        const long flows = draw(2, 50);
        const long rtt = draw(20, 200);
        const long buffer = std::max(15L, mbps * rtt * draw(25, 200) / (small ? 472 : 1200));
        std::string flags = Text("--duration=30s --tcp=",
                                 control,
                                 " --rate=",
                                 mbps,
                                 "Mbps --flows=",
                                 flows,
                                 " --rtt=",
                                 rtt,
                                 "ms --buffer=",
                                 buffer,
                                 "p");
        flags += small ? " --segment=536 --maxWindow=244" : "";
        flags += i % 5 == 1 ? Text(" --rttMax=", 3 * rtt, "ms") : "";
        flags += i % 5 == 2 ? Text(" --udp=", mbps * 250, "kbps") : "";
        flags += i % 5 == 3 ? " --delAck=1" : "";
        flags += i % 7 == 4
                     ? Text(" --queueDisc=red --redMin=", buffer / 5, " --redMax=", buffer * 3 / 5)
                     : "";
        dumbbells.emplace_back(
            Text(control, ", ", flows, " flows, ", mbps, " Mbit/s, ", rtt, " ms, ", buffer, "p"),
            flags);
    }
    return StudyDumbbells(dumbbells, 3, options);
}

QP_JOB(STUDY, TcpLarge, "tcp-large", "Many flows on fast links: the refined model against two runs")
{
    Dumbbells dumbbells;
    for (const char* control : {"newreno", "cubic"})
    {
        dumbbells.emplace_back(Text("100 Mbit/s, 100 flows, 500 packets, ", control),
                               Text("--rate=100Mbps --flows=100 --buffer=500p --rtt=40ms "
                                    "--rttMax=120ms --duration=20s --tcp=",
                                    control));
    }
    return StudyDumbbells(dumbbells, 2, options);
}

QP_JOB(BENCHMARK, TcpSpeed, "tcp", "Solving a TCP bottleneck against one ns-3 run of it")
{
    Dumbbells dumbbells = GetReferenceDumbbells();
    dumbbells.resize(options.quick ? 1 : dumbbells.size());
    TextRows rows;
    for (const auto& [name, flags] : dumbbells)
    {
        std::vector<std::string> words = SplitFlags(flags, 1, options.quick);
        const double solving = TimeSolution(words);
        words.emplace_back("--predictors=none");
        const double running = TimeFastest(1, [&] { Compare(words); });
        rows.push_back(
            {name, detail::WithUnit(solving, "s"), Percent(solving / running) + " of the run"});
    }
    for (const char* control : {"newreno", "cubic"})
    {
        const std::string flags = Text("--rate=1Gbps --flows=1000 --buffer=5000p --rtt=20ms "
                                       "--rttMax=200ms --tcp=",
                                       control);
        rows.push_back({Text("1 Gbit/s, 1000 flows, 5000 packets, ", control),
                        detail::WithUnit(TimeSolution(SplitFlags(flags, 1, options.quick)), "s")});
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
