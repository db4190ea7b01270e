// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_REFUSAL_H
#define QP_DETAIL_REFUSAL_H

#include "../common/text.h"

#include <cstdint>

namespace ns3::queueing::detail
{

/// Throws std::runtime_error. TraceReader puts the name of the file in front.
template <typename... Parts>
[[noreturn]] void
RefuseTrace(const Parts&... parts)
{
    throw std::runtime_error(Text(parts...));
}

/// Text from a file, shortened and in quotes. Its encoding is unknown, so only ASCII is kept.
inline std::string
Excerpt(std::string_view text)
{
    constexpr size_t LIMIT = 60;
    std::string shown;
    for (const char c : text.substr(0, LIMIT))
    {
        shown += c == '\t' ? ' ' : (c >= ' ' && c <= '~' ? c : '?');
    }
    return "'" + shown + (text.size() > LIMIT ? "...'" : "'");
}

/// "1 packet" or "2 packets".
inline std::string
Counted(uint64_t count, std::string_view noun)
{
    return Text(count, " ", noun, count == 1 ? "" : "s");
}

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_REFUSAL_H
