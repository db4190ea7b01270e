// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/mva-predictor.h"

#include "../../common/text.h"
#include "../../measure/arrivals/traffic-tests.h"
#include "../../measure/intervals.h"
#include "../../measure/outcomes/buffer-ladder.h"
#include "../curves.h"
#include "../open-loop.h"
#include "../verdicts.h"
#include "checked-sizing.h"
#include "loss-model.h"

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

namespace
{

constexpr const char* IN_SAMPLE = "the prediction is for further traffic, from the same bursts "
                                  "that made the measured loss, so their agreement proves little";

std::string
RemarkOn(const LossEstimate& estimate)
{
    return estimate.warning.empty() ? "" : "warning: " + estimate.warning;
}

/// `model` gives the figure, and `measured` says whether the run can vouch for it.
std::vector<Fact>
SizeBuffer(const PredictorInput& input, const LossModel& model, const LossModel& measured)
{
    const WaitingRoom::Limit limit = GetSizingLimit(input.link.room);
    const std::string buffer = input.link.earlyDropRoom ? "FIFO buffer" : "buffer";
    const std::optional<double> burst = measured.GetLargestBurst();
    Fact fact{"bufferForTarget",
              LabelForTarget(buffer, input),
              limit == WaitingRoom::Limit::PACKETS ? "packets" : "B",
              {},
              burst ? "the run has too few bursts to predict it; its own worst one needs about " +
                          WithUnit(*burst, "B", 2)
                    : "at this rate the model finds no buffer that is enough"};
    if (const std::optional<double> size = model.FindBuffer(limit, input.targetLoss);
        size && (!burst || *size <= measured.GetLargestKnownRoom(limit)))
    {
        fact.estimate = {*size, {}, {}};
        fact.remark = RemarkOn(measured.GetRefined({limit, *size}));
    }
    if (!burst)
    {
        return {fact};
    }
    return {fact,
            {"bufferForWorstBurst",
             buffer + " for this run's worst burst",
             "B",
             Estimate{*burst, {}, {}},
             ""}};
}

/// The same for the rate, if the link has a plain limit. The models' links run at `rateBps`.
void
SizeRate(const PredictorInput& input,
         const LossModel& model,
         const LossModel& measured,
         double rateBps,
         std::vector<Fact>& facts)
{
    if (input.link.earlyDropRoom || input.link.room.limit == WaitingRoom::Limit::NONE)
    {
        return;
    }
    Fact& fact = facts.emplace_back(Fact{"rateForTarget",
                                         LabelForTarget("rate", input),
                                         "bit/s",
                                         {},
                                         "no rate is enough for this buffer"});
    if (const std::optional<double> factor =
            model.FindRateFactor(input.link.room, input.targetLoss))
    {
        fact.estimate = {*factor * rateBps, {}, {}};
        fact.remark = RemarkOn(measured.AtRateFactor(*factor).GetRefined(input.link.room));
    }
}

/// What is offered and not lost. The loss may be as high as `mostLoss`.
Prediction
PredictThroughput(const TrafficSummary& traffic, const LossEstimate& estimate, double mostLoss)
{
    const double loss = estimate.loss.byteLoss;
    const double mostBps = 8 / traffic.GetSecondsPerByte();
    const double bps = mostBps * std::min(1.0, traffic.load * (1 - loss));
    Estimate carried = PositiveInterval(bps, NORMAL_975 * traffic.loadError * bps);
    carried.high = std::min(carried.high.value_or(bps), mostBps);
    Prediction prediction{"refined",
                          "throughput",
                          carried,
                          0.002 + mostLoss / (1.01 - mostLoss),
                          60};
    prediction.warning = loss > 0.05 ? estimate.warning : "";
    return prediction;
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
    if (!traffic.loadChange.empty() && (traffic.capture || IsBurstyThroughout(traffic)))
    {
        // Few captures are steady, and their bursts still say what the run as a whole loses.
        PredictorInput whole = input;
        whole.traffic.loadChange.clear();
        Forecast forecast = Predict(whole);
        for (Prediction& prediction : forecast.predictions)
        {
            prediction.warning = JoinReasons(
                traffic.loadChange + ", so this holds for the run as a whole and no steady state",
                prediction.warning);
        }
        return forecast;
    }
    // A burst of a capture overflows in the same way whether the mean load is below 1 or not.
    const bool overloaded = traffic.load >= 1 && traffic.capture && !traffic.reactive &&
                            !traffic.notPoisson.empty() && LossModel::CanMeasure(traffic);
    if (const std::string obstacle = FindGaussianObstacle(input); !obstacle.empty() && !overloaded)
    {
        Forecast forecast = Decline(obstacle);
        if (traffic.load >= 1 && FindOpenLoopObstacle(input).empty() &&
            LossModel::CanMeasure(traffic))
        {
            const double factor = 2 * traffic.load;
            SizeRate(input,
                     LossModel::ForSizing(traffic, factor),
                     LossModel(traffic, factor),
                     factor * input.link.rateBps,
                     forecast.findings.facts);
        }
        return forecast;
    }
    // The peak rate allows for a few strays, which may make a burst of their own.
    if (traffic.peakLoad && *traffic.peakLoad <= 1 &&
        !(LossModel::CanMeasure(traffic) && LossModel(traffic).HasOverflows(room)))
    {
        Forecast forecast = Decline("packets never come faster than the link sends them, as behind "
                                    "a link of the same rate, so no burst can fill the buffer");
        // A slower link would queue them, so the rate that a target needs is still of use.
        if (LossModel::CanMeasure(traffic))
        {
            const LossModel model(traffic);
            SizeRate(input, model, model, input.link.rateBps, forecast.findings.facts);
        }
        return forecast;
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
        prediction.estimate = estimate.Get(prediction.metric == "packetLoss");
        prediction.tolerance = isRefined ? 0.5 : 9;
        prediction.rank = !isRefined ? 0 : m_declared ? 90 : 60;
        prediction.obstacle = overloaded && !isRefined ? FindGaussianObstacle(input) : obstacle;
        prediction.warning = JoinReasons(estimate.inSample ? IN_SAMPLE : "", estimate.warning);
        prediction.doubt = isRefined ? traffic.misdeclared
                                     : "the arrivals are not Gaussian at the dominant time scale; "
                                       "use the refined method";
    }

    // What a discipline might drop early is small enough to leave the throughput alone, or not.
    const double mostLoss =
        input.link.earlyDropRoom ? lossOfRoom(*input.link.earlyDropRoom) : refined.loss.byteLoss;
    Prediction throughput = PredictThroughput(traffic, refined, mostLoss);
    throughput.obstacle = mostLoss > 0.05 ? obstacle : "";
    forecast.predictions.push_back(std::move(throughput));

    const WaitingRoom::Limit limit = GetSizingLimit(room);
    const LossModel sizing =
        m_declared || !traffic.notPoisson.empty() ? model : LossModel::ForSizing(traffic);
    if (!overloaded)
    {
        forecast.findings.facts = SizeBuffer(input, sizing, model);
    }
    SizeRate(input, sizing, model, input.link.rateBps, forecast.findings.facts);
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
