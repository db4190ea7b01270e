// SPDX-License-Identifier: GPL-2.0-or-later
#include "senders.h"

#include "ns3/bulk-send-helper.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/on-off-helper.h"
#include "ns3/packet.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/socket.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::queueing::benchmarks
{
namespace
{

/// A bound of 0 is none.
Ptr<RandomVariableStream>
MakeVariable(int64_t& nextStream, bool exponential, double mean, double bound = 0)
{
    if (!exponential)
    {
        return CreateObjectWithAttributes<ConstantRandomVariable>("Constant", DoubleValue(mean));
    }
    return CreateObjectWithAttributes<ExponentialRandomVariable>("Mean",
                                                                 DoubleValue(mean),
                                                                 "Bound",
                                                                 DoubleValue(bound),
                                                                 "Stream",
                                                                 IntegerValue(nextStream++));
}

/// Writes on a timer and ignores a full socket, as the application of ns-3's tutorial does.
class TimedWriter : public Application
{
  public:
    TimedWriter(const ScenarioFlows& flows,
                Ptr<Node> host,
                const Address& peer,
                int64_t& nextStream)
        : m_socket(Socket::CreateSocket(host, TypeId::LookupByName(GetSocketFactory(flows)))),
          m_peer(peer),
          m_tos(flows.tos),
          m_gapSeconds(
              MakeVariable(nextStream, flows.randomTimes, 8 * flows.writeBytes / flows.rateBps)),
          m_bytes(MakeVariable(nextStream, flows.randomSizes, flows.writeBytes, UNFRAGMENTED_BYTES))
    {
    }

  private:
    static constexpr double UNFRAGMENTED_BYTES = 1472;

    void DoDispose() override
    {
        m_socket = nullptr;
        Application::DoDispose();
    }

    void StartApplication() override
    {
        m_socket->Bind();
        m_socket->Connect(m_peer);
        // In older releases Connect overwrites the type of service.
        m_socket->SetIpTos(m_tos);
        Write();
    }

    void StopApplication() override
    {
        m_timer.Cancel();
        m_socket->Close();
    }

    void Write()
    {
        m_socket->Send(Create<Packet>(std::max(1U, m_bytes->GetInteger())));
        m_timer = Simulator::Schedule(Seconds(m_gapSeconds->GetValue()), &TimedWriter::Write, this);
    }

    Ptr<Socket> m_socket;
    Address m_peer;
    uint8_t m_tos;
    Ptr<RandomVariableStream> m_gapSeconds;
    Ptr<RandomVariableStream> m_bytes;
    EventId m_timer;
};

} // namespace

std::string
GetSocketFactory(const ScenarioFlows& flows)
{
    return flows.control.empty() ? "ns3::UdpSocketFactory" : "ns3::TcpSocketFactory";
}

Ptr<Application>
InstallSender(const ScenarioFlows& flows, Ptr<Node> host, const Address& peer, int64_t& nextStream)
{
    if (flows.source == ScenarioFlows::Source::BULK)
    {
        BulkSendHelper helper(GetSocketFactory(flows), peer);
        helper.SetAttribute("MaxBytes", UintegerValue(std::llround(flows.maxBytes)));
        return helper.Install(host).Get(0);
    }
    if (flows.source == ScenarioFlows::Source::ON_OFF)
    {
        OnOffHelper helper(GetSocketFactory(flows), peer);
        helper.SetConstantRate(DataRate(std::llround(flows.rateBps)), flows.writeBytes);
        if (flows.periodSeconds > 0)
        {
            for (const char* period : {"OnTime", "OffTime"})
            {
                helper.SetAttribute(
                    period,
                    PointerValue(MakeVariable(nextStream, flows.randomTimes, flows.periodSeconds)));
            }
        }
        return helper.Install(host).Get(0);
    }
    const auto writer = CreateObject<TimedWriter>(flows, host, peer, nextStream);
    host->AddApplication(writer);
    return writer;
}

} // namespace ns3::queueing::benchmarks
