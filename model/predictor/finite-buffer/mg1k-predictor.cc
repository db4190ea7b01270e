// SPDX-License-Identifier: GPL-2.0-or-later
#include "mg1k-predictor.h"

#include "../../common/text.h"
#include "../../theory/waits/poisson-waits.h"
#include "../../theory/waits/queue-lengths.h"
#include "../open-loop.h"
#include "../waits/wait-predictions.h"
#include "codel-predictions.h"

#include <cmath>

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(Mg1kPredictor);

TypeId
Mg1kPredictor::GetTypeId()
{
    static TypeId tid = TypeId("ns3::Mg1kPredictor")
                            .SetParent<QueuePredictor>()
                            .SetGroupName("QueuePredictor")
                            .AddConstructor<Mg1kPredictor>();
    return tid;
}

std::string
Mg1kPredictor::GetName() const
{
    return "mg1k";
}

std::vector<Prediction>
Mg1kPredictor::GetSubjects() const
{
    return MakeSubjects({"published"},
                        {"packetLoss", "byteLoss", "meanWait", "meanQueue", "throughput"});
}

Forecast
Mg1kPredictor::Predict(const PredictorInput& input)
{
    const TrafficSummary& traffic = input.traffic;
    const bool unlimited = input.link.room.limit == WaitingRoom::Limit::NONE;
    if (const std::string obstacle = FindOpenLoopObstacle(input); !obstacle.empty())
    {
        return Decline(obstacle);
    }
    // A gap between frames lengthens every service alike, which changes the shape of the law.
    const auto gapBytes = static_cast<uint32_t>(
        std::min(1e5, std::round(input.link.gapSeconds * input.link.rateBps / 8)));
    std::vector<SizeLaw::Atom> atoms = traffic.sizes->GetAtoms();
    for (SizeLaw::Atom& atom : atoms)
    {
        atom.bytes += gapBytes;
    }
    const SizeLaw services(std::move(atoms));
    Forecast refined;
    const bool managed = AddCoDelPredictions(GetName(), input, services, refined);
    if (!unlimited && !GetPacketLimit(input.link.room, *traffic.sizes))
    {
        return managed ? refined : Decline("the buffer is limited in bytes; use geo-gx-1-k");
    }
    if (unlimited && traffic.load >= 1)
    {
        return Decline(Text("the load is ", Rounded(traffic.load), " and the buffer has no limit"));
    }
    const auto inPackets = [&](const WaitingRoom& room) {
        const std::optional<double> packets = GetPacketLimit(room, *traffic.sizes);
        return packets ? WaitingRoom{WaitingRoom::Limit::PACKETS, *packets} : room;
    };
    const auto solve = [&](const WaitingRoom& room, double load) {
        LinkSolution solution = SolveSmoothLink(inPackets(room), services, load);
        solution.meanWaitBytes *= traffic.sizes->GetMean() / services.GetMean();
        solution.meanWorkBytes *= traffic.sizes->GetMean() / services.GetMean();
        return solution;
    };

    const bool exact = input.link.room.extraBytes == 0 && !traffic.slotted;
    const IndependentModel model{"published",
                                 solve,
                                 exact ? 0.02 : 0.5,
                                 exact ? 0.01 : 0.1,
                                 80,
                                 ""};
    Forecast forecast;
    const LinkSolution solution = PredictIndependent(input, model, forecast.predictions);
    // In a long buffer two packets move the loss by less than its noise, but this shows them.
    const WaitingRoom& room = input.link.room;
    if (input.roomDeclared && room.limit == WaitingRoom::Limit::PACKETS &&
        !input.link.earlyDropRoom)
    {
        forecast.predictions.push_back(
            {"published", "queueAtDrop", Estimate{room.size, {}, {}}, 0.4 / room.size, 80});
        forecast.predictions.back().doubt = traffic.misdeclared;
    }
    if (managed)
    {
        refined.predictions.insert(refined.predictions.begin(),
                                   forecast.predictions.begin(),
                                   forecast.predictions.end());
        return refined;
    }
    const double byteSeconds =
        traffic.GetSecondsPerByte() * traffic.sizes->GetMean() / services.GetMean();
    LinkLaws laws =
        GetLinkLaws(input,
                    SolvePoissonWaits(inPackets(room), services, traffic.load, byteSeconds),
                    forecast);
    if (!solution.distribution.empty())
    {
        laws.queue = TabulateQueue(solution.distribution);
        laws.queueTolerance = 0;
    }
    laws.reordered = LeavesFifo(input, laws.waits);
    AddDistributions(GetName(), laws, forecast);
    return forecast;
}

} // namespace ns3
