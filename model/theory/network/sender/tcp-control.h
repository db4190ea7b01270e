// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_CONTROL_H
#define QP_DETAIL_TCP_CONTROL_H

#include "../fluid/parcel.h"
#include "../fluid/scoreboard.h"
#include "rate-reduction.h"
#include "rate-sampler.h"
#include "retransmission-timer.h"
#include "send-buffer.h"

#include <memory>

namespace ns3::queueing::detail
{

/// What a TCP sender decides: its phases, its window and its timer, as ns-3's TcpSocketBase does.
class TcpControl
{
  public:
    /// ACKs in a row that tell one kind of news.
    struct Acks
    {
        Period time;
        double count;
        double roundTrip;
        double oneWay;
    };

    TcpControl(const NetworkFlow& flow, std::unique_ptr<WindowLaw> law, int ns3Minor, double luck);

    void OnConnected(double now, double roundTrip);

    /// The slot up to which ACKs can be read at once without passing a change of phase.
    int64_t GetReadLimit() const;

    void OnAcks(const Scoreboard::News& news, const Acks& acks);
    void OnTimeout();

    /// Sends what the windows allow, up to so many segments. `writes` were just made.
    SendBuffer::Cut Send(double now, int64_t most, int64_t writes);

    /// Told when what Send returned last leaves.
    void OnSent(const Period& time)
    {
        if (m_ownsWindow)
        {
            m_sampler.OnSent(m_board.GetSentSlots(), time, m_starved);
        }
    }

    /// Segments a second, or UNLIMITED.
    double GetPacingRate() const;

    Scoreboard& GetBoard()
    {
        return m_board;
    }

    SendBuffer& GetBuffer()
    {
        return m_buffer;
    }

    const SendBuffer& GetBuffer() const
    {
        return m_buffer;
    }

    const WindowState& GetState() const
    {
        return m_state;
    }

    double GetTimeoutSeconds() const
    {
        return m_timer.GetExpiry();
    }

    /// The slot after the last retransmission.
    int64_t GetRepairEnd() const
    {
        return m_repairEnd;
    }

    /// Whether the receiver has a hole that no retransmission on its way will fill.
    bool HasOpenHole() const
    {
        return m_repairLost || m_board.HasOpenHole();
    }

    bool IsBufferLimited() const
    {
        return m_bufferLimited;
    }

  private:
    double GetFlight() const;
    void Enter(WindowPhase phase);
    void BeginReduction(WindowPhase phase, double delivered);
    void Reduce(const AckRun& run, bool duplicates);
    void OnAdvance(AckRun run, double segments, bool marked);
    void CheckLaw() const;

    const TcpSettings& m_tcp;
    std::unique_ptr<WindowLaw> m_law;
    const bool m_ownsWindow;
    WindowState m_state;
    RateSampler m_sampler;
    Scoreboard m_board;
    SendBuffer m_buffer;
    RetransmissionTimer m_timer;
    RateReduction m_reduction;
    int64_t m_recover{0};  //!< The segment whose ACK ends the phase
    int64_t m_roundEnd{0}; //!< A slot
    int64_t m_repairEnd{0};
    int64_t m_echoEnd{0};     //!< The slot from whose ACK on the receiver no longer echoes a mark
    bool m_mustRepair{false}; //!< The head goes out whatever the window
    bool m_firstPartial{true};
    bool m_repairLost{false};
    bool m_sawLoss{false}; //!< The last slots that returned were lost
    bool m_bufferLimited{false};
    bool m_starved{false}; //!< The window had room, and there was no data
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_CONTROL_H
