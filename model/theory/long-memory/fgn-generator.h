// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FGN_GENERATOR_H
#define QP_DETAIL_FGN_GENERATOR_H

#include <functional>
#include <vector>

namespace ns3::queueing::detail
{

/**
 * The increments of standard fractional Brownian motion at unit step, without end, in fixed memory.
 *
 * For H > 1/2 the motion's derivative is a continuous mixture of Ornstein-Uhlenbeck processes. The
 * trapezoid rule in the logarithm of their rate converges exponentially, so 50 of them give the
 * covariance to 1e-4 relative at every lag up to 1e9. Each is stepped exactly, with its integral.
 */
class FgnGenerator
{
  public:
    using Normal = std::function<double()>; //!< Gives standard normal variates

    /// Starts in the stationary state. Needs 0.5 <= hurst < 1.
    FgnGenerator(double hurst, Normal normal);

    double Next();

  private:
    struct Component
    {
        double kept;      //!< Of the state, after a step
        double shock;     //!< The deviation of what is added to it
        double fromState; //!< The weight of the state in the increment
        double fromShock; //!< The weight of the same variate in the increment
        double state;
    };

    Normal m_normal;
    std::vector<Component> m_components;
    double m_offset{0}; //!< All the components too slow to move
    double m_white{1};  //!< The deviation of all that no state carries
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FGN_GENERATOR_H
