// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/mva-predictor.h"

#include "../measure/detail/buffer-ladder.h"
#include "../theory/detail/text.h"
#include "detail/curves.h"
#include "detail/loss-model.h"
#include "detail/open-loop.h"

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

namespace
{

/// The buffer and the rate that the target loss needs.
std::vector<Fact>
SizeForTarget(const PredictorInput& input, const LossModel& model, const LossModel& measured)
{
    const WaitingRoom::Limit limit = GetSizingLimit(input.link.room);
    const bool packets = limit == WaitingRoom::Limit::PACKETS;
    const std::string target =
        Text(packets ? " for a loss of " : " for a byte loss of ", Rounded(input.targetLoss, 2));
    const auto remark = [](const LossEstimate& estimate) {
        return estimate.warning.empty() ? "" : "warning: " + estimate.warning;
    };

    Fact buffer{"bufferForTarget",
                (input.link.earlyDropRoom ? "FIFO buffer" : "buffer") + target,
                packets ? "packets" : "B",
                {},
                "no buffer is enough"};
    if (const std::optional<double> size = model.FindBuffer(limit, input.targetLoss))
    {
        buffer.estimate = {*size, {}, {}};
        buffer.remark = remark(measured.GetRefined({limit, *size}));
    }
    if (input.link.earlyDropRoom || input.link.room.limit == WaitingRoom::Limit::NONE)
    {
        return {buffer};
    }
    Fact rate{"rateForTarget", "rate" + target, "bit/s", {}, "no rate is enough for this buffer"};
    if (const std::optional<double> factor =
            model.FindRateFactor(input.link.room, input.targetLoss))
    {
        rate.estimate = {*factor * input.link.rateBps, {}, {}};
        rate.remark = remark(measured.AtRateFactor(*factor).GetRefined(input.link.room));
    }
    return {buffer, rate};
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(MvaPredictor);

TypeId
MvaPredictor::GetTypeId()
{
    static TypeId tid = TypeId("ns3::MvaPredictor")
                            .SetParent<QueuePredictor>()
                            .SetGroupName("QueuePredictor")
                            .AddConstructor<MvaPredictor>();
    return tid;
}

MvaPredictor::MvaPredictor() = default;

MvaPredictor::~MvaPredictor() = default;

void
MvaPredictor::Declare(const TrafficCurve& curve)
{
    m_declared = curve;
}

std::string
MvaPredictor::GetName() const
{
    return "mva";
}

std::vector<Prediction>
MvaPredictor::GetSubjects() const
{
    return MakeSubjects({"published", "refined"}, {"packetLoss", "byteLoss"});
}

void
MvaPredictor::Start(const LinkDescription& link)
{
    m_ladder = std::make_unique<BufferLadder>(link);
}

void
MvaPredictor::ObserveOutcomes(const std::vector<Arrival>& arrivals, const std::vector<Outcome>&)
{
    m_ladder->Add(arrivals);
}

Forecast
MvaPredictor::Predict(const PredictorInput& input)
{
    const TrafficSummary& traffic = input.traffic;
    const WaitingRoom& room = input.link.room;
    if (const std::string obstacle = FindGaussianObstacle(input); !obstacle.empty())
    {
        return Decline(obstacle);
    }
    if (!m_declared && !LossModel::CanMeasure(traffic))
    {
        return {AwaitPackets(GetSubjects()), {}};
    }
    const LossModel model =
        m_declared ? LossModel(*m_declared, 1 / traffic.GetSecondsPerByte()) : LossModel(traffic);
    const LossEstimate published = model.GetPublished(room);
    const LossEstimate refined = model.GetRefined(room);
    const auto lossOfRoom = [&](const WaitingRoom& other) {
        return model.GetRefined(other).loss.packetLoss;
    };
    const std::string obstacle = room.limit == WaitingRoom::Limit::NONE && !input.link.earlyDropRoom
                                     ? "the buffer has no limit"
                                     : FindLossObstacle(input, lossOfRoom);

    Forecast forecast{GetSubjects(), {}};
    for (Prediction& prediction : forecast.predictions)
    {
        const bool isRefined = prediction.method == "refined";
        const LossEstimate& estimate = isRefined ? refined : published;
        prediction.estimate = estimate.Around(
            prediction.metric == "packetLoss" ? estimate.loss.packetLoss : estimate.loss.byteLoss);
        prediction.tolerance = isRefined ? 0.5 : 9;
        prediction.rank = !isRefined ? 0 : m_declared ? 90 : 60;
        prediction.obstacle = obstacle;
        prediction.warning = estimate.warning;
        prediction.doubt = isRefined ? traffic.misdeclared
                                     : "the arrivals are not Gaussian at the dominant time scale; "
                                       "use the refined method";
    }

    // What a discipline might drop early is small enough to leave the throughput alone, or not.
    const double mostLoss =
        input.link.earlyDropRoom ? lossOfRoom(*input.link.earlyDropRoom) : refined.loss.byteLoss;
    const double offeredBps = 8 * traffic.packetsPerSecond * traffic.sizes->GetMean();
    forecast.predictions.push_back({"refined",
                                    "throughput",
                                    Estimate{offeredBps * (1 - refined.loss.byteLoss), {}, {}},
                                    0.002 + mostLoss / (1.01 - mostLoss),
                                    60,
                                    mostLoss > 0.05 ? obstacle : ""});

    const WaitingRoom::Limit limit = GetSizingLimit(room);
    forecast.findings.facts = SizeForTarget(
        input,
        m_declared || !traffic.notPoisson.empty() ? model : LossModel::ForSizing(traffic),
        model);
    if (obstacle.empty() && refined.loss.dominantSeconds > 0)
    {
        forecast.findings.facts.push_back({"dominantTime",
                                           "dominant time scale",
                                           "s",
                                           Estimate{refined.loss.dominantSeconds, {}, {}},
                                           ""});
    }
    forecast.findings.curves = {LossCurve(limit, model.GetCurves(limit))};
    return forecast;
}

Observations
MvaPredictor::Measure(const PredictorInput& input) const
{
    Observations observations;
    // TCP would have sent other packets to another buffer.
    if (!input.traffic.reactive)
    {
        observations.findings.curves = {
            LossCurve(GetSizingLimit(input.link.room), {m_ladder->Measure(input.traffic)})};
    }
    return observations;
}

} // namespace ns3
