// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"

#include "ns3/qp-size-law.h"

#include <cmath>

namespace ns3::queueing::test
{

QP_TEST("theory", NamedLawsHaveTheirClosedFormMeans)
{
    const double kept = std::pow(0.95, 51);
    QP_EXPECT_CLOSE(SizeLaw::Parse("geometric:30:80:0.05").GetMean(),
                    30 + 0.95 / 0.05 - 51 * kept / (1 - kept),
                    1e-13);
    QP_EXPECT_CLOSE(SizeLaw::Parse("binomial:30:80:0.2").GetMean(), 40, 1e-13);
    QP_EXPECT_CLOSE(SizeLaw::Parse("uniform:30:80").GetMean(), 55, 1e-13);
    QP_EXPECT_CLOSE(SizeLaw::Parse("decreasing:30:80").GetMean(), 30 + 50.0 / 3, 1e-13);
    QP_EXPECT_CLOSE(SizeLaw::Parse("increasing:30:80").GetMean(), 30 + 100.0 / 3, 1e-13);
    QP_EXPECT_CLOSE(SizeLaw::Parse("imix").GetMean(), 4084.0 / 12, 1e-13);
}

QP_TEST("theory", ListedSizesAreSortedAndMerged)
{
    const SizeLaw law = SizeLaw::Parse("1500:1,40:2,1500.0:1,9000:0");
    QP_EXPECT_EQ(law.GetAtoms().size(), 2);
    QP_EXPECT_EQ(law.GetQuantile(0.49), 40);
    QP_EXPECT_EQ(law.GetQuantile(0.51), 1500);
    QP_EXPECT_EQ(law.GetQuantile(1), 1500);
}

QP_TEST("theory", BadSizeLawsAreRefusedByCause)
{
    QP_EXPECT_ERROR(SizeLaw::Parse(""), "must be like 1500");
    QP_EXPECT_ERROR(SizeLaw::Parse("1500B"), "'1500B'");
    QP_EXPECT_ERROR(SizeLaw::Parse("0"), "from 1 to");
    QP_EXPECT_ERROR(SizeLaw::Parse("1e12"), "from 1 to");
    QP_EXPECT_ERROR(SizeLaw::Parse("40:-1,50:2"), "weight is -1");
    QP_EXPECT_ERROR(SizeLaw::Parse("40:0"), "sum of");
    QP_EXPECT_ERROR(SizeLaw::Parse("uniform:80:30"), "at least the smallest");
    QP_EXPECT_ERROR(SizeLaw::Parse("geometric:30:80:1"), "q is 1");
}

} // namespace ns3::queueing::test
