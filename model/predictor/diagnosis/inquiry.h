// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_INQUIRY_H
#define QP_DETAIL_INQUIRY_H

#include "../../theory/network/packets-held.h"
#include "diagnose.h"

#include <functional>

namespace ns3::queueing::detail
{

/// The facts from which diagnoses are made: measured where there was a run, and otherwise
/// predicted.
class Inquiry
{
  public:
    using Flows = std::vector<uint32_t>;
    using Change = std::function<void(Network&)>;

    /// A link counts as full from this share of its rate.
    static constexpr double FULL = 0.85;

    Inquiry(const SolvedNetwork& solved, const RunEvidence& run, double maxWork);

    const SolvedNetwork& GetSolved() const
    {
        return m_solved;
    }

    const Network& GetNetwork() const
    {
        return m_solved.network;
    }

    const RunEvidence& GetRun() const
    {
        return m_run;
    }

    /// The links that are spoken of, those with the longest queue first.
    const std::vector<uint32_t>& GetLinks() const
    {
        return m_links;
    }

    const LinkEvidence& GetLink(uint32_t link) const
    {
        return m_linkEvidence[link];
    }

    const FlowFigures& GetFlow(uint32_t flow) const
    {
        return m_flowEvidence[flow];
    }

    const LinkState& GetState(uint32_t link) const
    {
        return GetNetwork().links[link].states.back();
    }

    /// The links of a flow's data, on its last route.
    const std::vector<uint32_t>& GetPath(uint32_t flow) const
    {
        return GetNetwork().flows[flow].routes.back().out;
    }

    /// The rate of a link, or of a token bucket on it that is slower.
    double GetCapacity(uint32_t link) const;

    /// The link of a flow that has the least capacity to spare.
    uint32_t GetTightest(uint32_t flow) const;

    bool IsFull(uint32_t link) const
    {
        return GetLink(link).throughput >= FULL * GetCapacity(link);
    }

    /// With full packets, and with or without the waits on the way.
    double GetRoundTrip(uint32_t flow, bool queued) const;

    /// The flows that pass a test, in groups by their tightest link; the largest group first.
    std::vector<Flows> Gather(const std::function<bool(uint32_t)>& test) const;

    /// A mean over flows.
    template <typename Read>
    static double GetMean(const Flows& flows, Read read)
    {
        double sum = 0;
        for (const uint32_t flow : flows)
        {
            sum += read(flow);
        }
        return sum / static_cast<double>(flows.size());
    }

    double GetMeanGoodput(const Flows& flows) const
    {
        return GetMean(flows, [this](uint32_t flow) { return GetFlow(flow).goodput; });
    }

    /// A figure of a link in the changed network. There is none if that is declined, or the work is
    /// spent.
    std::optional<LinkEvidence> TryForLink(const Change& change, uint32_t link);

    /// The same for flows.
    std::optional<std::vector<FlowFigures>> TryForFlows(const Change& change, const Flows& flows);

    /// The remedy that a change gives to the mean goodput of flows.
    std::optional<Remedy> TryForGoodput(const Change& change,
                                        const Flows& flows,
                                        const std::string& setting,
                                        double value);

    void Add(Diagnosis diagnosis)
    {
        m_found.push_back(std::move(diagnosis));
    }

    std::vector<Diagnosis>& GetFound()
    {
        return m_found;
    }

  private:
    /// The changed network, unless the tries or the work are spent.
    std::optional<Network> StartTry(const Change& change);
    SolvedNetwork Solve(Network network);

    const SolvedNetwork& m_solved;
    const RunEvidence& m_run;
    double m_workLeft;
    int m_triesLeft{4};
    std::vector<uint32_t> m_links;
    std::vector<LinkEvidence> m_linkEvidence;
    std::vector<FlowFigures> m_flowEvidence;
    Flows m_flows; //!< Those that cross a link that is spoken of
    std::vector<Diagnosis> m_found;
};

/// "this flow" or "each of 3 flows".
std::string NameFlows(const Inquiry::Flows& flows);

/// "12 Mbit/s".
std::string ShowBitRate(double bitsPerSecond);

/// "3.2%".
std::string ShowPercent(double share);

/// The next number above with two significant digits.
double RoundUpToTwoDigits(double value);

// Each adds the diagnoses of one kind.
void FindLateDefault(Inquiry& inquiry);
void FindWindowLimits(Inquiry& inquiry);
void FindRandomLoss(Inquiry& inquiry);
void FindTimeouts(Inquiry& inquiry);
void FindShortSegments(Inquiry& inquiry);
void FindApplicationLimits(Inquiry& inquiry);
void FindOverload(Inquiry& inquiry);
void FindFillingBuffers(Inquiry& inquiry);
void FindHiddenDeviceQueues(Inquiry& inquiry);
void FindUnfairness(Inquiry& inquiry);
void FindFragmentation(Inquiry& inquiry);
void FindConstantRates(Inquiry& inquiry);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_INQUIRY_H
