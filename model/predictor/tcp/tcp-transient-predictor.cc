// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/tcp-transient-predictor.h"

#include "../../common/text.h"
#include "../../theory/tcp/tcp-solver.h"
#include "../curves.h"
#include "../network/link-figures.h"
#include "../verdicts.h"
#include "tcp-accuracy.h"
#include "tcp-findings.h"

#include "ns3/boolean.h"

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

namespace
{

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

/// Each flow's part of the payload that all of them deliver.
std::vector<double>
GetSolvedShares(const SolvedNetwork& solved, const std::vector<uint32_t>& flows)
{
    std::vector<double> shares;
    double total = 0;
    for (const uint32_t flow : flows)
    {
        double& bytes = shares.emplace_back(0);
        for (const FlowFigures& phase : solved.flowFigures[flow])
        {
            bytes += phase.deliveredBytes;
        }
        total += bytes;
    }
    for (double& share : shares)
    {
        share /= total > 0 ? total : 1;
    }
    return shares;
}

/// Adds the predictions and curves of one method, and has `finish` complete each prediction.
template <typename Finish>
void
AddTcpMethod(const char* method,
             const std::vector<LinkCourse>& courses,
             const LinkQuestion& question,
             Forecast& forecast,
             Finish finish)
{
    for (Prediction& prediction :
         courses.empty() ? MakeLinkSubjects(method) : PredictLink(method, courses, question))
    {
        finish(prediction);
        forecast.predictions.push_back(std::move(prediction));
    }
    if (!courses.empty())
    {
        Merge(forecast.findings,
              {{}, PredictLinkCurves(Text("tcp-transient ", method), courses, question), {}, {}});
    }
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(TcpTransientPredictor);

struct TcpTransientPredictor::State
{
    LinkQuestion question;
    LinkRecord record;
    TcpSurvey survey;
    std::vector<double> shares;
    std::optional<Forecast> forecast; //!< Kept for as long as live reports reuse one solution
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
    if (m_state)
    {
        m_state->forecast.reset();
    }
}

std::string
TcpTransientPredictor::GetName() const
{
    return "tcp-transient";
}

std::vector<Prediction>
TcpTransientPredictor::GetSubjects() const
{
    return MakeLinkSubjects("refined");
}

void
TcpTransientPredictor::Update(const LinkQuestion& question, const LinkRecord& record)
{
    // Live reports that reuse a solution of the network reuse the lone bottleneck's too.
    if (!m_state || !question.stale || question.solved != m_state->question.solved)
    {
        m_state = std::make_unique<State>(State{question, record, {}, {}, {}});
    }
}

Forecast
TcpTransientPredictor::Predict(const PredictorInput& input)
{
    const SolvedNetwork::Crossing* crossing =
        m_state ? &m_state->question.solved->crossings[m_state->question.link] : nullptr;
    if (!crossing || !crossing->tcpData)
    {
        return Decline(crossing && crossing->tcpAcks
                           ? "the link carries TCP's ACKs, but none of its data"
                           : "no TCP flow was found on the link");
    }
    if (m_state->forecast)
    {
        return *m_state->forecast;
    }
    const LinkQuestion& question = m_state->question;
    const SolvedNetwork& solved = *question.solved;
    const Outlook<LinkCourse>& outlook = solved.solution.links[question.link];
    TcpSurvey& survey = m_state->survey = SurveyTcp(solved, question.link);
    if (m_override)
    {
        m_override(survey.scenario);
    }
    const double seconds = solved.network.seconds;
    const std::string leftOut = JoinCauses(survey.obstacles);
    const std::string refusal = m_force ? "" : leftOut;
    const auto solveAlone = [&](TcpMethod method) {
        return SolveTcp(survey.scenario, seconds, seconds / 256, method);
    };

    Forecast forecast;
    forecast.findings.facts = DescribeTcpScenario(survey.scenario, seconds);
    std::vector<LinkCourse> courses;
    if (m_override || (m_force && outlook.courses.empty()))
    {
        std::string warning;
        if (refusal.empty())
        {
            const TcpSolution solution = solveAlone(TcpMethod::REFINED);
            courses = {ToLinkCourse(solution, survey.scenario.packetBytes)};
            m_state->shares = solution.shares;
            warning = GetTcpAccuracy(survey.scenario, solution.whole).warning;
        }
        AddTcpMethod("refined", courses, question, forecast, [&](Prediction& prediction) {
            prediction.rank = leftOut.empty() ? 90 : 0;
            prediction.obstacle = refusal;
            prediction.warning = warning;
            prediction.violation = leftOut;
        });
    }
    else
    {
        m_state->shares =
            outlook.courses.empty() ? std::vector<double>{} : GetSolvedShares(solved, survey.flows);
        AddTcpMethod("refined", outlook.courses, question, forecast, [&](Prediction& prediction) {
            prediction.rank = 80;
            prediction.obstacle = outlook.courses.empty() ? JoinCauses(outlook.obstacles) : "";
            prediction.warning = JoinCauses(outlook.warnings);
            prediction.doubt = prediction.estimate ? input.traffic.misdeclared : prediction.doubt;
        });
    }

    courses.clear();
    std::string obstacle = refusal.empty()
                               ? FindPublishedObstacle(survey.scenario, seconds, m_alwaysPublished)
                               : refusal;
    try
    {
        if (obstacle.empty())
        {
            courses = {ToLinkCourse(solveAlone(TcpMethod::PUBLISHED), survey.scenario.packetBytes)};
        }
    }
    catch (const std::invalid_argument& error)
    {
        obstacle = error.what();
    }
    AddTcpMethod("published", courses, question, forecast, [&](Prediction& prediction) {
        prediction.obstacle = obstacle;
        prediction.violation = leftOut;
        prediction.doubt = "the published model has no timeouts and no delay in its feedback";
    });
    m_state->forecast = forecast;
    return forecast;
}

Observations
TcpTransientPredictor::Measure(const PredictorInput&) const
{
    if (!m_state || !m_state->forecast)
    {
        return {};
    }
    const LinkRecord& record = m_state->record;
    Observations observations{MeasureLink(record.run), {}};
    observations.findings.curves = MeasureLinkCurves(record);
    if (!m_state->survey.scenario.flows.empty())
    {
        observations.findings.tables = {MakeTcpFlowTable(m_state->question.solved->network,
                                                         m_state->survey,
                                                         m_state->shares,
                                                         *record.flows)};
    }
    return observations;
}

} // namespace ns3
