// SPDX-License-Identifier: GPL-2.0-or-later
// Figures 2 to 9 of Mirtchev, "Study of Queueing Behaviour in IP Buffers". Each shows the paper's
// equations (published), whole-packet drop (refined), and points simulated in ns-3. The paper does
// not give its values of q, so these are ours.

#include "example-link.h"

using namespace ns3;
using namespace ns3::queueing;

namespace
{

constexpr double BYTE_SECONDS = 8 / 10e6;

/// Counts the unsent bytes that each packet finds. Bernoulli arrivals see time averages.
class StateCounter : public QueuePredictor
{
  public:
    std::string GetName() const override
    {
        return "states";
    }

    void ObserveOutcomes(const std::vector<Arrival>&, const std::vector<Outcome>& outcomes) override
    {
        for (const Outcome& outcome : outcomes)
        {
            ++packetsByBytes[std::lround(outcome.workSeconds / BYTE_SECONDS) + 1];
        }
    }

    Forecast Predict(const PredictorInput&) override
    {
        return {};
    }

    std::map<long, double> packetsByBytes;
};

LinkReport
Simulate(const std::string& sizes,
         double load,
         uint32_t k,
         double seconds,
         Ptr<QueuePredictor> extra)
{
    ExampleLink link("10Mbps", "ns3::BacklogLimitQueueDisc", std::to_string(k + 1) + "B");
    PoissonSourceHelper source(link.sink);
    source.SetAttribute("Slotted", BooleanValue(true));
    source.SetAttribute("Load", DoubleValue(load));
    source.SetAttribute("Sizes", StringValue(sizes));
    source.Install(link.nodes.Get(0));
    if (extra)
    {
        link.predictors.Install(link.device)->AddPredictor(extra);
    }
    return link.Run(seconds);
}

Curve
StateFigure(const std::string& name,
            const std::vector<std::string>& laws,
            double load,
            double seconds)
{
    Curve curve{name,
                "State distribution at load " + std::to_string(load).substr(0, 3),
                {"bytes in the system", "1"},
                {"probability", "1", true},
                {}};
    for (const std::string& law : laws)
    {
        Series theory{law, false, {}};
        const auto states =
            SolveGeoGx1k(SizeLaw::Parse(law), load, 1000, DropPolicy::PARTIAL).distribution;
        for (size_t x = 5; x < states.size(); x += 5)
        {
            theory.points.push_back({static_cast<double>(x), {states[x], {}, {}}});
        }

        const auto counter = CreateObject<StateCounter>();
        const auto packets =
            static_cast<double>(Simulate(law, load, 1000, seconds, counter).offeredPackets);
        Series simulated{"", true, {}};
        for (long x = 50; x < 1000; x += 100)
        {
            double count = 0;
            for (long near = x - 5; near <= x + 5; ++near)
            {
                count += counter->packetsByBytes[near];
            }
            simulated.points.push_back({static_cast<double>(x), {count / 11 / packets, {}, {}}});
        }
        curve.series.insert(curve.series.end(), {theory, simulated});
    }
    return curve;
}

/// Adds a law's loss against k under one policy, and simulated points.
void
AddLosses(Curve& curve, const std::string& law, double load, DropPolicy policy, double seconds)
{
    Series theory{law, false, {}};
    for (uint32_t k = 100; k <= 1500; k += 50)
    {
        theory.points.push_back(
            {1.0 * k, {SolveGeoGx1k(SizeLaw::Parse(law), load, k, policy).byteLoss, {}, {}}});
    }
    Series simulated{"", true, {}};
    for (const uint32_t k : {150, 300, 450})
    {
        simulated.points.push_back(
            {1.0 * k, Simulate(law, load, k, seconds, nullptr).FindMeasured("byteLoss").value()});
    }
    curve.series.insert(curve.series.end(), {theory, simulated});
}

Curve
SojournFigure(const std::string& name, const std::vector<std::string>& laws, double seconds)
{
    // Eq. 19, with the carried load in the place of the offered load.
    Curve curve{name,
                "Mean system time of a byte, k = 1000",
                {"offered load", "1"},
                {"time", "byte times"},
                {}};
    for (const std::string& law : laws)
    {
        Series theory{law, false, {}};
        for (int percent = 10; percent <= 150; percent += 5)
        {
            const auto queue =
                SolveGeoGx1k(SizeLaw::Parse(law), percent / 100.0, 1000, DropPolicy::PARTIAL);
            theory.points.push_back(
                {percent / 100.0, {queue.meanBytes / (1 - queue.idle), {}, {}}});
        }
        Series simulated{"", true, {}};
        for (const double load : {0.5, 0.9, 1.2})
        {
            const LinkReport report = Simulate(law, load, 1000, seconds, nullptr);
            const double carried = report.FindMeasured("throughput").value().value / 10e6;
            const double workBytes = report.FindMeasured("meanWork").value().value / BYTE_SECONDS;
            simulated.points.push_back({load, {workBytes / carried + 0.5, {}, {}}});
        }
        curve.series.insert(curve.series.end(), {theory, simulated});
    }
    return curve;
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine commandLine(__FILE__);
    FigureFlags flags;
    flags.Parse(commandLine, argc, argv);
    const double seconds = flags.quick ? 0.05 : 5;

    const std::vector<std::string> small{"geometric:30:80:0.05",
                                         "binomial:30:80:0.3",
                                         "uniform:30:80",
                                         "decreasing:30:80"};
    const std::vector<std::string> large{"binomial:30:80:0.7", "uniform:30:80", "increasing:30:80"};
    const std::vector<std::string> geometric{"geometric:30:80:0.2",
                                             "geometric:30:80:0.05",
                                             "geometric:30:80:0.01"};
    const std::vector<std::string> binomial{"binomial:30:80:0.1",
                                            "binomial:30:80:0.5",
                                            "binomial:30:80:0.9"};

    flags.Write(StateFigure("mirtchev-2", small, 0.8, seconds));
    flags.Write(StateFigure("mirtchev-3", large, 0.7, seconds));
    for (const auto& [figure, laws, load] : {std::tuple{"4", small, 0.7},
                                             std::tuple{"5", large, 0.7},
                                             std::tuple{"6", geometric, 0.8},
                                             std::tuple{"7", binomial, 0.8}})
    {
        for (const auto& [method, policy] :
             {std::pair{"published", DropPolicy::PARTIAL}, std::pair{"refined", DropPolicy::WHOLE}})
        {
            Curve curve{std::string("mirtchev-") + figure + "-" + method,
                        std::string("Byte loss, ") + method + " (lines) and simulated (points)",
                        {"k", "bytes"},
                        {"byte loss", "1", true},
                        {}};
            for (const std::string& law : laws)
            {
                AddLosses(curve, law, load, policy, seconds);
            }
            flags.Write(curve);
        }
    }
    flags.Write(SojournFigure("mirtchev-8", geometric, seconds));
    flags.Write(SojournFigure("mirtchev-9", binomial, seconds));
    return 0;
}
