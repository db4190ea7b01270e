// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PCAPNG_INTERFACES_H
#define QP_DETAIL_PCAPNG_INTERFACES_H

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/// Numbers the interfaces of a pcapng file across its sections, and applies the user's choice.
class PcapngInterfaces
{
  public:
    static constexpr size_t MAX_COUNT = 4096; //!< In one file

    /// `choice` is an index, a name, "all" or "auto".
    explicit PcapngInterfaces(const std::string& choice);

    /// From here on, a description may stand for an interface of an earlier section.
    void StartSection();

    /// The index in the file of an interface that the current section describes.
    size_t Describe(const std::string& name, uint16_t linkType);

    /// Counts a packet, and says whether to read it. Once the choice is ambiguous, none is read.
    bool Admit(size_t index);

    /// At the end of the file, refuses a choice that matched no interface with packets, or several.
    void CheckChoice() const;

    /// Says which packets were left out or mixed, if any.
    std::vector<std::string> GetNotes() const;

  private:
    /// One interface, in however many sections.
    struct Entry
    {
        std::string name;  //!< Empty if the file gives none
        uint16_t linkType; //!< With the name, identifies it in a later section
        bool wanted;       //!< It matches the choice
        bool inSection;    //!< The current section has described it
        uint64_t packets;  //!< So far
    };

    std::string List() const;

    std::string m_choice;          //!< As the user gave it
    std::optional<double> m_index; //!< The choice, if it is a number
    std::vector<Entry> m_entries;  //!< In order of first description
    size_t m_matches = 0;          //!< Wanted interfaces that have had a packet
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PCAPNG_INTERFACES_H
