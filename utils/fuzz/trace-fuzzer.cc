// SPDX-License-Identifier: GPL-2.0-or-later
// libFuzzer's entry to the trace readers; run.sh builds it.
#include "../../model/trace/trace-reader.h"

#include "ns3/qp-size-law.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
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
        int64_t previous = 0;
        for (detail::TraceRecord record; reader.Next(record); previous = record.nanoseconds)
        {
            Check(record.nanoseconds >= previous);
            Check(record.bytes >= 1 && record.bytes <= SizeLaw::MAX_BYTES);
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
    ReadAll("/dev/fd/" + std::to_string(file), options[size % options.size()]);
    return 0;
}
