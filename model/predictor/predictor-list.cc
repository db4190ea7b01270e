// SPDX-License-Identifier: GPL-2.0-or-later
#include "predictor-list.h"

#include "../common/spelling.h"
#include "../common/text.h"
#include "finite-buffer/geo-gx-1-k-predictor.h"
#include "finite-buffer/mg1k-predictor.h"
#include "long-memory/fbm-predictor.h"
#include "network/network-predictor.h"
#include "rare-loss/virtual-queue-predictor.h"
#include "waits/spitzer-predictor.h"

#include "ns3/mva-predictor.h"
#include "ns3/object-factory.h"
#include "ns3/probe-transient-predictor.h"
#include "ns3/tcp-transient-predictor.h"

namespace ns3::queueing::detail
{
namespace
{

const std::vector<std::pair<std::string, TypeId>>&
BuiltInPredictors()
{
    static const std::vector<std::pair<std::string, TypeId>> list{
        {"mg1k", Mg1kPredictor::GetTypeId()},
        {"geo-gx-1-k", GeoGx1kPredictor::GetTypeId()},
        {"mva", MvaPredictor::GetTypeId()},
        {"virtual-queue", VirtualQueuePredictor::GetTypeId()},
        {"fbm", FbmPredictor::GetTypeId()},
        {"spitzer", SpitzerPredictor::GetTypeId()},
        {"tcp-transient", TcpTransientPredictor::GetTypeId()},
        {"probe-transient", ProbeTransientPredictor::GetTypeId()},
        {"network", NetworkPredictor::GetTypeId()},
    };
    return list;
}

} // namespace

std::vector<Ptr<QueuePredictor>>
CreatePredictors(const std::string& list)
{
    std::vector<Ptr<QueuePredictor>> predictors;
    const auto add = [&predictors](TypeId type) {
        ObjectFactory factory;
        factory.SetTypeId(type);
        predictors.push_back(factory.Create<QueuePredictor>());
    };
    for (const std::string& entry : Split(list, ','))
    {
        const size_t before = predictors.size();
        std::string known;
        std::vector<std::string> names{"all", "none"};
        for (const auto& [name, type] : BuiltInPredictors())
        {
            known += name + ", ";
            names.push_back(name);
            if (entry == name || entry == "all")
            {
                add(type);
            }
        }
        if (predictors.size() == before && entry != "none")
        {
            TypeId type;
            Require(TypeId::LookupByNameFailSafe(entry, &type) &&
                        type.IsChildOf(QueuePredictor::GetTypeId()) && type.HasConstructor(),
                    "a predictor",
                    "'" + entry + "'",
                    "one of " + known + "all, none or the TypeId of a QueuePredictor" +
                        SuggestWord(entry, names));
            add(type);
        }
    }
    return predictors;
}

} // namespace ns3::queueing::detail
