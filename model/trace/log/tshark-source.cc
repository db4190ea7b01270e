// SPDX-License-Identifier: GPL-2.0-or-later
#include "tshark-source.h"

#include "../refusal.h"
#include "../text/row-ends.h"
#include "../text/text-fields.h"
#include "printed-source.h"

#include <algorithm>
#include <set>
#include <utility>

namespace ns3::queueing::detail
{

namespace
{

/// "1 0.000000 192.0.2.1 -> 192.0.2.2 TCP 74 5001 -> 80 [SYN]"
struct TsharkLine
{
    PrintedTime time;
    PacketEnds ends;
    std::optional<int64_t> bytes; //!< Early releases print no length
    bool hasProtocol = false;
};

bool
IsTsharkArrow(std::string_view word)
{
    // The last two are the arrow's UTF-8 as Windows' consoles and editors garble it.
    return word == "\xe2\x86\x92" || word == "->" || word == "\xce\x93\xc3\xa5\xc3\x86" ||
           word == "\xc3\xa2\xe2\x80\xa0\xe2\x80\x99";
}

std::optional<TsharkLine>
ParseTsharkLine(std::string_view line)
{
    const auto time = TakePrintedTime(line);
    if (!time)
    {
        return std::nullopt;
    }
    TsharkLine parsed{*time, {}, std::nullopt};
    // An address may be missing, or be followed by a port or by remarks such as (RA).
    constexpr int MAX_WORDS = 4;
    bool ports = false;
    int count = 0;
    for (std::string_view word = TakeWord(line); !IsTsharkArrow(word); word = TakeWord(line))
    {
        ports = ParseDigits(word).has_value();
        // A number in the first place is the size in some other table.
        if (++count == MAX_WORDS || (count == 1 && ports))
        {
            return std::nullopt;
        }
        parsed.ends.source = count == 1 ? word : parsed.ends.source;
    }
    parsed.ends.destination = TakeWord(line);
    std::string_view protocol;
    for (count = 0; count <= MAX_WORDS; ++count)
    {
        const std::string_view word = TakeWord(line);
        const auto number = ParseDigits(word);
        if (number && !(ports && count == 0))
        {
            // Without a length, the number is the first of two ports.
            const std::string_view next = TakeWord(line);
            parsed.bytes = next == ">" || IsTsharkArrow(next) ? std::nullopt : number;
            if (count == 0 && !next.empty())
            { // The destination was missing, as it is in Linux's cooked captures.
                protocol = std::exchange(parsed.ends.destination, {});
            }
            break;
        }
        protocol = protocol.empty() && !number && !BeginsWith(word, "(") ? word : protocol;
    }
    parsed.ends.tcp = RunsOnTcp(protocol);
    // Wireshark's protocols have capitals or digits, unlike labels such as "seq".
    parsed.hasProtocol =
        protocol.find_first_not_of("abcdefghijklmnopqrstuvwxyz:=") != protocol.npos;
    return parsed;
}

/// A line of -x: "0010  00 3c 1c 46", or the title of such a dump.
bool
IsTsharkDump(std::string_view line)
{
    const size_t offset = line.find_first_not_of("0123456789abcdef");
    return (offset >= 4 && offset != line.npos && line.substr(offset, 2) == "  " &&
            line.size() > offset + 4 && line[offset + 4] == ' ' && line[offset + 2] != ' ') ||
           (HasPart(line, " bytes):") && IsAsciiLetter(line[0]));
}

std::vector<PrintedTime>
FirstTsharkTimes(const TextLines& lines)
{
    std::vector<PrintedTime> times;
    for (const NumberedLine& line : lines.GetFirst())
    {
        if (const auto parsed = ParseTsharkLine(line.text))
        {
            times.push_back(parsed->time);
        }
    }
    return times;
}

class TsharkSource : public PrintedSource
{
  public:
    TsharkSource(std::unique_ptr<TextLines> lines,
                 const TraceOptions& options,
                 const PrintedClock& clock)
        : PrintedSource(std::move(lines), options, "tshark's text", clock)
    {
    }

  private:
    bool Read(std::string_view line) override
    {
        const auto parsed = ParseTsharkLine(line);
        if (!parsed || !m_clock.Fits(parsed->time))
        {
            return IsTsharkDump(line);
        }
        if (!parsed->bytes)
        {
            return false;
        }
        Offer({m_clock.Place(parsed->time), *parsed->bytes, parsed->ends}, "");
        return true;
    }

    void AddNotes(std::vector<std::string>& notes) const override
    {
        m_clock.AddNotes(notes);
    }
};

} // namespace

std::unique_ptr<PacketSource>
OpenTsharkText(std::unique_ptr<TextLines>& lines, const TraceOptions& options)
{
    const auto times = FirstTsharkTimes(*lines);
    if (times.empty() || !IsCommonLine(*lines, [](std::string_view line) {
            return ParseTsharkLine(line) || IsTsharkDump(line);
        }))
    {
        return nullptr;
    }
    size_t sized = 0;
    bool protocols = false;
    std::set<size_t> widths;
    RowFields fields;
    for (const NumberedLine& line : lines->GetFirst())
    {
        const auto parsed = ParseTsharkLine(line.text);
        sized += parsed && parsed->bytes;
        if (parsed)
        {
            SplitRow(line.text, ' ', fields);
            widths.insert(fields.size());
        }
        protocols = protocols || (parsed && parsed->hasProtocol);
    }
    // Other tables have arrows too, and the user may know where their sizes are.
    if (!protocols || (widths.size() == 1 && options.sizeColumn != "auto"))
    {
        return nullptr;
    }
    if (2 * sized <= times.size())
    {
        RefuseTrace("is tshark's text without the lengths of the packets; give the capture itself, "
                    "or print it with -T fields -e frame.time_epoch -e frame.len");
    }
    return std::make_unique<TsharkSource>(std::move(lines), options, PrintedClock(times, options));
}

} // namespace ns3::queueing::detail
