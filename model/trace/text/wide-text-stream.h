// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WIDE_TEXT_STREAM_H
#define QP_DETAIL_WIDE_TEXT_STREAM_H

#include "../byte-stream.h"

#include <iconv.h>
#include <memory>

namespace ns3::queueing::detail
{

/// UTF-16 or UTF-32 text as UTF-8. A broken character becomes a question mark.
class WideTextStream : public ByteStream
{
  public:
    /// A decoder for `input`, or null if it does not start like wide text.
    static std::unique_ptr<ByteStream> Detect(ByteStream& input);

    /// `encoding` is a name that iconv knows, with code units of `unitBytes`.
    WideTextStream(ByteStream& input, const char* encoding, size_t unitBytes);
    ~WideTextStream() override;

    bool IsCutOff() const override;

  private:
    size_t Produce(char* destination, size_t count) override;

    ByteStream& m_input;   //!< The encoded text
    iconv_t m_converter;   //!< To UTF-8
    size_t m_unitBytes;    //!< 2 or 4
    bool m_cutOff = false; //!< The input ended inside a character
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_WIDE_TEXT_STREAM_H
