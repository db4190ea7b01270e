// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/bench.h"

#include "ns3/application.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"
#include "ns3/wire-source.h"

#include <cmath>

namespace ns3::queueing::test
{
namespace
{

/// Zero, negative, NaN and huge, as far as an attribute's type can hold them.
std::vector<Ptr<AttributeValue>>
HostileValues(const std::string& type)
{
    if (type == "ns3::DoubleValue")
    {
        return {Create<DoubleValue>(0),
                Create<DoubleValue>(-1),
                Create<DoubleValue>(NAN),
                Create<DoubleValue>(1e300)};
    }
    if (type == "ns3::UintegerValue")
    {
        return {Create<UintegerValue>(0), Create<UintegerValue>(UINT32_MAX)};
    }
    if (type == "ns3::TimeValue")
    {
        return {Create<TimeValue>(Seconds(0)),
                Create<TimeValue>(Seconds(-1)),
                Create<TimeValue>(Years(200))};
    }
    if (type == "ns3::DataRateValue")
    {
        return {Create<DataRateValue>(DataRate(0)), Create<DataRateValue>(DataRate(UINT64_MAX))};
    }
    if (type == "ns3::QueueSizeValue")
    {
        return {Create<QueueSizeValue>(QueueSize("0B")),
                Create<QueueSizeValue>(QueueSize("1B")),
                Create<QueueSizeValue>(QueueSize("4000000000p"))};
    }
    return {};
}

} // namespace

QP_TEST("monitor", EveryNumericAttributeGetsAResultOrARefusal)
{
    int tried = 0;
    for (const std::string name : {"PoissonSource",
                                   "OnOffAggregateSource",
                                   "MmppAggregateSource",
                                   "FbmSource",
                                   "PredictiveQueueDisc",
                                   "BacklogLimitQueueDisc",
                                   "AdmissionQueueDisc",
                                   "LossTargetQueueDisc",
                                   "QueuePredictorMonitor",
                                   "VirtualQueuePredictor",
                                   "FbmPredictor"})
    {
        const TypeId type = TypeId::LookupByName("ns3::" + name);
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const TypeId::AttributeInformation attribute = type.GetAttribute(i);
            for (const Ptr<AttributeValue>& value :
                 HostileValues(attribute.checker->GetValueTypeName()))
            {
                m_context = name + "::" + attribute.name + "=" +
                            value->SerializeToString(attribute.checker);
                // ns-3's own checker may refuse it first.
                if (Config::SetDefaultFailSafe("ns3::" + name + "::" + attribute.name, *value))
                {
                    const std::string error = ErrorOf([&] {
                        const bool disc = type.IsChildOf(QueueDisc::GetTypeId());
                        Bench bench({disc ? name.substr(0, name.size() - 9) : "Fifo", "", "1p"});
                        if (type.IsChildOf(WireSource::GetTypeId()))
                        {
                            ObjectFactory factory(type.GetName());
                            factory.Set("Remote", AddressValue(bench.sink));
                            bench.nodes.Get(0)->AddApplication(factory.Create<Application>());
                        }
                        bench.AddPoisson(0.5);
                        bench.Start();
                        const LinkReport report = bench.Run(0.02);
                        QP_EXPECT_EQ(report.sentPackets + report.droppedPackets +
                                         report.backlogPackets,
                                     report.offeredPackets);
                    });
                    QP_EXPECT_CONTAINS(error, error[0] == '(' ? "nothing" : ", but must be ");
                    ++tried;
                }
                Simulator::Destroy();
                Config::Reset();
            }
        }
    }
    QP_EXPECT_BETWEEN(tried, 60, 1000);
}

} // namespace ns3::queueing::test
