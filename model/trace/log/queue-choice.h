// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_QUEUE_CHOICE_H
#define QP_DETAIL_QUEUE_CHOICE_H

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::queueing::detail
{

/// Which of the queues in a text trace is read. Mixing them would describe no link.
class QueueChoice
{
  public:
    static constexpr size_t MAX_COUNT = 65536;    //!< Queues in a file
    static constexpr size_t MAX_NAME_BYTES = 200; //!< Longer names are cut

    /// `choice` is the value of --interface, and `noun` what the format calls a queue.
    QueueChoice(std::string choice, std::string noun);

    /// The index of a queue. A file that names none has one, for which the name is empty.
    size_t Find(std::string_view name);

    /// Counts a packet that came to a queue.
    void CountArrival(size_t queue, int64_t bytes);

    /// Counts a packet that the queue dropped.
    void CountDrop(size_t queue);

    /// Whether it is known yet which packets are wanted.
    bool IsSettled() const;

    /// If the user chose none, takes the queue with the most drops so far, or else the most bytes.
    void Settle();

    /// Whether the packets of a queue are read.
    bool IsWanted(size_t queue) const;

    /// At the end of the file: refuses a choice that matched nothing.
    void Check() const;

    /// Says what was read and what was left out.
    void AddNotes(std::vector<std::string>& notes) const;

  private:
    /// What the file has of one queue.
    struct Entry
    {
        std::string name;     //!< As --interface takes it
        uint64_t packets = 0; //!< Arrivals
        double bytes = 0;     //!< Arrivals
        uint64_t drops = 0;   //!< Among the arrivals
    };

    std::vector<size_t> Rank() const;
    std::string Describe(size_t queue) const;
    std::string List(std::optional<size_t> except) const;

    std::string m_choice;                                 //!< A name, all or auto
    std::string m_noun;                                   //!< For messages
    std::vector<Entry> m_entries;                         //!< In the order of the file
    std::map<std::string, size_t, std::less<>> m_indices; //!< By name
    std::optional<size_t> m_chosen; //!< Empty for all, and until the queue is found
    bool m_all;                     //!< The user asked for a mix
    bool m_auto;                    //!< The user chose none
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_QUEUE_CHOICE_H
