// SPDX-License-Identifier: GPL-2.0-or-later
#include "pcapng-interfaces.h"

#include "../refusal.h"

namespace ns3::queueing::detail
{

PcapngInterfaces::PcapngInterfaces(const std::string& choice)
    : m_choice(choice),
      m_index(ParseNumber(choice))
{
}

void
PcapngInterfaces::StartSection()
{
    for (Entry& entry : m_entries)
    {
        entry.inSection = false;
    }
}

size_t
PcapngInterfaces::Describe(const std::string& name, uint16_t linkType)
{
    // Files of a ring buffer, joined with cat, describe the same interface once each.
    for (size_t index = 0; index < m_entries.size(); ++index)
    {
        Entry& entry = m_entries[index];
        if (!entry.inSection && entry.linkType == linkType && entry.name == name)
        {
            entry.inSection = true;
            return index;
        }
    }
    const size_t index = m_entries.size();
    if (index == MAX_COUNT)
    {
        RefuseTrace("describes more than ", MAX_COUNT, " interfaces");
    }
    const bool wanted = m_index ? *m_index == static_cast<double>(index)
                                : m_choice == "auto" || m_choice == "all" || m_choice == name;
    m_entries.push_back({name, linkType, wanted, true, 0});
    return index;
}

bool
PcapngInterfaces::Admit(size_t index)
{
    Entry& entry = m_entries[index];
    if (++entry.packets == 1 && entry.wanted)
    {
        ++m_matches;
    }
    return entry.wanted && (m_matches == 1 || m_choice == "all");
}

void
PcapngInterfaces::CheckChoice() const
{
    if (m_matches > 1 && m_choice != "all")
    {
        RefuseTrace("has packets from several interfaces: ",
                    List(),
                    "; choose one with --interface=N, or mix them with --interface=all");
    }
    if (m_matches == 0 && !List().empty())
    {
        RefuseTrace("has no packets from interface ",
                    Excerpt(m_choice),
                    ", only from ",
                    List(),
                    "; choose one with --interface=N");
    }
}

std::vector<std::string>
PcapngInterfaces::GetNotes() const
{
    uint64_t leftOut = 0;
    for (const Entry& entry : m_entries)
    {
        leftOut += entry.wanted ? 0 : entry.packets;
    }
    if (leftOut > 0)
    {
        return {Text("left out ", Counted(leftOut, "packet"), " of other interfaces")};
    }
    if (m_matches > 1)
    {
        return {Text("mixed the packets of ", m_matches, " interfaces")};
    }
    return {};
}

std::string
PcapngInterfaces::List() const
{
    constexpr size_t MAX_LISTED = 32;
    std::string list;
    size_t used = 0;
    for (size_t index = 0; index < m_entries.size(); ++index)
    {
        const Entry& entry = m_entries[index];
        if (entry.packets > 0 && ++used <= MAX_LISTED)
        {
            const std::string name = entry.name.empty() ? "unnamed" : Excerpt(entry.name);
            list += Text(used > 1 ? ", " : "",
                         index,
                         " ",
                         name,
                         " (",
                         Counted(entry.packets, "packet"),
                         ")");
        }
    }
    return used > MAX_LISTED ? Text(list, " and ", used - MAX_LISTED, " more") : list;
}

} // namespace ns3::queueing::detail
