// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"

#include "ns3/qp-report.h"

#include <fstream>

namespace ns3::queueing::test
{

namespace
{

Report
ReadReportEndingIn(const std::string& path, const std::string& end)
{
    std::ofstream(path) << R"({"format":1,"seed":1,"run":1,)" << end;
    return ReadReport(path);
}

} // namespace

QP_TEST("report", ALongListIsRefusedWhileItIsRead)
{
    std::string list = R"("links":[)";
    for (int i = 0; i <= 1000000; ++i)
    {
        list += "0,";
    }
    QP_EXPECT_ERROR(ReadReportEndingIn(ScratchPath("large.json"), list),
                    "a list has over a million items");
}

QP_TEST("report", DeepNestingIsRefusedUnderAnyKey)
{
    QP_EXPECT_ERROR(
        ReadReportEndingIn(ScratchPath("large.json"), R"("other":)" + std::string(64, '[')),
        "nested over 64");
}

QP_TEST("report", AHugeTextIsRefusedBeforeItsEnd)
{
    QP_EXPECT_ERROR(
        ReadReportEndingIn(ScratchPath("large.json"), R"("ns3":")" + std::string(4100000, 'x')),
        "over 4 MB");
}

QP_TEST("report", ANewerFormatIsNamedWhateverItsLinksAre)
{
    std::ofstream(ScratchPath("newer.json")) << R"({"links":[{"id":1}],"format":2})";
    QP_EXPECT_ERROR(ReadReport(ScratchPath("newer.json")), "has format 2");
}

QP_TEST("report", AListThatComesTwiceIsNotJoined)
{
    QP_EXPECT_ERROR(ReadReportEndingIn(ScratchPath("large.json"), R"("links":[],"links":[]})"),
                    "'links' comes twice");
}

QP_TEST("report", ACountMayHaveADecimalPoint)
{
    QP_EXPECT_EQ(ReadReportEndingIn(ScratchPath("large.json"), R"("links":[],"runs":5.0})").runs,
                 5);
}

} // namespace ns3::queueing::test
