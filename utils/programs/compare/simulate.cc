// SPDX-License-Identifier: GPL-2.0-or-later
#include "simulate.h"

#include "../../../model/common/text.h"
#include "../shared/common-flags.h"
#include "../shared/progress.h"
#include "../shared/replay-wording.h"
#include "traffic.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/queue-predictor-helper.h"
#include "ns3/queue.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

namespace ns3::queueing::programs
{
namespace
{

/// A run without an end is a replay, which ends with its trace.
void
ShowProgress(Progress* progress, Time end, Ptr<TraceReplaySource> replay)
{
    const double now = Simulator::Now().GetSeconds();
    progress->Update(end.IsZero() ? replay->GetProgress() : now / end.GetSeconds(),
                     detail::WithUnit(now, "s"));
    if (!replay || !replay->IsFinished())
    {
        const Time step =
            std::max(end.IsZero() ? Simulator::Now() / 200 : end / 2000, MicroSeconds(10));
        Simulator::Schedule(step, &ShowProgress, progress, end, replay);
    }
}

/// Ends a replay that the timer of a disc would keep going for ever.
void
StopWhenDrained(const Bottleneck* link, Ptr<TraceReplaySource> replay)
{
    if (replay->IsFinished() && link->timedDisc->GetNPackets() == 0 &&
        DynamicCast<PointToPointNetDevice>(link->device)->GetQueue()->IsEmpty())
    {
        // The last packet may still be on the wire.
        Simulator::Stop(Seconds(8.0 * link->device->GetMtu() / link->rateBps));
        return;
    }
    Simulator::Schedule(MilliSeconds(10), &StopWhenDrained, link, replay);
}

/// Names what is read but cannot act, and the attributes that the flags set afresh.
void
IgnoreIdleFlags(const Flags& flags)
{
    if (const std::string& traffic = flags.GetText("traffic"); traffic != "tcp")
    {
        for (const char* name : {"ecn", "ceThreshold"})
        {
            flags.Ignore(name,
                         "with --traffic=" + traffic + ", whose UDP packets are never marked");
        }
    }
    for (const auto& [attribute, flag] : {std::pair{"PointToPointNetDevice::DataRate", "rate"},
                                          {"PoissonSource::Load", "load"},
                                          {"PoissonSource::Sizes", "sizes"},
                                          {"QueuePredictorMonitor::Predictors", "predictors"},
                                          {"QueuePredictorMonitor::TargetLoss", "targetLoss"},
                                          {"TcpL4Protocol::SocketType", "tcp"},
                                          {"TcpSocket::SegmentSize", "segment"},
                                          {"TcpSocket::SndBufSize", "maxWindow"},
                                          {"TcpSocket::RcvBufSize", "maxWindow"},
                                          {"TcpSocket::InitialCwnd", "initialWindow"},
                                          {"TcpSocket::DelAckCount", "delAck"},
                                          {"TcpSocketBase::MinRto", "minRto"},
                                          {"RedQueueDisc::MinTh", "redMin"},
                                          {"RedQueueDisc::MaxTh", "redMax"},
                                          {"RedQueueDisc::MaxSize", "buffer"}})
    {
        flags.Ignore(detail::Text("ns3::", attribute), detail::Text("here; use --", flag));
    }
}

} // namespace

void
AddCompareFlags(Flags& flags)
{
    AddBottleneckFlags(flags);
    flags.Add("duration", "auto", "Simulated time; auto is 60s, or the whole of a trace");
    AddTrafficFlags(flags);
    AddResultFlags(flags);
    flags.TakePlainAs("trace");
}

Report
SimulateBottleneck(const Flags& flags)
{
    const double seconds = flags.Has("duration") ? flags.GetSeconds("duration", 1e-6, 1e8)
                           : flags.GetText("traffic") == "trace" ? 0
                                                                 : 60;
    const Bottleneck link = BuildBottleneck(flags);
    const Ptr<TraceReplaySource> replay = InstallTraffic(flags, link, seconds);

    IgnoreIdleFlags(flags);

    QueuePredictorHelper predictors;
    predictors.SetAttribute("Predictors", StringValue(flags.GetText("predictors")));
    predictors.SetAttribute("TargetLoss", DoubleValue(flags.GetFraction("targetLoss")));
    if (replay)
    {
        predictors.SetAttribute("Capture", BooleanValue(true));
    }
    predictors.Install(link.device);
    if (seconds > 0)
    {
        Simulator::Stop(Seconds(seconds));
    }
    else if (link.timedDisc)
    {
        Simulator::ScheduleNow(&StopWhenDrained, &link, replay);
    }
    {
        Progress progress("simulating");
        if (progress.IsShown())
        {
            Simulator::ScheduleNow(&ShowProgress, &progress, Seconds(seconds), replay);
        }
        Simulator::Run();
    }

    Report report = predictors.GetReport();
    if (replay)
    {
        PrependNotes(report.links[0], replay->GetNotes());
        WordAsReplay(report, replay->IsMostlyTcp());
    }
    return report;
}

} // namespace ns3::queueing::programs
