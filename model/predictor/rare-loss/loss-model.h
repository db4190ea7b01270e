// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LOSS_MODEL_H
#define QP_DETAIL_LOSS_MODEL_H

#include "burst-loss.h"

#include "ns3/qp-findings.h"
#include "ns3/qp-mva.h"
#include "ns3/qp-traffic-summary.h"

#include <optional>
#include <string>

namespace ns3::queueing::detail
{

/// A loss, and how far to trust it.
struct LossEstimate
{
    MvaLoss loss;
    double logError{0};  //!< Half the width of the 95% interval, as a natural logarithm
    std::string warning; //!< Why it may be far off

    /// In the place of `logError`: the interval for further traffic of the run's length.
    std::optional<BurstLoss::Bounds> further{};
    bool overflows{false}; //!< With `further`: bursts of the run overflow this link
    bool inSample{false};  //!< The figure follows the bursts that also make the run's own loss

    /// The loss of packets or of bytes, with its interval.
    Estimate Get(bool ofPackets) const;
};

/**
 * Loss as a function of the buffer and the link rate, for one traffic.
 *
 * Where the arrivals of the dominant time scale are close to Gaussian, this is MvaModel. Where they
 * are strongly skewed, as real captures are, no law of three cumulants fits their tail, and the
 * measured volumes of their bursts take over.
 */
class LossModel
{
  public:
    /// From a curve that is known exactly.
    LossModel(TrafficCurve curve, double linkBytesPerSecond);

    /// From measured arrivals, which must be enough for CanMeasure and outlive the model.
    /// The link may be faster than the real one by a factor.
    explicit LossModel(const TrafficSummary& traffic, double rateFactor = 1);

    /// Whether a variance-time curve has been measured.
    static bool CanMeasure(const TrafficSummary& traffic);

    /// The model to size with: that of Poisson arrivals if the traffic passes for them, which is
    /// free of the noise of a measured curve.
    static LossModel ForSizing(const TrafficSummary& traffic, double rateFactor = 1);

    LossEstimate GetPublished(const WaitingRoom& room) const;
    LossEstimate GetRefined(const WaitingRoom& room) const;

    /// The smallest room, in packets (for packet loss) or bytes (for byte loss), that meets a
    /// target.
    std::optional<double> FindBuffer(WaitingRoom::Limit limit, double targetLoss) const;

    /// The lowest link rate at which a room meets a target, as a multiple of the present rate.
    std::optional<double> FindRateFactor(const WaitingRoom& room, double targetLoss) const;

    /// Whether any burst of the run brings more than the link sends and a room stores.
    bool HasOverflows(const WaitingRoom& room) const;

    /// The bytes of buffer that the worst burst of the run needs, if its bursts were counted.
    std::optional<double> GetLargestBurst() const;

    /// The largest room of which the run can say anything. If it had bursts, that is the room that
    /// holds the whole run.
    double GetLargestKnownRoom(WaitingRoom::Limit limit) const;

    /// The same traffic on a link that is faster by a factor.
    LossModel AtRateFactor(double factor) const;

    /// Refined and published loss against the size of the room, from the smallest sensible one down
    /// to a loss of 1e-12, or to the largest known room.
    std::vector<Series> GetCurves(WaitingRoom::Limit limit) const;

  private:
    /// The smooth model's loss, which goes on rising where the link is overloaded.
    MvaLoss GetSmooth(const WaitingRoom& room) const;
    /// The loss of GetRefined alone.
    MvaLoss EstimateRefined(const WaitingRoom& room) const;

    void AddSamplingError(LossEstimate& estimate) const;
    /// A sign, in the arrivals, that their tail is far thinner than the model's; or nothing.
    std::string FindCauseOfLessLoss(const WaitingRoom& room, const MvaLoss& loss) const;
    /// Moves a smooth loss into the range that the bursts allow.
    MvaLoss BoundByBursts(const WaitingRoom& room, MvaLoss loss) const;

    /// Gives a figure that rests on the bursts, as it does if they `moved` it, their interval.
    void DescribeBursts(const WaitingRoom& room, bool moved, LossEstimate& estimate) const;

    TrafficCurve m_curve;
    double m_linkBytesPerSecond;
    MvaModel m_mva;
    const TrafficSummary* m_measured{nullptr};
    std::shared_ptr<const BurstLoss> m_bursts; //!< Absent for arrivals that pass for Poisson
};

/// The loss by which a room is judged: of packets for a limit in packets, otherwise of bytes.
double GetGoverningLoss(const MvaLoss& loss, WaitingRoom::Limit limit);

/// The unit in which to size a room like this one.
WaitingRoom::Limit GetSizingLimit(const WaitingRoom& room);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LOSS_MODEL_H
