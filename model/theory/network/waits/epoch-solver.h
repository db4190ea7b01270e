// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_EPOCH_SOLVER_H
#define QP_DETAIL_EPOCH_SOLVER_H

#include "../../waits/periodic-streams.h"
#include "feed-tree.h"

#include "ns3/qp-size-law.h"

namespace ns3::queueing::detail
{

/// What packets meet on top of the fluid, in an epoch: a time in which the same streams are on.
struct EpochWait
{
    /// The model whose law the waits follow.
    enum class Shape
    {
        EVEN,
        RANDOM,
        CATCH_UP,
        SOLVED
    };

    /// What one stream meets.
    struct Share
    {
        double wait{0};
        double jitter{0};   //!< By how much its waits differ
        double loss{0};     //!< While the fluid has room
        double fullLoss{0}; //!< While it has none
    };

    double load{0};
    double serviceSeconds{0}; //!< The mean
    double mean{0};
    double longest{UNLIMITED}; //!< The mean wait, with the fluid's, at a full queue
    double variance{0};        //!< Of the mean wait of one run
    std::vector<Share> shares; //!< As the streams
    Shape shape{Shape::EVEN};
    double streams{0}; //!< The number of equal streams that would be as uneven
    WaitLaw law;       //!< If SOLVED
};

/// Finds the wait at the scale of packets for the epochs of one link.
class EpochSolver
{
  public:
    /// `room` is in packets. Exact solutions stop when `workLeft`, which they lower, is spent.
    EpochSolver(FeedTree& tree, SizeLaw sizes, double room, double& workLeft);

    /// For an epoch of so many seconds.
    EpochWait Solve(const std::vector<const OpenStream*>& streams, double seconds);

  private:
    std::optional<PeriodicSolution> SolveEven(const std::vector<PeriodicStream>& streams,
                                              bool known,
                                              double seconds);

    /// Lowers the wait to what the room allows, and returns the loss that a fluid would not have.
    double HeedRoom(const StreamMix& mix, double seconds, EpochWait& epoch);

    FeedTree& m_tree;
    const SizeLaw m_sizes;
    const double m_room;
    double& m_workLeft;
    std::map<std::pair<int64_t, int64_t>, std::pair<double, double>>
        m_limited; //!< Wait and loss by load and room
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_EPOCH_SOLVER_H
