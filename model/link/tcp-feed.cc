// SPDX-License-Identifier: GPL-2.0-or-later
#include "link-feed.h"
#include "tcp-discovery.h"
#include "tcp-queue-settings.h"
#include "tcp-unresponsive.h"

#include "ns3/ipv4-queue-disc-item.h"
#include "ns3/simulator.h"
#include "ns3/tcp-header.h"
#include "ns3/tcp-transient-predictor.h"

#include <typeinfo>

namespace ns3::queueing::detail
{

/// Watches a link for TCP, and tells the predictor what it finds before each report.
class TcpFeed : public LinkFeed
{
  public:
    TcpFeed(Ptr<TcpTransientPredictor> predictor, Ptr<PointToPointNetDevice> device)
        : m_predictor(predictor),
          m_device(device)
    {
    }

    bool OnSample(const PacketFields& fields) override;
    void OnArrival(const PacketView& view, const Arrival& arrival, const Outcome&) override;
    void BeforeReport(double nowSeconds, const OutcomeMeter& outcomes, bool alive) override;

  private:
    /// Made at the first SYN or data packet.
    struct Watch
    {
        TcpDiscovery discovery;
        TcpQueueSettings queue;
        UnresponsiveMeter unresponsive;
        double dataSamples{0};
        double ackSamples{0};
        bool readsAll{false}; //!< Other traffic has been seen, so size alone does not show TCP
        bool ecn{false};
    };

    static constexpr size_t FLAGS_BYTE = 13;
    /// The tap samples each of a link's first packets, and from then on SYNs can slip by.
    static constexpr uint32_t UNBROKEN_SAMPLES = 32;
    /// With IPv6 and all options.
    static constexpr uint32_t LARGEST_SYN_BYTES = 102;

    static bool IsSyn(const PacketFields& fields)
    {
        return (fields.transport[FLAGS_BYTE] & (TcpHeader::SYN | TcpHeader::ACK)) == TcpHeader::SYN;
    }

    Ptr<TcpTransientPredictor> m_predictor;
    Ptr<PointToPointNetDevice> m_device;
    std::unique_ptr<Watch> m_watch;
    uint64_t m_samples{0};
};

bool
TcpFeed::OnSample(const PacketFields& fields)
{
    const bool early = ++m_samples <= UNBROKEN_SAMPLES;
    if (fields.flow.protocol != PacketFields::TCP || fields.transportBytes < 20)
    {
        if (m_watch)
        {
            m_watch->readsAll |= fields.flow.protocol == PacketFields::UDP;
        }
        return m_watch != nullptr;
    }
    const bool data = fields.transportBytes > 4U * (fields.transport[12] >> 4);
    m_predictor->NoteAcks();
    if (!m_watch && !data && !IsSyn(fields))
    {
        return false;
    }
    const double now = Simulator::Now().GetSeconds();
    if (!m_watch)
    {
        m_watch = std::make_unique<Watch>(
            Watch{TcpDiscovery(m_device), TcpQueueSettings(m_device), UnresponsiveMeter(now)});
        m_watch->readsAll = m_samples > 1;
        if (!early && !data)
        {
            m_watch->discovery.Search(now);
        }
    }
    if (data)
    {
        ++m_watch->dataSamples;
        m_watch->ecn |= (fields.trafficClass & 3) != 0;
        m_watch->discovery.OnData(fields, now);
    }
    // The first samples are mostly handshakes.
    m_watch->ackSamples += !data && m_samples > 2 * UNBROKEN_SAMPLES && !IsSyn(fields);
    return true;
}

void
TcpFeed::OnArrival(const PacketView& view, const Arrival& arrival, const Outcome&)
{
    if (arrival.bytes > LARGEST_SYN_BYTES)
    {
        const bool plainTcp =
            view.item && typeid(*view.item) == typeid(Ipv4QueueDiscItem)
                ? static_cast<const Ipv4QueueDiscItem*>(view.item)->GetHeader().GetProtocol() ==
                      PacketFields::TCP
                : !m_watch->readsAll;
        if (plainTcp)
        {
            return;
        }
    }
    const PacketFields fields = view.Read();
    if (fields.flow.protocol != PacketFields::TCP)
    {
        m_watch->unresponsive.Add(arrival);
    }
    else if (IsSyn(fields))
    {
        m_watch->discovery.OnSyn(fields, arrival.time);
    }
}

void
TcpFeed::BeforeReport(double nowSeconds, const OutcomeMeter& outcomes, bool alive)
{
    if (!m_watch)
    {
        return;
    }
    TcpRecord record{outcomes.GetBatches(nowSeconds), m_watch->discovery.GetAcknowledgedBytes()};
    const auto& bytes = record.acknowledgedBytes;
    if (m_watch->dataSamples == 0 &&
        std::none_of(bytes.begin(), bytes.end(), [](double count) { return count > 0; }))
    {
        return;
    }
    std::vector<UnresponsiveFlow> schedule =
        m_watch->unresponsive.GetSchedule(record.batches, nowSeconds);
    double peakBps = 0;
    for (const UnresponsiveFlow& flow : schedule)
    {
        peakBps = std::max(peakBps, flow.rateBps);
    }
    TcpSurvey survey = m_watch->discovery.GetSurvey(nowSeconds, peakBps);
    survey.scenario.unresponsive = std::move(schedule);
    survey.running = alive && !Simulator::IsFinished();
    const bool twoWay = m_watch->ackSamples > 3 + m_watch->dataSamples / 20;
    for (const std::string& obstacle :
         {m_watch->queue.Apply(survey.scenario),
          std::string(m_watch->ecn ? "the flows use ECN, and the model knows only loss" : ""),
          std::string(twoWay ? "TCP data flows both ways, so ACKs queue behind data" : "")})
    {
        survey.obstacle = survey.obstacle.empty() ? obstacle : survey.obstacle;
    }
    m_predictor->Update(std::move(survey), std::move(record));
}

std::unique_ptr<LinkFeed>
MakeTcpFeed(Ptr<QueuePredictor> predictor, Ptr<PointToPointNetDevice> device)
{
    const Ptr<TcpTransientPredictor> tcp = DynamicCast<TcpTransientPredictor>(predictor);
    return tcp ? std::make_unique<TcpFeed>(tcp, device) : nullptr;
}

} // namespace ns3::queueing::detail
