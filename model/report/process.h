// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PROCESS_H
#define QP_DETAIL_PROCESS_H

#include <csignal>
#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/// The status of a program that could not be started.
constexpr int NOT_FOUND_STATUS = 127;

/// The status of one that ran out of time.
constexpr int TIMED_OUT_STATUS = 128 + SIGALRM;

/**
 * Runs a program from the PATH in a folder, without a shell, and gives its exit status. Its output
 * goes to a file, and so do its errors unless `showErrors`. It is ended after `mostSeconds`, unless
 * that is 0.
 */
int RunProcess(const std::vector<std::string>& command,
               const std::string& folder,
               const std::string& outputPath,
               bool showErrors = false,
               unsigned mostSeconds = 0);

/// A new folder for scratch files, which goes with all that it holds.
class ScratchFolder
{
  public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::string& GetPath() const;

  private:
    std::string m_path;
};

/// All of a file, or "" if it cannot be read.
std::string ReadWholeFile(const std::string& path);

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PROCESS_H
