// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_REPORT_NAME_H
#define QP_DETAIL_REPORT_NAME_H

#include <filesystem>
#include <string>

namespace ns3::queueing::watch
{

/// The report of a simulation: run.json for the first, then run-2.json, run-3.json and so on.
inline std::string
NumberedReport(const std::string& path, unsigned number)
{
    if (number == 1)
    {
        return path;
    }
    const std::filesystem::path file(path);
    std::string ending = file.extension();
    if (ending == ".csv" && file.stem().extension() == ".flows")
    {
        ending = ".flows.csv";
    }
    return path.substr(0, path.size() - ending.size()) + "-" + std::to_string(number) + ending;
}

} // namespace ns3::queueing::watch

#endif // QP_DETAIL_REPORT_NAME_H
