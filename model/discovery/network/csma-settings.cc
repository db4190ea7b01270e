// SPDX-License-Identifier: GPL-2.0-or-later
#include "csma-settings.h"

#include "open-member.h"
#include "read-algorithm.h"

// Only members are read, so the module need not link to CSMA, and ns-3 may be built without it.
#if __has_include("ns3/csma-net-device.h")
#include "ns3/csma-net-device.h"
#endif

namespace ns3::queueing::detail
{

#ifdef CSMA_NET_DEVICE_H

QP_OPEN_MEMBER(CsmaRateMember, CsmaNetDevice::m_bps);
QP_OPEN_MEMBER(CsmaGapMember, CsmaNetDevice::m_tInterframeGap);
QP_OPEN_MEMBER(EncapsulationMember, CsmaNetDevice::m_encapMode);
QP_OPEN_MEMBER(BackoffMember, CsmaNetDevice::m_backoff);

std::optional<CsmaSettings>
ReadCsmaSettings(const NetDevice& device)
{
    if (GetClassName(device) != "ns3::CsmaNetDevice")
    {
        return std::nullopt;
    }
    const auto& csma = static_cast<const CsmaNetDevice&>(device);
    const Backoff& backoff = ReadMember<BackoffMember>(csma);
    const bool usual = backoff.m_slotTime == MicroSeconds(1) && backoff.m_minSlots == 1 &&
                       backoff.m_maxSlots == 1000 && backoff.m_ceiling == 10 &&
                       backoff.m_maxRetries == 1000;
    // Ethernet's header and trailer have 18 bytes, and the LLC/SNAP header 8.
    return CsmaSettings{static_cast<double>(ReadMember<CsmaRateMember>(csma).GetBitRate()),
                        ReadMember<CsmaGapMember>(csma).GetSeconds(),
                        ReadMember<EncapsulationMember>(csma) == CsmaNetDevice::LLC ? 26U : 18U,
                        usual ? "" : "the model knows only the default back-off of CSMA"};
}

#else

std::optional<CsmaSettings>
ReadCsmaSettings(const NetDevice&)
{
    return std::nullopt;
}

#endif

} // namespace ns3::queueing::detail
