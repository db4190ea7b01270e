// SPDX-License-Identifier: GPL-2.0-or-later
#include "trace-reader.h"

#include "../common/spelling.h"
#include "capture/packet-filter.h"
#include "capture/pcap-source.h"
#include "capture/pcapng-source.h"
#include "direction/direction-split.h"
#include "file-stream.h"
#include "packet-sequence.h"
#include "refusal.h"
#include "text/column-name.h"
#include "text/text-fields.h"
#include "text/text-source.h"
#include "unused-options.h"

#include <algorithm>
#include <array>
#include <exception>

namespace ns3::queueing::detail
{
namespace
{

/// `meant` is the choice of which the value is another spelling, if one is known.
void
RequireOneOf(const char* option,
             const std::string& value,
             std::vector<std::string> choices,
             const std::string& meant)
{
    std::string allowed;
    for (const std::string& choice : choices)
    {
        allowed += (allowed.empty() ? "" : ", ") + choice;
    }
    choices.emplace_back("auto");
    const auto isListed = [&](const std::string& word) {
        return std::find(choices.begin(), choices.end(), word) != choices.end();
    };
    // Another unit, such as kbit, is no slip of the pen.
    const std::string hint =
        meant.empty() || isListed(meant) ? SuggestWord(meant.empty() ? value : meant, choices) : "";
    Require(isListed(value), option, Excerpt(value), allowed + " or auto" + hint);
}

void
RequireColumn(const char* option, const std::string& value)
{
    Require(!value.empty() && ParseNumber(value).value_or(1) >= 1,
            option,
            Excerpt(value),
            "a position from 1, a name in the header or auto");
}

void
CheckTraceOptions(const TraceOptions& options)
{
    Require(!options.interface.empty() && ParseNumber(options.interface).value_or(0) >= 0,
            "interface",
            Excerpt(options.interface),
            "an index from 0, a name, all or auto");
    RequireColumn("timeColumn", options.timeColumn);
    RequireColumn("sizeColumn", options.sizeColumn);
    RequireOneOf("timeUnit",
                 options.timeUnit,
                 {"s", "ms", "us", "ns"},
                 ColumnName(options.timeUnit).timeUnit);
    RequireOneOf("sizeUnit", options.sizeUnit, {"B", "bit"}, ColumnName(options.sizeUnit).sizeUnit);
    RequireOneOf("decimal",
                 options.decimal,
                 {"point", "comma"},
                 IsListed("|.|dot|period|", options.decimal) ? "point"
                 : options.decimal == ","                    ? "comma"
                                                             : "");
}

void
RefuseOtherPacking(std::string_view start)
{
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 5> PACKINGS{{
        {"\x28\xb5\x2f\xfd", "is packed with zstd; unpack it first"},
        {"\xfd\x37\x7a\x58\x5a", "is packed with xz; unpack it first"},
        {"\x04\x22\x4d\x18", "is packed with lz4; unpack it first"},
        {"BZh91AY", "is packed with bzip2; unpack it first"},
        {"PK\x03\x04", "is a zip archive or a spreadsheet; unpack it, or save it as CSV"},
    }};
    for (const auto& [magic, advice] : PACKINGS)
    {
        if (start.substr(0, magic.size()) == magic)
        {
            RefuseTrace(advice);
        }
    }
}

[[noreturn]] void
RethrowWithPath(const std::string& path, const std::runtime_error& error)
{
    std::string message = (path == "-" ? "standard input" : path) + ": " + error.what();
    std::replace_if(
        message.begin(),
        message.end(),
        [](unsigned char c) { return c < ' ' || c == 0x7f; },
        '?');
    throw std::runtime_error(message);
}

} // namespace

class TraceReader::State
{
  public:
    State(const std::string& name, const TraceOptions& options)
        : path(name),
          split(options.direction),
          filter(options.filter == "none" ? nullptr
                                          : std::make_unique<PacketFilter>(options.filter)),
          file(name)
    {
        const std::string_view start = file.Peek(8);
        if (start.empty())
        {
            RefuseTrace(file.IsCutOff() ? "is cut off before its first packet" : "is empty");
        }
        RefuseOtherPacking(start);
        source = OpenPcapng(file, options.interface);
        if (source)
        {
            NoteUnusedOptions(options, "pcapng", notes);
            return;
        }
        source = OpenPcap(file);
        if (source)
        {
            NoteUnusedOptions(options, "pcap", notes);
        }
        else
        {
            if (filter)
            {
                RefuseTrace("is not pcap or pcapng, which --filter needs; choose from a text file "
                            "with --direction=from:HOST or --direction=to:HOST");
            }
            isCapture = false;
            source = OpenText(file, options);
        }
        if (!source->HasInterfaces() && options.interface != "auto" && options.interface != "all" &&
            options.interface != "0")
        {
            RefuseTrace("has no interface ",
                        Excerpt(options.interface),
                        ", as its format names none; leave out --interface");
        }
    }

    /// The next packet that is wanted.
    bool Next(TraceRecord& record)
    {
        if (!surveyed)
        {
            Survey();
        }
        while (taken < ahead.size())
        {
            const auto& [headers, next] = ahead[taken++];
            record = next;
            if (split.Take(headers, record))
            {
                return true;
            }
        }
        if (laterError)
        {
            std::rethrow_exception(laterError);
        }
        while (Read(record))
        {
            if (split.Take(ReadHeaders(packet), record))
            {
                return true;
            }
        }
        Finish();
        return false;
    }

    std::string path;
    DirectionSplit split;
    std::unique_ptr<PacketFilter> filter; //!< Null if there is none
    FileStream file;
    std::unique_ptr<PacketSource> source;
    PacketSequence sequence;
    std::vector<std::string> notes; //!< On the options
    bool ended = false;             //!< By the end of the file or by an error
    bool cutOff = false;

  private:
    /// The next packet that passes the filter.
    bool Read(TraceRecord& record)
    {
        packet.ends = {};
        while (!drained && source->Next(packet))
        {
            if (!filter || filter->Matches(packet))
            {
                record = sequence.Add(packet, *source);
                return true;
            }
        }
        drained = true;
        return false;
    }

    /// Reads ahead to find the directions. A fault waits until its packet is due.
    void Survey()
    {
        surveyed = true;
        if (!split.NeedsSurvey())
        {
            return;
        }
        ConversationList conversations;
        try
        {
            for (TraceRecord record{};
                 ahead.size() < DirectionSplit::SURVEYED_PACKETS && Read(record);)
            {
                conversations.Add(packet, ahead.emplace_back(ReadHeaders(packet), record).first);
            }
        }
        catch (const std::runtime_error&)
        {
            laterError = std::current_exception();
        }
        split.Learn(conversations, isCapture);
    }

    void Finish()
    {
        ended = true;
        cutOff = source->IsCutOff() || file.IsCutOff();
        if (filter)
        {
            filter->CheckMatches();
        }
        if (sequence.GetCount() == 0)
        {
            RefuseTrace(cutOff ? "is cut off before its first packet" : "has no packets");
        }
        sequence.CheckOrder(*source);
        split.CheckChoice();
    }

    RawPacket packet{};                                       //!< The last one read
    std::vector<std::pair<PacketHeaders, TraceRecord>> ahead; //!< The packets of the survey
    size_t taken = 0;                                         //!< Of those
    std::exception_ptr laterError;                            //!< What ended the survey
    bool surveyed = false;
    bool drained = false; //!< The source has ended
    bool isCapture = true;
};

TraceReader::TraceReader(const std::string& path, const TraceOptions& options)
{
    Require(!path.empty(), "trace", "''", "the path of a file, or - for standard input");
    CheckTraceOptions(options);
    try
    {
        m_state = std::make_unique<State>(path, options);
    }
    catch (const std::runtime_error& error)
    {
        RethrowWithPath(path, error);
    }
}

TraceReader::~TraceReader() = default;

bool
TraceReader::Next(TraceRecord& record)
{
    State& state = *m_state;
    if (state.ended)
    {
        return false;
    }
    try
    {
        return state.Next(record);
    }
    catch (const std::runtime_error& error)
    {
        state.ended = true;
        RethrowWithPath(state.path, error);
    }
}

std::vector<std::string>
TraceReader::GetNotes() const
{
    std::vector<std::string> notes;
    if (m_state->cutOff)
    {
        notes.push_back(Text("warning: the file is cut off; read the ",
                             Counted(m_state->sequence.GetCount(), "packet"),
                             " before the cut"));
    }
    for (const auto& more :
         {m_state->notes,
          m_state->source->GetNotes(),
          m_state->filter ? m_state->filter->GetNotes() : std::vector<std::string>(),
          m_state->sequence.GetNotes()})
    {
        notes.insert(notes.end(), more.begin(), more.end());
    }
    return notes;
}

std::vector<TraceDirection>
TraceReader::GetDirections() const
{
    return m_state->split.GetDirections();
}

std::optional<double>
TraceReader::GetProgress() const
{
    return m_state->file.GetProgress();
}

} // namespace ns3::queueing::detail
