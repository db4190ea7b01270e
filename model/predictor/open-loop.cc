// SPDX-License-Identifier: GPL-2.0-or-later
#include "open-loop.h"

#include "../common/text.h"
#include "../measure/intervals.h"
#include "verdicts.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

using RoomLoss = std::function<double(const WaitingRoom&)>;

/// On fewer packets, the tests pass most arrivals as Poisson, which those of a capture seldom are.
constexpr uint64_t FEWEST_CAPTURED_PACKETS = 100;

/// Why the arrivals cannot be taken for Poisson, or "".
std::string
FindNotPoisson(const TrafficSummary& traffic)
{
    if (!traffic.notPoisson.empty())
    {
        return traffic.notPoisson + "; use mva";
    }
    return traffic.capture && traffic.packets < FEWEST_CAPTURED_PACKETS
               ? Text("it takes ",
                      FEWEST_CAPTURED_PACKETS,
                      " packets to tell how bursty a capture is")
               : "";
}

/// Whether the discipline may serve packets by their size often enough to matter.
bool
OrderMatters(const PredictorInput& input, const RoomLoss& lossOfRoom, double negligible)
{
    const SizeLaw& sizes = *input.traffic.sizes;
    return input.link.orderedRoom && input.traffic.severalFlows &&
           sizes.GetByteWeightedMean() > 1.01 * sizes.GetMean() &&
           lossOfRoom(*input.link.orderedRoom) > negligible;
}

std::string
ReorderText(const PredictorInput& input)
{
    return input.link.discipline +
           " reorders packets of different sizes; meanWork still holds; use network";
}

std::string
EarlyDropText(const PredictorInput& input)
{
    return Text(input.link.discipline,
                " may drop early beyond ",
                DescribeRoom(*input.link.earlyDropRoom));
}

/// The time in which a room with a limit fills on its way to a loss, at a load below 1.
double
GetDominantSeconds(const PredictorInput& input)
{
    const TrafficSummary& traffic = input.traffic;
    return GetWorkLimit(input.link.room, *traffic.sizes) * traffic.GetSecondsPerByte() /
           (1 - traffic.load);
}

/// By what share the variance over so long may differ from Poisson's, for all that the run shows.
double
GetVarianceSlack(const TrafficSummary& traffic, double seconds)
{
    const auto octave = std::find_if(traffic.octaves.begin(),
                                     traffic.octaves.end(),
                                     [&](const Octave& o) { return o.seconds > 0.6 * seconds; });
    return octave == traffic.octaves.end() ? INFINITY
                                           : std::abs(traffic.GetDispersion(*octave) - 1) +
                                                 NORMAL_975 * std::sqrt(2 / octave->blocks);
}

/// Warns if the run cannot rule out burstiness that would move a rare loss tenfold.
std::string
WarnOfUnseenBursts(const PredictorInput& input, double loss)
{
    if (loss > 0.1 || input.traffic.load >= 1 || input.link.room.limit == WaitingRoom::Limit::NONE)
    {
        return "";
    }
    const double exponent = -std::log(std::max(loss, 1e-300));
    const double dominant = GetDominantSeconds(input);
    if (exponent * GetVarianceSlack(input.traffic, dominant) < std::log(10))
    {
        return "";
    }
    return Text("holds only if arrivals are Poisson over ",
                WithUnit(dominant, "s", 2),
                ", which this run is too short to confirm");
}

/**
 * Widens the interval of a mean loss into one for a further capture of the same length, which has
 * a count of losses of its own, and may be as bursty as this one cannot rule out.
 */
void
WidenForFurtherCapture(const PredictorInput& input, Estimate& loss)
{
    const TrafficSummary& traffic = input.traffic;
    if (!loss.low || !(*loss.low > 0) || input.link.room.limit == WaitingRoom::Limit::NONE)
    {
        return;
    }
    // A full room loses packets until the backlog drifts away, or has wandered across the room.
    const double roomPackets =
        GetWorkLimit(input.link.room, *traffic.sizes) / traffic.sizes->GetMean();
    const double clump = std::max(1.0, std::min(2 / std::abs(1 - traffic.load), roomPackets));
    const double clumps = loss.value * static_cast<double>(traffic.packets) / clump;
    // Where 39 captures in 40 lose nothing, the interval stays that of the mean.
    const double ofCount = clumps > 0.025 ? NORMAL_975 / std::sqrt(std::max(clumps, 0.5)) : 0;
    // The exponent of a loss is inversely proportional to the variance.
    const double slack =
        traffic.load < 1 ? GetVarianceSlack(traffic, GetDominantSeconds(input)) : 0;
    const double ofBursts = -std::log(loss.value) / (1 + 1 / slack);
    const double down = std::hypot(std::log(loss.value / *loss.low), ofCount);
    const double up = std::hypot(std::log(loss.high.value() / loss.value), ofCount, ofBursts);
    loss = {loss.value, loss.value * std::exp(-down), std::min(1.0, loss.value * std::exp(up))};
}

} // namespace

std::vector<Prediction>
MakeSubjects(std::initializer_list<const char*> methods, std::initializer_list<const char*> metrics)
{
    std::vector<Prediction> subjects;
    subjects.reserve(methods.size() * metrics.size());
    for (const char* method : methods)
    {
        for (const char* metric : metrics)
        {
            subjects.push_back({method, metric, std::nullopt});
        }
    }
    return subjects;
}

std::vector<Prediction>
AwaitPackets(std::vector<Prediction> subjects)
{
    for (Prediction& subject : subjects)
    {
        subject.doubt = "too few packets arrived to measure the traffic: run longer";
    }
    return subjects;
}

std::string
FindOpenLoopObstacle(const PredictorInput& input)
{
    if (input.traffic.reactive)
    {
        return "the traffic is TCP, which reacts to the queue";
    }
    if (!input.traffic.loadChange.empty())
    {
        return input.traffic.loadChange + ", so there is no steady state";
    }
    return "";
}

std::string
FindGaussianObstacle(const PredictorInput& input)
{
    const TrafficSummary& traffic = input.traffic;
    if (std::string obstacle = FindOpenLoopObstacle(input); !obstacle.empty())
    {
        return obstacle;
    }
    if (traffic.load >= 1)
    {
        return Text("the load is ", Rounded(traffic.load), ", and the model needs it below 1");
    }
    // A periodic stream varies only by the packet that falls on the edge of a block.
    const double edge = 0.6 * std::pow(traffic.sizes->GetLargest(), 2);
    const bool periodic =
        !traffic.octaves.empty() &&
        traffic.octaves.back().mean > 20.0 * traffic.sizes->GetLargest() &&
        std::all_of(traffic.octaves.begin(), traffic.octaves.end(), [edge](const Octave& octave) {
            return octave.variance <= edge;
        });
    return periodic ? "the arrivals are periodic, with no variance to extrapolate" : "";
}

std::string
DescribeRoom(const WaitingRoom& room)
{
    using Limit = WaitingRoom::Limit;
    const auto packets = [](double count) {
        return Text(count, count == 1 ? " packet" : " packets");
    };
    if (room.limit == Limit::NONE)
    {
        return "no limit";
    }
    std::string text =
        room.limit == Limit::PACKETS ? packets(room.size) : WithUnit(room.size, "B", 5);
    text += room.limit == Limit::BACKLOG     ? " of backlog"
            : room.limit == Limit::THRESHOLD ? " + 1 packet"
                                             : "";
    text += room.extraPackets > 0 ? " + " + packets(room.extraPackets) : "";
    return text + (room.extraBytes > 0 ? " + " + WithUnit(room.extraBytes, "B", 5) : "");
}

std::string
FindLossObstacle(const PredictorInput& input, const RoomLoss& lossOfRoom)
{
    if (input.link.earlyDropRoom)
    {
        // The limit may come before the threshold of early drops.
        const double early = lossOfRoom(*input.link.earlyDropRoom);
        const double most = input.link.room.limit == WaitingRoom::Limit::NONE
                                ? early
                                : std::max(early, lossOfRoom(input.link.room));
        if (most > early)
        {
            return Text(input.link.discipline,
                        " drops in its own way at its limit of ",
                        DescribeRoom(input.link.room),
                        "; a FIFO of that size would lose ",
                        Rounded(most, 2));
        }
        return Text(EarlyDropText(input),
                    "; a FIFO of that size would lose ",
                    most < 1e-30 ? "under 1e-30" : Rounded(most, 2));
    }
    return OrderMatters(input, lossOfRoom, 0) ? ReorderText(input) : "";
}

LinkSolution
PredictIndependent(const PredictorInput& input,
                   const IndependentModel& model,
                   std::vector<Prediction>& predictions)
{
    const TrafficSummary& traffic = input.traffic;
    const double byteSeconds = traffic.GetSecondsPerByte();
    const double stretch = std::exp(std::min(NORMAL_975 * traffic.loadError, 1.0));
    LinkSolution middle = model.solve(input.link.room, traffic.load);
    // Without a limit the model ends at load 1, and so does the interval.
    const double highLoad = input.link.room.limit == WaitingRoom::Limit::NONE
                                ? std::min(traffic.load * stretch, 1 - (1 - traffic.load) / 100)
                                : traffic.load * stretch;
    // Under other arrivals the error of the load is the least of the model's troubles.
    const bool fitted = traffic.loadError > 0 && traffic.notPoisson.empty();
    const LinkSolution low = fitted ? model.solve(input.link.room, traffic.load / stretch) : middle;
    const LinkSolution high = fitted ? model.solve(input.link.room, highLoad) : middle;

    const RoomLoss lossOfRoom = [&](const WaitingRoom& room) {
        return model.solve(room, traffic.load).packetLoss;
    };
    const std::string lossObstacle = FindLossObstacle(input, lossOfRoom);
    std::string workObstacle;
    double workSlack = 0;
    if (input.link.earlyDropRoom)
    {
        // The work lies between that of a FIFO which drops at the threshold and one which does not.
        const double least = model.solve(*input.link.earlyDropRoom, traffic.load).meanWorkBytes;
        workSlack = std::max(0.0, middle.meanWorkBytes / least - 1);
        workObstacle =
            workSlack > 0.1 ? EarlyDropText(input) + ", which this load often reaches" : "";
    }
    const bool reordered = workObstacle.empty() && OrderMatters(input, lossOfRoom, 1e-4);
    const std::string waitObstacle = reordered ? ReorderText(input) : workObstacle;

    const std::string violation = FindNotPoisson(traffic);
    const bool poisson = violation.empty();
    const auto add =
        [&](const char* metric, double tolerance, const std::string& obstacle, auto valueOf) {
            const double value = valueOf(middle, 1.0);
            Prediction prediction{model.method,
                                  metric,
                                  Estimate{value, {}, {}},
                                  tolerance,
                                  poisson ? model.rank : 0,
                                  obstacle};
            if (fitted)
            {
                const std::pair<double, double> ends =
                    std::minmax({value, valueOf(low, 1 / stretch), valueOf(high, stretch)});
                prediction.estimate = {value, ends.first, ends.second};
            }
            prediction.violation = violation;
            prediction.doubt = !poisson                       ? ""
                               : !traffic.misdeclared.empty() ? traffic.misdeclared
                                                              : model.doubt;
            predictions.push_back(std::move(prediction));
        };
    using Solution = const LinkSolution&;
    const std::string warning = poisson ? WarnOfUnseenBursts(input, middle.packetLoss) : "";
    const auto addLoss = [&](const char* metric, double LinkSolution::*share) {
        add(metric, model.lossTolerance, lossObstacle, [share](Solution s, double) {
            return s.*share;
        });
        predictions.back().warning = warning;
        if (traffic.capture)
        {
            WidenForFurtherCapture(input, *predictions.back().estimate);
        }
    };
    addLoss("packetLoss", &LinkSolution::packetLoss);
    addLoss("byteLoss", &LinkSolution::byteLoss);
    const double tolerance = model.meanTolerance + workSlack;
    add("meanWait", tolerance, waitObstacle, [&](Solution s, double) {
        return s.meanWaitBytes * byteSeconds;
    });
    add("meanQueue", tolerance, waitObstacle, [&](Solution s, double scale) {
        return scale * traffic.packetsPerSecond * (1 - s.packetLoss) * s.meanWaitBytes *
               byteSeconds;
    });
    add("meanWork", tolerance, workObstacle, [&](Solution s, double) {
        return s.meanWorkBytes * byteSeconds;
    });
    add("throughput",
        0.002 + model.lossTolerance * std::min(middle.byteLoss, 0.1) + workSlack / 2,
        workObstacle,
        [&](Solution s, double scale) {
            return scale * traffic.load * (1 - s.byteLoss) * 8 / byteSeconds;
        });
    return middle;
}

} // namespace ns3::queueing::detail
