// SPDX-License-Identifier: GPL-2.0-or-later
#include "byte-stream.h"

#include <algorithm>
#include <cstring>

namespace ns3::queueing::detail
{

bool
ByteStream::Skip(size_t count)
{
    while (count > 0)
    {
        const size_t step = std::min(count, Peek(1).size());
        if (step == 0)
        {
            return false;
        }
        Consume(step);
        count -= step;
    }
    return true;
}

size_t
ByteStream::Read(char* destination, size_t count)
{
    if (m_begin == m_end)
    {
        return Produce(destination, count);
    }
    const size_t copied = Peek(1).copy(destination, count);
    Consume(copied);
    return copied;
}

void
ByteStream::Refill(size_t count)
{
    std::memmove(m_buffer.data(), m_buffer.data() + m_begin, m_end - m_begin);
    m_end -= m_begin;
    m_begin = 0;
    while (m_end < count)
    {
        const size_t added = Produce(m_buffer.data() + m_end, WINDOW);
        if (added == 0)
        {
            return;
        }
        m_end += added;
    }
}

} // namespace ns3::queueing::detail
