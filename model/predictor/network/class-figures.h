// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CLASS_FIGURES_H
#define QP_DETAIL_CLASS_FIGURES_H

#include "link-in-network.h"

#include "ns3/queue-predictor.h"

namespace ns3::queueing::detail
{

/**
 * meanWait and packetLoss of each band or flow that the question asks about, from the courses that
 * the link may take. A class that the courses do not have is left out.
 */
std::vector<Prediction> PredictClasses(const char* method,
                                       const std::vector<LinkCourse>& courses,
                                       const LinkQuestion& question);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CLASS_FIGURES_H
