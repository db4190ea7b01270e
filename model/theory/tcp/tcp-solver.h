// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TCP_SOLVER_H
#define QP_DETAIL_TCP_SOLVER_H

#include "tcp-path.h"

#include <memory>

namespace ns3::queueing::detail
{

/// A model of a TCP bottleneck that can carry on from where it stopped.
class TcpSolver
{
  public:
    /// Checks the scenario, and throws std::invalid_argument for a bad value.
    static std::unique_ptr<TcpSolver> Make(const TcpScenario& scenario, TcpMethod method);

    virtual ~TcpSolver() = default;

    /// As SolveTcp. The steps do not depend on the times that were asked for before.
    TcpSolution Solve(double seconds, double binSeconds);

  protected:
    explicit TcpSolver(TcpScenario scenario);

    /// Adds steps to the path until it reaches a time.
    virtual void AdvanceTo(double seconds) = 0;

    /// The packets that each flow has had delivered, in any common unit.
    virtual std::vector<double> GetDeliveries() const = 0;

    const TcpScenario m_scenario;
    TcpPath m_path;
};

std::unique_ptr<TcpSolver> MakePublishedTcpSolver(const TcpScenario& scenario);
std::unique_ptr<TcpSolver> MakeRefinedTcpSolver(const TcpScenario& scenario);

/// About how many operations the published model needs for each packet time.
double GetPublishedWorkPerSlot(const TcpScenario& scenario);

/// The sum of the unresponsive flows at one moment.
struct UnresponsiveLoad
{
    double bps{0};
    double packetsPerSecond{0};
    double bitVariancePerSecond{0}; //!< Of the Poisson flows
    double untilSeconds{0};         //!< When it next changes

    static UnresponsiveLoad At(const std::vector<UnresponsiveFlow>& flows, double seconds);
};

/// RED's moving average, driven by the mean queue.
class RedAverage
{
  public:
    explicit RedAverage(const std::optional<RedSettings>& settings);

    /// Takes in some arrivals, which saw a number of waiting packets.
    void Observe(double arrivals, double waitingPackets);

    /// The share of the arrivals that RED drops in the long run at this average.
    double GetDropChance() const;

  private:
    std::optional<RedSettings> m_settings;
    double m_logKeep;
    double m_average{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TCP_SOLVER_H
