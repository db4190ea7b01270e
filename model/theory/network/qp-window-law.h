// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_WINDOW_LAW_H
#define QP_WINDOW_LAW_H

#include "ns3/qp-network.h"

#include <functional>
#include <memory>

namespace ns3::queueing
{

/// The state of a TCP sender, as ns-3's TcpSocketState names it.
enum class WindowPhase
{
    OPEN,     //!< No loss is known
    REDUCING, //!< After an echo of ECN: CWR
    RECOVERY, //!< After a fast retransmit
    LOSS      //!< After a timeout
};

/// What a window law sees of its sender. Windows are in full segments, and times in seconds.
struct WindowState
{
    double window{10};                //!< The congestion window; a law may set it
    double threshold{UNLIMITED};      //!< Of slow start; a law may set it
    double pacingRate{0};             //!< Segments a second; set by a law that paces for itself
    double now{0};                    //!< The time of the last ACK or timeout
    double flight{0};                 //!< What the sender believes to be in the network
    double roundTrip{0};              //!< Smoothed, as ns-3 hands it to a congestion control
    double leastRoundTrip{UNLIMITED}; //!< The least of those so far
    double segmentBytes{536};         //!< The size of a full segment
    bool windowLimited{true};         //!< The window, not the data, held the sender back of late
    WindowPhase phase{WindowPhase::OPEN}; //!< After the ACKs at hand
    double luck{0.5}; //!< Uniform from 0 to 1; the same for all flows of a phase
    int ns3Minor{37}; //!< The release of ns-3 whose behaviour is meant
};

/// Some ACKs in a row, which a law takes at once.
struct AckRun
{
    double segments{0};     //!< Full segments that they acknowledge; need not be whole
    double acks{0};         //!< Their number
    double marked{0};       //!< The part of `segments` that carried ECN's CE
    double seconds{0};      //!< From the first to the last
    double roundTrip{0};    //!< Their own round trip, not smoothed
    bool endsRound{false};  //!< The last acknowledges data that was sent after the last round ended
    double oneWay{0};       //!< The delay of their data on the way out
    bool duplicates{false}; //!< They do not move the cumulative ACK
};

/// What the delivery of a run tells of the path (Cheng, Cardwell, Hassas Yeganeh and Jacobson).
struct RateSample
{
    double rate{0}; //!< Segments a second, over about the last round trip; 0 if there is none
    double lost{0}; //!< Segments that were newly taken as lost
    double priorFlight{0};          //!< Before each of the ACKs
    bool applicationLimited{false}; //!< The sender ran out of data at the time
};

/**
 * How a congestion control moves its window: the counterpart of ns-3's TcpCongestionOps, for runs
 * of ACKs. Recovery from loss and the timers belong to the sender, not to the law.
 */
class WindowLaw
{
  public:
    virtual ~WindowLaw() = default;

    /// Opens the window, as IncreaseWindow does. It is not called while the window is being cut.
    virtual void Grow(WindowState& state, const AckRun& run) = 0;

    /// The threshold after a loss, a mark or a timeout, as GetSsThresh gives it.
    virtual double Reduce(WindowState& state) = 0;

    /// Sees all ACKs in every phase, before Grow, as PktsAcked does.
    virtual void Observe(WindowState& /* state */, const AckRun& /* run */)
    {
    }

    /// Told after state.phase has changed, as CongestionStateSet is.
    virtual void OnPhase(WindowState& /* state */)
    {
    }

    /// Whether the law sets the window itself during recovery too, as HasCongControl says.
    virtual bool OwnsWindow() const
    {
        return false;
    }

    /// Whether its receiver echoes each mark, as DCTCP's does, and not all ACKs until it sees CWR.
    virtual bool CountsMarks() const
    {
        return false;
    }

    /// Called last for each run if OwnsWindow, as CongControl is.
    virtual void Control(WindowState& /* state */,
                         const AckRun& /* run */,
                         const RateSample& /* sample */)
    {
    }

  protected:
    /**
     * Slow start, by so many segments for the whole run, up to the threshold. Returns the share of
     * the run that is left for congestion avoidance.
     */
    static double SlowStart(WindowState& state, double growth)
    {
        if (state.window >= state.threshold)
        {
            return 1;
        }
        const double room = state.threshold - state.window;
        state.window += growth < room ? growth : room;
        return growth > room ? 1 - room / growth : 0;
    }
};

/// Makes a law for one flow, from the attributes of its congestion control.
using WindowLawMaker = std::function<std::unique_ptr<WindowLaw>(const Algorithm&)>;

/**
 * Gives the model a law for the congestion control of exactly this TypeId, such as "ns3::TcpMine",
 * or replaces the one that it has. A subclass needs a law of its own. If a law throws or gives no
 * positive number, its flows and all that they bear on are declined.
 */
void RegisterWindowLaw(const std::string& type, WindowLawMaker maker);

/// The law of a congestion control, or null if it has none. A new law can build on one of these.
std::unique_ptr<WindowLaw> MakeWindowLaw(const Algorithm& control);

} // namespace ns3::queueing

#endif // QP_WINDOW_LAW_H
