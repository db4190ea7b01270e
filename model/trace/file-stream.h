// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FILE_STREAM_H
#define QP_DETAIL_FILE_STREAM_H

#include "byte-stream.h"

#include <optional>
#include <string>

struct gzFile_s;

namespace ns3::queueing::detail
{

/// A file or standard input, unpacked if it is gzip.
class FileStream : public ByteStream
{
  public:
    /// Opens `path`, or standard input for "-".
    explicit FileStream(const std::string& path);
    ~FileStream() override;

    bool IsCutOff() const override;

    /// The share of the file that has been read, if its length is known.
    std::optional<double> GetProgress() const;

  private:
    size_t Produce(char* destination, size_t count) override;

    gzFile_s* m_file = nullptr; //!< zlib passes other content through unchanged
    int64_t m_length = 0;       //!< Bytes on disk; 0 for a pipe
    bool m_cutOff = false;      //!< The gzip stream lacks its end
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_FILE_STREAM_H
