// SPDX-License-Identifier: GPL-2.0-or-later
#include "direction-split.h"

#include "../../common/spelling.h"
#include "../refusal.h"

namespace ns3::queueing::detail
{

namespace
{

/// "; did you mean ...?" if the word of a choice is a slip for one that exists, or "".
std::string
SuggestDirection(const std::string& choice)
{
    const std::string word = choice.substr(0, choice.find(':'));
    const bool named = word != choice;
    const std::string nearest =
        named ? FindNearestWord(word, {"from", "to"})
              : FindNearestWord(word, {"auto", "both", "busier", "quieter", "in", "out"});
    return nearest.empty() || nearest == word
               ? ""
               : Text("; did you mean ", nearest, named ? ":HOST?" : "?");
}

} // namespace

DirectionSplit::DirectionSplit(const std::string& choice)
    : m_text(choice)
{
    static const std::map<std::string, Choice> WORDS{{"auto", Choice::AUTO},
                                                     {"both", Choice::BOTH},
                                                     {"busier", Choice::BUSIER},
                                                     {"quieter", Choice::QUIETER},
                                                     {"in", Choice::IN},
                                                     {"out", Choice::OUT},
                                                     {"from:", Choice::FROM},
                                                     {"to:", Choice::TO}};
    const size_t colon = choice.find(':');
    const bool named = colon != std::string::npos;
    const auto word = WORDS.find(named ? choice.substr(0, colon + 1) : choice);
    const std::string host = named ? choice.substr(colon + 1) : "";
    const std::optional<HostRange> hosts = HostRange::FromText(host);
    Require(word != WORDS.end() && hosts && named != host.empty(),
            "direction",
            Excerpt(choice),
            "auto, both, busier, quieter, in, out, from:HOST or to:HOST, where HOST is an address, "
            "a subnet such as 10.1.0.0/16, or a name in a text file" +
                SuggestDirection(choice));
    m_choice = word->second;
    m_hosts = hosts.value_or(HostRange{});
    m_mac = ParseMac(host);
}

bool
DirectionSplit::NeedsSurvey() const
{
    return m_choice != Choice::BOTH;
}

void
DirectionSplit::Learn(const ConversationList& list, bool isCapture)
{
    m_survey = SurveyDirections(list);
    m_isCapture = isCapture;
}

void
DirectionSplit::CheckNames(const PacketHeaders& headers)
{
    m_untilSample = SAMPLE_STEP;
    if (headers.source.IsKnown() && !headers.IsForGroup())
    {
        ++m_sampled;
        m_misnamed +=
            std::any_of(m_survey.namedHosts.begin(),
                        m_survey.namedHosts.end(),
                        [&](const HostAddress& host) {
                            return !(host == headers.source || host == headers.destination);
                        })
                ? 1
                : 0;
    }
}

bool
DirectionSplit::IsNamed(const HostAddress& host, uint64_t mac) const
{
    return (host.IsKnown() && m_hosts.Holds(host)) || (m_mac != 0 && mac == m_mac);
}

size_t
DirectionSplit::Place(const PacketHeaders& headers, uint32_t bytes)
{
    switch (m_choice)
    {
    case Choice::BOTH:
        return 0;
    case Choice::IN:
        return headers.way == PacketEnds::Way::IN ? 0 : 1;
    case Choice::OUT:
        return headers.way == PacketEnds::Way::OUT ? 0 : 1;
    case Choice::FROM:
        return IsNamed(headers.source, headers.sourceMac) ? 0 : 1;
    case Choice::TO:
        return IsNamed(headers.destination, headers.destinationMac) ? 0 : 1;
    default:
        break;
    }
    DirectionRule::Side side = m_survey.rule.Classify(headers);
    if (side == DirectionRule::Side::NEITHER)
    {
        side = m_survey.rule.Liken(headers);
        (side == DirectionRule::Side::NEITHER ? m_unfit : m_likened).Add({1, bytes});
    }
    return GetIndex(side);
}

std::string
DirectionSplit::Advise() const
{
    if (m_survey.receiver.empty())
    {
        return m_survey.rule.evidence == DirectionRule::Evidence::STATED
                   ? "use --direction=in or --direction=out"
                   : "its packets show no addresses, so leave out --direction";
    }
    return Text("choose what one queue would get, as with --direction=to:",
                m_survey.receiver,
                m_isCapture ? " or --filter" : "");
}

void
DirectionSplit::CheckChoice() const
{
    if (m_tallies[m_choice == Choice::QUIETER ? 1 : 0].count.packets > 0)
    {
        return;
    }
    const bool unstated = (m_choice == Choice::IN || m_choice == Choice::OUT) &&
                          m_survey.rule.evidence != DirectionRule::Evidence::STATED;
    RefuseTrace("has no packets for --direction=",
                Excerpt(m_text),
                m_choice == Choice::QUIETER ? ", as no second direction was found"
                : unstated                  ? ", as it does not state which way they went"
                                            : "",
                "; ",
                Advise());
}

/// Too few to fill a usual buffer, and under a hundredth of the traffic.
bool
DirectionSplit::IsStray(size_t index) const
{
    const TrafficCount& count = m_tallies[index].count;
    return count.packets == 0 || (count.packets < 50 && m_tallies[1 - index].count.packets > 0 &&
                                  count.GetShareOf(m_tallies[1 - index].count) < 0.01);
}

std::string
DirectionSplit::GetName(size_t index) const
{
    const bool to = (index == 0) == m_survey.toIsBusier;
    TrafficCount all = m_tallies[0].count;
    all.Add(m_tallies[1].count);
    const bool likened = m_likened.GetShareOf(all) > MOST_UNFIT_SHARE;
    const bool outgrown = all.packets > SURVEYED_PACKETS && 10 * m_misnamed > m_sampled;
    if (!likened && !outgrown)
    {
        return m_survey.names[to ? 1 : 0];
    }
    return Text(to ? "to " : "from ",
                likened || m_survey.rule.label.empty() ? m_survey.nearSide : m_survey.rule.label);
}

void
DirectionSplit::AddSplitNotes(size_t index, std::vector<std::string>& notes) const
{
    const TrafficCount& own = m_tallies[index].count;
    const TrafficCount& other = m_tallies[1 - index].count;
    if (other.packets == 0)
    {
        return;
    }
    const std::string rest = Text(GetName(1 - index),
                                  " (",
                                  Counted(other.packets, "packet"),
                                  ", ",
                                  WithUnit(static_cast<double>(other.bytes), "B"),
                                  ")");
    if (IsStray(1 - index))
    {
        notes.push_back("left out the few packets of the other direction, " + rest);
    }
    else if (m_choice == Choice::AUTO)
    {
        notes.push_back(Text("the trace holds both directions, told apart by ",
                             m_survey.basis,
                             "; each is a link of its own, and --direction=both would mix them"));
    }
    else
    {
        const bool busier = m_choice == Choice::BUSIER;
        notes.push_back(Text("warning: the trace holds both directions; this is only ",
                             GetName(index),
                             ", and --direction=",
                             busier ? "quieter" : "busier",
                             " gives ",
                             rest,
                             busier == (own.bytes >= other.bytes) || own.bytes == other.bytes
                                 ? ""
                                 : "; the words go by the start of the trace, and what was read "
                                   "since reverses them"));
    }
}

void
DirectionSplit::AddDoubts(std::vector<std::string>& notes) const
{
    using Mixing = DirectionSurvey::Mixing;
    TrafficCount all = m_tallies[0].count;
    all.Add(m_tallies[1].count);
    if (m_survey.mixing == Mixing::LOOPBACK)
    {
        notes.push_back(
            Text("warning: packets go from a host to itself, so any answers are mixed with them in "
                 "one queue",
                 m_isCapture ? "; choose one direction with --filter='dst port NUMBER'" : ""));
    }
    else if (m_survey.mixing != Mixing::NONE)
    {
        notes.push_back(
            Text("warning: both directions of conversations ",
                 m_survey.mixing == Mixing::SEEN ? "are" : "may be",
                 " mixed in one queue, as the addresses show no two sides of one link; ",
                 Advise()));
    }
    if (m_unfit.GetShareOf(all) > MOST_UNFIT_SHARE)
    {
        notes.push_back(Text("warning: ",
                             m_unfit.packets,
                             " of ",
                             all.packets,
                             " packets fit neither direction that the first ",
                             SURVEYED_PACKETS,
                             " showed, and were counted as ",
                             GetName(0),
                             "; ",
                             Advise()));
    }
    else if (m_unfit.packets > 0 && !IsStray(1))
    {
        notes.push_back(Text(Counted(m_unfit.packets, "packet"),
                             " fit neither direction, and counted as ",
                             GetName(0)));
    }
    if (m_likened.packets > 0 && !IsStray(1))
    {
        notes.push_back(
            Text(Counted(m_likened.packets, "packet"),
                 " of other hosts got the direction of the hosts with the most similar addresses"));
    }
    if (m_survey.unread)
    {
        notes.emplace_back("the headers of this link type are not read, so directions and TCP are "
                           "not recognised; --filter can choose packets");
    }
}

std::vector<TraceDirection>
DirectionSplit::GetDirections() const
{
    const size_t busier = m_tallies[1].count.bytes > m_tallies[0].count.bytes ? 1 : 0;
    std::vector<size_t> indices{m_choice == Choice::AUTO      ? busier
                                : m_choice == Choice::QUIETER ? 1
                                                              : 0};
    if (m_choice == Choice::AUTO && !IsStray(1 - busier))
    {
        indices.push_back(1 - busier);
    }
    std::vector<TraceDirection> directions;
    for (const size_t index : indices)
    {
        const Tally& tally = m_tallies[index];
        const uint64_t others = m_tallies[1 - index].count.packets;
        TraceDirection& direction = directions.emplace_back();
        direction.index = static_cast<uint32_t>(index);
        direction.mostlyTcp = tally.tcpBytes > tally.count.bytes / 2;
        if (direction.mostlyTcp)
        {
            direction.notes.push_back(
                Text("warning: ",
                     Rounded(100 * static_cast<double>(tally.tcpBytes) /
                             static_cast<double>(tally.count.bytes)),
                     "% of the bytes are TCP, which would back off on a link that drops or delays "
                     "them; the loss, the waits and the sizing are for a replay of the packets as "
                     "they were captured"));
        }
        if (IsByRule())
        {
            direction.name = IsStray(1 - index) ? "" : GetName(index);
            AddDoubts(direction.notes);
            AddSplitNotes(index, direction.notes);
        }
        else if (others > 0)
        {
            direction.name = m_choice == Choice::IN ? "inbound"
                             : m_choice == Choice::OUT
                                 ? "outbound"
                                 : std::string(m_text).replace(m_text.find(':'), 1, " ");
            direction.notes.push_back(Text("--direction left out ", Counted(others, "packet")));
        }
    }
    return directions;
}

} // namespace ns3::queueing::detail
