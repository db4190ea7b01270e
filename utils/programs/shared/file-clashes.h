// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_FILE_CLASHES_H
#define QP_DETAIL_FILE_CLASHES_H

#include <string>
#include <vector>

namespace ns3::queueing::programs
{

/// A file that a program reads or writes.
struct NamedFile
{
    std::string role; //!< For messages, such as "--report" or "the trace"
    std::string path; //!< Empty for a file that is not used; - is standard input
};

/// The file to which standard output may be redirected.
NamedFile GetStandardOutput();

/**
 * Throws std::invalid_argument if an output is the same file as an input or as another output, by
 * whatever links or spellings. Pipes and devices never clash, since writing to them destroys
 * nothing.
 */
void RequireNoClash(const std::vector<NamedFile>& outputs, const std::vector<NamedFile>& inputs);

/// The file that execvp runs for a program's name.
std::string FindOnPath(const std::string& program);

/// The words of a command or a script that may be paths: what lies between spaces, quotes and
/// signs.
std::vector<std::string> ListPossiblePaths(const std::string& text);

} // namespace ns3::queueing::programs

#endif // QP_DETAIL_FILE_CLASHES_H
