// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"
#include "trace-files.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <random>
#include <unistd.h>

namespace ns3::queueing::test
{
namespace
{

/// The same two packets in each format.
std::vector<std::string>
TwoPacketFiles()
{
    const CaptureBytes c;
    const std::string table = "Lab link\n\"No.\",\"Time\",\"Length\"\n1,2024-01-31 "
                              "12:00:00.5,60\n2,2024-01-31 12:00:01.5,70\n";
    return {c.PcapHeader() + c.PcapPacket(1, 0, 60) + c.PcapPacket(2, 0, 70),
            c.Section() + c.Interface("a", c.Option(9, "\x81")) + c.Packet(0, 2, 60) +
                c.Packet(0, 4, 70),
            "1.5 60\n2.5 70\n",
            table,
            AsUtf16(table, false)};
}

} // namespace

QP_TEST("trace", EveryFormatMayBeGzippedInSeveralMembers)
{
    for (const std::string& file : TwoPacketFiles())
    {
        QP_EXPECT_PACKETS(QP_READ(Gzipped(file.substr(0, 3)) + Gzipped(file.substr(3))),
                          "0:60 1000000000:70");
    }
}

QP_TEST("trace", EveryFormatMayComeThroughAPipe)
{
    const int original = dup(STDIN_FILENO);
    for (const std::string& file : TwoPacketFiles())
    {
        for (const std::string& content : {file, Gzipped(file)})
        {
            std::array<int, 2> ends{};
            QP_EXPECT(pipe(ends.data()) == 0);
            QP_EXPECT(write(ends[1], content.data(), content.size()) > 0);
            close(ends[1]);
            dup2(ends[0], STDIN_FILENO);
            close(ends[0]);
            QP_EXPECT_PACKETS(ReadTraceAt("-"), "0:60 1000000000:70");
        }
    }
    dup2(original, STDIN_FILENO);
    close(original);
}

QP_TEST("trace", CutGzipGivesWholePacketsAndAWarning)
{
    for (const std::string& file : TwoPacketFiles())
    {
        const std::string packed = Gzipped(file);
        const Reading reading = QP_READ(packed.substr(0, packed.size() - 8 - 2));
        QP_EXPECT_PACKETS(reading, "0:60");
        QP_EXPECT(reading.notes.find("warning:") == 0);
    }
}

QP_TEST("trace", LongFilesAreReadAcrossBuffersAndCheckedToTheirEnd)
{
    const CaptureBytes c;
    std::string pcap = c.PcapHeader();
    std::string pcapng = c.Section() + c.Interface("a");
    std::string text;
    std::string expected;
    for (uint32_t i = 0; i < 30000; ++i)
    {
        pcap += c.PcapPacket(0, i, 60 + i % 7);
        pcapng += c.Packet(0, i, 60 + i % 7);
        text += std::to_string(i) + "e-6 " + std::to_string(60 + i % 7) + "\r\n";
        expected += std::to_string(i * 1000) + ":" + std::to_string(60 + i % 7) + " ";
    }
    for (const std::string& file : {pcap, pcapng, text, AsUtf16(text, true)})
    {
        QP_EXPECT(QP_READ(file).packets == expected);
        std::string packed = Gzipped(file);
        QP_EXPECT(QP_READ(packed).packets == expected);
        packed[packed.size() - 8] ^= 1;
        QP_EXPECT_CONTAINS(QP_READ(packed).error, "gzip data is damaged");
    }
}

QP_TEST("trace", ProgressEndsAtOne)
{
    QP_READ(Gzipped("0 60\n"));
    detail::TraceReader reader(ScratchPath("trace"));
    detail::TraceRecord record;
    QP_EXPECT(reader.Next(record) && !reader.Next(record) && !reader.Next(record));
    QP_EXPECT_EQ(reader.GetProgress().value_or(0), 1);
}

QP_TEST("trace", TiesAndSmallStepsBackAreKeptAndCounted)
{
    const Reading reading = QP_READ("1.0 60\n1.0 61\n1.5 62\n1.4 63\n1.6 64\n");
    QP_EXPECT_PACKETS(reading, "0:60 0:61 500000000:62 500000000:63 600000000:64");
    QP_EXPECT_CONTAINS(reading.notes, "1 packet had the same time");
    QP_EXPECT_CONTAINS(reading.notes, "1 packet went back in time, by up to 100 ms");
}

QP_TEST("trace", ALargeStepBackIsRefusedWithTheFix)
{
    const CaptureBytes c;
    QP_EXPECT_CONTAINS(QP_READ("1.5 60\n1.399 60\n").error, "line 2: the time goes back by 101 ms");
    QP_EXPECT_CONTAINS(
        QP_READ(c.PcapHeader() + c.PcapPacket(2, 0, 60) + c.PcapPacket(1, 0, 60)).error,
        "reordercap");
}

QP_TEST("trace", OffloadedFramesKeepTheirLengthAndAreCounted)
{
    const Reading reading = QP_READ("0 1522\n0 1523\n0 65226\n");
    QP_EXPECT_PACKETS(reading, "0:1522 0:1523 0:65226");
    QP_EXPECT_CONTAINS(reading.notes, "2 frames above 1522 bytes");
}

QP_TEST("trace", FilesThatHoldNoTraceAreRefusedByCause)
{
    const std::string folder = std::filesystem::path(ScratchPath("trace")).parent_path();
    QP_EXPECT_CONTAINS(ReadTraceAt(ScratchPath("missing")).error, "missing: cannot be opened");
    QP_EXPECT_CONTAINS(ReadTraceAt(folder).error, "is a folder");
    QP_EXPECT_CONTAINS(QP_READ("").error, "is empty");
    QP_EXPECT_CONTAINS(QP_READ("# nothing\n").error, "has no packets");
    QP_EXPECT_CONTAINS(QP_READ("time,size\n").error, "has no packets");
    QP_EXPECT_CONTAINS(QP_READ(std::string(100, '\0')).error, "is not pcap, pcapng or text");
    QP_EXPECT_CONTAINS(QP_READ("\x28\xb5\x2f\xfd").error, "zstd");
}

QP_TEST("trace", BadOptionsAreRefusedWithWhatIsAllowed)
{
    using detail::TraceOptions;
    QP_EXPECT_ERROR(QP_READ("0 60\n", OptionsWith(&TraceOptions::timeUnit, "h")),
                    "timeUnit is 'h', but must be s, ms");
    QP_EXPECT_ERROR(QP_READ("0 60\n", OptionsWith(&TraceOptions::sizeUnit, "kB")), "B, bit");
    QP_EXPECT_ERROR(QP_READ("0 60\n", OptionsWith(&TraceOptions::decimal, ",")), "point, comma");
    QP_EXPECT_ERROR(QP_READ("0 60\n", OptionsWith(&TraceOptions::sizeColumn, "0")), "from 1");
    QP_EXPECT_CONTAINS(QP_READ("0 60\n", {"eth0"}).error, "leave out --interface");
}

QP_TEST("trace", MutatedFilesGivePacketsOrOnePrintableLine)
{
    std::mt19937 random(1);
    const std::string path = ScratchPath("trace");
    for (const std::string& file : TwoPacketFiles())
    {
        for (int round = 0; round < 300; ++round)
        {
            std::string mutant = round % 5 == 0 ? Gzipped(file) : file;
            for (int edit = 0; edit <= round % 3; ++edit)
            {
                const size_t at = random() % mutant.size();
                const auto byte = static_cast<char>(random());
                mutant.replace(at, 1, round % 2 == 0 ? 1 : random() % 3, byte);
            }
            const Reading reading = WriteAndRead(path, mutant);
            m_context = reading.error;
            QP_EXPECT(!reading.packets.empty() || reading.error.find(path) == 0);
            QP_EXPECT(std::none_of(reading.error.begin(), reading.error.end(), [](unsigned char c) {
                return c < ' ';
            }));
        }
    }
}

} // namespace ns3::queueing::test
