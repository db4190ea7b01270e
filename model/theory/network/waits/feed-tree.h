// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FEED_TREE_H
#define QP_DETAIL_FEED_TREE_H

#include "open-stream.h"

#include <map>

namespace ns3::queueing::detail
{

/// Solutions of GetCatchUpWait by their rounded inputs, since many links have the same.
using CatchUpCache = std::map<std::vector<int>, WaitLaw>;

/**
 * The links over which traffic reaches a link. Work that has waited on them need not wait again:
 * in a tree of equal links and packets, all waits add up to that of a link which is fed directly.
 */
class FeedTree
{
  public:
    /// The mean wait at the link.
    struct Effect
    {
        double wait{0};
        double catchUp{0};  //!< What packets of different sizes add to it
        bool spaced{false}; //!< The links before leave little more than even streams would wait
    };

    FeedTree(const Network& network, const NetworkLink& link, const std::vector<Visit>& visits);

    /// Solves for the sizes, once, at the mean load of each link before. Returns the work spent,
    /// and stops once that passes `mostWork`.
    double SolveSizes(const std::vector<OpenStream>& streams, CatchUpCache& cache, double mostWork);

    /// For streams that have run for so many seconds, and would wait `direct` if they came straight
    /// from their sources.
    Effect GetEffect(const std::vector<const OpenStream*>& streams, double seconds, double direct);

    /// What one call of GetEffect costs besides its streams.
    double GetWork() const
    {
        return static_cast<double>(m_nodes.size()) / 4;
    }

    /// The shape of the waits that the sizes cause.
    const WaitLaw& GetCatchUpLaw() const
    {
        return m_catchUpLaw;
    }

  private:
    struct Node
    {
        size_t parent{0};
        size_t inlet{0}; //!< Itself, or the one above it that feeds the root
        double pace{1};  //!< The time of a transmission, over that at the root
        double catchUp{0};
        double meanLoad{0}; //!< At the root, for which catchUp holds
        // Of the streams in hand:
        StreamMix mix{};
        double rate{0};
        double waitedBelow{0}; //!< For each other, summed over the packets of a second
        double waitedInAll{0}; //!< The same, for any traffic
        double peak{0};        //!< The most load that can come from it to the root
    };

    std::vector<Node> m_nodes; //!< Parents first; the root is the link itself
    const std::vector<Visit>& m_visits;
    std::vector<size_t> m_leaves; //!< By visit
    double m_largestBytes;
    WaitLaw m_catchUpLaw;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FEED_TREE_H
