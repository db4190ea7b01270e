// SPDX-License-Identifier: GPL-2.0-or-later
#include "log-source.h"

#include "../refusal.h"
#include "../text/text-clock.h"
#include "../text/text-fields.h"
#include "../text/text-number.h"
#include "../unused-options.h"

#include <cstdlib>
#include <numeric>

namespace ns3::queueing::detail
{

LogSource::LogSource(std::unique_ptr<TextLines> lines,
                     const TraceOptions& options,
                     std::string format,
                     std::string noun)
    : m_lines(std::move(lines)),
      m_options(options),
      m_format(std::move(format)),
      m_queues(options.interface, std::move(noun))
{
}

bool
LogSource::Next(RawPacket& packet)
{
    while (!m_ended || !m_waiting.empty())
    {
        if (m_waiting.empty() || !m_queues.IsSettled())
        {
            ReadLine();
            continue;
        }
        m_current = std::move(m_waiting.front());
        m_waiting.pop_front();
        if (m_queues.IsWanted(m_current.queue))
        {
            packet = m_current.packet.Get();
            ++m_read[m_current.kind];
            return true;
        }
    }
    m_queues.Check();
    CheckEnd();
    return false;
}

void
LogSource::ReadLine()
{
    std::string_view line;
    if (!m_lines->Next(line))
    {
        m_ended = true;
        Flush();
    }
    else if (Read(line))
    {
        m_strays.NoteRecord();
    }
    else
    {
        m_strays.Add(GetLineNumber(),
                     line,
                     Text("line ",
                          GetLineNumber(),
                          ": ",
                          Excerpt(line),
                          " is not a line of ",
                          m_format,
                          "; mend or remove it"));
    }
    if (m_ended || m_waiting.size() >= LOOK_AHEAD)
    {
        m_queues.Settle();
    }
}

void
LogSource::Offer(RawPacket packet, std::string_view queue, size_t kind)
{
    const size_t index = m_queues.Find(queue);
    m_queues.CountArrival(index, packet.bytes);
    constexpr size_t MAX_HOST_BYTES = 255;
    if (!m_queues.IsSettled() || m_queues.IsWanted(index))
    {
        packet.ends.source = packet.ends.source.substr(0, MAX_HOST_BYTES);
        packet.ends.destination = packet.ends.destination.substr(0, MAX_HOST_BYTES);
        m_waiting.push_back({HeldPacket(packet),
                             GetLineNumber(),
                             static_cast<uint32_t>(index),
                             static_cast<uint32_t>(kind)});
    }
}

void
LogSource::CountDrop(std::string_view queue)
{
    m_queues.CountDrop(m_queues.Find(queue));
}

uint64_t
LogSource::GetReadCount(size_t kind) const
{
    return m_read[kind];
}

uint64_t
LogSource::GetReadCount() const
{
    return std::accumulate(m_read.begin(), m_read.end(), uint64_t{0});
}

uint64_t
LogSource::GetLineNumber() const
{
    return m_lines->GetNumber();
}

void
LogSource::UseTimeColumn()
{
    m_options.timeColumn = "auto";
}

std::string
LogSource::GetPlace() const
{
    return Text("line ", m_current.line);
}

bool
LogSource::IsCutOff() const
{
    return m_lines->IsCutOff();
}

bool
LogSource::HasInterfaces() const
{
    return true;
}

std::string
LogSource::GetOrderAdvice() const
{
    return "if the file joins several runs, read each by itself";
}

std::vector<std::string>
LogSource::GetNotes() const
{
    std::vector<std::string> notes;
    m_queues.AddNotes(notes);
    AddNotes(notes);
    m_strays.AddNotes("other line", notes);
    NoteUnusedOptions(m_options, m_format, notes);
    return notes;
}

bool
IsCommonLine(const TextLines& lines, bool (*test)(std::string_view))
{
    size_t passed = 0;
    size_t all = 0;
    for (const NumberedLine& line : lines.GetFirst())
    {
        const bool passes = test(line.text);
        passed += passes;
        all += passes || (!IsCommentRow(line.text) && line.text[0] != '\t');
    }
    return passed > 0 && 4 * passed >= all;
}

std::optional<int64_t>
ParseSeconds(std::string_view text)
{
    const auto time = ParseScaled(text, HasPart(text, ",") ? ',' : '.', 9);
    if (!time || std::abs(time->value) > MAX_TRACE_NANOSECONDS)
    {
        return std::nullopt;
    }
    return time->value;
}

} // namespace ns3::queueing::detail
