// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/trace/log/log-source.h"
#include "../support/harness.h"
#include "trace-files.h"

namespace ns3::queueing::test
{

namespace
{

/// An event as ns-3's point-to-point helper writes it. `where` is a device as "0/DeviceList/1", or
/// empty.
std::string
PppEvent(const std::string& start,
         const std::string& where,
         const std::string& source,
         int ipBytes,
         const std::string& hosts = "10.1.1.1 > 10.1.1.2")
{
    return start +
           (where.empty() ? "" : " /NodeList/" + where + "/$ns3::PointToPointNetDevice/" + source) +
           " ns3::PppHeader (Point-to-Point Protocol: IP (0x0021)) ns3::Ipv4Header (tos 0x0 DSCP "
           "Default ECN Not-ECT ttl 64 id 0 protocol 17 offset (bytes) 0 flags [none] length: " +
           std::to_string(ipBytes) + " " + hosts +
           ") Payload Fragment [0:" + std::to_string(ipBytes - 20) + "]\n";
}

std::string
WiredEvent(const std::string& start, int bytes)
{
    return start + " cbr " + std::to_string(bytes) + " ------- 0 0.0 1.0 0 0\n";
}

detail::TraceOptions
OnInterface(const std::string& name)
{
    return OptionsWith(&detail::TraceOptions::interface, name);
}

} // namespace

QP_TEST("trace", Ns3ArrivalsAreTheEnqueuesAndTheDropsOfOneQueue)
{
    const std::string a = "0/DeviceList/1";
    const std::string b = "1/DeviceList/2";
    const std::string text = PppEvent("+ 0", a, "TxQueue/Enqueue", 1500) +
                             PppEvent("+ 1e-06", b, "TxQueue/Enqueue", 100) +
                             PppEvent("- 1e-06", b, "TxQueue/Dequeue", 100) +
                             PppEvent("d 2e-06", b, "TxQueue/Drop", 200) +
                             PppEvent("d 3e-06", b, "PhyRxDrop", 300) +
                             PppEvent("r 4e-06", b, "MacRx", 400);
    const Reading reading = QP_READ(text);
    QP_EXPECT_PACKETS(reading, "0:102 1000:202");
    QP_EXPECT_CONTAINS(
        reading.notes,
        "1/2 (2 packets, 1 dropped), which dropped the most, and left out 0/1 (1 packet)");
    QP_EXPECT_CONTAINS(reading.notes, "queue disc");
    QP_EXPECT_PACKETS(QP_READ(text, OnInterface("0/1")), "0:1502");
    QP_EXPECT_PACKETS(QP_READ(text, OnInterface("all")), "0:1502 1000:102 2000:202");
}

QP_TEST("trace", Ns3DropsWithoutAContextAreToldByTheirAddresses)
{
    const std::string back = "10.1.1.2 > 10.1.1.1";
    QP_EXPECT_PACKETS(QP_READ(PppEvent("d 0", "", "", 50, back) + PppEvent("+ 1e-06", "", "", 100) +
                              PppEvent("d 2e-06", "", "", 60, back) +
                              PppEvent("d 3e-06", "", "", 200)),
                      "0:102 2000:202");
}

QP_TEST("trace", Ns3SizesAreThoseOnTheWire)
{
    // ARP and a datagram of 40 bytes are padded to 64; Ethernet adds 18 to 1500, and to IPv6's 40
    // + 20.
    QP_EXPECT_PACKETS(ReadTraceAt(DataPath("traces/ns3-csma.tr")),
                      "0:64 513000:64 297368200:1518 1794931200:78");
    QP_EXPECT_PACKETS(ReadTraceAt(DataPath("traces/ns3-ascii.tr")), "0:58");
    QP_EXPECT_PACKETS(
        QP_READ("+ 1 ns3::PppHeader (IP (0x0021)) Payload (size=7) Payload Fragment [3:13]\n"),
        "0:19");
    QP_EXPECT_CONTAINS(QP_READ("+ 1 ns3::OwnHeader (1) Payload (size=7)\n").error,
                       "'ns3::OwnHeader' is not known");
}

QP_TEST("trace", Ns3IpTracesGiveWhatOneInterfaceSent)
{
    const Reading reading = ReadTraceAt(DataPath("traces/ns3-ip.tr"), OnInterface("1/ipv4/2"));
    QP_EXPECT_PACKETS(reading, "0:40");
    QP_EXPECT_CONTAINS(reading.notes, "left out 0/ipv4/1 (1 packet)");
    QP_EXPECT_CONTAINS(reading.notes, "lack the link's framing");
}

QP_TEST("trace", Ns3WifiTracesCountAPacketOnceAndWarn)
{
    const Reading reading = ReadTraceAt(DataPath("traces/ns3-wifi.tr"));
    QP_EXPECT_PACKETS(reading, "0:48");
    QP_EXPECT_CONTAINS(reading.notes, "warning: read the first transmission");
}

QP_TEST("trace", Ns3RoundingOfTimesIsStated)
{
    QP_EXPECT_CONTAINS(QP_READ(PppEvent("+ 123.456", "", "", 100)).notes, "rounded to 1 ms");
    QP_EXPECT(QP_READ(PppEvent("+ 123.456789", "", "", 100)).notes.find("rounded") ==
              std::string::npos);
}

QP_TEST("trace", Ns2ArrivalsAreThePlusEventsOfOneLink)
{
    const std::string text =
        WiredEvent("+ 0 0 2", 9000) + WiredEvent("+ 1 2 3", 100) + WiredEvent("- 1 2 3", 100) +
        "v 1.5 eval {set note 1}\n1.6  0  0  3  0  cwnd_ 2.000\n" + WiredEvent("+ 2 2 3", 200) +
        WiredEvent("d 2 2 3", 200) + WiredEvent("r 3 2 3", 100);
    QP_EXPECT_PACKETS(QP_READ(text), "0:100 1000000000:200");
    QP_EXPECT_PACKETS(QP_READ(text, OnInterface("0-2")), "0:9000");
    QP_EXPECT_PACKETS(ReadTraceAt(DataPath("traces/ns2-nam.tr")), "0:40 100000000:1040");
}

QP_TEST("trace", Ns2EventsAreNoPacketsWhicheverColumnsAreChosen)
{
    const char* packets = "0:1000 100000000:1000 200000000:1000 300000000:1000";
    QP_EXPECT_PACKETS(ReadTraceAt(DataPath("traces/ns2-events.tr")), packets);
    const Reading reading = ReadTraceAt(DataPath("traces/ns2-events.tr"), {"auto", "2", "6"});
    QP_EXPECT_PACKETS(reading, packets);
    QP_EXPECT_CONTAINS(reading.notes, "did not use --timeColumn, --sizeColumn");
}

QP_TEST("trace", Ns2WirelessTracesAreRefusedAsSuch)
{
    QP_EXPECT_CONTAINS(ReadTraceAt(DataPath("traces/ns2-wireless.tr")).error,
                       "is a wireless trace");
    QP_EXPECT_CONTAINS(
        QP_READ("+ -t 1 -s 0 -d -1 -p cbr -e 512 -c 2\n+ -t 1 -s 0 -d 1 -p cbr -e 512 -c 2\n")
            .error,
        "is a wireless trace");
}

QP_TEST("trace", ALinkThatIsBusiestOnlyLaterIsWarnedOf)
{
    std::string text;
    for (size_t i = 0; i < detail::LogSource::LOOK_AHEAD; ++i)
    {
        text += "+ 0 0 1 cbr 1 -\n";
    }
    const Reading reading = QP_READ(text + WiredEvent("+ 1 1 2", 1) + WiredEvent("d 1 1 2", 1));
    QP_EXPECT_CONTAINS(reading.notes, "warning: read only link 0-1");
    QP_EXPECT_CONTAINS(reading.notes, "--interface=1-2");
}

QP_TEST("trace", ADamagedEventIsRefusedUnlessItEndsTheFile)
{
    const std::string ns3Line = PppEvent("+ 0", "", "", 1500);
    const std::string ns2Line = WiredEvent("+ 0 0 1", 1502);
    for (const std::string& line : {ns3Line, ns2Line})
    {
        const std::string cut = line + line.substr(0, line.find(" 15") + 3);
        const Reading reading = QP_READ(cut);
        QP_EXPECT_PACKETS(reading, "0:1502");
        QP_EXPECT_CONTAINS(reading.notes, "skipped 1 other line at the end");
        QP_EXPECT_CONTAINS(QP_READ(std::string(cut).append("\n").append(line)).error, "line 2: ");
    }
}

} // namespace ns3::queueing::test
