// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_CLASS_LINK_H
#define QP_TEST_CLASS_LINK_H

#include "class-queue.h"

#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/queue-predictor-helper.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/udp-socket-factory.h"

#include <array>

namespace ns3::queueing::test
{

/// A watched link of 100 Mbit/s in ns-3. Up to three classes take the bands 0, 1 and 2 in turn.
class ClassLink
{
  public:
    static constexpr double BYTE_SECONDS = 8e-8;

    /// `disc` is a type such as "Prio". Prio takes the room of each band from the classes.
    ClassLink(const std::string& disc, size_t device, const std::vector<PlainClass>& classes)
        : m_nodes(2)
    {
        PointToPointHelper link;
        link.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
        link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue(std::to_string(device) + "p"));
        const NetDeviceContainer devices = link.Install(m_nodes);
        InternetStackHelper stack;
        stack.SetIpv6StackInstall(false);
        stack.Install(m_nodes);
        TrafficControlHelper control;
        const uint16_t root = control.SetRootQueueDisc("ns3::" + disc + "QueueDisc");
        if (disc == "Prio")
        {
            for (const uint16_t band : control.AddQueueDiscClasses(root, 3, "ns3::QueueDiscClass"))
            {
                const size_t room = band < classes.size() ? classes[band].room : SIZE_MAX;
                control.AddChildQueueDisc(
                    root,
                    band,
                    "ns3::FifoQueueDisc",
                    "MaxSize",
                    StringValue(std::to_string(std::min<size_t>(room, 1000)) + "p"));
            }
        }
        control.Install(devices.Get(0));
        const InetSocketAddress sink(
            Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices).GetAddress(1),
            9);
        PacketSinkHelper("ns3::UdpSocketFactory", sink).Install(m_nodes.Get(1));
        m_monitor = predictors.Install(devices.Get(0));

        constexpr std::array<uint8_t, 3> PRIORITIES{6, 0, 2};
        for (size_t k = 0; k < classes.size(); ++k)
        {
            Sender& sender = m_senders.emplace_back(
                Sender{classes[k],
                       Socket::CreateSocket(m_nodes.Get(0), UdpSocketFactory::GetTypeId()),
                       CreateObject<ExponentialRandomVariable>()});
            sender.gaps->SetStream(static_cast<int64_t>(k));
            sender.socket->Connect(sink);
            sender.socket->SetPriority(PRIORITIES.at(k));
            Simulator::Schedule(MilliSeconds(1), &Sender::Send, &sender);
        }
    }

    /// The name that the flow of a class has in reports.
    static std::string NameFlow(size_t k)
    {
        return "10.0.0.1:" + std::to_string(49153 + k) + " > 10.0.0.2:9";
    }

    /// Runs until a time, and gives the link's report.
    LinkReport Run(double seconds)
    {
        Simulator::Stop(Seconds(seconds) - Simulator::Now());
        Simulator::Run();
        return m_monitor->GetReport();
    }

    QueuePredictorHelper predictors;

  private:
    struct Sender
    {
        PlainClass kind;
        Ptr<Socket> socket;
        Ptr<ExponentialRandomVariable> gaps;

        void Send()
        {
            constexpr uint32_t HEADER_BYTES = 30;
            socket->Send(Create<Packet>(static_cast<uint32_t>(kind.bytes) - HEADER_BYTES));
            const double gap = kind.bytes * BYTE_SECONDS / kind.load;
            Simulator::Schedule(Seconds(kind.periodic ? gap : gaps->GetValue(gap, 0)),
                                &Sender::Send,
                                this);
        }
    };

    NodeContainer m_nodes;
    Ptr<QueuePredictorMonitor> m_monitor;
    std::deque<Sender> m_senders;
};

} // namespace ns3::queueing::test

#endif // QP_TEST_CLASS_LINK_H
