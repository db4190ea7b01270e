// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/tcp-transient-predictor.h"

#include "../../common/text.h"
#include "../open-loop.h"
#include "../verdicts.h"
#include "tcp-accuracy.h"
#include "tcp-findings.h"
#include "tcp-solution-cache.h"

#include "ns3/boolean.h"

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

namespace
{

std::vector<Prediction>
MakeTcpSubjects(const char* method)
{
    return MakeSubjects({method}, {"packetLoss", "meanWait", "meanQueue", "throughput"});
}

std::vector<Prediction>
MakeTcpPredictions(const std::string& method,
                   const TransientMeans& means,
                   const TcpAccuracy& accuracy)
{
    const auto make = [&](const char* metric, double value, double tolerance) {
        Prediction prediction{method, metric, Estimate{value, {}, {}}, tolerance};
        prediction.warning = accuracy.warning;
        return prediction;
    };
    // Below this, a loss is only the tail of the normal law that stands for the queue.
    const double loss = means.packetLoss < 1e-7 ? 0 : means.packetLoss;
    return {make("packetLoss", loss, accuracy.loss),
            make("meanWait", means.meanWaitSeconds, accuracy.queue),
            make("meanQueue", means.meanQueue, accuracy.queue),
            make("throughput", means.throughputBps, accuracy.throughput)};
}

std::string
FindPublishedObstacle(const TcpScenario& scenario, double seconds, bool always)
{
    // Some 20 ms of work, which no user notices.
    constexpr double MOST_WORK = 2e7;
    for (const TcpFlow& flow : scenario.flows)
    {
        if (flow.control != TcpFlow::Control::NEW_RENO &&
            flow.control != TcpFlow::Control::LINUX_RENO)
        {
            return "the published model knows only Reno";
        }
    }
    const double slots = seconds * scenario.rateBps / 8 / scenario.packetBytes;
    return always || slots * GetPublishedWorkPerSlot(scenario) <= MOST_WORK
               ? ""
               : "the published model steps every packet time, which would slow this run; set "
                 "ns3::TcpTransientPredictor::AlwaysPublished";
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(TcpTransientPredictor);

struct TcpTransientPredictor::State
{
    TcpSurvey survey;
    TcpRecord record;
    TcpSolutionCache refined{TcpMethod::REFINED};
    TcpSolutionCache published{TcpMethod::PUBLISHED};
    std::vector<double> shares;
};

TypeId
TcpTransientPredictor::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::TcpTransientPredictor")
            .SetParent<QueuePredictor>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<TcpTransientPredictor>()
            .AddAttribute("Force",
                          "Predict even what the model cannot describe, and show the cause.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&TcpTransientPredictor::m_force),
                          MakeBooleanChecker())
            .AddAttribute("AlwaysPublished",
                          "Solve the published model even where that takes noticeable time.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&TcpTransientPredictor::m_alwaysPublished),
                          MakeBooleanChecker());
    return tid;
}

TcpTransientPredictor::TcpTransientPredictor() = default;

TcpTransientPredictor::~TcpTransientPredictor() = default;

void
TcpTransientPredictor::SetOverride(std::function<void(TcpScenario&)> change)
{
    m_override = std::move(change);
}

std::string
TcpTransientPredictor::GetName() const
{
    return "tcp-transient";
}

std::vector<Prediction>
TcpTransientPredictor::GetSubjects() const
{
    return MakeTcpSubjects("refined");
}

void
TcpTransientPredictor::Update(TcpSurvey survey, TcpRecord record)
{
    if (!m_state)
    {
        m_state = std::make_unique<State>();
    }
    m_state->survey = std::move(survey);
    m_state->record = std::move(record);
}

Forecast
TcpTransientPredictor::Predict(const PredictorInput& input)
{
    if (!m_state)
    {
        return Decline(m_sawAcks ? "the link carries TCP's ACKs, but none of its data"
                                 : "no TCP flow was found on the link");
    }
    TcpSurvey& survey = m_state->survey;
    m_state->shares.clear();
    if (m_override)
    {
        m_override(survey.scenario);
    }
    if (!survey.obstacle.empty() && !m_force)
    {
        return Decline(survey.obstacle);
    }

    const double seconds = input.traffic.nowSeconds;
    const double binSeconds = std::max(m_state->record.batches.GetWidth(), seconds / 1024);
    const TcpSolution refined =
        m_state->refined.Solve(survey.scenario, seconds, binSeconds, survey.running);
    m_state->shares = refined.shares;
    TcpAccuracy accuracy = GetTcpAccuracy(survey.scenario, refined.whole);
    accuracy.warning = JoinReasons(survey.warning, accuracy.warning);
    if (m_state->refined.IsStale())
    {
        accuracy.warning =
            JoinReasons(accuracy.warning, "the latest changes of traffic are not solved for yet");
    }
    Forecast forecast{MakeTcpPredictions("refined", refined.whole, accuracy), {}};
    for (Prediction& prediction : forecast.predictions)
    {
        prediction.rank = survey.obstacle.empty() ? 90 : 0;
        prediction.violation = survey.obstacle;
    }
    forecast.findings.facts = DescribeTcpScenario(survey.scenario, seconds);
    std::vector<Curve>& curves = forecast.findings.curves =
        MakeTransientCurves(refined.trajectory, "tcp-transient refined", false);

    std::vector<Prediction> predictions = MakeTcpSubjects("published");
    std::string obstacle = FindPublishedObstacle(survey.scenario, seconds, m_alwaysPublished);
    try
    {
        if (obstacle.empty())
        {
            const TcpSolution published =
                m_state->published.Solve(survey.scenario, seconds, binSeconds, survey.running);
            predictions = MakeTcpPredictions("published", published.whole, accuracy);
            const std::vector<Curve> more =
                MakeTransientCurves(published.trajectory, "tcp-transient published", false);
            for (size_t i = 0; i < curves.size(); ++i)
            {
                curves[i].series.push_back(more[i].series.front());
            }
        }
    }
    catch (const std::invalid_argument& error)
    {
        obstacle = error.what();
    }
    for (Prediction& prediction : predictions)
    {
        prediction.obstacle = obstacle;
        prediction.violation = survey.obstacle;
        prediction.doubt = "the published model has no timeouts and no delay in its feedback";
        forecast.predictions.push_back(prediction);
    }
    return forecast;
}

Observations
TcpTransientPredictor::Measure(const PredictorInput& input) const
{
    if (!m_state)
    {
        return {};
    }
    const TcpRecord& record = m_state->record;
    const double seconds = input.traffic.nowSeconds;
    Observations observations{MeasureWholeRun(record.batches, seconds), {}};
    observations.findings.curves =
        MakeTransientCurves(MeasureTrajectory(record.batches, seconds), "measured", true);
    if (!m_state->survey.scenario.flows.empty())
    {
        observations.findings.tables = {
            MakeTcpFlowTable(m_state->survey, m_state->shares, record.acknowledgedBytes)};
    }
    if (!m_state->shares.empty())
    {
        observations.findings.notes = {
            "tcp-transient compares means over the whole run, from time 0, with no warm-up cut"};
    }
    return observations;
}

} // namespace ns3
