// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/mmpp-aggregate-source.h"

#include "../../common/text.h"
#include "../node-devices.h"

#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <numeric>

namespace ns3
{
namespace
{

/// The index at which the running sum of some weights passes a target; never one of weight 0.
template <typename WeightOf>
size_t
PickByWeight(size_t count, double target, WeightOf weightOf)
{
    size_t picked = 0;
    for (size_t i = 0; i < count && target >= 0; ++i)
    {
        if (const double weight = weightOf(i); weight > 0)
        {
            picked = i;
            target -= weight;
        }
    }
    return picked;
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(MmppAggregateSource);

TypeId
MmppAggregateSource::GetTypeId()
{
    using Self = MmppAggregateSource;
    static TypeId tid =
        TypeId("ns3::MmppAggregateSource")
            .SetParent<WireSource>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<Self>()
            .AddAttribute("Sources",
                          "The number of sources.",
                          UintegerValue(queueing::MmppSources().sources),
                          MakeUintegerAccessor(&Self::m_sources),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("Rates",
                          "Packets per second of one source in each state, with commas.",
                          StringValue(queueing::MmppSources::VIDEO_RATES),
                          MakeStringAccessor(&Self::m_rates),
                          MakeStringChecker())
            .AddAttribute(
                "Generator",
                "Transitions per second, with commas within a row and semicolons between rows.",
                StringValue(queueing::MmppSources::VIDEO_GENERATOR),
                MakeStringAccessor(&Self::m_generator),
                MakeStringChecker())
            .AddAttribute("Sizes",
                          "The law of wire sizes.",
                          StringValue("188"),
                          MakeStringAccessor(&Self::m_sizes),
                          MakeStringChecker());
    return tid;
}

void
MmppAggregateSource::Prepare()
{
    using namespace queueing::detail;
    m_model = queueing::MmppSources(m_rates, m_generator);
    m_model.sources = m_sources;
    m_model.sizes = queueing::SizeLaw::Parse(m_sizes);
    const std::vector<double> shares = m_model.GetStationary();
    RequireSendable(m_model.sizes.GetSmallest(), m_model.sizes.GetLargest());

    for (size_t state = 0; state < shares.size(); ++state)
    {
        m_eventRates.push_back(m_model.packetsPerSecond[state] - m_model.generator[state][state]);
    }
    const double packets =
        std::inner_product(shares.begin(), shares.end(), m_model.packetsPerSecond.begin(), 0.0);
    const double events =
        std::inner_product(shares.begin(), shares.end(), m_eventRates.begin(), 0.0);
    RequirePacketRate(packets * m_sources);
    Require(events <= 1e4 * packets,
            "the number of transitions per packet",
            events / packets,
            "at most 10000");

    m_occupancy.resize(shares.size());
    for (uint32_t source = 0; source < m_sources; ++source)
    {
        ++m_occupancy[PickByWeight(shares.size(), DrawUniform(), [&](size_t i) {
            return shares[i];
        })];
    }
}

std::optional<WireSource::Emission>
MmppAggregateSource::Next()
{
    const size_t states = m_occupancy.size();
    while (true)
    {
        const double total =
            std::inner_product(m_occupancy.begin(), m_occupancy.end(), m_eventRates.begin(), 0.0);
        m_seconds += DrawExponential() / total;
        const size_t from = PickByWeight(states, DrawUniform() * total, [&](size_t i) {
            return m_occupancy[i] * m_eventRates[i];
        });
        // A packet stands in the place of the move from a state to itself.
        const size_t to = PickByWeight(states, DrawUniform() * m_eventRates[from], [&](size_t i) {
            return i == from ? m_model.packetsPerSecond[from] : m_model.generator[from][i];
        });
        if (to == from)
        {
            return Emission{m_seconds, DrawSize(m_model.sizes)};
        }
        --m_occupancy[from];
        ++m_occupancy[to];
    }
}

} // namespace ns3
