// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_ATOMIC_FILE_H
#define QP_DETAIL_ATOMIC_FILE_H

#include <filesystem>
#include <memory>
#include <ostream>
#include <string>

namespace ns3::queueing::detail
{

/**
 * A file that is written beside its place and renamed, so that it is replaced whole or not at all.
 *
 * Symbolic links are followed, and a file that exists keeps its mode, owner and group. Where
 * renaming would lose something (hard links, another's ownership, an access list, a FIFO or a
 * device) or the folder takes no new file, the finished text is copied into the file instead.
 */
class AtomicFile
{
  public:
    /// Throws std::runtime_error if the file cannot be made, or is read-only. It is not opened yet.
    explicit AtomicFile(std::string path);
    /// Removes what was written, unless it was committed.
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    std::ostream& GetStream();

    /// Puts the file in place. Throws std::runtime_error if any write failed.
    void Commit();

  private:
    class Draft;

    [[noreturn]] void Fail(int error) const;

    std::string m_path;
    std::unique_ptr<Draft> m_draft;
    bool m_inPlace{false};
    std::ostream m_stream{nullptr};
};

/// Writes a text through an AtomicFile.
void WriteWholeFile(const std::string& path, const std::string& text);

/// The path at the end of a chain of symbolic links, whether or not a file is there.
std::filesystem::path FollowLinks(std::filesystem::path path);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_ATOMIC_FILE_H
