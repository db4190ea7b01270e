// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"
#include "trace-files.h"

namespace ns3::queueing::test
{

QP_TEST("trace", PcapGivesOriginalLengthsInEitherByteOrderAndResolution)
{
    for (const bool bigEndian : {false, true})
    {
        const CaptureBytes c{bigEndian};
        const std::string packets =
            c.PcapPacket(1700000000, 5, 60) + c.PcapPacket(1700000001, 7, 1514);
        QP_EXPECT_PACKETS(QP_READ(c.PcapHeader() + packets), "0:60 1000002000:1514");
        QP_EXPECT_PACKETS(QP_READ(c.PcapHeader(true) + packets), "0:60 1000000002:1514");
    }
}

QP_TEST("trace", PcapTimesRunOnPast2038)
{
    const CaptureBytes c;
    QP_EXPECT_PACKETS(
        QP_READ(c.PcapHeader() + c.PcapPacket(0x7fffffff, 0, 60) + c.PcapPacket(0x80000000, 0, 61)),
        "0:60 1000000000:61");
}

QP_TEST("trace", CaptureCutAtAnyByteOfAPacketGivesThoseBeforeAndAWarning)
{
    const CaptureBytes c;
    for (const auto& [whole, last] :
         {std::pair(c.PcapHeader() + c.PcapPacket(1, 0, 60), c.PcapPacket(2, 0, 70)),
          std::pair(c.Section() + c.Interface("a") + c.Packet(0, 1, 60), c.Packet(0, 2, 70))})
    {
        QP_EXPECT(QP_READ(whole).notes.empty());
        for (size_t kept = 1; kept < last.size(); ++kept)
        {
            const Reading reading = QP_READ(whole + last.substr(0, kept));
            QP_EXPECT_PACKETS(reading, "0:60");
            QP_EXPECT(reading.notes.find("warning:") == 0);
        }
    }
}

QP_TEST("trace", DamagedPcapIsRefusedByPacket)
{
    const CaptureBytes c;
    const std::string start = c.PcapHeader() + c.PcapPacket(1, 0, 60);
    QP_EXPECT_CONTAINS(QP_READ(start + std::string(40, '\x7f')).error, "packet 2 is damaged");
    QP_EXPECT_CONTAINS(QP_READ(start + c.PcapPacket(1, 0, 0)).error, "packet 2: the size is 0");
    QP_EXPECT_CONTAINS(QP_READ(start.substr(0, 10)).error, "file header is damaged");
    QP_EXPECT_CONTAINS(QP_READ(c.PcapHeader()).error, "has no packets");
}

QP_TEST("trace", PcapngInterfacesKeepTheirOwnResolutionAndOffset)
{
    for (const bool bigEndian : {false, true})
    {
        const CaptureBytes c{bigEndian};
        const std::string file =
            c.Section() + c.Interface("micro") + c.Interface("nano", c.Option(9, "\x09")) +
            c.Interface("binary", c.Option(9, "\x8a") + c.Option(14, c.Field(1700000002, 8))) +
            c.Interface("early", c.Option(9, "\x03") + c.Option(14, c.Field(-10, 8))) +
            c.Packet(0, 1700000000000000, 60) + c.Packet(1, 1700000000000000001, 61) +
            c.Packet(2, 256, 62) + c.Packet(3, 1700000013000, 63);
        QP_EXPECT_PACKETS(QP_READ(file, {"all"}), "0:60 1:61 2250000000:62 3000000000:63");
    }
}

QP_TEST("trace", PcapngWithSeveralInterfacesInUseNeedsAChoice)
{
    const CaptureBytes c;
    const std::string file = c.Section() + c.Interface("eth0") + c.Interface("idle") +
                             c.Interface("lo") + c.Packet(0, 1, 60) + c.Packet(2, 2, 70) +
                             c.Packet(0, 3, 80);
    QP_EXPECT_CONTAINS(QP_READ(file).error,
                       "0 'eth0' (2 packets), 2 'lo' (1 packet); choose one with --interface=N");
    QP_EXPECT_PACKETS(QP_READ(file, {"0"}), "0:60 2000:80");
    QP_EXPECT_PACKETS(QP_READ(file, {"lo"}), "0:70");
    QP_EXPECT_CONTAINS(QP_READ(file, {"lo"}).notes, "left out 2 packets");
    QP_EXPECT_CONTAINS(QP_READ(file, {"idle"}).error,
                       "no packets from interface 'idle', only from 0");
}

QP_TEST("trace", IdleInterfacesCauseNoAmbiguity)
{
    const CaptureBytes c;
    QP_EXPECT_PACKETS(
        QP_READ(c.Section() + c.Interface("a") + c.Interface("b") + c.Packet(1, 1, 60)),
        "0:60");
}

QP_TEST("trace", SectionsMayChangeTheByteOrderAndClockOfAnInterface)
{
    const CaptureBytes little;
    const CaptureBytes big{true};
    const std::string first = little.Section() + little.Interface("a") + little.Packet(0, 1, 60);
    const std::string second =
        big.Section() + big.Interface("b") + big.Interface("a", big.Option(9, "\x09"));
    QP_EXPECT_PACKETS(QP_READ(first + second + big.Packet(1, 1500, 70)), "0:60 500:70");
    QP_EXPECT_CONTAINS(QP_READ(first + second + big.Packet(0, 2, 70)).error, "1 'b' (1 packet)");
}

QP_TEST("trace", ObsoletePacketBlocksAreReadAndUnknownBlocksSkipped)
{
    const CaptureBytes c{true};
    const std::string obsolete =
        c.Block(2, c.Field(0, 2) + c.Field(9, 2) + c.Field(4, 8) + c.Field(0, 4) + c.Field(70, 4));
    QP_EXPECT_PACKETS(QP_READ(c.Section() + c.Interface("a") + c.Packet(0, 1, 60) +
                              c.Block(0xbad, std::string(600000, 'x')) + obsolete),
                      "0:60 3000:70");
}

QP_TEST("trace", DamagedPcapngIsRefusedByCause)
{
    const CaptureBytes c;
    const std::string start = c.Section() + c.Interface("a");
    const std::string packet = c.Packet(0, 1, 60);
    QP_EXPECT_CONTAINS(QP_READ(start + c.Block(3, c.Field(60, 4))).error, "has no time");
    QP_EXPECT_CONTAINS(QP_READ(start + c.Packet(1, 1, 60)).error, "was not described");
    QP_EXPECT_CONTAINS(QP_READ(start + c.Packet(0, UINT64_MAX, 60)).error, "285 years");
    QP_EXPECT_CONTAINS(QP_READ(start + c.Block(6, "")).error, "too short");
    QP_EXPECT_CONTAINS(QP_READ(start + packet.substr(0, 44) + "xxxx").error, "lengths that differ");
    QP_EXPECT_CONTAINS(QP_READ(start + c.Field(6, 4) + c.Field(1 << 30, 8)).error, "16 MiB");
    QP_EXPECT_CONTAINS(QP_READ(start + c.Interface("b", c.Option(9, "\x14"))).error, "too fine");
}

} // namespace ns3::queueing::test
