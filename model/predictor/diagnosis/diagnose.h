// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DIAGNOSE_H
#define QP_DETAIL_DIAGNOSE_H

#include "../network/flow-figures.h"
#include "../network/solved-network.h"

#include "ns3/qp-diagnosis.h"
#include "ns3/qp-link-report.h"

#include <map>
#include <memory>

namespace ns3::queueing::detail
{

/// What a link did over its run, or is predicted to do.
struct LinkEvidence
{
    double meanQueue{0};
    double meanWait{0};
    double packetLoss{0};
    double throughput{0};
    double offeredPackets{0};
    double backlogPackets{0};            //!< At the end
    std::optional<double> deviceQueue{}; //!< The part of meanQueue that the device holds
};

/// What a run showed. Diagnoses explain it, so unlike predictions they may read it.
struct RunEvidence
{
    std::shared_ptr<const MeasuredFlows> flows{};
    std::map<uint32_t, LinkEvidence> links{}; //!< Those that are watched, by position
    std::string
        defaultControl{}; //!< The congestion control that the script has made the default, if any
};

/// The measured figures of a link's report.
LinkEvidence GetEvidence(const LinkReport& report);

/**
 * Says what holds the flows back and what the queues do, the most telling first, and at most 20.
 * Without a run it speaks of all links, from the predictions. Remedies are solved for until
 * `maxWork` is spent.
 */
std::vector<Diagnosis> Diagnose(const SolvedNetwork& solved,
                                double maxWork,
                                const RunEvidence& run = {});

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DIAGNOSE_H
