// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DIRECTION_SURVEY_H
#define QP_DETAIL_DIRECTION_SURVEY_H

#include "conversations.h"
#include "direction-rule.h"

#include <array>

namespace ns3::queueing::detail
{

/// Packets up to this share may fit neither direction, and the split still counts as sound.
constexpr double MOST_UNFIT_SHARE = 0.05;

/// What the first packets of a trace show of its directions.
struct DirectionSurvey
{
    enum class Mixing : uint8_t
    {
        NONE,
        POSSIBLE, //!< The link has two sides, but its hosts could not be assigned to them
        LOOPBACK, //!< Packets go from a host to itself
        SEEN      //!< Packets and their answers have the same direction under the rule
    };

    DirectionRule rule;
    bool toIsBusier{false};                //!< In bytes
    std::array<std::string, 2> names{};    //!< Of the directions from and to the near side
    std::vector<HostAddress> namedHosts{}; //!< Those that the names take to be in every packet
    std::string nearSide{};                //!< For people
    std::string basis{};                   //!< Completes "told apart by"
    Mixing mixing{Mixing::NONE};
    std::string receiver{}; //!< Of the largest conversation; empty if packets have no addresses
    bool unread{false};     //!< The link type is not known
};

/// Chooses the rule that leaves the fewest packets without a direction.
DirectionSurvey SurveyDirections(const ConversationList& list);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DIRECTION_SURVEY_H
