// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/common/ns3-version.h"
#include "../../support/harness.h"

#include "ns3/object-factory.h"
#include "ns3/qp-window-law.h"
#include "ns3/simulator.h"
#include "ns3/tcp-congestion-ops.h"
#include "ns3/tcp-socket-state.h"

#include <cmath>

namespace ns3::queueing::test
{
namespace
{

/// A path of 100 segments in 100 ms, with a queue behind it and a loss every 15 s.
struct AckClock
{
    static constexpr double SECONDS = 60;
    static constexpr double SEGMENT_BYTES = 1000;
    static constexpr double FIRST_WINDOW = 10;
    static constexpr double FIRST_THRESHOLD = 60;

    double now{1};
    double area{0};
    double nextLoss{15};
    double acked{0};
    double roundEnd{0};

    static double GetRoundTrip(double window)
    {
        return std::round(std::max(100.0, window)) / 1e3;
    }

    /// Lets ACKs of two segments come.
    void Advance(double window, double acks)
    {
        const double seconds = GetRoundTrip(window) * 2 * acks / std::max(2.0, window);
        now += seconds;
        area += seconds * window;
        acked += 2 * acks;
    }

    bool Loses()
    {
        const bool due = now > nextLoss;
        nextLoss += due ? 15 : 0;
        return due;
    }
};

/// The mean window of ns-3's own class, fed with one ACK at a time.
class StockControl
{
  public:
    explicit StockControl(const std::string& type)
        : m_control(ObjectFactory(type).Create<TcpCongestionOps>())
    {
    }

    double GetMeanWindow()
    {
        m_block->m_segmentSize = AckClock::SEGMENT_BYTES;
        m_block->m_cWnd = ToBytes(AckClock::FIRST_WINDOW);
        m_block->m_ssThresh = ToBytes(AckClock::FIRST_THRESHOLD);
#if QP_NS3_MINOR >= 42
        m_block->m_isCwndLimited = true;
#endif
        Schedule();
        Simulator::Run();
        m_control = nullptr;
        Simulator::Destroy();
        return m_clock.area / AckClock::SECONDS;
    }

  private:
    static uint32_t ToBytes(double segments)
    {
        return static_cast<uint32_t>(segments * AckClock::SEGMENT_BYTES);
    }

    double GetWindow() const
    {
        return m_block->m_cWnd.Get() / AckClock::SEGMENT_BYTES;
    }

    void Schedule()
    {
        m_clock.Advance(GetWindow(), 1);
        if (m_clock.now < AckClock::SECONDS)
        {
            Simulator::Schedule(Seconds(m_clock.now) - Simulator::Now(),
                                &StockControl::OnAck,
                                this);
        }
    }

    void OnAck()
    {
        const Time roundTrip = Seconds(AckClock::GetRoundTrip(GetWindow()));
        m_block->m_lastAckedSeq = SequenceNumber32(ToBytes(m_clock.acked));
        m_block->m_bytesInFlight = ToBytes(std::max(0.0, GetWindow() - 2));
        m_block->m_nextTxSequence =
            m_block->m_lastAckedSeq + static_cast<int32_t>(m_block->m_bytesInFlight.Get());
        m_block->m_highTxMark = m_block->m_nextTxSequence.Get();
        m_block->m_minRtt = std::min(m_block->m_minRtt, roundTrip);
        // All the queue is on the way out.
        m_block->m_rcvTimestampEchoReply = (Simulator::Now() - roundTrip).GetMilliSeconds();
        m_block->m_rcvTimestampValue = Simulator::Now().GetMilliSeconds() - 50;
        m_control->PktsAcked(m_block, 2, roundTrip);
        m_control->IncreaseWindow(m_block, 2);
        if (m_clock.Loses())
        {
            m_block->m_ssThresh = m_control->GetSsThresh(m_block, m_block->m_cWnd);
            m_block->m_cWnd = m_block->m_ssThresh.Get();
        }
        Schedule();
    }

    Ptr<TcpCongestionOps> m_control;
    Ptr<TcpSocketState> m_block{CreateObject<TcpSocketState>()};
    AckClock m_clock;
};

/// The mean window of the law, fed with runs of a sixteenth of the window.
double
GetMeanWindowOfLaw(const std::string& type)
{
    const std::unique_ptr<WindowLaw> law = MakeWindowLaw({type});
    WindowState state{AckClock::FIRST_WINDOW, AckClock::FIRST_THRESHOLD};
    state.segmentBytes = AckClock::SEGMENT_BYTES;
    state.ns3Minor = detail::NS3_MINOR;
    AckClock clock;
    while (clock.now < AckClock::SECONDS)
    {
        const double acks = std::ceil(state.window / 32);
        const double before = clock.now;
        clock.Advance(state.window, acks);
        state.now = clock.now;
        state.roundTrip = AckClock::GetRoundTrip(state.window);
        state.leastRoundTrip = std::min(state.leastRoundTrip, state.roundTrip);
        state.flight = std::max(0.0, state.window - 2 * acks);
        const AckRun run{2 * acks,
                         acks,
                         0,
                         (clock.now - before) * (acks - 1) / acks,
                         state.roundTrip,
                         clock.acked >= clock.roundEnd,
                         state.roundTrip - 0.05};
        clock.roundEnd = run.endsRound ? clock.acked + state.flight : clock.roundEnd;
        law->Observe(state, run);
        law->Grow(state, run);
        if (clock.Loses())
        {
            state.flight = state.window;
            state.threshold = law->Reduce(state);
            state.window = state.threshold;
        }
    }
    return clock.area / AckClock::SECONDS;
}

} // namespace

QP_TEST("window-laws", EachLawKeepsTheWindowOfItsClass)
{
    for (const char* name : {"Bic",
                             "Cubic",
                             "Dctcp",
                             "HighSpeed",
                             "Htcp",
                             "Hybla",
                             "Illinois",
                             "Ledbat",
                             "LinuxReno",
                             "Lp",
                             "NewReno",
                             "Scalable",
                             "Vegas",
                             "Veno",
                             "Yeah",
                             detail::NS3_MINOR < 38 ? "Westwood" : "WestwoodPlus"})
    {
        m_context = std::string("ns3::Tcp") + name;
        QP_EXPECT_CLOSE(GetMeanWindowOfLaw(m_context),
                        StockControl(m_context).GetMeanWindow(),
                        0.05);
    }
}

} // namespace ns3::queueing::test
