// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/trace/trace-reader.h"
#include "../../test/support/arrival-laws.h"
#include "benchmark.h"
#include "gsl/gsl_statistics_double.h"

namespace ns3::queueing::benchmarks
{

namespace
{

/// How spitzer did in a group of runs.
class WindowScore
{
  public:
    /// Offers the packets at a load to a link without a limit and to two with one.
    void Add(const test::Packets& packets, double load)
    {
        for (const WaitingRoom& room : {test::PacketRoom(20), test::PacketRoom(100), WaitingRoom{}})
        {
            const LinkReport report =
                test::OfferAtLoad(test::Ideal(room, "spitzer"), packets, load);
            ++m_runs;
            m_differs +=
                std::any_of(report.comparisons.begin(),
                            report.comparisons.end(),
                            [](const Comparison& c) { return c.verdict == Verdict::DIFFERS; });
            AddRatio(report, "meanWait", m_waits);
            AddRatio(report, "waitP99", m_tails);
            if (report.droppedPackets >= 30)
            {
                AddRatio(report, "packetLoss", m_losses);
            }
        }
    }

    std::vector<std::string> GetRow(const std::string& name) const
    {
        std::vector<std::string> row{name, Text(m_runs)};
        for (const std::vector<double>* ratios : {&m_waits, &m_tails, &m_losses})
        {
            std::vector<double> errors;
            for (const double ratio : *ratios)
            {
                errors.push_back(std::abs(ratio - 1));
            }
            const auto [least, most] = std::minmax_element(ratios->begin(), ratios->end());
            row.push_back(
                errors.empty() ? "-" : Percent(gsl_stats_median(errors.data(), 1, errors.size())));
            row.push_back(errors.empty() ? "-" : Text(Rounded(*least, 3), "-", Rounded(*most, 3)));
        }
        const auto near = [](double ratio) { return std::abs(ratio - 1) <= 0.2; };
        row.push_back(
            Text(std::count_if(m_tails.begin(), m_tails.end(), near), " of ", m_tails.size()));
        row.push_back(Text(m_differs));
        return row;
    }

    static std::vector<std::string> GetHeads()
    {
        return {"arrivals",
                "runs",
                "mean wait",
                "range",
                "waitP99",
                "range",
                "loss",
                "range",
                "P99 within 20%",
                "differs"};
    }

  private:
    static void AddRatio(const LinkReport& report, const char* metric, std::vector<double>& ratios)
    {
        const std::optional<Comparison> one = report.Find("spitzer", "refined", metric);
        if (one && one->predicted && one->measured && one->measured->value > 0)
        {
            ratios.push_back(one->predicted->value / one->measured->value);
        }
    }

    int m_runs{0};
    int m_differs{0};
    std::vector<double> m_waits;
    std::vector<double> m_tails;
    std::vector<double> m_losses;
};

/// The whole of a capture and its halves, each also as a prediction of the other half.
TextRows
ScoreWindowsOfCapture(const std::string& path)
{
    test::Packets whole;
    detail::TraceReader reader(path);
    for (detail::TraceRecord record{}; reader.Next(record);)
    {
        whole.emplace_back(static_cast<double>(record.nanoseconds), record.bytes);
    }
    const auto middle = whole.begin() + static_cast<std::ptrdiff_t>(whole.size() / 2);
    const test::Packets first(whole.begin(), middle);
    test::Packets second(middle, whole.end());
    for (auto& packet : second)
    {
        packet.first -= middle->first;
    }
    TextRows rows{{"load",
                   "buffer",
                   "mean wait",
                   "waitP99",
                   "loss",
                   "wait, first half",
                   "second half",
                   "first for second"}};
    for (const double load : {0.3, 0.4, 0.5, 0.6, 0.7, 0.8})
    {
        for (const WaitingRoom& room : {test::PacketRoom(100), WaitingRoom{}})
        {
            const auto offer = [&](const test::Packets& packets) {
                return test::OfferAtLoad(test::Ideal(room, "spitzer"), packets, load);
            };
            const auto ratio =
                [](const LinkReport& from, const LinkReport& to, const char* metric) {
                    const std::optional<Comparison> one = from.Find("spitzer", "refined", metric);
                    const std::optional<Estimate> measured = to.FindMeasured(metric);
                    return one && one->predicted && measured && measured->value > 0
                               ? Rounded(one->predicted->value / measured->value, 3)
                               : "-";
                };
            const LinkReport all = offer(whole);
            const LinkReport early = offer(first);
            const LinkReport late = offer(second);
            rows.push_back({Text(load),
                            room.size > 0 ? Text(room.size, "p") : "none",
                            ratio(all, all, "meanWait"),
                            ratio(all, all, "waitP99"),
                            ratio(all, all, "packetLoss"),
                            ratio(early, early, "meanWait"),
                            ratio(late, late, "meanWait"),
                            ratio(early, late, "meanWait")});
        }
    }
    return rows;
}

} // namespace

QP_JOB(STUDY,
       AnyArrivals,
       "any-arrivals",
       "spitzer at loads 0.5-0.9: median error, and range of predicted over measured")
{
    if (options.trace != "none")
    {
        return ScoreWindowsOfCapture(options.trace);
    }
    std::map<std::string, std::vector<test::ArrivalLaw>> groups;
    for (const int sources : {3, 8, 20})
    {
        for (const double share : {0.5, 0.1})
        {
            for (const double packets : {0.3, 3.0, 20.0, 130.0})
            {
                groups[Text("on/off, ", packets, " packets")].push_back(
                    test::OnOffArrivals(sources, packets, share));
            }
            groups["on/off, Pareto"].push_back(test::OnOffArrivals(sources, 10, share, 1.4));
        }
    }
    for (const auto& [name, law] : test::GetArrivalLaws())
    {
        groups[name.find("constant") != std::string::npos ? "constant rates" : "others"].push_back(
            law);
    }
    TextRows rows{WindowScore::GetHeads()};
    test::Variates variates(options.seed);
    for (const auto& [name, laws] : groups)
    {
        WindowScore score;
        for (const test::ArrivalLaw& law : laws)
        {
            for (const double load : {0.5, 0.7, 0.8, 0.9})
            {
                score.Add(law(variates, options.quick ? 500 : 100000), load);
            }
        }
        rows.push_back(score.GetRow(name));
    }
    return rows;
}

} // namespace ns3::queueing::benchmarks
