// SPDX-License-Identifier: GPL-2.0-or-later
#include "progress.h"

#include <cmath>
#include <iostream>
#include <unistd.h>

namespace ns3::queueing::programs
{

Progress::Progress(std::string activity)
    : m_activity(std::move(activity)),
      m_terminal(isatty(STDERR_FILENO) != 0),
      m_start(Clock::now()),
      m_next(m_start + std::chrono::seconds(1))
{
}

Progress::~Progress()
{
    std::cerr << (m_drawn ? "\r\033[K" : "");
}

bool
Progress::IsShown() const
{
    return m_terminal;
}

void
Progress::Update(std::optional<double> share, const std::string& detail)
{
    const Clock::time_point now = Clock::now();
    if (!m_terminal || now < m_next)
    {
        return;
    }
    m_next = now + std::chrono::milliseconds(250);
    m_drawn = true;
    std::cerr << "\r\033[K" << m_activity << ": " << detail;
    if (share > 0)
    {
        const double spent = std::chrono::duration<double>(now - m_start).count();
        std::cerr << ", " << std::lround(100 * *share) << "%, about "
                  << std::lround(spent * (1 - *share) / *share) << " s left";
    }
    std::cerr.flush();
}

} // namespace ns3::queueing::programs
