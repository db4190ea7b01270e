// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_FIGURES_H
#define QP_DETAIL_LINK_FIGURES_H

#include "link-in-network.h"

#include "ns3/queue-predictor.h"

namespace ns3::queueing::detail
{

/// packetLoss, meanWait, meanQueue and throughput, without figures.
std::vector<Prediction> MakeLinkSubjects(const char* method);

/// The same over the question's stretch, from the courses that the link may take: at least one.
std::vector<Prediction> PredictLink(const char* method,
                                    const std::vector<LinkCourse>& courses,
                                    const LinkQuestion& question);

/// The same as measured.
std::vector<Measurement> MeasureLink(const OutcomeMeter::Stretch& run);

/// Adds the quantiles, the time and the number in the system and the distributions to
/// PredictLink's.
void PredictLinkDistributions(const std::vector<LinkCourse>& courses,
                              const LinkQuestion& question,
                              const TrafficSummary& traffic,
                              Forecast& forecast);

/// The same as measured.
void MeasureLinkDistributions(const OutcomeMeter::Stretch& run,
                              const LinkQuestion& question,
                              Observations& observations);

/// markedShare over the question's stretch. It has no figure if the stretch is empty.
Prediction PredictMarkedShare(const char* method,
                              const std::vector<LinkCourse>& courses,
                              const LinkQuestion& question);

/// The same as measured.
Measurement MeasureMarkedShare(const OutcomeMeter::Stretch& run);

/// The curves queueByTime, waitByTime, lossByTime and throughputByTime, with one series each.
std::vector<Curve> PredictLinkCurves(const std::string& seriesName,
                                     const std::vector<LinkCourse>& courses,
                                     const LinkQuestion& question);

/// The same as measured.
std::vector<Curve> MeasureLinkCurves(const LinkRecord& record);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_FIGURES_H
