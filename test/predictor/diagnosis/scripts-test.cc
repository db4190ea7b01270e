// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../support/chain.h"
#include "../../support/harness.h"

#include "ns3/queue-predictor-helper.h"

namespace ns3::queueing::test
{

namespace
{

Report
RunWatched(Chain& chain, double seconds)
{
    QueuePredictorHelper predictors;
    predictors.InstallAll();
    chain.Run(seconds);
    return predictors.GetReport();
}

std::optional<Diagnosis>
FindCode(const Report& report, const std::string& code)
{
    const auto found = std::find_if(report.diagnoses.begin(),
                                    report.diagnoses.end(),
                                    [&](const Diagnosis& one) { return one.code == code; });
    return found == report.diagnoses.end() ? std::nullopt : std::optional(*found);
}

Report
RunWithBuffer(double bytes)
{
    Config::SetDefault("ns3::TcpSocket::SndBufSize", UintegerValue(static_cast<uint32_t>(bytes)));
    Config::SetDefault("ns3::TcpSocket::RcvBufSize",
                       UintegerValue(static_cast<uint32_t>(2 * bytes)));
    Chain chain;
    chain.AddBulk();
    Report report = RunWatched(chain, 1.5);
    Simulator::Destroy();
    Ipv4AddressGenerator::Reset();
    return report;
}

bool
SeesFragmentsOfSizesUpTo(double largestBytes)
{
    Chain chain;
    const Ptr<Socket> socket = chain.AddSocket(Chain::UDP);
    const auto sizes =
        CreateObjectWithAttributes<ExponentialRandomVariable>("Mean",
                                                              DoubleValue(1000),
                                                              "Bound",
                                                              DoubleValue(largestBytes));
    for (int i = 0; i < 300; ++i)
    {
        At(0.2 + 0.003 * i, [=] { socket->Send(Create<Packet>(1 + sizes->GetInteger())); });
    }
    return FindCode(RunWatched(chain, 1.2), "fragmentation").has_value();
}

} // namespace

QP_TEST("diagnoses", ADefaultThatIsSetAfterTheStackIsNamed)
{
    Chain chain;
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", TypeIdValue(TcpVegas::GetTypeId()));
    chain.AddBulk(50000);
    QP_EXPECT_CONTAINS(FindCode(RunWatched(chain, 1), "late-default").value().text, "TcpVegas");
}

QP_TEST("diagnoses", ADefaultThatIsSetInTimeIsNot)
{
    Config::SetDefault("ns3::TcpL4Protocol::SocketType", TypeIdValue(TcpVegas::GetTypeId()));
    Chain chain;
    chain.AddBulk(50000);
    QP_EXPECT(!FindCode(RunWatched(chain, 1), "late-default"));
}

QP_TEST("diagnoses", RandomSizesAreFragmentedThoughTheirMeanFits)
{
    QP_EXPECT(SeesFragmentsOfSizesUpTo(20000));
}

QP_TEST("diagnoses", RandomSizesWithinTheMtuAreNot)
{
    QP_EXPECT(!SeesFragmentsOfSizesUpTo(1470));
}

QP_TEST("diagnoses", TheRemedyOfASmallBufferGivesWhatItStates)
{
    const Remedy remedy = FindCode(RunWithBuffer(4096), "window-limited").value().remedy.value();
    const Report mended = RunWithBuffer(remedy.value);
    QP_EXPECT_CLOSE(mended.flows.at(0).FindRecommended("goodput").value().measured.value().value,
                    remedy.expected,
                    0.05);
    QP_EXPECT(!FindCode(mended, "window-limited"));
}

QP_TEST("diagnoses", AReportKeepsItsDiagnoses)
{
    const Report report = RunWithBuffer(4096);
    const std::string path = CreateTempDirFilename("diagnoses.json");
    WriteReport(report, path);
    const Diagnosis read = ReadReport(path).diagnoses.at(0);
    QP_EXPECT(read.code == "window-limited" && read.subject == report.flows.at(0).name &&
              read.text == report.diagnoses.at(0).text);
    QP_EXPECT_EQ(read.remedy.value().value, report.diagnoses.at(0).remedy.value().value);
}

} // namespace ns3::queueing::test
