// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_BYTE_STREAM_H
#define QP_DETAIL_BYTE_STREAM_H

#include <cstdint>
#include <string_view>
#include <vector>

namespace ns3::queueing::detail
{

/// Bytes with a bounded look-ahead. It never seeks, so a pipe serves as well as a file.
class ByteStream
{
  public:
    static constexpr size_t WINDOW = 1 << 17; //!< The longest look-ahead

    ByteStream() = default;
    ByteStream(const ByteStream&) = delete;
    ByteStream& operator=(const ByteStream&) = delete;
    virtual ~ByteStream() = default;

    /// At least `count` <= WINDOW bytes, or all that remain. Valid until the next Peek or Skip.
    std::string_view Peek(size_t count)
    {
        if (m_end - m_begin < count)
        {
            Refill(count);
        }
        return {m_buffer.data() + m_begin, m_end - m_begin};
    }

    /// Drops bytes that Peek has shown.
    void Consume(size_t count)
    {
        m_begin += count;
    }

    /// Drops any number of bytes; false if the stream ends first.
    bool Skip(size_t count);

    /// Copies up to `count` bytes; 0 at the end.
    size_t Read(char* destination, size_t count);

    /// Whether the stream has ended where its own framing says that it cannot.
    virtual bool IsCutOff() const = 0;

  private:
    /// Supplies up to `count` new bytes; 0 at the end.
    virtual size_t Produce(char* destination, size_t count) = 0;

    void Refill(size_t count);

    std::vector<char> m_buffer = std::vector<char>(2 * WINDOW); //!< The look-ahead
    size_t m_begin = 0;                                         //!< The first unread byte
    size_t m_end = 0;                                           //!< Past the last unread byte
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_BYTE_STREAM_H
