// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_OPEN_MEMBER_H
#define QP_DETAIL_OPEN_MEMBER_H

namespace ns3::queueing::detail
{

/// C++ checks no access in an explicit instantiation, so one can hand out a pointer to any member.
template <typename Tag, auto MEMBER>
struct MemberOpening
{
    friend constexpr auto PointerOf(Tag)
    {
        return MEMBER;
    }
};

/// The member that QP_OPEN_MEMBER has opened under the name `Tag`.
template <typename Tag, typename Class>
const auto&
ReadMember(const Class& object)
{
    return object.*PointerOf(Tag{});
}

/// Opens a member for reading. Use it in this namespace, and in one source file only.
#define QP_OPEN_MEMBER(Tag, member)                                                                \
    struct Tag                                                                                     \
    {                                                                                              \
    };                                                                                             \
    constexpr auto PointerOf(Tag);                                                                 \
    template struct MemberOpening<Tag, &member>

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_OPEN_MEMBER_H
