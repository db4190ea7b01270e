// SPDX-License-Identifier: GPL-2.0-or-later
#include "process.h"

#include <cerrno>
#include <cstdlib>
#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::queueing::detail
{

int
RunProcess(const std::vector<std::string>& command,
           const std::string& folder,
           const std::string& outputPath,
           bool showErrors,
           unsigned mostSeconds)
{
    std::vector<char*> arguments;
    arguments.reserve(command.size() + 1);
    for (const std::string& word : command)
    {
        arguments.push_back(const_cast<char*>(word.c_str()));
    }
    arguments.push_back(nullptr);

    const pid_t child = fork();
    if (child == 0)
    {
        const int output = open(outputPath.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666);
        dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
        dup2(output, STDOUT_FILENO);
        dup2(showErrors ? STDERR_FILENO : output, STDERR_FILENO);
        alarm(mostSeconds); // it outlasts exec
        if (chdir(folder.c_str()) == 0)
        {
            execvp(arguments[0], arguments.data());
        }
        _exit(NOT_FOUND_STATUS);
    }
    int status = 0;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
    {
    }
    return child < 0           ? NOT_FOUND_STATUS
           : WIFEXITED(status) ? WEXITSTATUS(status)
                               : 128 + WTERMSIG(status);
}

ScratchFolder::ScratchFolder()
    : m_path(std::filesystem::absolute(std::filesystem::temp_directory_path()) /
             "queue-predictor-XXXXXX")
{
    if (!mkdtemp(m_path.data()))
    {
        throw std::runtime_error("cannot make the scratch folder " + m_path);
    }
}

ScratchFolder::~ScratchFolder()
{
    std::error_code ignored;
    std::filesystem::remove_all(m_path, ignored);
}

const std::string&
ScratchFolder::GetPath() const
{
    return m_path;
}

std::string
ReadWholeFile(const std::string& path)
{
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

} // namespace ns3::queueing::detail
