// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PROBLEMS_H
#define QP_DETAIL_PROBLEMS_H

#include "protocol.h"

#include <climits>
#include <cstdio>
#include <cstdlib>

namespace ns3::queueing::watch
{

/// Opens a file of the private folder to append to it. Null if nobody is watching any more.
inline std::FILE*
OpenInFolder(const char* name)
{
    const char* folder = std::getenv(FOLDER_VARIABLE);
    char path[PATH_MAX];
    if (!folder || std::snprintf(path, sizeof(path), "%s/%s", folder, name) >= PATH_MAX)
    {
        return nullptr;
    }
    return std::fopen(path, "ae");
}

/// Hands one line, made of the texts, to queue-predictor-watch.
template <typename... Texts>
void
TellProblem(const Texts*... texts)
{
    if (std::FILE* file = OpenInFolder(PROBLEMS_FILE))
    {
        (std::fputs(texts, file), ...);
        std::fputc('\n', file);
        std::fclose(file);
    }
}

} // namespace ns3::queueing::watch

#endif // QP_DETAIL_PROBLEMS_H
