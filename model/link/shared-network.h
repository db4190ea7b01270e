// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_SHARED_NETWORK_H
#define QP_DETAIL_SHARED_NETWORK_H

#include "../predictor/diagnosis/diagnose.h"
#include "../predictor/link-analysis.h"
#include "../predictor/network/link-caveats.h"
#include "../predictor/network/link-in-network.h"

#include "ns3/net-device.h"
#include "ns3/qp-flow-report.h"

#include <map>

namespace ns3::queueing::detail
{

class NetworkWatch;
struct NetworkSnapshot;

/// The one solution of a simulation's network, which all watched links share. It is solved only for
/// a report.
class SharedNetwork
{
  public:
    /// That of this simulation.
    static std::shared_ptr<SharedNetwork> Get();

    explicit SharedNetwork(std::shared_ptr<NetworkWatch> watch);

    /**
     * Adds a link, or changes its name and declared buffer. Of several monitors of one device,
     * only the first can, because it goes on asking for the link by its name.
     * \return Its name in the network, which differs from `name` only if another link has that
     */
    std::string AddLink(Ptr<NetDevice> device,
                        const Object* monitor,
                        const std::string& name,
                        const std::optional<WaitingRoom>& declared);

    /// Gives the predictors of a link that has had a packet what they need for a report.
    void Brief(const std::string& link, LinkAnalysis& analysis);

    /// Takes in what the link's other predictors say, for the flows that cross it.
    void Debrief(const std::string& link, const LinkReport& report);

    /// The flows whose data crosses one of some links. Take the reports of those links first.
    std::vector<FlowReport> GetFlows(const std::vector<std::string>& links);

    /// Why some links and their flows do what they do. Take the reports of those links first.
    std::vector<Diagnosis> GetDiagnoses(const std::vector<std::string>& links);

    /// The description that was solved.
    const Network& GetNetwork();

    /// The simulation is being destroyed.
    void Finish();

  private:
    /// Solves again if the run has gone on, unless that would make live reports costly.
    void Refresh();

    std::shared_ptr<NetworkWatch> m_watch;
    std::map<std::pair<uint32_t, uint32_t>, std::string> m_names; //!< By node and device
    std::map<std::string, const Object*> m_firstMonitors;         //!< By name; only compared
    std::map<std::string, std::optional<WaitingRoom>> m_declared; //!< By name, for each link
    std::weak_ptr<const NetworkSnapshot> m_snapshot;              //!< That which was solved
    std::shared_ptr<const SolvedNetwork> m_solved;
    std::shared_ptr<const MeasuredFlows> m_measured;
    std::map<uint32_t, LinkCaveats> m_caveats; //!< By position, for the links that have any
    RunEvidence m_evidence;                    //!< With each link that has been reported
    double m_allowance{0};                     //!< The work that solving may take
    std::map<std::vector<std::string>, std::vector<Diagnosis>>
        m_diagnoses;      //!< By the links that were asked about
    double m_liveWork{0}; //!< Spent in mid-run
    bool m_stale{false};
    bool m_finished{false};
};

/// A link's place in the shared network.
struct NetworkSeat
{
    std::shared_ptr<SharedNetwork> network; //!< Null if none of its predictors needs one
    std::string link;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_SHARED_NETWORK_H
