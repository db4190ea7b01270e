// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/common/quantities.h"
#include "../../model/common/spelling.h"
#include "../support/harness.h"

namespace ns3::queueing::test
{

QP_TEST("what-if", RatesAreReadAsPeopleSpellThem)
{
    const auto read = [](const char* text) {
        return detail::ParseQuantity(text, detail::GetRateUnits());
    };
    for (const char* text : {"10Mbps",
                             "10 Mbps",
                             "10M",
                             "10mbps",
                             "10Mbit/s",
                             "10mbit",
                             "+1e7",
                             "1.25MBps",
                             "1250kB/s"})
    {
        QP_EXPECT_EQ(read(text).value_or(0), 1e7);
    }
    QP_EXPECT_EQ(read("1KiB/s").value_or(0), 8192);
    for (const char* text : {"10MB", "10Mb", "10MBPS", "10mBps", "10m"})
    {
        QP_EXPECT(!read(text));
        QP_EXPECT_CONTAINS(detail::SuggestRates(text), "10Mbps for bits or 10MBps for bytes");
    }
}

QP_TEST("what-if", BytesAreNotTakenForBits)
{
    QP_EXPECT_EQ(detail::ParseQuantity("1GB", detail::GetByteUnits()).value_or(0), 1e9);
    QP_EXPECT_EQ(detail::ParseQuantity("64 KiB", detail::GetByteUnits()).value_or(0), 65536);
    QP_EXPECT(!detail::ParseQuantity("1Gb", detail::GetByteUnits()));
    QP_EXPECT_CONTAINS(detail::SuggestBuffers("1Gb"), "1GB if you mean bytes, or 0.125GB");
}

QP_TEST("what-if", OnlyANearWordIsSuggested)
{
    const std::vector<std::string> words{"k", "rate", "buffer", "targetLoss"};
    QP_EXPECT(detail::FindNearestWord("rtae", words) == "rate");
    QP_EXPECT(detail::FindNearestWord("target_loss", words) == "targetLoss");
    QP_EXPECT(detail::FindNearestWord("x", words).empty());
    QP_EXPECT(detail::FindNearestWord("speed", words).empty());
}

} // namespace ns3::queueing::test
