// SPDX-License-Identifier: GPL-2.0-or-later
#include "file-stream.h"

#include "refusal.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

namespace ns3::queueing::detail
{

FileStream::FileStream(const std::string& path)
{
    // A copy of the descriptor leaves standard input open for the host program.
    const int descriptor = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                       : open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
    {
        RefuseTrace("cannot be opened: ", std::strerror(errno));
    }
    struct stat status = {};
    const bool known = fstat(descriptor, &status) == 0;
    if (known && S_ISDIR(status.st_mode))
    {
        close(descriptor);
        RefuseTrace("is a folder; name a trace file");
    }
    m_length = known && S_ISREG(status.st_mode) ? status.st_size : 0;
    m_file = gzdopen(descriptor, "rb");
    if (m_file == nullptr)
    {
        close(descriptor);
        throw std::bad_alloc();
    }
    // zlib skips its own copy for reads of at least twice this size.
    gzbuffer(m_file, WINDOW / 4);
}

FileStream::~FileStream()
{
    gzclose(m_file);
}

bool
FileStream::IsCutOff() const
{
    return m_cutOff;
}

std::optional<double>
FileStream::GetProgress() const
{
    if (m_length == 0)
    {
        return std::nullopt;
    }
    return std::clamp(static_cast<double>(gzoffset(m_file)) / m_length, 0.0, 1.0);
}

size_t
FileStream::Produce(char* destination, size_t count)
{
    const int produced = gzread(m_file, destination, std::min(count, WINDOW));
    int status = Z_OK;
    gzerror(m_file, &status);
    if (status == Z_ERRNO)
    {
        RefuseTrace("cannot be read: ", std::strerror(errno));
    }
    if (produced < 0)
    {
        RefuseTrace("the gzip data is damaged");
    }
    m_cutOff = m_cutOff || status == Z_BUF_ERROR;
    return produced;
}

} // namespace ns3::queueing::detail
