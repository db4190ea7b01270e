// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_CONNECTION_H
#define QP_DETAIL_TCP_CONNECTION_H

#include "../fluid/fluid-flow.h"
#include "tcp-control.h"

namespace ns3::queueing::detail
{

/// The data of one direction of a TCP connection: its handshake, its timing and its receiver.
class TcpConnection final : public FluidFlow
{
  public:
    TcpConnection(const NetworkFlow& flow,
                  const Network& network,
                  std::unique_ptr<WindowLaw> law,
                  double luck);

    void Step(double until) override;

    double GetWindow() const override
    {
        return m_connected && !m_done ? m_control.GetState().window : 0;
    }

    void Accept(Hop& hop, const Parcel& parcel) override;
    void OnLoss(const Hop& hop, Parcel& parcel, const Hit& hit) override;
    void OnMark(const Parcel& parcel, const Hit& hit) override;
    FlowCourse Close() override;

  private:
    void Connect(double until);
    void Transfer(double until);

    /// Books the time since the last step with what held the flow back in it.
    void Account(double until);

    double FindWakeSeconds() const;
    void ReadAcks(const Parcel& parcel, double writeUntil);

    /// Sends what it may, at so many moments that are evenly spaced over a period.
    void Send(Period time, double moments, int64_t writes = 0);

    void Receive(Parcel parcel);
    void Acknowledge(const Period& time, int64_t acks, int64_t end, double age, bool sack);

    const TcpSettings& m_tcp;
    TcpControl m_control;
    Pipe m_acks;
    bool m_connected{false};

    double m_synSeconds; //!< When the next SYN leaves
    double m_synTimeout;
    double m_now{0};          //!< The end of the last step
    double m_roundTrip{0};    //!< The last sample
    double m_pacedSeconds{0}; //!< When pacing lets the next segment go
    bool m_paced{false};      //!< Pacing holds a segment back
    bool m_troubled{false};   //!< It knew of a loss when it last sent
    double m_fragments{1};    //!< Of a segment, of late

    int64_t m_arrived{0};    //!< The slots that have reached the receiver
    int64_t m_answered{0};   //!< Those that it has acknowledged
    int64_t m_held{0};       //!< Segments for which it delays an ACK
    double m_heldSeconds{0}; //!< When the first of them arrived
    double m_heldAge{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_CONNECTION_H
