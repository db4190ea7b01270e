// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CLASS_BOOK_H
#define QP_DETAIL_CLASS_BOOK_H

#include "../../waits/class-waits.h"
#include "../plan/link-roles.h"
#include "class-account.h"

#include <memory>
#include <set>

namespace ns3::queueing::detail
{

/// Follows the classes of a link whose disc serves them out of turn, for one phase.
class ClassBook
{
  public:
    /// Under flow queueing, a link with more flows than this gives them all the same wait.
    static constexpr size_t MOST_FLOWS = 32;

    /// A book for each link, or null where the order of service cannot matter.
    static std::vector<std::unique_ptr<ClassBook>> OpenAll(const Network& network,
                                                           const std::vector<LinkRole>& roles,
                                                           const Calendar& calendar,
                                                           size_t binnedLinks);

    ClassBook(const Network& network, uint32_t link, const Calendar& calendar);

    /// The account of a flow's data or of its ACKs. It lives as long as the book.
    ClassAccount* Enter(uint32_t flow, bool acks);

    /**
     * Shares out the wait and loss of a link's course, and gives it its classes. Corrects the
     * flows, each of which is given `addedWait`. `inOrder`: even the course's fluid is that of a
     * FIFO.
     */
    void Close(LinkCourse& course, bool inOrder, double addedWait, std::vector<FlowCourse>& flows);

  private:
    struct Member
    {
        ClassAccount account;
        std::set<uint32_t> flows{}; //!< Those whose data it holds
        bool tcp{false};
        LinkCourse course{};
        LinkTotals beyondFluid{}; //!< Its packets, with the wait and the loss that the book adds
    };

    QueueClass Describe(uint32_t key, Member& member, const LinkCourse::Bin& bin) const;
    /// The drops of a bin that are not the fluid's. An account may book one in the next bin.
    double CountChanceDrops(const LinkCourse::Bin& bin);
    /// `byChance` are the drops that are still to be shared out.
    void Share(LinkCourse::Bin& bin, bool inOrder, double byChance);
    const LinkState& GetState(const LinkCourse::Bin& bin) const;

    const Network& m_network;
    const NetworkLink& m_link;
    Calendar m_calendar;
    bool m_banded;
    std::map<uint32_t, Member> m_members; //!< By band, or by twice the flow plus 1 for its ACKs
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CLASS_BOOK_H
