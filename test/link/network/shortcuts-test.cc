// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/link/event-clock.h"
#include "../../../model/link/network/packet-head.h"
#include "../../support/harness.h"

#include "ns3/default-simulator-impl.h"
#include "ns3/simulator.h"

namespace ns3::queueing::test
{

namespace
{

class OffsetSimulator : public DefaultSimulatorImpl
{
  public:
    Time Now() const override
    {
        return DefaultSimulatorImpl::Now() + TimeStep(7);
    }
};

QP_TEST("network-watch", TheClockAgreesWithAnySimulator)
{
    for (const bool offset : {false, true})
    {
        Simulator::Destroy();
        if (offset)
        {
            Simulator::SetImplementation(CreateObject<OffsetSimulator>());
        }
        const detail::EventClock clock;
        Simulator::Stop(TimeStep(1000));
        Simulator::Run();
        QP_EXPECT_EQ(clock.GetTicks(), offset ? 1007 : 1000);
    }
    Simulator::Destroy();
}

QP_TEST("network-watch", AHeaderIsReadWhetherOrNotItsZerosAreStored)
{
    const std::array<uint8_t, 20> tcp{0xC0, 1, 0, 80, 0, 0, 0, 0, 0, 0, 0, 0, 0x50, 0x12};
    Ipv4Header header;
    header.SetTos(0x1D);
    header.SetTtl(200);
    header.SetProtocol(detail::FlowAddress::TCP);
    QP_EXPECT_EQ(detail::ReadTtl(header), 200);
    for (const uint32_t stored : {4, 13, 14, 20})
    {
        const Ptr<Packet> packet = Create<Packet>(tcp.data(), stored);
        packet->AddAtEnd(Create<Packet>(120 - stored));
        const detail::PacketHead head(header, *packet);
        QP_EXPECT_EQ(head.address.protocol, detail::FlowAddress::TCP);
        QP_EXPECT_EQ(head.address.sourcePort, 49153);
        QP_EXPECT_EQ(head.address.destinationPort, 80);
        QP_EXPECT_EQ(head.flags, stored > 13 ? 0x12 : 0);
        QP_EXPECT_EQ(head.payloadBytes, stored > 12 ? 100 : 120);
    }
    header.SetProtocol(detail::FlowAddress::UDP);
    const detail::PacketHead zeros(header, Packet(108));
    QP_EXPECT_EQ(zeros.address.sourcePort + zeros.address.destinationPort, 0);
    QP_EXPECT_EQ(zeros.payloadBytes, 100);
}

} // namespace

} // namespace ns3::queueing::test
