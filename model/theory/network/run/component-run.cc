// SPDX-License-Identifier: GPL-2.0-or-later
#include "component-run.h"

#include "../even-draw.h"

namespace ns3::queueing::detail
{

namespace
{

/// Longer steps blur the trains in which flows arrive, and spread each loss over too many of them.
/// Half as many will do while no queue is near a loss.
constexpr double STEPS_PER_ROUND_TRIP = 16;
constexpr double COARSE_STEPS_PER_ROUND_TRIP = 3;

/// A quarter of the interval of CoDel, which is typical of the time in which a disc reacts.
constexpr double DISC_STEP_SECONDS = 0.025;

class Stepper
{
  public:
    Stepper(const Plan& plan,
            const Component& component,
            Assembly& assembly,
            std::vector<FlowCourse>& courses,
            Budget& budget,
            double steps)
        : m_steps(steps),
          m_plan(plan),
          m_component(component),
          m_flows(assembly.GetFlows()),
          m_courses(courses),
          m_budget(budget),
          m_spentBefore(budget.spent)
    {
        for (const uint32_t link : component.links)
        {
            m_twoWay = m_twoWay || plan.roles[link].twoWay;
        }
        for (FluidLink& link : assembly.GetLinks())
        {
            SharedChannel* const channel = assembly.GetChannels()[m_links.size()];
            m_links.push_back(&link);
            if (channel == nullptr)
            {
                m_order.emplace_back(&link, nullptr);
            }
            else if (std::find(m_channels.begin(), m_channels.end(), channel) == m_channels.end())
            {
                m_channels.push_back(channel);
                m_order.emplace_back(nullptr, channel);
            }
        }
        for (size_t i = 0; i < m_flows.size(); ++i)
        {
            if (!courses[component.flows[i]].window.empty())
            {
                m_recorded.push_back(i);
            }
        }
    }

    void Run()
    {
        const double end = m_plan.calendar.seconds;
        bool moved = false;
        for (double now = 0; now < end;)
        {
            now = moved ? now : std::clamp(GetWakeSeconds(), now, end);
            const Period step{now, std::min(end, ChooseEnd(now))};
            Record(now);
            size_t kept = 0;
            for (FluidFlow* flow : m_active)
            {
                if (flow->GetWakeSeconds() <= step.to)
                {
                    flow->Step(step.to);
                }
                m_active[kept] = flow;
                kept += flow->IsDone() ? 0 : 1;
            }
            m_active.resize(kept);
            size_t parcels = 0;
            for (const auto& [link, channel] : m_order)
            {
                parcels += link != nullptr ? link->Step(step) : channel->Step(step);
            }
            m_budget.spent += static_cast<double>(1 + 3 * parcels + m_links.size()) +
                              static_cast<double>(kept) / 8;
            if (m_budget.spent > m_budget.most)
            {
                throw BudgetSpent();
            }
            moved = parcels > 0;
            now = step.to;
        }
        Record(UNLIMITED);
    }

  private:
    double GetOpenSeconds() const
    {
        return m_opened < m_flows.size()
                   ? m_plan.network.flows[m_component.flows[m_opened]].openSeconds
                   : UNLIMITED;
    }

    double GetWakeSeconds() const
    {
        double wake = GetOpenSeconds();
        for (const FluidFlow* flow : m_active)
        {
            wake = std::min(wake, flow->GetWakeSeconds());
        }
        for (const FluidLink* link : m_links)
        {
            wake = std::min(wake, link->GetWakeSeconds());
        }
        return wake;
    }

    /// The end of the next step. The flows that open in it become active.
    double ChooseEnd(double now)
    {
        const double left = m_budget.most - m_spentBefore;
        const bool coarse =
            m_budget.spent - m_spentBefore > left * (0.2 + 0.5 * now / m_plan.calendar.seconds);
        m_budget.coarsened = m_budget.coarsened || coarse;
        const bool tight =
            m_twoWay || std::any_of(m_links.begin(), m_links.end(), [](const FluidLink* link) {
                return link->IsTight();
            });
        const double steps = coarse ? COARSE_STEPS_PER_ROUND_TRIP : (tight ? m_steps : m_steps / 2);
        double length = m_plan.calendar.GetWidth();
        for (const FluidFlow* flow : m_active)
        {
            length = std::min(length, flow->GetReactionSeconds() / steps);
        }
        // A step evens out all that it holds. With TCP the steps are short anyway.
        for (size_t i = 0;
             !m_component.queuesTcp && !m_links.empty() && !coarse && i < m_active.size();
             ++i)
        {
            length = std::min(length, m_active[i]->GetTurnSeconds(now) - now);
        }
        for (const FluidLink* link : m_links)
        {
            length =
                link->IsHolding() ? std::min(length, DISC_STEP_SECONDS * (coarse ? 4 : 1)) : length;
            const double change = link->GetChangeSeconds() - now;
            length = change > NANOSECOND ? std::min(length, change) : length;
        }
        // A device that ran dry within a step would leave its channel to others until the next.
        const double shortest = length / (coarse ? 2 : 16);
        for (const SharedChannel* channel : m_channels)
        {
            length = m_component.queuesTcp
                         ? std::clamp(channel->GetSlackSeconds(now), shortest, length)
                         : length;
        }
        for (; GetOpenSeconds() <= now + length; ++m_opened)
        {
            m_active.push_back(m_flows[m_opened].get());
            length = std::min(length, m_active.back()->GetReactionSeconds() / steps);
        }
        return std::max(now + length, now * (1 + 1e-12) + NANOSECOND);
    }

    void Record(double now)
    {
        for (; m_bin < m_plan.calendar.bins &&
               static_cast<double>(m_bin + 1) * m_plan.calendar.GetWidth() <= now;
             ++m_bin)
        {
            for (const size_t i : m_recorded)
            {
                m_courses[m_component.flows[i]].window[m_bin] =
                    static_cast<float>(m_flows[i]->GetWindow());
            }
        }
    }

    const double m_steps; //!< In a round trip
    const Plan& m_plan;
    const Component& m_component;
    const std::vector<std::unique_ptr<FluidFlow>>& m_flows;
    std::vector<FlowCourse>& m_courses;
    Budget& m_budget;
    const double m_spentBefore;
    std::vector<FluidLink*> m_links;
    std::vector<SharedChannel*> m_channels;
    std::vector<std::pair<FluidLink*, SharedChannel*>> m_order; //!< One of the two, upstream first
    std::vector<FluidFlow*> m_active;
    std::vector<size_t> m_recorded;
    bool m_twoWay{false}; //!< The bunching of ACKs needs short steps too
    size_t m_opened{0};
    size_t m_bin{0};
};

} // namespace

void
RunComponent(const Plan& plan,
             const Component& component,
             std::vector<Ledger>& ledgers,
             std::vector<FlowCourse>& courses,
             Luck& luck,
             Budget& budget)
{
    Assembly assembly(plan, component, ledgers, luck);
    // Where a step ends can decide which packet is lost, so the phases do not step alike.
    const double steps = STEPS_PER_ROUND_TRIP * (0.85 + 0.3 * GetEvenDraw(0.5, luck.GetPhase()));
    Stepper(plan, component, assembly, courses, budget, steps).Run();
    assembly.Close();
    for (size_t i = 0; i < component.flows.size(); ++i)
    {
        FlowCourse& course = courses[component.flows[i]];
        std::vector<float> window = std::move(course.window);
        course = assembly.GetFlows()[i]->Close();
        course.window = std::move(window);
    }
}

} // namespace ns3::queueing::detail
