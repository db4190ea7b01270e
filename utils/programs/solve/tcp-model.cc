// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/predictor/tcp/tcp-accuracy.h"
#include "../../../model/predictor/tcp/tcp-findings.h"
#include "../shared/tcp-flags.h"
#include "answer.h"

namespace ns3::queueing::programs
{

void
AddTcpModelFlags(Flags& flags)
{
    AddTcpFlowFlags(flags);
    flags.Add("duration", "60s", "tcp: the time over which to take the means, from an empty link");
    flags.Add("queueDisc", "fifo", "tcp: fifo or red");
    flags.Add("redMin", "5", "tcp, red: the lower threshold, in packets");
    flags.Add("redMax", "15", "tcp, red: the upper threshold, where 1 packet in 10 is dropped");
}

Answer
SolveTcpModel(const Flags& flags)
{
    TcpScenario scenario = GetTcpTraffic(flags);
    const QueueSize buffer = flags.GetBuffer("buffer");
    scenario.bufferPackets = std::floor(
        buffer.GetValue() / (buffer.GetUnit() == QueueSizeUnit::BYTES ? scenario.packetBytes : 1));
    if (flags.GetChoice("queueDisc", {"fifo", "red"}) == "red")
    {
        const double low = flags.GetNumber("redMin", 1, 1e6);
        scenario.red = RedSettings{low, flags.GetNumber("redMax", low + 1, 1e6), 0.1};
    }
    for (TcpFlow& flow : scenario.flows)
    {
        flow.startSeconds += flow.rttSeconds / 2;
        flow.rttSeconds += 8 * (scenario.packetBytes + TCP_HEADER_BYTES) / flow.accessBps +
                           8 * TCP_HEADER_BYTES / scenario.rateBps;
    }
    const double seconds = flags.GetSeconds("duration", 1e-6, 1e8);
    const bool published = WantsPublished(flags);
    const TcpSolution solution = SolveTcp(scenario,
                                          seconds,
                                          seconds / 120,
                                          published ? TcpMethod::PUBLISHED : TcpMethod::REFINED);

    Answer answer{published ? "published" : "refined"};
    answer.warning = detail::GetTcpAccuracy(scenario, solution.whole).warning;
    answer.Add("meanQueue", "packets", solution.whole.meanQueue);
    answer.Add("meanWait", "s", solution.whole.meanWaitSeconds);
    answer.Add("packetLoss", "1", solution.whole.packetLoss);
    answer.Add("throughput", "bit/s", solution.whole.throughputBps);
    answer.curves = detail::MakeTransientCurves(solution.trajectory, answer.method, false);
    return answer;
}

} // namespace ns3::queueing::programs
