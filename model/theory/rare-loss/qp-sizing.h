// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_SIZING_H
#define QP_SIZING_H

#include <cstdint>
#include <functional>
#include <optional>

namespace ns3::queueing
{

/**
 * The smallest buffer from `least` to `most` whose loss is at most the target, if there is one.
 * The loss must fall as the buffer grows. Throws std::invalid_argument unless 0 < target < 1.
 */
std::optional<uint64_t> FindSmallestBuffer(const std::function<double(uint64_t)>& lossOfBuffer,
                                           double targetLoss,
                                           uint64_t least,
                                           uint64_t most);

/**
 * The highest load from 1e-6 to `most` whose loss is at most the target, to a relative `precision`,
 * if there is one. The loss must rise with the load. Throws std::invalid_argument unless 0 < target
 * < 1.
 */
std::optional<double> FindHighestLoad(const std::function<double(double)>& lossOfLoad,
                                      double targetLoss,
                                      double most,
                                      double precision = 1e-6);

} // namespace ns3::queueing

#endif // QP_SIZING_H
