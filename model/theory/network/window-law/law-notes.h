// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LAW_NOTES_H
#define QP_DETAIL_LAW_NOTES_H

#include <string>

namespace ns3::queueing::detail
{

/// What a user should know of the law of a congestion control or a queue disc.
struct LawNotes
{
    std::string departure{}; //!< Where ns-3, and so the law, differs from the algorithm's paper
    std::string weakness{};  //!< Where the law is known to be far off
};

/// Empty for a law that a user has registered.
LawNotes GetWindowLawNotes(const std::string& type);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LAW_NOTES_H
