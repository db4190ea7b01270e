// SPDX-License-Identifier: GPL-2.0-or-later
#include "../predictor/probe/probe-mark.h"
#include "../predictor/probe/probe-watch.h"
#include "link-feed.h"

#include "ns3/probe-transient-predictor.h"

#include <boost/endian/conversion.hpp>

namespace ns3::queueing::detail
{

/// Tells a probe-transient predictor which packets are probes.
class ProbeFeed : public LinkFeed
{
  public:
    explicit ProbeFeed(Ptr<ProbeTransientPredictor> predictor)
        : m_predictor(predictor)
    {
    }

    bool OnSample(const PacketFields& fields) override
    {
        // Under MPI the sender may live in another process, so a sampled probe counts as well.
        m_wanted = m_wanted || ProbeSenderCount() > 0 || IsProbe(fields);
        return m_wanted;
    }

    void OnArrival(const PacketView& view, const Arrival& arrival, const Outcome& outcome) override
    {
        ProbeRole role = ProbeRole::CROSS;
        if (!m_watch || arrival.bytes == m_watch->arrivals.GetProbe().bytes)
        {
            const PacketFields fields = view.Read();
            if (IsProbe(fields) && (!m_watch || fields.flow == m_flow))
            {
                role = fields.transport[PLACE] == 0 ? ProbeRole::LEADER : ProbeRole::FOLLOWER;
            }
            if (!m_watch && role == ProbeRole::LEADER && arrival.serviceSeconds > 0)
            {
                m_flow = fields.flow;
                const uint32_t whole = boost::endian::load_big_u16(&fields.transport[UDP_LENGTH]);
                m_watch =
                    std::make_shared<ProbeWatch>(ProbeWatch{ProbeArrivals(arrival),
                                                            ProbeWorkMeter(arrival.serviceSeconds),
                                                            fields.transportBytes < whole});
                m_predictor->SetWatch(m_watch);
            }
        }
        if (m_watch)
        {
            m_watch->arrivals.Add(arrival, role);
            m_watch->outcomes.Add(arrival, outcome, role);
        }
    }

  private:
    // Offsets from the start of the UDP header.
    static constexpr size_t UDP_LENGTH = 4;
    static constexpr size_t MAGIC = 8;
    static constexpr size_t PLACE = 12;

    static bool IsProbe(const PacketFields& fields)
    {
        return fields.flow.protocol == PacketFields::UDP && fields.transportBytes > PLACE &&
               boost::endian::load_big_u32(&fields.transport[MAGIC]) == PROBE_MAGIC;
    }

    Ptr<ProbeTransientPredictor> m_predictor;
    std::shared_ptr<ProbeWatch> m_watch; //!< Null until a probe arrives
    FlowKey m_flow;                      //!< Of the sender that is followed
    bool m_wanted{false};
};

std::unique_ptr<LinkFeed>
MakeProbeFeed(Ptr<QueuePredictor> predictor)
{
    const auto fed = DynamicCast<ProbeTransientPredictor>(predictor);
    return fed ? std::make_unique<ProbeFeed>(fed) : nullptr;
}

} // namespace ns3::queueing::detail
