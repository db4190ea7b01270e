// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"
#include "trace-files.h"

namespace ns3::queueing::test
{

using detail::TraceOptions;

QP_TEST("trace", EveryLayoutOfATableGivesTheSamePackets)
{
    const char* tshark = "frame.number\tframe.time_epoch\tframe.time_relative\tip.len\tframe.len\n"
                         "1\t1700000001.25\t0\t\t60\n2\t1700000001.75\t0.5\t1486\t1500\n";
    const char* wireshark = "\"No.\",\"Time\",\"Source\",\"Length\",\"Info\"\n"
                            "\"1\",\"0.000000\",\"::1\",\"60\",\"[SYN, ACK] \"\"a\"\",b\"\n"
                            "\"2\",\"0.500000\",\"::1\",\"1500\",\"GET \"/\" 1, 2\"\n";
    for (const char* text :
         {"  1.25   60 \n  1.75 1500",
          "1.25\t60\r\n1.75\t\t1500\r\n",
          "1.25, 60\r1.75, 1500\r",
          "1,25;60\n1,75;1500\n",
          "1,25 60\n1,75 1500\n",
          "\"1,25\",60\n\"1,75\",1500\n",
          "125e-2 6.0E+01\n+1.75 1.5e3\n",
          "sep=;\nsize;time\n60;1,25\n1500;1,75\n",
          "\xef\xbb\xbfsize,time\n60,1.25\n1500,1.75\n\x1a",
          "Messung M\xfcnchen, 2024\n\ntime;size;Gr\xf6\xdf\n1,25;60;\xe4\n;;\n1,75;1500;\xff\n",
          "packet size   arrival time\n60 1.25\n1500 1.75\n",
          "1.25\t60\t\n1.75\t1500\t443\n",
          "Time,Length,Info\n1.25,60,[SYN, ACK]\n1.75,1500,\n",
          "Run 3 of 12\n1.25 60\n1.75 1500\n",
          "\n\r\r\n# 1 2\n1.25 60 # first\n% 3 4\n\n// 5 6\n1.75 1500\n",
          "time,size\n1.25,60\n\xef\xbb\xbftime,size\n1.75,1500\n",
          "time,size,remark\n1.25,60,\"two\nlines\"\n1.75,1500,\n",
          "1.25\t10.0.0.1\t60\n1.75\t10.0.0.2\t1500\n",
          tshark,
          wireshark})
    {
        m_context = text;
        QP_EXPECT_PACKETS(QP_READ(text), "0:60 500000000:1500");
    }
}

QP_TEST("trace", Utf16IsReadWithOrWithoutAByteOrderMark)
{
    const std::string text = "Time (\xb5s)\tSize\r\n1\t60\r\n3\t70\r\n";
    for (const bool bigEndian : {false, true})
    {
        const std::string mark = CaptureBytes{bigEndian}.Field(0xfeff, 2);
        const std::string brokenTitle =
            CaptureBytes{bigEndian}.Field(0xd800, 2) + AsUtf16("\n", bigEndian);
        QP_EXPECT_PACKETS(QP_READ(AsUtf16(text, bigEndian)), "0:60 2000:70");
        QP_EXPECT_PACKETS(QP_READ(mark + brokenTitle + AsUtf16(text, bigEndian)), "0:60 2000:70");
    }
}

QP_TEST("trace", EpochTimesKeepEveryNanosecond)
{
    QP_EXPECT_PACKETS(QP_READ("1700000000.999999999 60\n1.700000001000000002e9 70\n"), "0:60 3:70");
    QP_EXPECT_PACKETS(QP_READ("time_ns size\n1700000000000000001 60\n1700000000000000002 70\n"),
                      "0:60 1:70");
}

QP_TEST("trace", DatesAndTimesOfDayRunThroughMidnight)
{
    for (const char* text : {"2024-02-29 23:59:59.75 60\n2024-03-01 00:00:00.25 70\n",
                             "2024-12-31T23:59:59.75Z,60\n2025-01-01T01:00:00.25+01:00,70\n",
                             "2024/366 23:59:59,75;60\n2025/001 00:00:00,25;70\n",
                             "Feb 28, 2023 23:59:59.75 CET\t60\nMar  1, 2023 00:00:00.25 CET\t70\n",
                             "No.,Time,Length\n1,23:59:59.75,60\n2,00:00:00.25,70\n"})
    {
        m_context = text;
        QP_EXPECT_PACKETS(QP_READ(text), "0:60 500000000:70");
    }
}

QP_TEST("trace", DatesInAnUnknownOrderAreRefused)
{
    QP_EXPECT_CONTAINS(QP_READ("01/02/2024 12:00:00,60\n").error, "day or the month first");
}

QP_TEST("trace", UnitsComeFromTheHeader)
{
    QP_EXPECT_PACKETS(QP_READ("time_ms,bits\n1,480\n2,560\n"), "0:60 1000000:70");
    QP_EXPECT_PACKETS(QP_READ("Time (us) Length (bytes)\n1 60\n2 70\n"), "0:60 1000:70");
    QP_EXPECT_PACKETS(QP_READ("# timeNs size\n1 60\n2 70\n"), "0:60 1:70");
    QP_EXPECT_PACKETS(QP_READ("Zeit [ms];Paketgr\n1;60\n2;70\n"), "0:60 1000000:70");
    QP_EXPECT_CONTAINS(QP_READ("time_min,size\n1,60\n").error, "is in min");
}

QP_TEST("trace", UnitOptionsOverruleTheHeader)
{
    const auto options =
        OptionsWith(&TraceOptions::timeUnit, "us", OptionsWith(&TraceOptions::sizeUnit, "bit"));
    QP_EXPECT_PACKETS(QP_READ("time_ms,bytes\n1,480\n2,560\n", options), "0:60 1000:70");
}

QP_TEST("trace", DoubtAboutTheTimeUnitIsVoiced)
{
    QP_EXPECT_CONTAINS(QP_READ("1700000000123 60\n").error, "--timeUnit");
    QP_EXPECT_CONTAINS(QP_READ("# all times are in ms\n1.5 60\n").error, "--timeUnit");
    QP_EXPECT_CONTAINS(QP_READ("0 60\n1340 70\n").notes, "--timeUnit");
}

QP_TEST("trace", UnclearColumnsNeedAChoice)
{
    QP_EXPECT_CONTAINS(QP_READ("1 0.5 60\n").error, "line 1: '1 0.5 60' does not show");
    QP_EXPECT_CONTAINS(QP_READ("time,port\n0.5,80\n").error, "--sizeColumn");
    QP_EXPECT_CONTAINS(QP_READ("time,size,bytes\n0.5,60,46\n").error, "--sizeColumn=2 or");
    QP_EXPECT_CONTAINS(QP_READ("60 0.5\n").error, "--sizeColumn");
}

QP_TEST("trace", ColumnsAreChosenByPositionOrName)
{
    QP_EXPECT_PACKETS(QP_READ("1 0.5 60\n2 1.5 70\n", {"auto", "2", "3"}), "0:60 1000000000:70");
    QP_EXPECT_PACKETS(QP_READ("a,b,c\n60,0,1\n70,0,2\n", {"auto", "C", "a"}), "0:60 1000000000:70");
    QP_EXPECT_CONTAINS(QP_READ("0.5 60\n", {"auto", "3"}).error, "has no column '3'");
    QP_EXPECT_CONTAINS(QP_READ("0.5 60\n", {"auto", "1", "1"}).error, "both time and size");
}

QP_TEST("trace", UnnamedGapsAreAddedUpOnlyOnRequest)
{
    const std::string rows = "0.009,60\n0.001,61\n0.003,62\n0.002,63\n";
    QP_EXPECT_CONTAINS(QP_READ("interval,frame.len\n" + rows).error, "--timeColumn=gaps:1");
    QP_EXPECT_CONTAINS(QP_READ(rows).error, "--timeColumn=gaps:1");
    QP_EXPECT_PACKETS(QP_READ(rows, {"auto", "gaps:1"}), "0:60 1000000:61 4000000:62 6000000:63");
}

QP_TEST("trace", NumbersWithTwoReadingsNeedTheDecimalMark)
{
    QP_EXPECT_CONTAINS(QP_READ("0.5 1,500\n").error, "line 1: the size '1,500' can be read in two");
    QP_EXPECT_CONTAINS(QP_READ("0.5 1.000\n").error, "--decimal");
    QP_EXPECT_CONTAINS(QP_READ("1,500;60\n").error, "the time '1,500' can be read in two");
    QP_EXPECT_PACKETS(QP_READ("1,500;60\n1,6;70\n"), "0:60 100000000:70");
    QP_EXPECT_PACKETS(QP_READ("0.5 1,500\n", OptionsWith(&TraceOptions::decimal, "point")),
                      "0:1500");
    QP_EXPECT_PACKETS(QP_READ("0,5;1.500\n", OptionsWith(&TraceOptions::decimal, "comma")),
                      "0:1500");
}

QP_TEST("trace", ABadRowIsNamedByItsLine)
{
    for (const char* row : {"0.2",
                            "0.2,",
                            "0.2,x",
                            "nan,60",
                            "#N/A,60",
                            "0.2,0",
                            "0.2,-60",
                            "0.2,1e9",
                            "0,2,60",
                            "0.2,60.5",
                            "1e999,60"})
    {
        m_context = row;
        QP_EXPECT_CONTAINS(
            QP_READ(std::string("time,size\r\n\r\n0.1,60\r\n") + row + "\r\n0.3,60\r\n").error,
            "trace: line 4: ");
    }
}

QP_TEST("trace", ADamagedFirstRowIsNotTakenForATitle)
{
    for (const char* row : {"0.1", "0.1 x", "O.1 60", "0.l 6O", "0.1 60 7", "NaN 60"})
    {
        m_context = row;
        const std::string rows = row + std::string("\n0.2 60\n0.3 60\n");
        QP_EXPECT_CONTAINS(QP_READ(rows).error, "line 1: ");
        QP_EXPECT_CONTAINS(QP_READ("time size\n" + rows).error, "line 2: ");
    }
    QP_EXPECT_CONTAINS(QP_READ("???\n0.2 60\n").notes, "skipped line 1");
}

QP_TEST("trace", UnquotedDecimalCommasDoNotShiftColumns)
{
    QP_EXPECT_CONTAINS(QP_READ("Time,Length,Info\n0,25,60,x\n").error, "has 4 fields, not 3");
}

QP_TEST("trace", ARowOfTotalsIsNoPacket)
{
    QP_EXPECT_PACKETS(QP_READ("No.,Time,Length\n1,1,60\n2,2,60\nTotal,3,120\n"),
                      "0:60 1000000000:60");
}

QP_TEST("trace", AnOverlongLineIsRefused)
{
    QP_EXPECT_PACKETS(QP_READ("0 60\n" + std::string(65536, '#')), "0:60");
    QP_EXPECT_CONTAINS(QP_READ("0 60\n" + std::string(65537, '#')).error, "line 2 is longer");
}

} // namespace ns3::queueing::test
