// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"
#include "arpa/inet.h"
#include "trace-files.h"

namespace ns3::queueing::test
{

namespace
{

const CaptureBytes NETWORK_ORDER{true};

/// An IPv4 or IPv6 header, by the form of the addresses.
std::string
IpHeader(const std::string& source, const std::string& destination, char protocol = 17)
{
    const bool six = source.find(':') != std::string::npos;
    std::string header(six ? 40 : 20, '\0');
    header[0] = six ? '\x60' : '\x45';
    header[six ? 6 : 9] = protocol;
    inet_pton(six ? AF_INET6 : AF_INET, source.c_str(), &header[six ? 8 : 12]);
    inet_pton(six ? AF_INET6 : AF_INET, destination.c_str(), &header[six ? 24 : 16]);
    return header;
}

std::string
EthernetHeader(uint64_t source, uint64_t destination, uint16_t type = 0x0800)
{
    return NETWORK_ORDER.Field(destination, 6) + NETWORK_ORDER.Field(source, 6) +
           NETWORK_ORDER.Field(type, 2);
}

std::string
PppFrame(const std::string& source, const std::string& destination)
{
    return NETWORK_ORDER.Field(0x21, 2) + IpHeader(source, destination);
}

/// `count` packets in a row of one frame and one length on the wire.
struct FrameRun
{
    std::string frame;
    uint32_t bytes;
    int count{1};
};

/// A pcap file with a packet every millisecond.
std::string
PcapOf(uint32_t linkType, const std::vector<FrameRun>& runs, const CaptureBytes& c = {})
{
    std::string file = c.PcapHeader().substr(0, 16) + c.Field(65535, 4) + c.Field(linkType, 4);
    uint32_t time = 0;
    for (const auto& [frame, bytes, count] : runs)
    {
        const std::string rest = c.Field(frame.size(), 4) + c.Field(bytes, 4) + frame;
        for (int i = 0; i < count; ++i, ++time)
        {
            file += c.Field(time / 1000, 4) + c.Field(uint64_t{time} % 1000 * 1000, 4) + rest;
        }
    }
    return file;
}

/// A pcapng block of one packet.
std::string
FrameBlock(const CaptureBytes& c,
           uint32_t interface,
           std::string frame,
           uint32_t bytes,
           const std::string& options = "")
{
    const std::string head =
        c.Field(interface, 4) + c.Field(0, 8) + c.Field(frame.size(), 4) + c.Field(bytes, 4);
    frame.resize((frame.size() + 3) / 4 * 4);
    return c.Block(6, head + frame + options);
}

detail::TraceOptions
Directed(const std::string& direction, const std::string& filter = "none")
{
    detail::TraceOptions options;
    options.interface = "all";
    options.direction = direction;
    options.filter = filter;
    return options;
}

/// Each direction as "[name=bytes]", then its notes.
std::string
DescribeDirections(const std::string& path,
                   const std::string& content,
                   const std::string& direction = "auto")
{
    WriteAndRead(path, content);
    detail::TraceReader reader(path, Directed(direction));
    std::array<uint64_t, 2> bytes{};
    for (detail::TraceRecord record{}; reader.Next(record);)
    {
        bytes.at(record.direction) += record.bytes;
    }
    std::string text = "<";
    const std::vector<detail::TraceDirection> directions = reader.GetDirections();
    for (const detail::TraceDirection& found : directions)
    {
        text += "[" + found.name + "=" + std::to_string(bytes.at(found.index)) +
                (found.mostlyTcp ? " tcp]" : "]");
    }
    text += ">";
    for (const std::string& note : directions.front().notes)
    {
        text += note + "\n";
    }
    return text;
}

} // namespace

#define QP_DIRECTIONS(...) DescribeDirections(ScratchPath("trace"), __VA_ARGS__)

QP_TEST("trace", HostsAndTcpAreFoundUnderEveryKnownLinkHeader)
{
    const auto hex = [](uint64_t value, int size) { return NETWORK_ORDER.Field(value, size); };
    // The MAC addresses are the same both ways, as some tools that anonymise leave them.
    const std::vector<std::pair<uint32_t, std::string>> heads{
        {1, EthernetHeader(0, 0)},
        {1, EthernetHeader(2, 4, 0x88a8) + hex(0x00058100, 4) + hex(0x00060800, 4)},
        {1, EthernetHeader(2, 4, 0x8847) + hex(0x00010040, 4) + hex(0x00020140, 4)},
        {1, EthernetHeader(2, 4, 0x8864) + hex(0x1100, 2) + hex(0, 4) + hex(0x21, 2)},
        {0, hex(2, 4)},
        {9, hex(0x21, 2)},
        {9, hex(0x21, 1)},
        {50, hex(0xff030021, 4)},
        {104, hex(0x0f000800, 4)},
        {101, ""},
        {113, std::string(14, '\0') + hex(0x0800, 2)}};
    for (const auto& [type, head] : heads)
    {
        for (const bool bigEndian : {false, true})
        {
            QP_EXPECT_CONTAINS(
                QP_DIRECTIONS(PcapOf(type,
                                     {{head + IpHeader("10.0.0.1", "10.0.0.2"), 100},
                                      {head + IpHeader("10.0.0.2", "10.0.0.1", 6), 900}},
                                     {bigEndian})),
                "<[10.0.0.2 > 10.0.0.1=900 tcp][10.0.0.1 > 10.0.0.2=100]>");
        }
    }
}

QP_TEST("trace", TcpIsFoundBehindTheExtensionHeadersOfIpv6)
{
    const std::string options = "\x2c\x01" + std::string(14, '\0') + "\x06" + std::string(7, '\0');
    QP_EXPECT_CONTAINS(QP_DIRECTIONS(PcapOf(229,
                                            {{IpHeader("fd00::1", "fd00::2", 0) + options, 900},
                                             {IpHeader("fd00::2", "fd00::1"), 100}})),
                       "<[fd00::1 > fd00::2=900 tcp][fd00::2 > fd00::1=100]>");
}

QP_TEST("trace", AStatedDirectionIsFollowed)
{
    const auto hex = [](uint64_t value, int size) { return NETWORK_ORDER.Field(value, size); };
    for (const auto& [type, out, in] :
         {std::tuple{113, hex(4, 2), hex(1, 2)},
          std::tuple{276, std::string(10, '\0') + hex(4, 1), std::string(11, '\0')},
          std::tuple{204, hex(1, 1), hex(0, 1)}})
    {
        const std::string file = PcapOf(type, {{out, 100, 2}, {in, 700}});
        QP_EXPECT_CONTAINS(QP_DIRECTIONS(file), "<[inbound=700][outbound=200]>");
        QP_EXPECT_PACKETS(QP_READ(file, Directed("out")), "0:100 1000000:100");
        QP_EXPECT_PACKETS(QP_READ(file, Directed("in")), "0:700");
    }
    for (const bool bigEndian : {false, true})
    {
        const CaptureBytes c{bigEndian};
        const std::string file =
            c.Section() + c.Interface("a") +
            FrameBlock(c, 0, "xxxxx", 700, c.Option(1, "remark") + c.Option(2, c.Field(0x5, 4))) +
            FrameBlock(c, 0, "xxxxx", 100, c.Option(2, c.Field(0x6, 4)));
        QP_EXPECT_CONTAINS(QP_DIRECTIONS(file), "<[inbound=700][outbound=100]>");
    }
}

QP_TEST("trace", AGatewaysLinkIsSplitByItsMacAddressAndGetsTheBroadcastsOfOthers)
{
    QP_EXPECT_CONTAINS(
        QP_DIRECTIONS(PcapOf(1,
                             {{EthernetHeader(2, 4) + IpHeader("1.1.1.1", "10.0.0.4"), 1000},
                              {EthernetHeader(2, 6) + IpHeader("8.8.8.8", "10.0.0.6"), 1000},
                              {EthernetHeader(6, 2) + IpHeader("10.0.0.6", "8.8.8.8"), 100},
                              {EthernetHeader(8, 0xffffffffffff, 0x0806), 60}})),
        "<[from 00:00:00:00:00:02=2000][to 00:00:00:00:00:02=160]>");
}

QP_TEST("trace", AHostIsKnownByBothItsIpv4AndItsIpv6Address)
{
    QP_EXPECT_CONTAINS(QP_DIRECTIONS(PcapOf(101,
                                            {{IpHeader("1.1.1.1", "10.0.0.4"), 1000, 2},
                                             {IpHeader("10.0.0.4", "8.8.8.8"), 100},
                                             {IpHeader("2001:db8::1", "fd00::4"), 500},
                                             {IpHeader("fd00::4", "2001:db8::2"), 70}})),
                       "<[to the side of 10.0.0.4=2500][from the side of 10.0.0.4=170]>");
}

QP_TEST("trace", ASharedLanStaysOneLinkAndSaysThatItIsMixed)
{
    const std::string found =
        QP_DIRECTIONS(PcapOf(1,
                             {{EthernetHeader(2, 4) + IpHeader("10.0.0.2", "10.0.1.4"), 1000},
                              {EthernetHeader(4, 2) + IpHeader("10.0.1.4", "10.0.0.2"), 100},
                              {EthernetHeader(6, 8) + IpHeader("10.0.0.6", "10.0.1.8"), 500}}));
    QP_EXPECT_CONTAINS(found, "<[=1600]>warning: both directions of conversations are mixed");
    QP_EXPECT_CONTAINS(found, "--direction=to:10.0.1.4 or --filter");
}

QP_TEST("trace", WhatCannotBeSplitStaysOneLink)
{
    QP_EXPECT(QP_DIRECTIONS(
                  PcapOf(1, {{EthernetHeader(0, 0) + IpHeader("0.0.0.0", "0.0.0.0"), 100, 3}})) ==
              "<[=300]>");
    QP_EXPECT_CONTAINS(QP_DIRECTIONS(PcapOf(101, {{IpHeader("127.0.0.1", "127.0.0.1"), 100, 3}})),
                       "<[=300]>warning: packets go from a host to itself");
    QP_EXPECT_CONTAINS(QP_DIRECTIONS(PcapOf(127, {{"radio", 100}})),
                       "<[=100]>the headers of this link type are not read");
}

QP_TEST("trace", TheSidesOfADumbbellAreFoundHoweverItsHostsAreNumbered)
{
    // Each flow's data goes the other way from that of the one before.
    const auto dumbbell = [](const std::vector<std::pair<std::string, std::string>>& flows) {
        std::vector<FrameRun> runs;
        for (const auto& [left, right] : flows)
        {
            const bool rightwards = runs.size() % 4 == 0;
            runs.push_back({PppFrame(left, right), rightwards ? 1000U : 50U});
            runs.push_back({PppFrame(right, left), rightwards ? 50U : 500U});
        }
        return PcapOf(9, runs);
    };
    QP_EXPECT_CONTAINS(
        QP_DIRECTIONS(dumbbell({{"10.1.1.1", "10.2.1.1"}, {"10.1.2.1", "10.2.2.1"}})),
        "<[from 10.1.0.0/16=1050][to 10.1.0.0/16=550]>");
    QP_EXPECT_CONTAINS(
        QP_DIRECTIONS(dumbbell({{"10.1.1.1", "10.1.3.1"}, {"10.1.2.1", "10.1.4.1"}})),
        "<[from 10.1.1.1-10.1.2.1=1050][to 10.1.1.1-10.1.2.1=550]>");
    QP_EXPECT_CONTAINS(
        QP_DIRECTIONS(dumbbell(
            {{"10.1.1.1", "10.1.2.1"}, {"10.1.3.1", "10.1.4.1"}, {"10.1.3.1", "10.1.2.1"}})),
        "<[from the side of 10.1.1.1=2050][to the side of 10.1.1.1=600]>");
    // Nothing says whether 10.1.3.1 is beside 10.1.1.1 or opposite it.
    QP_EXPECT_CONTAINS(
        QP_DIRECTIONS(dumbbell({{"10.1.1.1", "10.1.2.1"}, {"10.1.3.1", "10.1.4.1"}})),
        "<[=1600]>warning: both directions");
}

QP_TEST("trace", FlowsThatAllGoOneWayAreNotSplit)
{
    QP_EXPECT(QP_DIRECTIONS(PcapOf(9,
                                   {{PppFrame("10.1.1.1", "10.1.3.1"), 500},
                                    {PppFrame("10.1.2.1", "10.1.4.1"), 400}})) == "<[=900]>");
    QP_EXPECT_CONTAINS(QP_DIRECTIONS(PcapOf(9,
                                            {{PppFrame("10.1.1.1", "10.1.3.1"), 500},
                                             {PppFrame("10.1.4.1", "10.1.2.1"), 400}})),
                       "<[=900]>warning: both directions of conversations may be mixed");
}

QP_TEST("trace", AHandfulOfStrayPacketsIsCountedAndLeftOut)
{
    const std::string found =
        QP_DIRECTIONS(PcapOf(101,
                             {{IpHeader("10.0.0.2", "10.0.0.1"), 60, 3},
                              {IpHeader("10.0.0.1", "10.0.0.2"), 1000, 400}}));
    QP_EXPECT_CONTAINS(found,
                       "<[=400000]>left out the few packets of the other direction, 10.0.0.2 > "
                       "10.0.0.1 (3 packets");
}

QP_TEST("trace", PacketsAfterTheSurveyArePlacedOrWarnedOf)
{
    const std::string start = PcapOf(9, {{PppFrame("10.1.1.1", "10.2.1.1"), 100, 16384}});
    const auto then = [&](const std::string& source, const std::string& destination) {
        const CaptureBytes c;
        const std::string frame = PppFrame(source, destination);
        return start + c.Field(17, 8) + c.Field(frame.size(), 4) + c.Field(200000, 4) + frame;
    };
    QP_EXPECT_CONTAINS(QP_DIRECTIONS(then("10.2.1.1", "10.1.1.1")),
                       "<[10.1.1.1 > 10.2.1.1=1638400][10.2.1.1 > 10.1.1.1=200000]>");
    QP_EXPECT_CONTAINS(QP_DIRECTIONS(then("10.2.7.1", "10.1.7.1")),
                       "=1638400][to the side of 10.1.1.1=200000]>");
    QP_EXPECT_CONTAINS(QP_DIRECTIONS(then("10.8.0.1", "10.9.0.1")),
                       "<[=1838400]>warning: 1 of 16385 packets fit neither direction");
}

QP_TEST("trace", ADirectionIsNotNamedAfterHostsThatOnlyItsStartHad)
{
    const std::string out = EthernetHeader(2, 4);
    QP_EXPECT_CONTAINS(
        QP_DIRECTIONS(PcapOf(1,
                             {{EthernetHeader(4, 2) + IpHeader("10.0.0.2", "10.0.0.1"), 1, 400},
                              {out + IpHeader("10.0.0.1", "10.0.0.2"), 1, 16000},
                              {out + IpHeader("10.0.0.3", "10.0.0.4"), 1, 4000}})),
        "<[from 00:00:00:00:00:02=20000][to 00:00:00:00:00:02=400]>");
}

QP_TEST("trace", OneDirectionCanBeChosenAndStartsAtZero)
{
    const std::string file =
        PcapOf(1,
               {{EthernetHeader(2, 4) + IpHeader("10.0.0.1", "10.0.1.2"), 100},
                {EthernetHeader(4, 2) + IpHeader("10.0.1.2", "10.0.0.1"), 700, 2}});
    for (const char* choice :
         {"busier", "from:10.0.1.2", "to:10.0.0.0/24", "from:00:00:00:00:00:04"})
    {
        QP_EXPECT_PACKETS(QP_READ(file, Directed(choice)), "0:700 1000000:700");
    }
    QP_EXPECT_PACKETS(QP_READ(file, Directed("quieter")), "0:100");
    QP_EXPECT_PACKETS(QP_READ(file, Directed("both")), "0:100 1000000:700 2000000:700");
    QP_EXPECT_CONTAINS(QP_READ(file, Directed("in")).error, "does not state which way");
    QP_EXPECT_CONTAINS(QP_READ(file, Directed("to:10.9.9.9")).error, "--direction=to:10.0.0.1");
    for (const char* bad : {"up", "from:", "both:x", "to:10.0.0.0/33"})
    {
        QP_EXPECT_ERROR(detail::TraceReader("unread", Directed(bad)), "from:HOST or to:HOST");
    }
}

QP_TEST("trace", DamageComesAfterThePacketsBeforeItInSpiteOfTheSurvey)
{
    const Reading reading = QP_READ(PcapOf(101, {{"x", 60}, {"x", 0}}), Directed("auto"));
    QP_EXPECT(reading.packets == "0:60 ");
    QP_EXPECT_CONTAINS(reading.error, "packet 2: the size is 0");
}

QP_TEST("trace", AFilterIsCompiledForTheLinkTypeOfEachInterface)
{
    for (const bool bigEndian : {false, true})
    {
        const CaptureBytes c{bigEndian};
        const auto of = [&](uint16_t type) { return c.Block(1, c.Field(type, 2) + c.Field(0, 6)); };
        const std::string wanted = IpHeader("10.0.0.1", "10.0.0.2");
        const std::string other = IpHeader("10.0.0.2", "10.0.0.1");
        const std::string file = c.Section() + of(1) + of(101) + of(0) +
                                 FrameBlock(c, 0, EthernetHeader(2, 4) + wanted, 61) +
                                 FrameBlock(c, 0, EthernetHeader(2, 4) + other, 62) +
                                 FrameBlock(c, 1, wanted, 63) + FrameBlock(c, 1, other, 64) +
                                 FrameBlock(c, 2, c.Field(2, 4) + wanted, 65);
        const Reading reading = QP_READ(file, Directed("both", "udp and src host 10.0.0.1"));
        QP_EXPECT_PACKETS(reading, "0:61 0:63 0:65");
        QP_EXPECT_CONTAINS(reading.notes, "the filter left out 2 of 5 packets");
    }
}

QP_TEST("trace", AFilterThatCannotServeIsRefusedByCause)
{
    const std::string file = PcapOf(101, {{IpHeader("10.0.0.1", "10.0.0.2"), 60}});
    QP_EXPECT_CONTAINS(QP_READ(file, Directed("auto", "udp and")).error, "syntax error");
    QP_EXPECT_CONTAINS(QP_READ(file, Directed("auto", "vlan")).error, "to link type 101");
    QP_EXPECT_CONTAINS(QP_READ(file, Directed("auto", "tcp")).error, "matches the filter 'tcp'");
    QP_EXPECT_CONTAINS(QP_READ("0 60\n", Directed("auto", "tcp")).error, "--direction=from:HOST");
}

QP_TEST("trace", AFilterMayNameNoHost)
{
    // The file is not there, so an expression that passes is never compiled.
    const auto open = [](const char* filter) {
        detail::TraceReader("absent", Directed("auto", filter));
    };
    for (const char* filter : {"host localhost",
                               "port 80 and (src 10.0.0.1 or localhost)",
                               "ether dst \\localhost",
                               "host \\-"})
    {
        QP_EXPECT_ERROR(open(filter), "names are not looked up");
    }
    for (const char* filter :
         {"tcp[tcpflags] & (tcp-syn|tcp-fin) != 0 and not net 10.1.0.0/16",
          "ip[2:2]-((ip[0]&0xf)<<2) > 100 or port http or portrange 1-1024 or ip proto \\udp",
          "ether src 2:0:0:0:0:1 or ip6 dst net fd00::/8 or (vlan 5 and greater 100)"})
    {
        QP_EXPECT_ERROR(open(filter), "absent: ");
    }
}

} // namespace ns3::queueing::test
