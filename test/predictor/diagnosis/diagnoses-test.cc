// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/predictor/diagnosis/diagnose.h"
#include "../../theory/network/small-networks.h"

namespace ns3::queueing::test
{

namespace
{

std::optional<Diagnosis>
FindDiagnosis(const Sketch& sketch, const std::string& code)
{
    for (const Diagnosis& diagnosis :
         detail::Diagnose(detail::SolveOrDecline(sketch.network, 1e8), 1e8))
    {
        if (diagnosis.code == code)
        {
            return diagnosis;
        }
    }
    return std::nullopt;
}

Sketch
MakeBufferedFlow(double bufferBytes)
{
    Sketch sketch(10);
    sketch.AddTcp({sketch.AddLink(1e7, 0.05, 1000)});
    sketch.GetTcp().sendBufferBytes = bufferBytes;
    return sketch;
}

Sketch
MakeStream(double packetsPerSecond, double room, double gapVariation = 0)
{
    Sketch sketch(10);
    sketch.AddUdp({sketch.AddLink(1e7, 0, room)}, packetsPerSecond).demand[0].gapVariation =
        gapVariation;
    return sketch;
}

} // namespace

QP_TEST("diagnoses", ABufferBelowThePathLimitsTheWindow)
{
    // The path holds 126 kB.
    const Diagnosis found = FindDiagnosis(MakeBufferedFlow(32768), "window-limited").value();
    QP_EXPECT_CONTAINS(found.text, "32 KiB");
    QP_EXPECT_BETWEEN(found.remedy.value().value, 126e3, 160e3);
    QP_EXPECT_BETWEEN(found.remedy.value().expected, 8.8e6, 1e7 * 1196 / 1250);
    QP_EXPECT(!FindDiagnosis(MakeBufferedFlow(131072), "window-limited"));
}

QP_TEST("diagnoses", AnApplicationThatWritesLittleIsTheLimit)
{
    for (const double bytesPerSecond : {2e5, 1.5e6})
    {
        Sketch sketch(10);
        sketch.AddTcp({sketch.AddLink(1e7, 0.01, 100)}).demand = {
            {0, 10, 10 * bytesPerSecond, false, 1000}};
        QP_EXPECT(FindDiagnosis(sketch, "application-limited").has_value() ==
                  (bytesPerSecond < 1e6));
    }
}

QP_TEST("diagnoses", ATransferThatEndsInSlowStartIsNamed)
{
    for (const double bytes : {5e4, 5e6})
    {
        Sketch sketch(10);
        NetworkFlow& flow = sketch.AddTcp({sketch.AddLink(1e7, 0.05, 5000)});
        flow.maxBytes = flow.demand[0].bytes = bytes;
        QP_EXPECT(FindDiagnosis(sketch, "short-transfer").has_value() == (bytes < 1e6));
    }
}

QP_TEST("diagnoses", ADeepDeviceQueueHidesTheDisc)
{
    for (const auto& [type, device] : {std::pair{"CoDel", 100}, {"CoDel", 3}, {"Fifo", 100}})
    {
        Sketch sketch(10);
        sketch.AddTcp({sketch.AddLink(1e7, 0.01, device)});
        sketch.GetTcp().sendBufferBytes = 131072;
        sketch.GetState(0).disc = {{std::string("ns3::") + type + "QueueDisc"}, {1000}};
        const std::optional<Diagnosis> found = FindDiagnosis(sketch, "hidden-device-queue");
        QP_EXPECT(found.has_value() == (device == 100 && type == std::string("CoDel")));
        // CoDel aims at 5 ms, where the window alone would queue 85.
        QP_EXPECT(!found || found.value().remedy.value().expected < 0.025);
    }
}

QP_TEST("diagnoses", AStreamFasterThanItsLinkOverloadsIt)
{
    const Diagnosis found = FindDiagnosis(MakeStream(2000, 50), "overload").value();
    QP_EXPECT_CONTAINS(found.text, "20 Mbit/s");
    QP_EXPECT_BETWEEN(found.remedy.value().value, 2e7, 2.2e7);
    QP_EXPECT_NEAR(found.remedy.value().expected, 0, 1e-9);
    // These losses come by chance, below capacity.
    QP_EXPECT(!FindDiagnosis(MakeStream(900, 3, 1), "overload"));
}

QP_TEST("diagnoses", ABufferThatIsNotYetFullIsStillFilling)
{
    // 100 packets more each second fill 5000 places in 50 s.
    QP_EXPECT_CONTAINS(FindDiagnosis(MakeStream(1100, 5000), "still-filling").value().text,
                       "9.1% is lost, from 50 s on");
    QP_EXPECT(!FindDiagnosis(MakeStream(1100, 300), "still-filling"));
}

QP_TEST("diagnoses", ErrorsHoldTcpBelowTheRate)
{
    for (const double rate : {1e-5, 1e-8})
    {
        Sketch sketch = MakeBufferedFlow(200000);
        sketch.GetState(0).errorRate = rate;
        sketch.GetState(0).errorUnit = LinkState::ErrorUnit::BYTE;
        const std::optional<Diagnosis> found = FindDiagnosis(sketch, "random-loss");
        QP_EXPECT(found.has_value() == (rate > 1e-6));
        QP_EXPECT_CONTAINS(found.value_or(Diagnosis{"", "", "1.2% of the packets"}).text,
                           "1.2% of the packets");
    }
}

QP_TEST("diagnoses", HeavyLossMakesTcpTimeOut)
{
    for (const double rate : {0.1, 0.001})
    {
        Sketch sketch = MakeBufferedFlow(100000);
        sketch.GetState(0).errorRate = rate;
        QP_EXPECT(FindDiagnosis(sketch, "timeouts").has_value() == (rate > 0.01));
    }
}

QP_TEST("diagnoses", ALongRoundTripGetsAnUnfairShare)
{
    for (const double delay : {0.2, 0.001})
    {
        Sketch sketch(10);
        const uint32_t link = sketch.AddLink(1e7, 0.005, 1000);
        for (const double own : {0.001, delay})
        {
            sketch.AddTcp({sketch.AddLink(1e8, own, 1000), link});
            sketch.GetTcp().sendBufferBytes = 50000;
        }
        const std::optional<Diagnosis> found = FindDiagnosis(sketch, "unfair");
        QP_EXPECT(found.has_value() == (delay > 0.1));
        QP_EXPECT(!found || (found->subject == "tcp1" &&
                             found->text.find("round trip") != std::string::npos));
    }
}

QP_TEST("diagnoses", TheSenderWhosePhaseFollowsAnotherTakesTheLoss)
{
    for (const double offset : {0.00005, 0.0005})
    {
        Sketch sketch(11);
        const uint32_t link = sketch.AddLink(1e7, 0, 10);
        sketch.AddUdp({link}, 1010, 0, 10);
        sketch.AddUdp({link}, 1010, offset, 10 + offset).name = "second";
        const std::optional<Diagnosis> found = FindDiagnosis(sketch, "unfair");
        QP_EXPECT(found.has_value() == (offset < 0.0001));
        QP_EXPECT(!found || found->subject == "second");
    }
}

QP_TEST("diagnoses", DatagramsOverTheMtuAreFragmented)
{
    for (const double bytes : {1473, 1472})
    {
        Sketch sketch = MakeStream(100, 100);
        sketch.network.flows[0].demand = {{0, 10, 1000 * bytes, false, bytes}};
        QP_EXPECT(FindDiagnosis(sketch, "fragmentation").has_value() == (bytes > 1472));
    }
}

QP_TEST("diagnoses", SmallWritesMakeShortSegments)
{
    for (const double writeBytes : {512, 1448})
    {
        Sketch sketch = MakeBufferedFlow(131072);
        sketch.GetTcp().segmentBytes = 1448;
        sketch.GetTcp().segmentsPerAck = 2;
        sketch.network.flows[0].demand[0].writeBytes = writeBytes;
        QP_EXPECT(FindDiagnosis(sketch, "short-segments").has_value() == (writeBytes < 1000));
    }
}

QP_TEST("diagnoses", AConstantRateIsNoMM1Queue)
{
    QP_EXPECT_CONTAINS(FindDiagnosis(MakeStream(800, 100), "constant-rate").value().text,
                       "would wait 4 ms");
    QP_EXPECT(!FindDiagnosis(MakeStream(800, 100, 1), "constant-rate"));
}

} // namespace ns3::queueing::test
