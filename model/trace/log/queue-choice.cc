// SPDX-License-Identifier: GPL-2.0-or-later
#include "queue-choice.h"

#include "../refusal.h"

#include <algorithm>
#include <tuple>

namespace ns3::queueing::detail
{

QueueChoice::QueueChoice(std::string choice, std::string noun)
    : m_choice(std::move(choice)),
      m_noun(std::move(noun)),
      m_all(m_choice == "all"),
      m_auto(m_choice == "auto")
{
}

size_t
QueueChoice::Find(std::string_view name)
{
    name = name.substr(0, MAX_NAME_BYTES);
    const auto found = m_indices.find(name);
    if (found != m_indices.end())
    {
        return found->second;
    }
    const size_t index = m_entries.size();
    if (index == MAX_COUNT)
    {
        RefuseTrace("has more than ", Counted(MAX_COUNT, m_noun));
    }
    std::string shown(name.empty() ? "0" : name);
    std::replace_if(
        shown.begin(),
        shown.end(),
        [](char c) { return c < ' ' || c > '~'; },
        '?');
    if (!m_chosen && !m_all && (shown == m_choice || (m_auto && index == 0 && name.empty())))
    {
        m_chosen = index;
    }
    m_entries.push_back({shown});
    m_indices.emplace(name, index);
    return index;
}

void
QueueChoice::CountArrival(size_t queue, int64_t bytes)
{
    ++m_entries[queue].packets;
    m_entries[queue].bytes += static_cast<double>(bytes);
}

void
QueueChoice::CountDrop(size_t queue)
{
    ++m_entries[queue].drops;
}

bool
QueueChoice::IsSettled() const
{
    return !m_auto || m_chosen;
}

void
QueueChoice::Settle()
{
    if (IsSettled())
    {
        return;
    }
    const auto ranked = Rank();
    if (!ranked.empty())
    {
        m_chosen = ranked[0];
    }
}

bool
QueueChoice::IsWanted(size_t queue) const
{
    return m_all || m_chosen == queue;
}

std::vector<size_t>
QueueChoice::Rank() const
{
    std::vector<size_t> ranked;
    for (size_t queue = 0; queue < m_entries.size(); ++queue)
    {
        if (m_entries[queue].packets > 0)
        {
            ranked.push_back(queue);
        }
    }
    std::sort(ranked.begin(), ranked.end(), [this](size_t a, size_t b) {
        return std::tie(m_entries[a].drops, m_entries[a].bytes, b) >
               std::tie(m_entries[b].drops, m_entries[b].bytes, a);
    });
    return ranked;
}

std::string
QueueChoice::Describe(size_t queue) const
{
    const Entry& entry = m_entries[queue];
    return Text(entry.name,
                " (",
                Counted(entry.packets, "packet"),
                entry.drops > 0 ? Text(", ", entry.drops, " dropped") : "",
                ")");
}

std::string
QueueChoice::List(std::optional<size_t> except) const
{
    constexpr size_t MAX_LISTED = 6;
    std::string list;
    size_t count = 0;
    for (const size_t queue : Rank())
    {
        if (queue != except && ++count <= MAX_LISTED)
        {
            list += (count > 1 ? ", " : "") + Describe(queue);
        }
    }
    return count > MAX_LISTED ? Text(list, " and ", count - MAX_LISTED, " more") : list;
}

void
QueueChoice::Check() const
{
    const auto ranked = Rank();
    if (!m_all && !ranked.empty() && (!m_chosen || m_entries[*m_chosen].packets == 0))
    {
        RefuseTrace("has no packets for ",
                    m_noun,
                    " ",
                    Excerpt(m_choice),
                    ", only for ",
                    List(std::nullopt),
                    "; choose one, as with --interface=",
                    m_entries[ranked[0]].name);
    }
}

void
QueueChoice::AddNotes(std::vector<std::string>& notes) const
{
    const auto ranked = Rank();
    if (ranked.size() < 2)
    {
        return;
    }
    if (!m_chosen)
    {
        if (m_all)
        {
            notes.push_back(Text("mixed ",
                                 Counted(ranked.size(), m_noun),
                                 ", so a packet counts once for each that it crossed: ",
                                 List(std::nullopt)));
        }
        return;
    }
    const bool top = ranked[0] == *m_chosen;
    const char* why = !m_auto ? ""
                      : !top  ? ", the busiest at the start but not over the whole file"
                      : m_entries[*m_chosen].drops > 0 ? ", which dropped the most"
                                                       : ", which carried the most";
    notes.push_back(Text(m_auto && !top ? "warning: " : "",
                         "read only ",
                         m_noun,
                         " ",
                         Describe(*m_chosen),
                         why,
                         ", and left out ",
                         List(m_chosen),
                         "; choose as with --interface=",
                         m_entries[ranked[top ? 1 : 0]].name));
}

} // namespace ns3::queueing::detail
