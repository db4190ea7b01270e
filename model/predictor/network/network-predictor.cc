// SPDX-License-Identifier: GPL-2.0-or-later
#include "network-predictor.h"

#include "../verdicts.h"
#include "../waits/random-bursts.h"
#include "class-figures.h"
#include "jain-index.h"
#include "link-figures.h"
#include "network-tolerances.h"
#include "open-traffic.h"
#include "phase-spread.h"

namespace ns3
{

using namespace queueing;
using namespace queueing::detail;

namespace
{

/// Above every model of open-loop traffic.
constexpr int RANK_UNDER_TCP = 85;
/// Below all of them: each is recommended only where its assumptions hold.
constexpr int RANK_WITHOUT_TCP = 40;
/// Below spitzer too, which sees bursts that the description of a flow does not hold.
constexpr int RANK_UNDER_RANDOM_BURSTS = 20;

std::optional<Prediction>
PredictFairness(const SolvedNetwork& solved, const std::vector<uint32_t>& flows, bool tcp)
{
    size_t phases = SIZE_MAX;
    for (const uint32_t flow : flows)
    {
        phases = std::min(phases, solved.flowFigures[flow].size());
    }
    if (flows.size() < 2 || phases == 0)
    {
        return std::nullopt;
    }
    PhaseSpread spread;
    for (size_t phase = 0; phase < phases; ++phase)
    {
        spread.Add(GetJainIndex(flows, [&](uint32_t flow) {
            return solved.flowFigures[flow][phase].goodput;
        }));
    }
    Prediction prediction{"refined", "jainIndex", spread.GetEstimate(), FAIRNESS_TOLERANCE};
    if (std::optional<double>& high = prediction.estimate->high)
    {
        high = std::min(1.0, *high);
    }
    prediction.tolerance *= phases == 1 && tcp ? LONE_PHASE_WIDENING : 1;
    prediction.margin = 0;
    return prediction;
}

/// Whether packets queue or are lost there by more than the model can resolve.
bool
IsBottleneck(const std::vector<Prediction>& predictions)
{
    return std::any_of(predictions.begin(), predictions.end(), [](const Prediction& one) {
        return one.estimate &&
               ((one.metric == "meanQueue" && one.estimate->value > TCP_QUEUE_MARGIN) ||
                (one.metric == "packetLoss" && one.estimate->value > one.margin));
    });
}

/// Whether a stream of random gaps is burstier than Poisson, which its description cannot hold.
bool
HasUnseenBursts(const SolvedNetwork& solved,
                const SolvedNetwork::Crossing& crossing,
                const TrafficSummary& traffic)
{
    if (crossing.tcpData || crossing.tcpAcks || traffic.notPoisson.empty() ||
        std::none_of(traffic.octaves.begin(), traffic.octaves.end(), [&](const Octave& octave) {
            // Three standard errors of a variance, which links before cannot have added.
            return traffic.GetDispersion(octave) > 1 + 3 * std::sqrt(2 / octave.blocks);
        }))
    {
        return false;
    }
    return std::any_of(crossing.flows.begin(), crossing.flows.end(), [&](uint32_t flow) {
        const std::vector<Demand>& demand = solved.network.flows[flow].demand;
        return std::any_of(demand.begin(), demand.end(), [](const Demand& one) {
            return one.gapVariation > 0.5;
        });
    });
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(NetworkPredictor);

TypeId
NetworkPredictor::GetTypeId()
{
    static TypeId tid = TypeId("ns3::NetworkPredictor")
                            .SetParent<QueuePredictor>()
                            .SetGroupName("QueuePredictor")
                            .AddConstructor<NetworkPredictor>();
    return tid;
}

std::string
NetworkPredictor::GetName() const
{
    return "network";
}

std::vector<Prediction>
NetworkPredictor::GetSubjects() const
{
    if (!m_question.solved)
    {
        return {};
    }
    std::vector<Prediction> subjects = MakeLinkSubjects("refined");
    if (SawMarks())
    {
        subjects.push_back({"refined", "markedShare", std::nullopt});
    }
    return subjects;
}

bool
NetworkPredictor::SawMarks() const
{
    return m_record.run.sums[OutcomeMeter::MARKED_PACKETS] > 0;
}

void
NetworkPredictor::Update(LinkQuestion question, LinkRecord record)
{
    m_question = std::move(question);
    m_record = std::move(record);
}

std::optional<LinkDescription::CoDel>
NetworkPredictor::FindCoDel() const
{
    if (!m_question.solved)
    {
        return std::nullopt;
    }
    const std::optional<NetworkDisc>& disc =
        m_question.solved->network.links.at(m_question.link).states.back().disc;
    if (!disc || (disc->algorithm.type != "ns3::CoDelQueueDisc" &&
                  disc->algorithm.type != "ns3::FqCoDelQueueDisc"))
    {
        return std::nullopt;
    }
    const Algorithm& codel = disc->algorithm;
    return {{codel.Get("Target", 0.005), codel.Get("Interval", 0.1), codel.Get("MinBytes", 1500)}};
}

Forecast
NetworkPredictor::Predict(const PredictorInput& input)
{
    m_drawn = false;
    if (!m_question.solved)
    {
        return {};
    }
    const SolvedNetwork& solved = *m_question.solved;
    const Outlook<LinkCourse>& outlook = solved.solution.links.at(m_question.link);
    if (outlook.courses.empty())
    {
        return Decline(outlook.obstacles.empty() ? "the link was not solved"
                                                 : JoinCauses(outlook.obstacles));
    }
    const SolvedNetwork::Crossing& crossing = solved.crossings[m_question.link];
    Forecast forecast{PredictLink("refined", outlook.courses, m_question), {}};
    if (const Prediction marks = PredictMarkedShare("refined", outlook.courses, m_question);
        SawMarks() || (marks.estimate && marks.estimate->value > 0))
    {
        forecast.predictions.push_back(marks);
    }
    if (IsBottleneck(forecast.predictions))
    {
        if (const std::optional<Prediction> fairness =
                PredictFairness(solved, crossing.flows, crossing.tcpData))
        {
            forecast.predictions.push_back(*fairness);
        }
        // Under TCP the same curves are drawn by tcp-transient.
        m_drawn = !crossing.tcpData;
        if (m_drawn)
        {
            forecast.findings.curves = PredictLinkCurves("network", outlook.courses, m_question);
        }
    }
    for (Prediction& own : PredictClasses("refined", outlook.courses, m_question))
    {
        forecast.predictions.push_back(std::move(own));
    }
    // A load that changes is in the description, and also makes the arrivals look bursty.
    const bool bursts =
        input.traffic.loadChange.empty() && HasUnseenBursts(solved, crossing, input.traffic);
    const int rank = crossing.tcpData || crossing.tcpAcks              ? RANK_UNDER_TCP
                     : HasRandomBursts(solved.network, crossing.flows) ? RANK_UNDER_RANDOM_BURSTS
                                                                       : RANK_WITHOUT_TCP;
    for (Prediction& prediction : forecast.predictions)
    {
        prediction.rank = rank;
        if (KnowsBetter(solved, m_question.link, input.traffic, prediction.metric))
        {
            prediction.rank = RANK_UNDER_TCP;
        }
        prediction.warning = JoinReasons(JoinCauses(outlook.warnings), prediction.warning);
        prediction.doubt = prediction.estimate ? input.traffic.misdeclared : prediction.doubt;
        if (bursts)
        {
            WarnOfUnseenBursts(prediction);
        }
    }
    PredictLinkDistributions(outlook.courses, m_question, input.traffic, forecast);
    return forecast;
}

Observations
NetworkPredictor::Measure(const PredictorInput&) const
{
    if (!m_question.solved)
    {
        return {};
    }
    Observations observations{MeasureLink(m_record.run), {}};
    observations.measurements.push_back(MeasureMarkedShare(m_record.run));
    observations.measurements.insert(observations.measurements.end(),
                                     m_record.classes.begin(),
                                     m_record.classes.end());
    const double fairness =
        GetJainIndex(m_question.solved->crossings[m_question.link].flows,
                     [&](uint32_t flow) { return m_record.flows->figures[flow].goodput; });
    observations.measurements.push_back({"jainIndex",
                                         "1",
                                         Estimate{fairness, {}, {}},
                                         true,
                                         m_record.run.fromSeconds,
                                         m_record.run.toSeconds});
    if (m_drawn)
    {
        observations.findings.curves = MeasureLinkCurves(m_record);
    }
    MeasureLinkDistributions(m_record.run, m_question, observations);
    return observations;
}

} // namespace ns3
