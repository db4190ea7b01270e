// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_SENDING_H
#define QP_DETAIL_TCP_SENDING_H

#include "../../common/causes.h"
#include "../../discovery/network/node-applications.h"
#include "../../discovery/network/on-off-schedule.h"
#include "../../measure/flows/flow-record.h"
#include "../../measure/flows/window-trace.h"
#include "../../measure/flows/write-meter.h"

#include "ns3/tcp-socket-base.h"

#include <memory>

namespace ns3::queueing::detail
{

/// Follows the data of one direction of a connection, from the application to the far socket.
class TcpSending
{
  public:
    /// For a socket that sends its first segment now. `accepted` says that it is the passive end.
    TcpSending(Ptr<TcpSocketBase> socket,
               NodeApplications& applications,
               double seconds,
               bool accepted);
    TcpSending(const TcpSending&) = delete;
    TcpSending& operator=(const TcpSending&) = delete;

    const Ptr<TcpSocketBase>& GetSocket() const
    {
        return m_socket;
    }

    bool HasReceiver() const
    {
        return m_receiveBuffer != nullptr;
    }

    void SetReceiver(Ptr<TcpSocketBase> socket);

    /// Whether the demand must be worked out from the send buffer, so that ACKs are of interest.
    bool NeedsAcks() const
    {
        return !m_bulk;
    }

    /// Whether the application has data to send, though none has left yet.
    bool IsWaiting() const;

    /// The first data leave. `detailed` keeps the congestion window, and more of the demand.
    void Start(bool detailed);

    /// A segment with data leaves.
    void Send(double seconds)
    {
        if (m_window && m_window->IsDue(seconds))
        {
            m_window->Add(seconds, 1.0 * m_block.m_cWnd.Get() / m_block.m_segmentSize);
        }
        Look(seconds);
    }

    /// The answer to the SYN arrives.
    void Connect(double seconds)
    {
        m_connectSeconds = seconds;
    }

    /// Takes note of what the application has done since the last time.
    void Look(double seconds)
    {
        if (!m_bulk)
        {
            LookAtApplication(seconds);
        }
    }

    /// A segment with data is about to be handed to the far socket.
    void Deliver(double seconds);

    /// One end resets the connection.
    void Reset(double seconds);

    /// Adds an obstacle for settings that have changed since the first data, or a slow reader.
    void CheckSettings();

    /// Writes the settings, the demand, the bytes delivered and the window.
    void Describe(NetworkFlow& flow, FlowRecord& record, double seconds) const;

  private:
    void LookAtApplication(double seconds);
    void NoteWrite(Ptr<const Packet> packet);
    SendBufferLook ReadBuffer(double seconds) const;
    uint32_t CountNewlyDelivered() const;
    void ReadSettings();
    bool IsReceiverBehind() const;
    void DescribeDemand(NetworkFlow& flow, double seconds) const;

    Ptr<TcpSocketBase> m_socket;
    Ptr<TcpSocketBase> m_receiver;
    const TcpSocketState& m_block;
    const TcpTxBuffer& m_sendBuffer;
    TcpRxBuffer* m_receiveBuffer{nullptr};
    const NodeApplications& m_applications;
    double m_openSeconds;
    bool m_accepted;

    Ptr<Application> m_owner; //!< If it is one of ns-3's two sources
    bool m_bulk{false};
    std::unique_ptr<OnOffSchedule> m_schedule;
    std::unique_ptr<WriteMeter> m_writes;
    std::optional<SequenceNumber32> m_tail; //!< Of the send buffer at the last look
    bool m_blocked{false};                  //!< The window was used up at the last look
    bool m_closed{false};                   //!< The socket was closed at the last look
    double m_connectSeconds{-1};
    double m_resetSeconds{UNLIMITED};

    bool m_started{false};
    std::optional<TcpSettings> m_settings;
    const Object* m_control{nullptr};
    Causes m_obstacles;
    std::optional<WindowTrace> m_window;

    std::optional<SequenceNumber32> m_expected; //!< By the receiver, before the last arrival
    uint64_t m_deliveredBytes{0};               //!< Before the last arrival
    double m_grewSeconds{0};
    double m_arrivalSeconds{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_SENDING_H
