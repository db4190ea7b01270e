// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_SOURCE_PRESETS_H
#define QP_UTILS_SOURCE_PRESETS_H

#include "flags.h"

#include "ns3/qp-traffic-curve.h"

namespace ns3::queueing::programs
{

/// The flags that adjust --traffic=audio, pareto and video.
void AddPresetFlags(Flags& flags);

/// The on/off sources of --traffic=audio or pareto, as many as come closest to --load.
OnOffSources GetOnOffPreset(const Flags& flags);

/// The sources of --traffic=video, as many as come closest to --load.
MmppSources GetMmppPreset(const Flags& flags);

/// The value of --generator, with auto spelt out.
std::string GetGeneratorText(const Flags& flags);

} // namespace ns3::queueing::programs

#endif // QP_UTILS_SOURCE_PRESETS_H
