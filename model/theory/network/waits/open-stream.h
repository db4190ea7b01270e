// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_OPEN_STREAM_H
#define QP_DETAIL_OPEN_STREAM_H

#include "../../waits/stream-mix.h"
#include "../../waits/tandem.h"

#include "ns3/qp-network.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

/// A flow that ignores loss, as it reaches one link of its way.
struct Visit
{
    uint32_t flow{0};
    size_t hop{0};            //!< The position of the link in its route
    double fixedSeconds{0};   //!< Propagation, framing and mean waits before
    double secondsPerByte{0}; //!< Summed over the links before
    double slowestPerByte{0}; //!< The greatest of those
    double jitterSeconds{0};  //!< By how much its waits before can differ
    double waitedSeconds{0};  //!< Their mean
    double pass{1};           //!< The share of its packets that get here
};

/// One stretch of a flow's demand at a link.
struct OpenStream
{
    size_t visit;
    double fromSeconds;
    double toSeconds;
    double packetsPerSecond;
    double serviceSeconds;
    double wireBytes;
    double gapVariation;
    double sizeVariation; //!< Of the size on the wire
    bool phaseKnown;
    bool follows{false}; //!< Its packets are fragments, but not the first

    double GetLoad() const
    {
        return packetsPerSecond * serviceSeconds;
    }

    bool IsPeriodic() const
    {
        return gapVariation < 0.01 && sizeVariation < 0.001;
    }

    /// Adds it to the mix of a link on which a transmission takes `pace` times as long.
    void AddTo(StreamMix& mix, double pace = 1) const
    {
        mix.Add(GetLoad() * pace, serviceSeconds * pace, gapVariation, sizeVariation);
    }
};

/// The packets of some streams, pooled.
struct PacketPool
{
    double packets{0};
    double bytes{0};
    double squaredBytes{0};
    double work{0};
    double fromSeconds{UNLIMITED};
    double toSeconds{0};

    void Add(const OpenStream& stream)
    {
        const double count = stream.packetsPerSecond * (stream.toSeconds - stream.fromSeconds);
        packets += count;
        bytes += count * stream.wireBytes;
        squaredBytes += count * stream.wireBytes * stream.wireBytes * (1 + stream.sizeVariation);
        work += count * stream.serviceSeconds;
        fromSeconds = std::min(fromSeconds, stream.fromSeconds);
        toSeconds = std::max(toSeconds, stream.toSeconds);
    }

    double GetMeanBytes() const
    {
        return bytes / packets;
    }

    double GetVariation() const
    {
        return squaredBytes * packets / (bytes * bytes) - 1;
    }

    /// The law of their sizes, none of which is above `largestBytes`.
    SizeShape GetShape(double largestBytes) const
    {
        // IP, UDP and PPP.
        const double header = std::min(30.0, GetMeanBytes() / 2);
        const double payload = GetMeanBytes() - header;
        return GetVariation() < 0.001
                   ? SizeShape{{1}, {1}}
                   : SizeShape::Fit(payload,
                                    GetVariation() * std::pow(GetMeanBytes() / payload, 2),
                                    largestBytes - header,
                                    header);
    }
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_OPEN_STREAM_H
