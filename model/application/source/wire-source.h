// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef WIRE_SOURCE_H
#define WIRE_SOURCE_H

#include "ns3/address.h"
#include "ns3/application.h"
#include "ns3/event-id.h"
#include "ns3/qp-size-law.h"
#include "ns3/random-variable-stream.h"
#include "ns3/socket.h"
#include "ns3/traced-callback.h"

#include <optional>

namespace ns3
{

/**
 * The base of the UDP sources, over IPv4 or IPv6, whose sizes are bytes on the wire.
 *
 * A wire size includes the UDP and IP headers and the 2 bytes of PPP: 30 bytes in all with IPv4,
 * and 50 with IPv6. A bad attribute throws std::invalid_argument at time 0 of the run.
 */
class WireSource : public Application
{
  public:
    /// The type ID.
    static TypeId GetTypeId();

    /// Fixes the random streams from `stream` on, and returns how many it used.
    int64_t AssignStreams(int64_t stream);

    /// Stops for good, now; for instance when admission control has refused the flow.
    void StopSending();

  protected:
    /// A packet to send.
    struct Emission
    {
        double seconds; //!< Since the application started; never falls
        uint32_t bytes; //!< On the wire; 0 sends nothing, and only asks again at that time
    };

    /// A source that draws no random numbers takes no stream.
    explicit WireSource(bool random = true);

    /// Checks the attributes and gets ready. Called once, at time 0.
    virtual void Prepare() = 0;

    /// The next packet, or nothing at the end.
    virtual std::optional<Emission> Next() = 0;

    /// Makes the payload of the packet that is about to be sent.
    virtual Ptr<Packet> MakePayload(uint32_t bytes);

    /// A uniform variate in (0, 1).
    double DrawUniform();
    /// An exponential variate with mean 1.
    double DrawExponential();
    /// A sample of a law; a law of one size draws nothing.
    uint32_t DrawSize(const queueing::SizeLaw& sizes);

    /// The wire size of an empty payload.
    uint32_t GetHeaderBytes() const;
    /// The wire size of the largest UDP packet.
    uint32_t GetLargestBytes() const;
    /// Throws unless sizes from `smallest` to `largest` can be sent.
    void RequireSendable(uint32_t smallest, uint32_t largest) const;

    void DoInitialize() override;
    void DoDispose() override;

  private:
    void StartApplication() override;
    void StopApplication() override;
    void ScheduleNext();
    void Send(uint32_t bytes);

    Address m_remote;                            //!< Where the packets go
    Ptr<UniformRandomVariable> m_uniform;        //!< The only stream
    Ptr<Socket> m_socket;                        //!< Open while it runs
    int64_t m_startTicks{0};                     //!< When it started
    double m_ticksPerSecond{0};                  //!< Of the simulator's clock
    bool m_stopped{false};                       //!< For good
    EventId m_event;                             //!< The next packet
    TracedCallback<Ptr<const Packet>> m_txTrace; //!< Each payload
};

} // namespace ns3

#endif // WIRE_SOURCE_H
