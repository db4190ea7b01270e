// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SEND_BUFFER_H
#define QP_DETAIL_SEND_BUFFER_H

#include "../fluid/parcel.h"

#include "ns3/qp-network.h"

namespace ns3::queueing::detail
{

/// What a TCP application has written, and how it is cut into segments.
class SendBuffer
{
  public:
    /// Segments of new data.
    struct Cut
    {
        int64_t segments{0};
        double bytes{0};
    };

    explicit SendBuffer(const NetworkFlow& flow);

    /// Lets an application that always wants more fill the buffer.
    void Refill(double seconds);

    /// Makes the writes that are due up to a time. Returns their number, and when they were made.
    int64_t Write(double until, Period& time);

    /// Makes as many of the writes that are due up to a time as fit, and leaves the others for
    /// later.
    int64_t TopUp(double until);

    /// When the application next writes by itself.
    double GetWakeSeconds() const;

    /// Whether it will write no more.
    bool IsFinished() const
    {
        return m_stretch == m_flow.demand.size() || m_written >= m_flow.maxBytes;
    }

    /// Cuts segments for a window that has so many bytes of room. `writes` were just made.
    Cut Send(double roomBytes, int64_t writes);

    /// Moves the cumulative ACK to a segment. Returns the bytes that this frees.
    double Acknowledge(int64_t segment);

    /// The bytes before a segment that was sent.
    double GetBytesBefore(int64_t segment) const;

    double GetUnsentBytes() const
    {
        return m_written - m_sent.bytes;
    }

    double GetUnackedBytes() const
    {
        return m_sent.bytes - m_acked.bytes;
    }

    double GetWrittenBytes() const
    {
        return m_written;
    }

    /// Whether the buffer has no room for the application's next write.
    bool IsFull() const
    {
        return !IsFinished() && GetRoom() < m_flow.demand[m_stretch].writeBytes;
    }

    /// The mean payload of the segments that are not acknowledged.
    double GetMeanBytes() const
    {
        return m_meanBytes;
    }

  private:
    double GetRoom() const
    {
        return m_tcp.sendBufferBytes - (m_written - m_acked.bytes);
    }

    void NextStretch();
    Cut CutAll(int64_t writes);

    const NetworkFlow& m_flow;
    const TcpSettings& m_tcp;
    size_t m_stretch{0};
    int64_t m_writes{0};       //!< Of that stretch; 1 once one that wants more has begun
    double m_writtenBefore{0}; //!< Before that stretch
    double m_written{0};
    Cut m_sent;            //!< Since the start
    Cut m_acked;           //!< Likewise
    Ring<Cut> m_marks;     //!< Values of m_sent at which the size of segments changed
    double m_lastBytes{0}; //!< The size of the last segments
    double m_meanBytes;
    double m_shortBytes{0}; //!< The mean segment while the buffer is the limit; 0 until needed
};

/**
 * The mean segment of a sender whose buffer is always full. Each ACK frees room for some whole
 * writes, which leave at once, the last of them in a short segment.
 */
double GetShortSegmentBytes(const TcpSettings& tcp, double writeBytes);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SEND_BUFFER_H
