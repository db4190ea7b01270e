// SPDX-License-Identifier: GPL-2.0-or-later
#include "video-frames.h"

#include "../packet-sequence.h"
#include "../refusal.h"
#include "column-name.h"
#include "held-packet.h"
#include "text-fields.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <queue>
#include <set>

namespace ns3::queueing::detail
{

namespace
{

class FrameSender : public PacketSource
{
  public:
    explicit FrameSender(std::unique_ptr<PacketSource> frames)
        : m_frames(std::move(frames))
    {
    }

    bool Next(RawPacket& packet) override
    {
        while (m_frame.bytes == 0)
        {
            if (!TakeFrame())
            {
                return false;
            }
        }
        packet = m_frame;
        packet.bytes = m_cutting ? std::min(m_frame.bytes, PACKET_BYTES) : m_frame.bytes;
        m_frame.bytes -= packet.bytes;
        return true;
    }

    std::string GetPlace() const override
    {
        return Text("frame ", m_taken);
    }

    bool IsCutOff() const override
    {
        return m_frames->IsCutOff();
    }

    std::string GetOrderAdvice() const override
    {
        return Text("a frame may lie at most ",
                    WINDOW,
                    " rows from its place in time; sort the rows by time");
    }

    std::vector<std::string> GetNotes() const override
    {
        std::vector<std::string> notes = m_frames->GetNotes();
        if (m_moved > 0)
        {
            notes.push_back(Text("the rows are video frames in decoding order, and were sent in "
                                 "that order, one at each frame time; that moved ",
                                 m_moved,
                                 " of ",
                                 Counted(m_taken, "frame")));
        }
        if (m_cut > 0)
        {
            notes.push_back(Text("cut ",
                                 Counted(m_cut, "video frame"),
                                 " into packets of ",
                                 PACKET_BYTES,
                                 " bytes that arrive together; no headers were added"));
        }
        if (m_empty > 0)
        {
            notes.push_back("skipped " + Counted(m_empty, "empty video frame"));
        }
        return notes;
    }

  private:
    /// Several times the 16 frames that an H.264 decoder may hold back.
    static constexpr size_t WINDOW = 128;
    static constexpr int64_t PACKET_BYTES = 1500;
    static constexpr int64_t MAX_BYTES = 16 << 20;

    bool TakeFrame()
    {
        RawPacket frame{};
        while (m_more && m_waiting.size() <= WINDOW && (m_more = m_frames->Next(frame)))
        {
            if (frame.bytes < 0 || frame.bytes > MAX_BYTES)
            {
                RefuseTrace(m_frames->GetPlace(),
                            ": the video frame has ",
                            frame.bytes,
                            " bytes, but must have from 0 to ",
                            MAX_BYTES);
            }
            m_waiting.emplace_back(frame);
            m_times.push(frame.nanoseconds);
        }
        if (m_waiting.empty())
        {
            return false;
        }
        m_current = std::move(m_waiting.front());
        m_waiting.pop_front();
        m_frame = m_current.Get();
        m_moved += m_frame.nanoseconds != m_times.top();
        m_frame.nanoseconds = m_times.top();
        m_times.pop();
        m_cutting = m_frame.bytes > PacketSequence::MAX_FRAME_BYTES;
        m_cut += m_cutting;
        m_empty += m_frame.bytes == 0;
        ++m_taken;
        return true;
    }

    std::unique_ptr<PacketSource> m_frames;
    std::deque<HeldPacket> m_waiting;
    std::priority_queue<int64_t, std::vector<int64_t>, std::greater<>> m_times;
    HeldPacket m_current;
    RawPacket m_frame{}; //!< What is left of the current frame
    bool m_cutting = false;
    bool m_more = true;
    uint64_t m_taken = 0;
    uint64_t m_moved = 0;
    uint64_t m_cut = 0;
    uint64_t m_empty = 0;
};

} // namespace

bool
HasFrameTypes(const TextTable& table)
{
    std::map<size_t, std::multiset<std::string_view>> types;
    RowFields fields;
    for (const NumberedLine& row : table.rows)
    {
        SplitRow(row.text, table.separator, fields);
        for (size_t column = 0; column < fields.size(); ++column)
        {
            if (IsListed("|I|P|B|b|H|IDR|PB|", fields[column]))
            {
                types[column].insert(fields[column]);
            }
        }
    }
    // A column of P alone may be TCP's flags, and one of B alone a unit.
    return std::any_of(types.begin(), types.end(), [&](const auto& entry) {
        const auto& found = entry.second;
        return 4 * found.size() >= 3 * table.rows.size() && *found.begin() != *found.rbegin();
    });
}

bool
IsInDecodingOrder(const ColumnValues& times)
{
    // The time falls once in a group of up to ten frames, and for half the frames in a hierarchy.
    const size_t count = times.values.size();
    return times.falls > 1 && times.evenShare > 0.9 && 10 * times.falls >= count &&
           3 * times.falls <= 2 * count && !times.IsCounter() && !UnitOfFrameTimes(times).empty();
}

bool
NamesFrameTimes(std::string_view name)
{
    return IsListed("|pts time|dts time|pkt pts time|pkt dts time|best effort timestamp time|",
                    ColumnName(name).words);
}

std::optional<size_t>
FindNamedFrameTimes(const TextTable& table, const TraceOptions& options)
{
    // Some containers leave one of the times as N/A.
    std::optional<size_t> fullest;
    size_t most = 0;
    for (size_t column = 0; column < table.names.size(); ++column)
    {
        const size_t count = NamesFrameTimes(table.names[column])
                                 ? ColumnValues(table, column, options).values.size()
                                 : 0;
        if (count > most)
        {
            fullest = column;
            most = count;
        }
    }
    return fullest;
}

bool
AreDecodingTimes(const ColumnValues& times, const TextTable& table, const TraceOptions& options)
{
    return times.evenShare > 0.9 &&
           std::any_of(table.valueColumns.begin(), table.valueColumns.end(), [&](size_t column) {
               const ColumnValues shown(table, column, options);
               return IsInDecodingOrder(shown) &&
                      std::abs(shown.step - times.step) < 0.1 * times.step;
           });
}

bool
PlaceFrameColumns(const TextTable& table,
                  const TraceOptions& options,
                  std::optional<size_t>& time,
                  std::optional<size_t>& size)
{
    // Tells sizes from counts of packets and from quantisers.
    constexpr double MIN_LARGEST_FRAME = 200;
    std::vector<size_t> even;
    std::vector<size_t> rising;
    std::vector<size_t> whole;
    bool numbered = false;
    for (const size_t column : table.valueColumns)
    {
        const ColumnValues values(table, column, options);
        if (column == time || column == size)
        {
            continue;
        }
        if (!numbered && values.IsCounter())
        {
            numbered = true;
        }
        else if (!time && values.evenShare > 0.6 && !UnitOfFrameTimes(values).empty())
        {
            even.push_back(column);
        }
        else if (!values.whole && values.falls == 0 && values.rises > 0)
        {
            rising.push_back(column);
        }
        else if (values.whole && !values.values.empty() &&
                 *std::max_element(values.values.begin(), values.values.end()) >= MIN_LARGEST_FRAME)
        {
            whole.push_back(column);
        }
    }
    if (!time && numbered && table.valueColumns.size() == 2)
    {
        RefuseTrace(CiteTable(table),
                    " has numbers of video frames, but no times; add a column with the number "
                    "divided by the frame rate");
    }
    // EvalVid has the times at which frames were sent, which are uneven.
    const auto& times = even.empty() ? rising : even;
    if ((!time && times.size() != 1) || (!size && whole.size() != 1))
    {
        return false;
    }
    time = time ? time : times[0];
    size = size ? size : whole[0];
    return true;
}

std::string
UnitOfFrameTimes(const ColumnValues& times)
{
    for (const auto& [unit, seconds] :
         {std::pair("s", 1.0), std::pair("ms", 1e-3), std::pair("us", 1e-6), std::pair("ns", 1e-9)})
    {
        if (times.evenShare > 0.6 && times.step * seconds >= 1.0 / 250 &&
            times.step * seconds <= 0.5)
        {
            return unit;
        }
    }
    return "";
}

void
CheckFramesAreInBytes(const TextTable& table, const ColumnValues& sizes)
{
    // By chance, four sizes in bytes are all multiples of 8 once in 4096 files.
    const std::set<double> distinct(sizes.values.begin(), sizes.values.end());
    if (distinct.size() >= 4 && *distinct.rbegin() > PacketSequence::MAX_FRAME_BYTES &&
        std::all_of(distinct.begin(), distinct.end(), [](double size) {
            return std::fmod(size, 8) == 0;
        }))
    {
        RefuseTrace(CiteTable(table),
                    " starts video frames whose sizes are all multiples of 8; give --sizeUnit=bit "
                    "if they are in bits, and --sizeUnit=B if not");
    }
}

std::unique_ptr<PacketSource>
SendFrames(std::unique_ptr<PacketSource> frames)
{
    return std::make_unique<FrameSender>(std::move(frames));
}

} // namespace ns3::queueing::detail
