// SPDX-License-Identifier: GPL-2.0-or-later
#include "tcp-sending.h"

#include "../../discovery/network/ns3-internals.h"
#include "../../discovery/network/read-sockets.h"
#include "flow-limits.h"

#include "ns3/tcp-rx-buffer.h"
#include "ns3/tcp-tx-buffer.h"

namespace ns3::queueing::detail
{

namespace
{

constexpr const char* SLOW_READER = "the application that receives it leaves its data unread";

} // namespace

TcpSending::TcpSending(Ptr<TcpSocketBase> socket,
                       NodeApplications& applications,
                       double seconds,
                       bool accepted)
    : m_socket(socket),
      m_block(GetControlBlock(*socket)),
      m_sendBuffer(*socket->GetTxBuffer()),
      m_applications(applications),
      m_openSeconds(seconds),
      m_accepted(accepted)
{
    applications.Update();
    m_owner = accepted ? nullptr : applications.TakeOwner(*socket);
    if (const Ptr<OnOffApplication> onOff = DynamicCast<OnOffApplication>(m_owner))
    {
        m_schedule = std::make_unique<OnOffSchedule>(onOff, GetMostStretches(true));
        onOff->TraceConnectWithoutContext("Tx", MakeCallback(&TcpSending::NoteWrite, this));
    }
    m_bulk = m_owner && !m_schedule;
}

void
TcpSending::NoteWrite(Ptr<const Packet>)
{
    m_schedule->Look(true);
}

void
TcpSending::SetReceiver(Ptr<TcpSocketBase> socket)
{
    if (socket)
    {
        m_receiver = socket;
        m_receiveBuffer = PeekPointer(socket->GetRxBuffer());
        ReadSettings();
    }
}

bool
TcpSending::IsWaiting() const
{
    return m_resetSeconds == UNLIMITED && (m_bulk || m_sendBuffer.Size() > 0);
}

void
TcpSending::Start(bool detailed)
{
    m_started = true;
    if (detailed)
    {
        m_window.emplace();
    }
    if (!m_owner)
    {
        m_writes = std::make_unique<WriteMeter>(m_openSeconds, GetMostStretches(detailed));
    }
    ReadSettings();
}

void
TcpSending::ReadSettings()
{
    // Scripts set options after they connect, and the handshake settles others.
    if (m_started && m_receiver && !m_settings)
    {
        m_settings = ReadTcpSettings(*m_socket, *m_receiver, m_obstacles);
        m_control = GetCongestionControl(*m_socket);
    }
}

bool
TcpSending::IsReceiverBehind() const
{
    return m_receiveBuffer && m_receiveBuffer->Available() > m_receiveBuffer->MaxBufferSize() / 2;
}

void
TcpSending::CheckSettings()
{
    if (!m_settings)
    {
        return;
    }
    if (m_control != GetCongestionControl(*m_socket))
    {
        AddCause(m_obstacles, "its congestion control was replaced in mid-run");
    }
    if (m_settings->sendBufferBytes != m_sendBuffer.MaxBufferSize())
    {
        AddCause(m_obstacles, "its SndBufSize changed in mid-run");
    }
    AddCause(m_obstacles, IsReceiverBehind() ? SLOW_READER : "");
}

SendBufferLook
TcpSending::ReadBuffer(double seconds) const
{
    const uint32_t held = m_sendBuffer.Size();
    SendBufferLook look;
    look.seconds = seconds;
    // The ACK of a FIN moves the tail too.
    look.newBytes = !m_tail    ? held
                    : m_closed ? 0
                               : m_sendBuffer.TailSequence().GetValue() - m_tail->GetValue();
    look.writeBytes = look.newBytes > 0 ? GetRecentWriteBytes(m_sendBuffer) : 0;
    look.sizeBytes = m_sendBuffer.MaxBufferSize();
    look.freeBytes = std::max(0.0, look.sizeBytes - held);
    look.segmentBytes = m_block.m_segmentSize;
    // A socket sends what was written during the handshake within a clock tick of its end.
    look.late = m_tail ? m_blocked && held > look.newBytes
                       : !m_started || seconds - m_connectSeconds < 2e-6;
    look.closed = IsClosedForWriting(*m_socket);
    return look;
}

void
TcpSending::LookAtApplication(double seconds)
{
    if (m_schedule)
    {
        m_schedule->Look(false);
    }
    else if (m_writes)
    {
        const SendBufferLook look = ReadBuffer(seconds);
        m_writes->Add(look);
        m_tail = m_sendBuffer.TailSequence();
        m_closed = look.closed;
        m_blocked = m_sendBuffer.Size() + m_block.m_segmentSize > m_block.m_cWnd.Get() ||
                    *m_tail - m_block.m_highTxMark.Get() > look.segmentBytes;
    }
}

uint32_t
TcpSending::CountNewlyDelivered() const
{
    // The socket's own count is what its application gets. A FIN takes a number, but is no data.
    return m_receiveBuffer->NextRxSequence().GetValue() - m_expected->GetValue() -
           (m_receiveBuffer->Finished() ? 1 : 0);
}

void
TcpSending::Deliver(double seconds)
{
    if (!m_receiveBuffer)
    {
        return;
    }
    if (!m_expected)
    {
        m_expected = m_receiveBuffer->NextRxSequence();
    }
    else if (const uint32_t bytes = CountNewlyDelivered(); static_cast<int32_t>(bytes) > 0)
    {
        *m_expected += static_cast<int32_t>(bytes);
        m_deliveredBytes += bytes;
        m_grewSeconds = m_arrivalSeconds;
    }
    m_arrivalSeconds = seconds;
}

void
TcpSending::Reset(double seconds)
{
    // A sender that has given up by itself is the network's doing, and no part of the description.
    if (IsBound(*m_socket))
    {
        m_resetSeconds = std::min(m_resetSeconds, seconds);
    }
}

void
TcpSending::DescribeDemand(NetworkFlow& flow, double seconds) const
{
    if (m_owner)
    {
        flow.maxBytes = GetMaxBytes(*m_owner);
        flow.demand =
            m_bulk ? std::vector{ReadBulkDemand(*m_owner, m_openSeconds)} : m_schedule->GetDemand();
        AddCause(flow.warnings, m_schedule && m_schedule->IsCoarse() ? COARSE_DEMAND : "");
        return;
    }
    WriteMeter writes = m_writes ? *m_writes : WriteMeter(m_openSeconds, GetMostStretches(false));
    writes.Add(ReadBuffer(seconds));
    flow.demand = writes.GetDemand(m_applications.GetStops());
    AddCause(flow.warnings, writes.IsCoarse() ? COARSE_DEMAND : "");
    if (writes.WasRefused())
    {
        AddCause(flow.warnings,
                 "its send buffer was full at times, so what it tried to write then is a guess");
    }
}

void
TcpSending::Describe(NetworkFlow& flow, FlowRecord& record, double seconds) const
{
    // Before the handshake, the best guess at the far end's settings is those of this end.
    const TcpSocketBase& receiver = m_receiver ? *m_receiver : *m_socket;
    flow.obstacles.insert(flow.obstacles.end(), m_obstacles.begin(), m_obstacles.end());
    flow.tcp = m_settings ? *m_settings : ReadTcpSettings(*m_socket, receiver, flow.obstacles);
    AddCause(flow.obstacles, IsReceiverBehind() ? SLOW_READER : "");
    flow.tcp->accepted = m_accepted;
    flow.transportHeaderBytes = GetTcpHeaderBytes(*m_socket, receiver);
    flow.closeSeconds = m_resetSeconds;
    DescribeDemand(flow, seconds);

    const int32_t latest = m_expected ? static_cast<int32_t>(CountNewlyDelivered()) : 0;
    record.deliveredBytes = m_deliveredBytes + std::max(0, latest);
    record.lastSeconds = latest > 0 ? m_arrivalSeconds : m_grewSeconds;
    record.outstanding =
        !m_expected || m_sendBuffer.TailSequence() > m_receiveBuffer->NextRxSequence();
    if (m_window)
    {
        record.window = m_window->GetPoints();
    }
}

} // namespace ns3::queueing::detail
