// SPDX-License-Identifier: GPL-2.0-or-later
#include "atomic-file.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

#ifdef __linux__
#include <sys/xattr.h>
#endif

namespace ns3::queueing::detail
{

namespace
{

/// Gives 0 or the error.
int
WriteAllBytes(int file, const char* bytes, size_t count)
{
    while (count > 0)
    {
        const ssize_t written = write(file, bytes, count);
        if (written < 0 && errno != EINTR)
        {
            return errno;
        }
        bytes += std::max<ssize_t>(written, 0);
        count -= static_cast<size_t>(std::max<ssize_t>(written, 0));
    }
    return 0;
}

/// With such a list, the mode alone does not say who may read a file.
bool
HasAccessList([[maybe_unused]] const std::string& path)
{
#ifdef __linux__
    return getxattr(path.c_str(), "system.posix_acl_access", nullptr, 0) > 0;
#else
    return false;
#endif
}

/// Takes the room for a longer text first, so that a full disk leaves the old one whole.
int
ReserveRoom(int file, off_t oldBytes, [[maybe_unused]] off_t newBytes)
{
    int error = 0;
#ifdef __linux__
    error = newBytes > oldBytes ? posix_fallocate(file, oldBytes, newBytes - oldBytes) : 0;
#endif
    const bool full = error == ENOSPC || error == EDQUOT || error == EFBIG;
    return !full ? 0 : ftruncate(file, oldBytes) == 0 ? error : errno;
}

} // namespace

/// The temporary file. A std::ofstream can neither choose a mode nor refuse a file that exists.
class AtomicFile::Draft : public std::streambuf
{
  public:
    Draft(std::filesystem::path target, const std::filesystem::path& folder, mode_t mode)
        : m_target(std::move(target))
    {
        static std::atomic<unsigned> serial{0};
        do
        {
            m_name = folder / (".queue-predictor-" + std::to_string(getpid()) + "-" +
                               std::to_string(serial++) + ".part");
            m_file = open(m_name.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
            m_error = m_file < 0 ? errno : 0;
        } while (m_error == EEXIST);
        m_named = m_file >= 0;
        setp(m_bytes.data(), m_bytes.data() + m_bytes.size());
    }

    ~Draft() override
    {
        if (m_file >= 0)
        {
            close(m_file);
        }
        if (m_named)
        {
            std::remove(m_name.c_str());
        }
    }

    int GetError() const
    {
        return m_error;
    }

    /// Whether the draft could take the owner, the group and then the mode of a file.
    bool Resemble(const struct stat& old) const
    {
        return !HasAccessList(m_name) && fchown(m_file, old.st_uid, old.st_gid) == 0 &&
               fchmod(m_file, old.st_mode & 07777) == 0;
    }

    int Rename()
    {
        if (sync() != 0)
        {
            return m_error;
        }
        m_named = close(std::exchange(m_file, -1)) != 0 ||
                  std::rename(m_name.c_str(), m_target.c_str()) != 0;
        return m_named ? errno : 0;
    }

    int CopyInto(const std::string& path)
    {
        if (sync() != 0)
        {
            return m_error;
        }
        const int file = open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY);
        if (file < 0)
        {
            return errno;
        }
        struct stat old = {};
        const bool regular = fstat(file, &old) == 0 && S_ISREG(old.st_mode);
        const off_t size = lseek(m_file, 0, SEEK_END);
        int error = regular ? ReserveRoom(file, old.st_size, size) : 0;
        for (off_t done = 0; error == 0 && done < size;)
        {
            const ssize_t count = pread(m_file, m_bytes.data(), m_bytes.size(), done);
            error = count > 0 ? WriteAllBytes(file, m_bytes.data(), count) : EIO;
            done += count;
        }
        if (error == 0 && regular && ftruncate(file, size) != 0)
        {
            error = errno;
        }
        return close(file) != 0 && error == 0 ? errno : error;
    }

  private:
    int sync() override
    {
        m_error = m_error != 0 ? m_error : WriteAllBytes(m_file, pbase(), pptr() - pbase());
        setp(m_bytes.data(), m_bytes.data() + m_bytes.size());
        return m_error == 0 ? 0 : -1;
    }

    int_type overflow(int_type next) override
    {
        return sync() != 0                  ? traits_type::eof()
               : next == traits_type::eof() ? 0
                                            : sputc(traits_type::to_char_type(next));
    }

    std::filesystem::path m_target;
    std::string m_name;
    bool m_named{false};
    int m_file{-1};
    int m_error{0};
    std::array<char, 65536> m_bytes{};
};

AtomicFile::AtomicFile(std::string path)
    : m_path(std::move(path))
{
    struct stat old = {};
    const bool exists = stat(m_path.c_str(), &old) == 0;
    if (exists ? faccessat(AT_FDCWD, m_path.c_str(), W_OK, AT_EACCESS) != 0 : errno != ENOENT)
    {
        Fail(errno);
    }
    if (exists && S_ISDIR(old.st_mode))
    {
        Fail(EISDIR);
    }
    const std::filesystem::path target = FollowLinks(m_path);
    if (!exists || S_ISREG(old.st_mode))
    {
        const mode_t mode = exists ? old.st_mode & 0600 : 0666;
        m_draft = std::make_unique<Draft>(target, target.parent_path(), mode);
    }
    // A full disk is no reason to give up the safety of renaming.
    const int error = m_draft ? m_draft->GetError() : EACCES;
    m_inPlace = exists && (error == EACCES || error == EPERM || error == EROFS);
    if (m_inPlace)
    {
        m_draft = std::make_unique<Draft>(target, std::filesystem::temp_directory_path(), 0600);
    }
    if (m_draft->GetError() != 0)
    {
        Fail(m_draft->GetError());
    }
    m_inPlace = m_inPlace ||
                (exists && (old.st_nlink != 1 || HasAccessList(m_path) || !m_draft->Resemble(old)));
    m_stream.rdbuf(m_draft.get());
    m_stream.imbue(std::locale::classic());
}

AtomicFile::~AtomicFile() = default;

std::ostream&
AtomicFile::GetStream()
{
    return m_stream;
}

void
AtomicFile::Commit()
{
    if (!m_stream)
    {
        Fail(m_draft->GetError() != 0 ? m_draft->GetError() : EIO);
    }
    if (const int error = m_inPlace ? m_draft->CopyInto(m_path) : m_draft->Rename(); error != 0)
    {
        Fail(error);
    }
}

void
AtomicFile::Fail(int error) const
{
    throw std::runtime_error("cannot write '" + m_path + "': " + std::strerror(error));
}

void
WriteWholeFile(const std::string& path, const std::string& text)
{
    AtomicFile file(path);
    file.GetStream() << text;
    file.Commit();
}

std::filesystem::path
FollowLinks(std::filesystem::path path)
{
    constexpr int MOST_LINKS = 40; // as in Linux; more are a loop
    std::error_code error;
    for (int links = 0; links < MOST_LINKS && std::filesystem::is_symlink(path, error); ++links)
    {
        path = path.parent_path() / std::filesystem::read_symlink(path, error);
    }
    return path;
}

} // namespace ns3::queueing::detail
