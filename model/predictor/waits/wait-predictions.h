// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WAIT_PREDICTIONS_H
#define QP_DETAIL_WAIT_PREDICTIONS_H

#include "../../theory/waits/wait-law.h"

#include "ns3/queue-predictor.h"

#include <string>

namespace ns3::queueing::detail
{

/**
 * Adds all that follows from the law of a link's waits: the quantiles, the time and the number in
 * the system, and the distributions with their curves. The forecast must already hold the model's
 * meanWait, meanQueue and throughput, whose rank, interval and warnings they take on. Nothing is
 * added if one of those has no figure.
 */
void AddWaitDistribution(const std::string& predictor,
                         const PredictorInput& input,
                         const WaitLaw& law,
                         Forecast& forecast);

/// What a model knows of a link beyond its means.
struct LinkLaws
{
    WaitLaw waits;
    double meanBytes;               //!< Of the packets that are sent
    double secondsPerByte;          //!< For which they hold the link
    std::optional<WaitLaw> queue{}; //!< As in queue-lengths.h; else it is found from the waits
    double shapeTolerance{0};       //!< Added to the tolerance of the means, for both laws
    double queueTolerance{0};       //!< Added to that, for the queue
    double shareTolerance{0}; //!< The odds of a share may be off by a further factor of 1 + this
    double marginSeconds{0};  //!< Added to the margin of the mean wait, if it has one
    bool waitsOnly{false};    //!< The link has no one rate, so nothing else follows
    bool reordered{false};    //!< The law of the waits does not hold, though their mean does
};

/// How far off the queue may be if sizes with this squared coefficient of variation count as one.
inline double
GetQueueTolerance(double sizeVariation)
{
    return std::sqrt(std::max(0.0, sizeVariation)) / 2;
}

/// Whether these waits of a FIFO reach what the discipline reorders or drops, as far as waitP99
/// sees.
bool LeavesFifo(const PredictorInput& input, const WaitLaw& waits);

/// The laws that follow from the waits, the traffic and the forecast's losses. Needs a load.
LinkLaws GetLinkLaws(const PredictorInput& input, const WaitLaw& waits, const Forecast& forecast);

/// AddWaitDistribution for a model that knows more, or that has no fitted traffic.
void AddDistributions(const std::string& predictor, const LinkLaws& laws, Forecast& forecast);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WAIT_PREDICTIONS_H
