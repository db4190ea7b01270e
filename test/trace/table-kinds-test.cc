// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"
#include "trace-files.h"

namespace ns3::queueing::test
{

using detail::TraceOptions;

QP_TEST("trace", TheCommaInADateSeparatesNothing)
{
    QP_EXPECT_PACKETS(ReadTraceAt(DataPath("traces/tshark-frame-time.csv")),
                      "0:100 1000000000:101 2000000000:102");
    QP_EXPECT_PACKETS(
        QP_READ("60,Jan  5, 2024 12:00:00.5 CET\n70,Jan 5, 2024 12:00:01.5 CET\n", {"auto", "2"}),
        "0:60 1000000000:70");
}

QP_TEST("trace", TheSignOfASizeIsItsDirection)
{
    const std::string path = DataPath("traces/signed-sizes.csv");
    QP_EXPECT_PACKETS(ReadTraceAt(path), "0:120 900000:1500 1100000:1500 2000000:60");
    QP_EXPECT_PACKETS(ReadTraceAt(path, OptionsWith(&TraceOptions::direction, "in")),
                      "0:1500 200000:1500");
    QP_EXPECT_CONTAINS(QP_READ("0.1 1\n0.2 -1\n0.3 -1\n").error, "which are directions");
    QP_EXPECT_CONTAINS(QP_READ("0.1 60\n0.2 -1\n0.3 -1\n").error, "line 2: the size is -1");
}

QP_TEST("trace", AColumnMayStateTheDirection)
{
    QP_EXPECT_PACKETS(
        ReadTraceAt(DataPath("traces/table-ends.csv"), OptionsWith(&TraceOptions::direction, "in")),
        "0:60");
}

QP_TEST("trace", TheNameOfAGapSaysOnWhichSideItLies)
{
    const std::string rows = "\n60,5\n61,1\n62,3\n";
    for (const char* header :
         {"size,gap_us", "len,Inter-arrival time (us)", "bytes,timeSincePreviousUs"})
    {
        m_context = header;
        QP_EXPECT_PACKETS(QP_READ(header + rows), "0:60 1000:61 4000:62");
    }
    QP_EXPECT_PACKETS(QP_READ("size,time_to_next_us" + rows), "0:60 5000:61 6000:62");
    QP_EXPECT_PACKETS(ReadTraceAt(DataPath("traces/size-then-gap.csv")),
                      "0:1200 16000000:1300 33000000:1100");
    QP_EXPECT_PACKETS(
        QP_READ("frame.time_delta,frame.time_delta_displayed,frame.len\n0,0,60\n1,2,70\n"),
        "0:60 2000000000:70");
}

QP_TEST("trace", VideoFramesAreSentInDecodingOrderAtTheFrameRate)
{
    const Reading reading = ReadTraceAt(DataPath("traces/video-decode-order.txt"));
    QP_EXPECT_CONTAINS(reading.packets,
                       "0:900 33334000:200 66667000:200 100000000:200 133334000:900 ");
    QP_EXPECT_CONTAINS(reading.notes, "decoding order");
    QP_EXPECT_PACKETS(
        QP_READ("0 9\n0.3 8\n0.1 1\n0.2 2\n0.6 7\n0.4 3\n0.5 4\n"),
        "0:9 100000000:8 200000000:1 300000000:2 400000000:7 500000000:3 600000000:4");
}

QP_TEST("trace", HierarchicalFramesNeedNoTypes)
{
    std::string text;
    std::string expected;
    int sent = 0;
    for (const int shown : {8, 4, 2, 1, 3, 6, 5, 7})
    {
        text += std::to_string(40 * shown) + " " + std::to_string(100 + shown) + "\n";
        expected += std::to_string(40'000'000 * sent++) + ":" + std::to_string(100 + shown) + " ";
    }
    expected.pop_back();
    QP_EXPECT_PACKETS(QP_READ(text), expected);
}

QP_TEST("trace", LargeVideoFramesAreCutIntoPackets)
{
    // 28001 bits take 3501 bytes, and the empty third frame keeps its turn.
    QP_EXPECT_PACKETS(ReadTraceAt(DataPath("traces/video-bits.txt")),
                      "0:1500 0:1500 0:501 40000000:1000 120000000:100");
    QP_EXPECT_PACKETS(
        QP_READ("# CSV Format: burstSizeBytes, timeToNextFrameSeconds\n2000,0.5\n60,0.5\n"),
        "0:1500 0:500 500000000:60");
    QP_EXPECT_PACKETS(QP_READ("1 H 1600 2 0.5\n2 P 306 1 1.5\n3 B 239 1 1.5\n4 B 17 1 1.5\n"),
                      "0:1500 0:100 1000000000:306 1000000000:239 1000000000:17");
}

QP_TEST("trace", AHeaderThatIsShorterThanTheRowsIsRefused)
{
    QP_EXPECT_CONTAINS(QP_READ("left right\nx 1.5 60\nx 2.5 60 y\n3 60\n4 60\n").error,
                       "has fewer names");
}

QP_TEST("trace", FrameNumbersAreNoTimes)
{
    QP_EXPECT_CONTAINS(QP_READ("1 I 900\n2 P 300\n3 B 210\n").error, "but no times");
}

QP_TEST("trace", SummaryRowsAreSkippedOnlyAtTheEnds)
{
    const std::string header = "No.,Time,Length\n";
    const std::string rows = "1,1,60\n2,2,70\n";
    for (const std::string summary : {"Total,3,130\n",
                                      "Max,2,70\nMin,1,60\n",
                                      ",total,130\n",
                                      "2 packets captured\n",
                                      "Mittelwert,,65\n"})
    {
        m_context = summary;
        for (const std::string& text : {std::string(header).append(rows).append(summary),
                                        std::string(header).append(summary).append(rows)})
        {
            const Reading reading = QP_READ(text);
            QP_EXPECT_PACKETS(reading, "0:60 1000000000:70");
            QP_EXPECT_CONTAINS(reading.notes, "skipped");
        }
        QP_EXPECT_CONTAINS(
            QP_READ(std::string(header).append(rows).append(summary).append("3,3,80\n")).error,
            "line 4: ");
    }
    QP_EXPECT_PACKETS(QP_READ(header + rows + ",,130\n"), "0:60 1000000000:70");
    QP_EXPECT_CONTAINS(QP_READ(header + ",,130\n" + rows).error, "line 2: ");
    QP_EXPECT_CONTAINS(ReadTraceAt(DataPath("traces/summary-rows.csv")).notes,
                       "skipped 1 summary row at the end (line 5");
}

QP_TEST("trace", ADamagedLastRowIsNoSummary)
{
    for (const char* row : {"3,,80", "3,3,x", "3,3", "3,NaN,80"})
    {
        m_context = row;
        QP_EXPECT_CONTAINS(QP_READ(std::string("No.,Time,Length\n1,1,60\n2,2,70\n") + row).error,
                           "line 4: ");
    }
}

QP_TEST("trace", CountsAreNeverReadAsPackets)
{
    for (const TraceOptions& options :
         {TraceOptions{}, TraceOptions{"auto", "1", "2"}, TraceOptions{"auto", "gaps:1", "2"}})
    {
        QP_EXPECT_CONTAINS(ReadTraceAt(DataPath("traces/io-graph.csv"), options).error,
                           "holds counts");
        for (const char* text : {"time,packets\n0,12\n1,40\n",
                                 "time,bytes/s\n0,120\n1,400\n",
                                 "time,Throughput (Mbps)\n0,12\n1,40\n",
                                 "time,bytes,packets\n0,900,12\n1,800,7\n2,999,9\n",
                                 "| IO Statistics |\n| 0 <> 1 | 12 | 900 |\n"})
        {
            m_context = text;
            QP_EXPECT_CONTAINS(QP_READ(text, options).error, "holds counts");
        }
    }
    QP_EXPECT_CONTAINS(QP_READ("0 0\n1 900\n2 0\n3 70\n4 80\n").error, "holds counts");
    QP_EXPECT_CONTAINS(QP_READ("0 9000\n1 8000\n2 9500\n3 7000\n4 8000\n").notes,
                       "warning: the rows are evenly spaced");
    QP_EXPECT_CONTAINS(QP_READ("0 12\n1 40\n2 7\n3 9\n4 8\n").notes,
                       "as counts for each interval are");
    QP_EXPECT_PACKETS(QP_READ("time,bytes,packets\n0,60,1\n1,70,2\n"), "0:60 1000000000:70");
}

QP_TEST("trace", ASummaryWithATimeAndASizeIsNoPacket)
{
    const std::string plain = "time,size,comment\n0,60,\n1,70,\n2,80,\n";
    const std::string numbered = "No.,time,size\n1,0,60\n2,1,70\n3,2,80\n";
    for (const std::string& text : {plain + "2,210,TOTAL\n",
                                    plain + "2,210,\n",
                                    plain + "1,70,Mean\n",
                                    plain + "1,70,mean\n2,210,\n2,80,max\n",
                                    numbered + ",2,210\n",
                                    numbered + ",1,70\n",
                                    numbered + "4,2,210\n"})
    {
        m_context = text;
        QP_EXPECT_PACKETS(QP_READ(text), "0:60 1000000000:70 2000000000:80");
        QP_EXPECT_CONTAINS(QP_READ(text).notes, "at the end (");
    }
    QP_EXPECT_CONTAINS(QP_READ(plain + "2,210,TOTAL\n3,60,\n").error, "line 5: the row");
}

QP_TEST("trace", APacketThatResemblesASummaryIsKept)
{
    QP_EXPECT_PACKETS(QP_READ("0 100\n0 200\n0 300\n"), "0:100 0:200 0:300");
    QP_EXPECT_PACKETS(QP_READ("0 60\n0 60\n0 60\n0 180\n0 70\n"), "0:60 0:60 0:60 0:180 0:70");
    QP_EXPECT_PACKETS(QP_READ("time,size,note\n0,60,\n0,70,sum\n0,80,\n"), "0:60 0:70 0:80");
    QP_EXPECT_PACKETS(QP_READ("time,size,kind\n0,60,total\n0,70,total\n"), "0:60 0:70");
}

QP_TEST("trace", EitherTimeOfAVideoFrameGivesItsPackets)
{
    const std::string rows = "0,-0.04,1601\n0.08,0,61\n0.04,0.04,62\n0.16,0.08,63\n0.12,0.12,64\n";
    const std::string named = "pts_time,dts_time,size\n" + rows;
    const std::string packets = "0:1500 0:101 40000000:61 80000000:62 120000000:63 160000000:64";
    QP_EXPECT_PACKETS(QP_READ(named), packets);
    for (const char* column : {"1", "2"})
    {
        QP_EXPECT_PACKETS(QP_READ(named, {"auto", column}), packets);
        QP_EXPECT_PACKETS(QP_READ(rows, {"auto", column, "3"}), packets);
    }
    QP_EXPECT_PACKETS(QP_READ("pts_time,dts_time,size\nN/A,0,1601\nN/A,0.04,61\n"),
                      "0:1500 0:101 40000000:61");
}

} // namespace ns3::queueing::test
