// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/poisson-source.h"

#include "../../common/text.h"
#include "../node-devices.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/string.h"

#include <cmath>

namespace ns3
{

using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(PoissonSource);

TypeId
PoissonSource::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::PoissonSource")
            .SetParent<WireSource>()
            .SetGroupName("QueuePredictor")
            .AddConstructor<PoissonSource>()
            .AddAttribute("Sizes",
                          "The law of wire sizes, such as 1500, 40:7,576:4,1500:1 or imix.",
                          StringValue("1000"),
                          MakeStringAccessor(&PoissonSource::m_sizesText),
                          MakeStringChecker())
            .AddAttribute("DataRate",
                          "The mean rate on the wire, used if Load is 0.",
                          DataRateValue(DataRate("1Mbps")),
                          MakeDataRateAccessor(&PoissonSource::m_rate),
                          MakeDataRateChecker())
            .AddAttribute("Load",
                          "The mean rate as a share of LinkRate; 0 uses DataRate.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&PoissonSource::m_load),
                          MakeDoubleChecker<double>())
            .AddAttribute("LinkRate",
                          "The rate to which Load and the slots refer; 0 takes that of the node's "
                          "point-to-point device.",
                          DataRateValue(DataRate(0)),
                          MakeDataRateAccessor(&PoissonSource::m_linkRate),
                          MakeDataRateChecker())
            .AddAttribute("Slotted",
                          "Send at most one packet in each byte time of LinkRate.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&PoissonSource::m_slotted),
                          MakeBooleanChecker());
    return tid;
}

void
PoissonSource::Prepare()
{
    m_sizes = queueing::SizeLaw::Parse(m_sizesText);
    RequireSendable(m_sizes->GetSmallest(), m_sizes->GetLargest());
    Require(m_load >= 0 && m_load <= 1e6, "Load", m_load, "from 0 to 1e6");
    auto linkBps = static_cast<double>(m_linkRate.GetBitRate());
    if (linkBps == 0 && (m_load > 0 || m_slotted))
    {
        linkBps = GetOnlyRate(*GetNode());
    }
    const double rateBps = m_load > 0 ? m_load * linkBps : static_cast<double>(m_rate.GetBitRate());
    RequirePositive("DataRate", rateBps);
    m_unitSeconds = 8 * m_sizes->GetMean() / rateBps;
    RequirePacketRate(1 / m_unitSeconds);
    if (m_slotted)
    {
        const double chance = 8 / linkBps / m_unitSeconds;
        Require(chance < 1, "the chance of a packet in a slot", chance, "below 1");
        m_unitSeconds = 8 / linkBps;
        m_unitsPerVariate = -1 / std::log1p(-chance);
    }
}

std::optional<WireSource::Emission>
PoissonSource::Next()
{
    const double gap = DrawExponential() * m_unitsPerVariate;
    m_units += m_slotted ? std::ceil(gap) : gap;
    return Emission{m_units * m_unitSeconds, DrawSize(*m_sizes)};
}

} // namespace ns3
