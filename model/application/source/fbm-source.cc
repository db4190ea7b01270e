// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/fbm-source.h"

#include "../../common/text.h"
#include "../../theory/long-memory/fgn-generator.h"
#include "../node-devices.h"

#include "ns3/double.h"
#include "ns3/uinteger.h"

#include <cmath>
#include <gsl/gsl_cdf.h>

namespace ns3
{

using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(FbmSource);

TypeId
FbmSource::GetTypeId()
{
    static TypeId tid = TypeId("ns3::FbmSource")
                            .SetParent<WireSource>()
                            .SetGroupName("QueuePredictor")
                            .AddConstructor<FbmSource>()
                            .AddAttribute("MeanRate",
                                          "The mean rate on the wire.",
                                          DataRateValue(DataRate("2Mbps")),
                                          MakeDataRateAccessor(&FbmSource::m_meanRate),
                                          MakeDataRateChecker())
                            .AddAttribute("Variance",
                                          "The variance of the bits in one second.",
                                          DoubleValue(4e11),
                                          MakeDoubleAccessor(&FbmSource::m_variance),
                                          MakeDoubleChecker<double>())
                            .AddAttribute("Hurst",
                                          "The Hurst parameter, from 0.5 to 0.99.",
                                          DoubleValue(0.79),
                                          MakeDoubleAccessor(&FbmSource::m_hurst),
                                          MakeDoubleChecker<double>())
                            .AddAttribute("Step",
                                          "The time between samples of the motion.",
                                          TimeValue(MilliSeconds(100)),
                                          MakeTimeAccessor(&FbmSource::m_step),
                                          MakeTimeChecker())
                            .AddAttribute("PacketSize",
                                          "Bytes on the wire.",
                                          UintegerValue(1000),
                                          MakeUintegerAccessor(&FbmSource::m_packetBytes),
                                          MakeUintegerChecker<uint32_t>());
    return tid;
}

FbmSource::FbmSource() = default;

FbmSource::~FbmSource() = default;

void
FbmSource::Prepare()
{
    const auto meanBps = static_cast<double>(m_meanRate.GetBitRate());
    RequirePositive("MeanRate", meanBps);
    RequirePositive("Variance", m_variance);
    Require(m_hurst >= 0.5 && m_hurst <= 0.99, "Hurst", m_hurst, "from 0.5 to 0.99");
    RequireSendable(m_packetBytes, m_packetBytes);
    RequirePacketRate(meanBps / 8 / m_packetBytes);
    m_stepSeconds = m_step.GetSeconds();
    m_meanPackets = meanBps * m_stepSeconds / 8 / m_packetBytes;
    Require(m_meanPackets >= 0.01,
            "Step in seconds",
            m_stepSeconds,
            "at least a hundredth of the mean gap between packets");
    m_deviation = std::sqrt(m_variance) * std::pow(m_stepSeconds, m_hurst) / 8 / m_packetBytes;
    Require(m_deviation <= 10 * m_meanPackets,
            "the deviation of a step over its mean",
            m_deviation / m_meanPackets,
            "at most 10, or half of the increments are negative: lower Variance or raise Step");
}

std::optional<WireSource::Emission>
FbmSource::Next()
{
    if (!m_noise)
    {
        m_noise = std::make_unique<FgnGenerator>(m_hurst, [this] {
            return gsl_cdf_ugaussian_Pinv(DrawUniform());
        });
    }
    if (m_credit < 1)
    {
        ++m_steps;
        m_increment = m_meanPackets + m_deviation * m_noise->Next();
        m_credit += m_increment;
        if (m_credit < 1)
        {
            return Emission{(m_steps + 1) * m_stepSeconds, 0};
        }
    }
    // A packet goes when the fluid, rising evenly through the step, has filled it.
    m_credit -= 1;
    return Emission{(m_steps + 1 - m_credit / m_increment) * m_stepSeconds, m_packetBytes};
}

} // namespace ns3
