// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_PROGRESS_H
#define QP_UTILS_PROGRESS_H

#include <chrono>
#include <optional>
#include <string>

namespace ns3::queueing::programs
{

/// One line of progress on standard error, shown only at a terminal and only after a second.
class Progress
{
  public:
    explicit Progress(std::string activity);
    /// Wipes the line.
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    /// Whether anyone is watching.
    bool IsShown() const;

    /// Shows the share that is done, where it is known. Cheap enough to call often.
    void Update(std::optional<double> share, const std::string& detail);

  private:
    using Clock = std::chrono::steady_clock;

    std::string m_activity;
    bool m_terminal;
    bool m_drawn{false};
    Clock::time_point m_start;
    Clock::time_point m_next;
};

} // namespace ns3::queueing::programs

#endif // QP_UTILS_PROGRESS_H
