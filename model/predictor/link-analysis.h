// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_ANALYSIS_H
#define QP_DETAIL_LINK_ANALYSIS_H

#include "../measure/classes/class-meter.h"
#include "../measure/outcomes/outcome-meter.h"
#include "arrival-watch.h"

#include "ns3/qp-link-report.h"
#include "ns3/queue-predictor.h"

#include <functional>
#include <list>
#include <memory>

namespace ns3::queueing::detail
{

/// What a user may declare in the place of what is fitted or read from the link.
struct Declarations
{
    std::optional<double> arrivalRateBps; //!< Offered, in wire bits
    std::optional<SizeLaw> sizes;
    std::optional<WaitingRoom> room;
    double targetLoss{1e-6};
    /// The packets come from a file, and are worth a closer look than one link of many.
    bool capture{false};
};

/// Whether a predictor works from the solution of the whole network.
bool UsesNetwork(const Ptr<QueuePredictor>& predictor);

/// Takes the packets of one link, simulated or not, and gives its report.
class LinkAnalysis
{
  public:
    /// Arrivals reach the meters and predictors in batches of this many.
    static constexpr size_t BATCH = 128;

    /// Checks the predictors' attributes, and throws std::invalid_argument for a bad one.
    LinkAnalysis(const std::vector<Ptr<QueuePredictor>>& predictors, Declarations declared);

    /// The link's configuration. Set it before Start; its obstacle may be set at any time.
    LinkDescription& GetLink()
    {
        return m_link;
    }

    /// Call once, just before the first packet.
    void Start(double time);

    bool HasStarted() const
    {
        return m_meters != nullptr;
    }

    /// A packet arrives. Call Flush when IsBatchFull.
    const Outcome& Offer(const Arrival& arrival, bool dropped)
    {
        --m_untilFull;
        m_arrivals.push_back(arrival);
        return m_outcomes.emplace_back(m_meters->outcomes.Offer(arrival, dropped));
    }

    bool IsBatchFull() const
    {
        return m_untilFull == 0;
    }

    /// Hands the gathered arrivals on.
    void Flush();

    /// Takes the transmissions and the drops of waiting packets. Needs Start.
    OutcomeMeter& GetOutcomes()
    {
        return m_meters->outcomes;
    }

    /// The meters of the link's bands or flows, for a tap to add to.
    std::list<ClassMeter>& GetClasses()
    {
        return m_classes;
    }

    /// What those have measured up to a time.
    std::vector<Measurement> MeasureClasses(double toSeconds) const;

    /// Sets what is called with each SetTrafficKind: at first on every arrival, then seldom.
    void SetPoll(std::function<void()> poll)
    {
        m_poll = std::move(poll);
    }

    /// The predictors, in order.
    std::vector<Ptr<QueuePredictor>> GetPredictors() const;

    /// Says what the packets' headers show, which sizes and times cannot.
    void SetTrafficKind(bool reactive, bool severalFlows);

    /// Says why the link cannot be measured, so that no predictor is compared with it.
    void NoteBlindSpot(const std::string& cause);

    /// The report, without the link's name.
    LinkReport GetReport(double nowSeconds);

  private:
    struct Meters
    {
        ArrivalWatch arrivals;
        OutcomeMeter outcomes;
    };

    struct Hosted
    {
        Ptr<QueuePredictor> predictor;
        std::string failure; //!< Set once it has thrown while observing
    };

    /// Calls each predictor that has not failed.
    template <typename Call>
    void Guarded(Call call);
    void ApplyDeclarations(PredictorInput& input) const;
    /// `measured` holds the link's own tails.
    void Compare(const PredictorInput& input, const Findings& measured, LinkReport& report) const;

    std::vector<Hosted> m_hosted;
    Declarations m_declared;
    LinkDescription m_link;
    std::string m_blindSpot;
    std::unique_ptr<Meters> m_meters; //!< An idle link has none
    std::list<ClassMeter> m_classes;
    std::function<void()> m_poll;
    std::vector<Arrival> m_arrivals;
    std::vector<Outcome> m_outcomes;
    size_t m_untilFull{BATCH}; //!< A report in mid-run splits a batch, but moves none after it
    bool m_reactive{false};
    bool m_severalFlows{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_ANALYSIS_H
