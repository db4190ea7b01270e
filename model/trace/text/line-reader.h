// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINE_READER_H
#define QP_DETAIL_LINE_READER_H

#include "../byte-stream.h"

#include <memory>

namespace ns3::queueing::detail
{

/// The lines of a text, however it is encoded and whichever line ends it has.
class LineReader
{
  public:
    static constexpr size_t MAX_LINE_BYTES = 1 << 16; //!< As UTF-8, if the text is wide

    /// Refuses input that starts with binary data.
    explicit LineReader(ByteStream& input);

    /// The next line, without its end or a byte-order mark. It is valid until the next call.
    bool Next(std::string_view& line);

    /// The number of the last line, from 1.
    uint64_t GetNumber() const;

    /// Whether the text is known to lack its end. An unfinished last line is then left out.
    bool IsCutOff() const;

  private:
    std::unique_ptr<ByteStream> m_decoder; //!< Only for wide text
    ByteStream& m_text;                    //!< In some superset of ASCII
    uint64_t m_number = 0;                 //!< Of the last line
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINE_READER_H
