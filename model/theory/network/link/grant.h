// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_GRANT_H
#define QP_DETAIL_GRANT_H

#include "../fluid/parcel.h"

#include "ns3/qp-network.h"

#include <cmath>

namespace ns3::queueing::detail
{

/// What a device will take up to some time: what it starts to send, and what its queue then holds.
struct Grant
{
    double until;
    double clock;     //!< When it takes the next packet
    double seconds;   //!< Left for transmissions to start in; negative if there is none
    QueueLimit room;  //!< Left in its queue
    double leastRoom; //!< In bytes, a disc stops at less room than a full packet needs
    double secondsPerByte;
    double extraBytes;        //!< Framing and gap
    double tokens{UNLIMITED}; //!< Bytes that a token bucket allows
    double leastSize{0};      //!< A smaller packet is padded to this

    double GetService(double size) const
    {
        return (std::max(size, leastSize) + extraBytes) * secondsPerByte;
    }

    /// How many packets of one size it takes.
    int64_t Count(double size) const
    {
        const double count =
            std::min({CountStarts(size) + CountPlaces(size), (tokens + 1e-6) / size, 1e15});
        // A bucket is overdrawn where packets were larger than their group's mean.
        return static_cast<int64_t>(std::max(0.0, count));
    }

    void Take(int64_t packets, double size)
    {
        const auto count = static_cast<double>(packets);
        const double starts = std::min(count, CountStarts(size));
        seconds -= starts * GetService(size);
        room.size -= (count - starts) * (room.inBytes ? size + extraBytes : 1);
        tokens -= count * size;
        clock = std::min(until, clock + count * GetService(size));
    }

  private:
    double CountStarts(double size) const
    {
        return seconds < 0 ? 0 : std::floor(seconds / GetService(size)) + 1;
    }

    double CountPlaces(double size) const
    {
        const double wire = size + extraBytes;
        return std::max(0.0,
                        room.inBytes
                            ? std::floor((room.size - std::max(leastRoom, wire)) / wire) + 1
                            : room.size);
    }
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_GRANT_H
