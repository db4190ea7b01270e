// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PLAIN_TANDEM_H
#define QP_DETAIL_PLAIN_TANDEM_H

#include <algorithm>
#include <numeric>
#include <vector>

namespace ns3::queueing::test
{

/// A packet of a queue simulation that shares nothing with the models.
struct PlainPacket
{
    double seconds;
    double size; //!< Its time on a link of pace 1
};

/// The waits at the last of some links without limits, in rising order.
inline std::vector<double>
SimulateTandem(std::vector<PlainPacket> packets, const std::vector<double>& paces = {1})
{
    std::sort(packets.begin(), packets.end(), [](const PlainPacket& a, const PlainPacket& b) {
        return a.seconds < b.seconds;
    });
    std::vector<double> free(paces.size());
    std::vector<double> waits;
    for (auto [seconds, size] : packets)
    {
        double wait = 0;
        for (size_t link = 0; link < paces.size(); ++link)
        {
            wait = std::max(0.0, free[link] - seconds);
            seconds = free[link] = seconds + wait + size * paces[link];
        }
        waits.push_back(wait);
    }
    std::sort(waits.begin(), waits.end());
    return waits;
}

inline double
GetMeanOf(const std::vector<double>& values)
{
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

} // namespace ns3::queueing::test

#endif // QP_DETAIL_PLAIN_TANDEM_H
