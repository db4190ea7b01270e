// SPDX-License-Identifier: GPL-2.0-or-later
#include "wait-predictions.h"

#include <algorithm>

namespace ns3::queueing::detail
{

void
AddWaitDistribution(const std::string&,
                    const PredictorInput&,
                    const WaitLaw& law,
                    Forecast& forecast)
{
    const auto found = std::find_if(forecast.predictions.rbegin(),
                                    forecast.predictions.rend(),
                                    [](const Prediction& one) { return one.metric == "meanWait"; });
    if (found == forecast.predictions.rend() || !found->estimate)
    {
        return;
    }
    const Prediction mean = *found;
    for (const auto& [metric, share] :
         {std::pair{"waitP50", 0.5}, std::pair{"waitP95", 0.95}, std::pair{"waitP99", 0.99}})
    {
        Prediction& quantile = forecast.predictions.emplace_back(mean);
        quantile.metric = metric;
        quantile.estimate = Estimate{law.GetQuantile(share), {}, {}};
    }
}

} // namespace ns3::queueing::detail
