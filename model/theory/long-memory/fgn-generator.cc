// SPDX-License-Identifier: GPL-2.0-or-later
#include "fgn-generator.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{

FgnGenerator::FgnGenerator(double hurst, Normal normal)
    : m_normal(std::move(normal))
{
    if (hurst <= 0.5)
    {
        return;
    }
    constexpr double LOG_STEP = 0.84;
    constexpr double SLOWEST = 1e-13;
    const double power = 2 - 2 * hurst;
    const double weight = LOG_STEP * hurst * (2 * hurst - 1) / std::tgamma(power);
    double carried = weight * std::pow(SLOWEST, power) / std::expm1(LOG_STEP * power);
    m_offset = std::sqrt(carried) * m_normal();
    for (int i = 0; i < 50; ++i)
    {
        const double rate = SLOWEST * std::exp(i * LOG_STEP);
        const double deviation = std::sqrt(weight * std::pow(rate, power));
        const double lost = -std::expm1(-rate);
        const double shock = std::sqrt(-std::expm1(-2 * rate));
        const Component& added =
            m_components.emplace_back(Component{1 - lost,
                                                shock,
                                                deviation * lost / rate,
                                                deviation * lost * lost / (rate * shock),
                                                m_normal()});
        carried += added.fromState * added.fromState + added.fromShock * added.fromShock;
    }
    m_white = std::sqrt(std::max(0.0, 1 - carried));
}

double
FgnGenerator::Next()
{
    double increment = m_offset + m_white * m_normal();
    for (Component& component : m_components)
    {
        const double variate = m_normal();
        increment += component.fromState * component.state + component.fromShock * variate;
        component.state = component.kept * component.state + component.shock * variate;
    }
    return increment;
}

} // namespace ns3::queueing::detail
