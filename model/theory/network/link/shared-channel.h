// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SHARED_CHANNEL_H
#define QP_DETAIL_SHARED_CHANNEL_H

#include "fluid-link.h"

namespace ns3::queueing::detail
{

/**
 * A CSMA channel on which several devices send.
 *
 * While their traffic fits on it, each is solved as if it were alone. Otherwise
 * they take turns. The one that holds the channel leaves it idle only for a
 * moment after each frame, and keeps it until it has no more or another happens
 * to look in such a moment. So a turn is a geometric number of frames, which at
 * 10 Mbit/s is in the hundreds. But a host on the channel answers a frame in
 * the instant in which the channel falls idle, and so takes it at once unless it is backing off.
 */
class SharedChannel
{
  public:
    explicit SharedChannel(Luck& luck)
        : m_luck(luck)
    {
    }

    /// The link is from now on stepped by the channel.
    void Add(FluidLink& link);

    /// Notes a TCP flow that has an end on the channel. Its sender is stepped after each frame.
    void AddHost(FluidFlow& flow)
    {
        m_hosted.push_back(&flow);
    }

    /// Takes all that arrives in a period. Returns the work done, in parcels.
    size_t Step(const Period& time);

    /// For how long an answer of TCP can come late and change nothing, since data waits anyway.
    double GetSlackSeconds(double now) const;

  private:
    struct Station
    {
        FluidLink* link;
        double since{UNLIMITED}; //!< When its first frame began to back off
        double odds{0};          //!< That it takes the channel from the holder after a frame
    };

    /// What the stations in back-off do to the holder.
    struct Rivalry
    {
        double hazard{0};           //!< Of losing the channel, for each frame
        double gapSeconds{0};       //!< The mean between two frames
        double youngest{UNLIMITED}; //!< The shortest time for which one has backed off
    };

    /// Each of these moves on from `m_now`, at most to `until`.
    bool TryApart(double until);
    void HandOver(double until);
    void Hold(double until);
    void Pass(double until, const Station* sender, double gapSeconds);

    /// Gives the channel to a station whose frame came just as it fell idle, if there is one.
    bool Answer();
    Rivalry MeetRivals();
    void Capture(const Rivalry& rivalry);
    void GiveUpOldFrames();

    Luck& m_luck;
    std::vector<Station> m_stations;
    std::vector<FluidFlow*> m_hosted;
    Station* m_holder{nullptr};
    bool m_apart{true}; //!< Each station keeps its own clock
    bool m_won{false};  //!< The holder has not yet sent the frame for which it got
                        //!< the channel
    double m_now{0};
    double m_next{0};    //!< When the holder can start its next frame
    double m_idle{0};    //!< When the channel falls idle after the last frame
    double m_tenure{-1}; //!< The hazard that the holder will survive; negative if
                         //!< not yet drawn
    size_t m_work{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SHARED_CHANNEL_H
