// SPDX-License-Identifier: GPL-2.0-or-later
#include "atomic-file.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <unistd.h>

namespace ns3::queueing::detail
{

AtomicFile::AtomicFile(std::string path)
    : m_path(std::move(path)),
      m_temporary(m_path + "." + std::to_string(getpid()) + ".part")
{
    std::error_code ignored;
    if (std::filesystem::is_directory(m_path, ignored))
    {
        Fail(EISDIR);
    }
    m_stream.imbue(std::locale::classic());
    m_stream.open(m_temporary, std::ios::binary);
    if (!m_stream)
    {
        Fail(errno);
    }
}

AtomicFile::~AtomicFile()
{
    std::remove(m_temporary.c_str());
}

std::ostream&
AtomicFile::GetStream()
{
    return m_stream;
}

void
AtomicFile::Commit()
{
    m_stream.close();
    if (!m_stream || std::rename(m_temporary.c_str(), m_path.c_str()) != 0)
    {
        Fail(errno != 0 ? errno : EIO);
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

} // namespace ns3::queueing::detail
