// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"
#include "trace-files.h"

namespace ns3::queueing::test
{

namespace
{

/// Three lines with the same text after these starts.
std::string
ThreeLines(const std::vector<std::string>& starts, const std::string& rest)
{
    std::string text;
    for (const std::string& start : starts)
    {
        text.append(start).append(" ").append(rest).append("\n");
    }
    return text;
}

} // namespace

QP_TEST("trace", TsharkAndTcpdumpTimesAreReadInEveryForm)
{
    const std::vector<std::vector<std::string>> forms{
        {"    1   0.000000", "    2   0.500000", "    3   0.600000"},
        {"0,000000", "0,500000", "0,600000"},
        {"1 0.000000", "2 0.500000", "3 0.100000"},
        {"1700000000.900000000", "1700000001.400000000", "1700000001.500000000"},
        {"23:59:59.900000", "00:00:00.400000", "00:00:00.500000"},
        {" 00:00:00.000000", " 00:00:00.500000", " 00:00:00.100000"},
        {" 00:00:00.000000", " 00:00:00.500000", " 00:00:00.600000"},
        {"2024-02-29 23:59:59.900000", "2024-03-01 00:00:00.400000", "2024-03-01 00:00:00.500000"},
        {"7 2024/366 23:59:59.9Z", "8 2025/001 00:00:00.4Z", "9 2025/001 00:00:00.5Z"}};
    for (const auto& starts : forms)
    {
        for (const char* rest : {"192.0.2.1 -> 192.0.2.2 UDP 142 5 -> 6 Len=100",
                                 "IP 192.0.2.1.5 > 192.0.2.2.6: UDP, length 100"})
        {
            m_context = ThreeLines(starts, rest);
            QP_EXPECT_PACKETS(QP_READ(m_context), "0:142 500000000:142 600000000:142");
        }
    }
}

QP_TEST("trace", ConstantPrintedGapsAreAddedUp)
{
    QP_EXPECT_PACKETS(QP_READ(ThreeLines({"0.0", "0.1", "0.1"}, "a -> b UDP 60")),
                      "0:60 100000000:60 200000000:60");
}

QP_TEST("trace", TsharkLengthsAreFoundAmongAddressesAndPorts)
{
    for (const char* rest : {"192.0.2.1 \xe2\x86\x92 192.0.2.2 TCP 74 5001 \xe2\x86\x92 80 [SYN]",
                             "192.0.2.1 5001 -> 192.0.2.2 80 TCP 74 [SYN]",
                             "-> 02:00:00:00:00:01 (RA) 802.11 74 Acknowledgement",
                             "02:00:00:00:00:01 ->       ARP 74 Who has 192.0.2.2?",
                             "::1 -> ::1 MPEG TS 74 7 packets",
                             "a -> b \x1b[01;31m\x1b[KTCP\x1b[m\x1b[K 74 [ACK]",
                             "a -> b HTTP 74 200 OK\n\n0000  00 11 22 33   ...."})
    {
        m_context = rest;
        QP_EXPECT_PACKETS(QP_READ("Capturing on 'eth0'\n" + ThreeLines({"1 1.0", "2 2.0"}, rest) +
                                  "2 packets captured\n"),
                          "0:74 1000000000:74");
    }
    QP_EXPECT_PACKETS(ReadTraceAt(DataPath("traces/tshark-default.txt")),
                      "0:74 10000000:74 20000000:80");
}

QP_TEST("trace", ATableWithArrowsStaysATable)
{
    QP_EXPECT_PACKETS(QP_READ("0.5 a -> b 60\n"), "0:60");
    QP_EXPECT_PACKETS(QP_READ("Time From Way To Protocol Port Length\n0.5 a -> b UDP 53 60\n"),
                      "0:60");
    QP_EXPECT_PACKETS(QP_READ("0.5 a -> b UDP 53 60\n", {"auto", "1", "7"}), "0:60");
    QP_EXPECT_CONTAINS(QP_READ("0.5 a -> b seq 7 len 60\n").error, "does not show which column");
}

QP_TEST("trace", TsharkPortsAreNotTakenForMissingLengths)
{
    QP_EXPECT_CONTAINS(QP_READ("0.000000 192.0.2.1 -> 192.0.2.2 TCP 5001 > 80 [SYN]\n").error,
                       "without the lengths");
}

QP_TEST("trace", TcpdumpSizesAreSummedFromTheHeadersThatALineShows)
{
    const std::string v4 = "IP 192.0.2.1.5 > 192.0.2.2.53: ";
    const std::vector<std::pair<std::string, int>> lines{
        {v4 + "Flags [S], seq 1, win 9, options [mss 1460,sackOK,TS val 1 ecr 0,nop,wscale 7], "
              "length 0",
         14 + 20 + 40},
        {v4 + "Flags [.], ack 1, win 9, options [nop,nop,sack 2 {1:2}{3:4}], length 0",
         14 + 20 + 40},
        {v4 + "Flags [P.], seq 1:101, ack 1, win 9, length 100: HTTP: GET /length 5",
         14 + 20 + 20 + 100},
        {v4 + "P 1:101(100) ack 1 win 9 <nop,nop,timestamp 1 2>", 14 + 20 + 32 + 100},
        {v4 + "tcp 100", 14 + 20 + 20 + 100},
        {v4 + "4660+ A? example.org. (29)", 14 + 20 + 8 + 29},
        {"IP a.example.ntp > b.example.ntp: NTPv4, Client, length 48", 14 + 20 + 8 + 48},
        {"IP a.example > b.example: ICMP echo request, id 1, seq 1, length 64", 14 + 20 + 64},
        {"IP6 2001:db8::1.5 > 2001:db8::2.6: UDP, length 100", 14 + 40 + 8 + 100},
        {"IP6 2001:db8::1 > 2001:db8::2: frag (0|1448) 5 > 6: UDP, length 4000",
         14 + 40 + 8 + 1448},
        {"ARP, Request who-has 192.0.2.2 tell 192.0.2.1, length 28", 14 + 28},
        {"IP (tos 0x0, ttl 64, id 1, offset 0, flags [DF], proto UDP (17), length 128)\n    "
         "192.0.2.1.5 > 192.0.2.2.6: UDP, length 100\n\t0x0000:  4500",
         14 + 128},
        {"02:00:00:00:00:01 > 02:00:00:00:00:02, ethertype 802.1Q (0x8100), length 146: vlan 1, p "
         "0, ethertype IPv4, 192.0.2.1.5 > 192.0.2.2.6: UDP, length 100",
         146}};
    for (const auto& [line, bytes] : lines)
    {
        m_context = line;
        QP_EXPECT_PACKETS(QP_READ("12:00:00.000000 " + line + "\n"), "0:" + std::to_string(bytes));
    }
    const Reading reading = ReadTraceAt(DataPath("traces/tcpdump-text.txt"));
    QP_EXPECT_PACKETS(reading, "0:154 10000000:54 20000000:202");
    QP_EXPECT_CONTAINS(reading.notes, "14 bytes for Ethernet");
}

QP_TEST("trace", TcpdumpFragmentsShareTheirDatagram)
{
    // 3008 bytes of UDP are 1480 + 1480 + 48.
    QP_EXPECT_PACKETS(ReadTraceAt(DataPath("traces/tcpdump-fragments.txt")),
                      "0:1514 1000:1514 2000:82");
}

QP_TEST("trace", TcpdumpOnAnyInterfaceGivesTheBusiestWithItsWays)
{
    const std::string path = DataPath("traces/tcpdump-any.txt");
    QP_EXPECT_PACKETS(ReadTraceAt(path), "0:1514 800000:48 1000000:66");
    QP_EXPECT_PACKETS(ReadTraceAt(path, {"lo"}), "0:74");
    QP_EXPECT_PACKETS(ReadTraceAt(path, OptionsWith(&detail::TraceOptions::direction, "in")),
                      "0:66");
}

QP_TEST("trace", TcpdumpLinesWithoutALengthAreWarnedOfOrRefused)
{
    const std::string sip = "IP 192.0.2.1.5060 > 192.0.2.2.5060: SIP: SIP/2.0 200 OK";
    const std::string udp = "0.5 IP 192.0.2.1.5 > 192.0.2.2.6: UDP, length 100\n";
    QP_EXPECT_CONTAINS(QP_READ(udp + ThreeLines({"1.0"}, sip)).notes,
                       "warning: tcpdump shows no length for 1 packet");
    QP_EXPECT_CONTAINS(QP_READ(udp + ThreeLines({"1.0", "2.0", "3.0"}, sip)).error,
                       "no length for 3 of 4");
    QP_EXPECT_CONTAINS(QP_READ(udp.substr(4)).error, "without times");
}

QP_TEST("trace", ADamagedPrintedLineIsRefusedByItsNumber)
{
    for (const char* rest :
         {"a -> b UDP 60 Len=18", "IP 192.0.2.1.5 > 192.0.2.2.6: UDP, length 100"})
    {
        QP_EXPECT_CONTAINS(
            QP_READ(ThreeLines({"12:00:00.000000", "12:00:0x.000000", "12:00:02.000000"}, rest))
                .error,
            "line 2: ");
    }
}

QP_TEST("trace", TextFormatsTellHostsAndTcp)
{
    for (const char* text :
         {"1.0 192.0.2.1 -> 192.0.2.2 TLSv1.3 154 Data\n2.0 192.0.2.2 -> 192.0.2.1 TCP 54 [ACK]\n",
          "1.0 IP (tos 0x0, length 140)\n    192.0.2.1.5 > 192.0.2.2.6: Flags [.], length 100\n2.0 "
          "IP 192.0.2.2.6 > 192.0.2.1.5: tcp 0\n",
          "Time,Source,Destination,Protocol,Length\n1,192.0.2.1,192.0.2.2,TCP,154\n2,192.0.2.2,192."
          "0.2.1,TCP,54\n",
          "time\tip.src\tip.dst\tip.proto\tlen\n1\t192.0.2.1\t192.0.2.2\t6\t154\n2\t192.0.2.2,10.0."
          "0.1\t192.0.2.1\t6,17\t54\n"})
    {
        m_context = text;
        const auto options = OptionsWith(&detail::TraceOptions::direction, "from:192.0.2.2");
        QP_EXPECT_PACKETS(QP_READ(text, options), "0:54");
        detail::TraceReader reader(ScratchPath("trace"), options);
        detail::TraceRecord record{};
        QP_EXPECT(reader.Next(record) && reader.GetDirections().at(0).mostlyTcp);
    }
}

QP_TEST("trace", ATimeColumnWithoutEffectIsNamed)
{
    const std::string text =
        "12:00:00.000 IP a.5 > b.6: UDP, length 18\n12:00:00.001 IP a.5 > b.6: UDP, length 28\n";
    for (const char* column : {"1", "3"})
    {
        QP_EXPECT_CONTAINS(QP_READ(text, {"auto", column}).notes, "did not use --timeColumn");
    }
    QP_EXPECT(QP_READ(text, {"auto", "gaps:1"}).notes.find("did not use") == std::string::npos);
}

} // namespace ns3::queueing::test
