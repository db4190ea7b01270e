// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WRITE_METER_H
#define QP_DETAIL_WRITE_METER_H

#include "stretch-meter.h"

#include <optional>

namespace ns3::queueing::detail
{

/// What a send buffer shows at one moment.
struct SendBufferLook
{
    double seconds{0};
    double newBytes{0};     //!< Written since the previous look
    double writeBytes{0};   //!< The size of a recent write; 0 if the buffer does not show it
    double freeBytes{0};    //!< Room for more
    double sizeBytes{0};    //!< SndBufSize
    double segmentBytes{0}; //!< SegmentSize
    bool late{false};   //!< The new bytes had to wait, so they may be as old as the previous look
    bool closed{false}; //!< The application has closed the socket
};

/**
 * Works out an unknown application's demand from its send buffer. While the buffer is full, the
 * pace of the writes is the network's, and is not kept. An application that filled the buffer write
 * by write is taken to go on as it did, and any other to want more.
 */
class WriteMeter
{
  public:
    /// For a socket that was opened at `openSeconds`.
    WriteMeter(double openSeconds, size_t mostStretches);

    void Add(const SendBufferLook& look);

    /// `stops` are the times at which the node's applications are set to stop, in order.
    std::vector<Demand> GetDemand(const std::vector<double>& stops) const;

    /// Whether the buffer was full and then drained, so that some of the demand is a guess.
    bool WasRefused() const
    {
        return m_refused;
    }

    /// Whether stretches that differ had to be joined.
    bool IsCoarse() const
    {
        return m_writes.IsCoarse() || m_finished.size() >= m_mostStretches;
    }

  private:
    /// A time in which the buffer is full.
    struct Backlog
    {
        Demand demand;
        Demand pace; //!< The writes that filled the buffer; no bytes unless they came one by one
        double looks{0};                      //!< Those that saw a write
        double brimful{0};                    //!< Those among them that saw no free byte
        double beforeWriteSeconds{0};         //!< The last write came after this
        std::optional<double> idleSeconds{};  //!< Since then, when room was first left unused
        std::optional<double> closeSeconds{}; //!< Of a close that cut the writes short
    };

    void AddWrites(const SendBufferLook& look);
    void FollowBacklog(const SendBufferLook& look, bool full);
    Demand GetBacklogDemand() const;
    Demand KeepPace(const Demand& demand, double endSeconds) const;

    size_t m_mostStretches;
    std::vector<Demand> m_finished;
    StretchMeter m_writes;            //!< Since the last backlog
    std::optional<Backlog> m_backlog; //!< Until a write finds the buffer half empty
    SendBufferLook m_previous;
    double m_writeBytes{0};
    bool m_refused{false};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WRITE_METER_H
