// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CSMA_SETTINGS_H
#define QP_DETAIL_CSMA_SETTINGS_H

#include "ns3/net-device.h"

#include <optional>

namespace ns3::queueing::detail
{

/// What a CsmaNetDevice keeps to itself. It copies the rate from its channel when it is attached.
struct CsmaSettings
{
    double rateBps;
    double gapSeconds;
    uint32_t framingBytes;
    const char* obstacle; //!< Empty unless SetBackoffParams has changed the back-off
};

/// The settings of a CsmaNetDevice; none for any other class.
std::optional<CsmaSettings> ReadCsmaSettings(const NetDevice& device);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CSMA_SETTINGS_H
