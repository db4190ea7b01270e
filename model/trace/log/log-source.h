// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LOG_SOURCE_H
#define QP_DETAIL_LOG_SOURCE_H

#include "../packet-source.h"
#include "../text/held-packet.h"
#include "../text/text-lines.h"
#include "../trace-reader.h"
#include "queue-choice.h"

#include <array>
#include <deque>

namespace ns3::queueing::detail
{

/// What the formats share that a program prints line by line: stray lines, and the choice of a
/// queue.
class LogSource : public PacketSource
{
  public:
    /// The arrivals that are held back until the busiest queue is chosen.
    static constexpr size_t LOOK_AHEAD = 20000;

    bool Next(RawPacket& packet) final;
    std::string GetPlace() const final;
    bool IsCutOff() const final;
    bool HasInterfaces() const final;
    std::string GetOrderAdvice() const override;
    std::vector<std::string> GetNotes() const final;

  protected:
    /// `format` names it in messages, and `noun` is what it calls a queue.
    LogSource(std::unique_ptr<TextLines> lines,
              const TraceOptions& options,
              std::string format,
              std::string noun);

    /// Takes a line and offers its packets. False if the line does not have the format.
    virtual bool Read(std::string_view line) = 0;

    /// Offers what was held back for a further line, as there is none.
    virtual void Flush()
    {
    }

    /// Refuses the file, if need be, once all its packets have been read.
    virtual void CheckEnd() const
    {
    }

    /// Adds sentences on what the format had to assume.
    virtual void AddNotes(std::vector<std::string>& notes) const = 0;

    /// Hands over a packet. `kind`, below MAX_KINDS, is the format's own way to count packets.
    void Offer(RawPacket packet, std::string_view queue, size_t kind = 0);

    /// Counts a drop of a packet that has been offered.
    void CountDrop(std::string_view queue);

    /// The packets of one kind that have been read.
    uint64_t GetReadCount(size_t kind) const;

    /// The packets of all kinds that have been read.
    uint64_t GetReadCount() const;

    /// The number of the line that is being read.
    uint64_t GetLineNumber() const;

    /// Declares that --timeColumn had an effect.
    void UseTimeColumn();

  private:
    static constexpr size_t MAX_KINDS = 8; //!< Of Offer

    /// A packet that has been offered.
    struct Arrival
    {
        HeldPacket packet; //!< It outlives its line
        uint64_t line;     //!< From 1
        uint32_t queue;    //!< The index in m_queues
        uint32_t kind;     //!< As offered
    };

    void ReadLine();

    std::unique_ptr<TextLines> m_lines;       //!< The text
    TraceOptions m_options;                   //!< Less those that the format follows
    std::string m_format;                     //!< For messages
    QueueChoice m_queues;                     //!< All that the file names
    StrayLines m_strays;                      //!< Banners, totals and an unfinished last line
    std::deque<Arrival> m_waiting;            //!< Offered, but not yet read
    Arrival m_current{};                      //!< The last that was read
    std::array<uint64_t, MAX_KINDS> m_read{}; //!< By kind
    bool m_ended = false;                     //!< There are no more lines
};

/// Whether a quarter or more of the first lines pass `test`. Tabs indent the details of a packet.
bool IsCommonLine(const TextLines& lines, bool (*test)(std::string_view));

/// Nanoseconds from a number of seconds, if it is one within 285 years.
std::optional<int64_t> ParseSeconds(std::string_view text);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LOG_SOURCE_H
