// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_WATCHED_RUN_H
#define QP_DETAIL_WATCHED_RUN_H

#include <filesystem>
#include <map>
#include <set>
#include <string>

namespace ns3::queueing::programs
{

/// The side of queue-predictor-watch in its exchange with the libraries in utils/preload.
class WatchedRun
{
  public:
    /// Makes the private folder. `report` is empty for none.
    WatchedRun(std::string report, bool details);
    ~WatchedRun();
    WatchedRun(const WatchedRun&) = delete;
    WatchedRun& operator=(const WatchedRun&) = delete;

    /// What the program's environment needs, given the files of the two libraries.
    std::map<std::string, std::string> MakeVariables(const std::filesystem::path& hook,
                                                     const std::filesystem::path& agent) const;

    /// Prints, on standard error, the problems that the program's processes have newly met.
    void PrintProblems();

    /// Prints the summaries once the program has ended, and says why any is missing.
    void PrintResults(const std::string& program, bool succeeded);

    /// Whether anything has been printed on standard error.
    bool HadProblems() const;

  private:
    void Complain(const std::string& problem);
    std::string ExplainNoSimulation(const std::string& program, bool succeeded) const;

    std::string m_report;
    bool m_details;
    std::filesystem::path m_folder;
    std::set<std::string> m_problems; //!< Those printed
};

} // namespace ns3::queueing::programs

#endif // QP_DETAIL_WATCHED_RUN_H
