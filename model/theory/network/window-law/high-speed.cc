// SPDX-License-Identifier: GPL-2.0-or-later
#include "new-reno.h"
#include "window-laws.h"

namespace ns3::queueing::detail
{

namespace
{

/// Floyd, "HighSpeed TCP for Large Congestion Windows" (RFC 3649). ns-3 has its table of steps.
class HighSpeedLaw final : public NewRenoLaw
{
  public:
    explicit HighSpeedLaw(const Algorithm& /* control */)
    {
    }

    double Reduce(WindowState& state) override
    {
        // A row of the table holds the decrease of the window at which it ends.
        const double flight = std::floor(state.flight);
        double end = std::max(flight, LOW_WINDOW);
        while (GetStep(end * 1.01) == GetStep(flight) && end < HIGH_WINDOW)
        {
            end *= 1.01;
        }
        return std::max(2.0, std::floor(flight * (1 - std::round(100 * GetDecrease(end)) / 100)));
    }

  private:
    static constexpr double LOW_WINDOW = 38;
    static constexpr double HIGH_WINDOW = 83000;

    static double GetDecrease(double window)
    {
        return 0.5 - 0.4 * std::log(window / LOW_WINDOW) / std::log(HIGH_WINDOW / LOW_WINDOW);
    }

    /// Section 5 of the RFC, with the loss rate 0.078 / w^1.2, rounded up as in its table.
    static double GetStep(double window)
    {
        if (window <= LOW_WINDOW)
        {
            return 1;
        }
        const double decrease = GetDecrease(std::min(window, HIGH_WINDOW));
        return std::max(2.0,
                        std::ceil(0.078 * std::pow(std::min(window, HIGH_WINDOW), 0.8) * 2 *
                                  decrease / (2 - decrease)));
    }

    void Avoid(WindowState& state, double /* acks */, double segments) override
    {
        CountUp(state,
                m_count,
                segments * GetStep(std::floor(state.window)),
                std::floor(state.window));
    }

    double m_count{0};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeHighSpeed(const Algorithm& control)
{
    return std::make_unique<HighSpeedLaw>(control);
}

} // namespace ns3::queueing::detail
