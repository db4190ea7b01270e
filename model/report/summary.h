// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SUMMARY_H
#define QP_DETAIL_SUMMARY_H

#include "ns3/qp-report.h"

namespace ns3::queueing::detail
{

/// The prediction to use for a metric, beside its measurement. Either may be absent; without a
/// prediction the comparison's reason says why.
struct SummaryCell
{
    std::string label; //!< For people, such as "mean wait"
    Comparison comparison;
};

/// What a reader needs to know of one link. Its texts are raw, and need escaping.
struct SummaryLink
{
    std::string name;   //!< As in the report
    std::string title;  //!< The name, with the swept settings after a merge
    size_t position{0}; //!< Among the links of the report
    double rateBps{0};  //!< 0 for a device without one rate
    std::string queues; //!< The disc and the device queue with their limits, as a phrase
    std::string split;  //!< How much of the measured queue each holds, as a sentence; or ""
    uint64_t offeredPackets{0};

    // These are measured where there is a measurement, and else predicted.
    double waitSeconds{0};
    double loss{0};
    double use{0}; //!< Throughput over rate; 0 without a rate

    bool capture{false};    //!< It is one direction of a trace, which was not simulated
    bool idle{true};        //!< Nothing was sent, and nothing is predicted to be
    bool bottleneck{false}; //!< It is busy, holds a queue or loses packets, in theory or in the run
    Verdict verdict{Verdict::NOT_APPLICABLE}; //!< The least favourable of the recommended ones

    std::vector<SummaryCell> cells;   //!< Wait, its 99th percentile, queue, loss and throughput
    std::vector<SummaryCell> classes; //!< Of its bands, or of flows that fare unlike
    std::vector<Fact> facts;          //!< Those that are answers, such as the buffer for a loss
    /// Why something differs, is declined or is uncertain: sentences, the gravest first.
    std::vector<std::string> remarks;
    size_t graveRemarks{0}; //!< The rest are notes, or say why there is no verdict

    /// The cell of a metric, or null.
    const Comparison* Find(const std::string& metric) const;
};

/// One flow, or several of one kind that meet the same bottleneck.
struct FlowGroup
{
    std::string title;           //!< The flow's name, or "10 flows via 0/1"
    std::string kind;            //!< Such as TcpCubic or udp
    uint64_t count{0};           //!< Flows
    std::vector<size_t> members; //!< Positions in Report::flows
    /// Means by flow, in the order of FLOW_METRICS; only the figures and the unit are set.
    std::vector<SummaryCell> cells;
    Verdict verdict{Verdict::NOT_APPLICABLE}; //!< The least favourable of its members'
    uint64_t withVerdict{0};                  //!< The flows that have that verdict
};

constexpr const char* LIGHT_LINKS = "lightly used";
constexpr const char* ACK_LINKS = "with only ACKs";
constexpr const char* IDLE_LINKS = "idle";

/// Links that need no row of their own, all for one reason.
struct QuietLinks
{
    std::string reason; //!< One of the three above, or why they were not measured
    std::vector<std::string> titles;
};

/// The answer of a report, for the console and the page to lay out.
struct Summary
{
    /// The bottlenecks, worst first, and then other links that differ from theory or are of a
    /// capture. If there is no bottleneck, the busiest link comes first.
    std::vector<SummaryLink> links;
    size_t linksLeftOut{0}; //!< More of those, beyond the builder's limit
    size_t bottlenecks{0};  //!< With those left out
    size_t differing{0};    //!< Links whose verdict is DIFFERS, with those left out
    std::vector<QuietLinks> quiet;
    std::vector<FlowGroup> flows;         //!< Those that differ first
    std::vector<std::string> flowRemarks; //!< As for a link
    std::vector<Diagnosis> diagnoses;
    uint64_t runs{1};
    bool measured{false}; //!< False if nothing was simulated, as in a what-if
};

/// Whether nothing was sent on a link, and nothing is predicted to be.
bool IsIdle(const LinkReport& link);

/// One link by itself. Its `queues` are the report's description, until a builder knows better.
SummaryLink SummariseLink(const LinkReport& link);

/// Whether the first link comes before the second in a summary.
bool IsWorse(const SummaryLink& first, const SummaryLink& second);

/// Takes links one by one, and keeps only the worst of them and the names of the others.
class SummaryBuilder
{
  public:
    explicit SummaryBuilder(size_t mostLinks = 40);

    void Add(const LinkReport& link);

    /// Call it once. `head` has the flows, the network and the diagnoses; its links are not read.
    Summary Finish(const Report& head);

  private:
    struct Light
    {
        std::string name;
        std::string title;
        size_t position;
    };

    void AddQuiet(const std::string& reason, const std::string& title);

    size_t m_mostLinks;
    size_t m_added{0};
    Summary m_summary;
    std::map<std::string, size_t> m_namesakes;
    std::vector<Light> m_light;
    std::optional<SummaryLink> m_busiest; //!< Of the light ones
};

/// The summary of a report that holds its links.
Summary Summarise(const Report& report);

/// Sets the flows and their remarks in a summary that has its links.
void SummariseFlows(const std::vector<FlowReport>& flows, Summary& summary);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SUMMARY_H
