// SPDX-License-Identifier: GPL-2.0-or-later
// libFuzzer's entry to the trace readers; run.sh builds it.
#include "../../model/trace/trace-reader.h"

#include "ns3/qp-size-law.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <tuple>
#include <unistd.h>

namespace
{

using namespace ns3::queueing;

void
Check(bool ok)
{
    if (!ok)
    {
        std::abort();
    }
}

void
CheckPrintable(const std::string& message)
{
    Check(std::all_of(message.begin(), message.end(), [](char c) { return c >= ' ' && c <= '~'; }));
}

void
ReadAll(const std::string& path, const detail::TraceOptions& options)
{
    try
    {
        detail::TraceReader reader(path, options);
        std::array<int64_t, 2> previous{};
        for (detail::TraceRecord record; reader.Next(record);)
        {
            Check(record.direction < 2 && record.nanoseconds >= previous[record.direction]);
            previous[record.direction] = record.nanoseconds;
            Check(record.bytes >= 1 && record.bytes <= SizeLaw::MAX_BYTES);
        }
        for (const detail::TraceDirection& direction : reader.GetDirections())
        {
            CheckPrintable(direction.name);
            std::for_each(direction.notes.begin(), direction.notes.end(), CheckPrintable);
        }
        for (const std::string& note : reader.GetNotes())
        {
            CheckPrintable(note);
        }
    }
    catch (const std::runtime_error& error)
    {
        CheckPrintable(error.what());
    }
}

} // namespace

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    static const int file = fileno(std::tmpfile());
    Check(pwrite(file, data, size, 0) == static_cast<ssize_t>(size) && ftruncate(file, size) == 0);
    // The length picks the options, so that every input is also a file that the programs can read.
    static const std::array<detail::TraceOptions, 4> options{
        {{},
         {"all"},
         {"0", "gaps:1", "auto", "us", "auto", "point"},
         {"auto", "2", "length", "ns", "bit", "comma"}}};
    // Seven is prime to the four above, and to the four bytes by which pcapng grows.
    static const std::array<std::pair<const char*, const char*>, 7> choices{
        {{"both", "none"},
         {"auto", "none"},
         {"auto", "none"},
         {"quieter", "none"},
         {"from:10.0.0.0/8", "none"},
         {"out", "greater 61"},
         {"auto", "ip or ip6 or tcp[tcpflags] & tcp-syn != 0"}}};
    detail::TraceOptions chosen = options[size % options.size()];
    std::tie(chosen.direction, chosen.filter) = choices[size % choices.size()];
    ReadAll("/dev/fd/" + std::to_string(file), chosen);
    return 0;
}
