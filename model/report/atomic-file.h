// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ATOMIC_FILE_H
#define QP_DETAIL_ATOMIC_FILE_H

#include <fstream>
#include <string>

namespace ns3::queueing::detail
{

/// A file that is written beside its path and renamed, so that it is replaced whole or not at all.
class AtomicFile
{
  public:
    /// Throws std::runtime_error if the file cannot be made.
    explicit AtomicFile(std::string path);
    /// Removes what was written, unless it was committed.
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    std::ostream& GetStream();

    /// Puts the file in place. Throws std::runtime_error if any write failed.
    void Commit();

  private:
    [[noreturn]] void Fail(int error) const;

    std::string m_path;
    std::string m_temporary;
    std::ofstream m_stream;
};

/// Writes a text through an AtomicFile.
void WriteWholeFile(const std::string& path, const std::string& text);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ATOMIC_FILE_H
