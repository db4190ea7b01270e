// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_BENCHMARK_H
#define QP_UTILS_BENCHMARK_H

#include "../../model/common/text.h"
#include "../../model/report/terminal-text.h"

#include "ns3/qp-link-report.h"

#include <functional>
#include <string>
#include <vector>

namespace ns3::queueing::benchmarks
{

using detail::Rounded;
using detail::Text;
using detail::TextRows;

/// What the command line asks of every benchmark and study.
struct Options
{
    bool quick;           //!< Small sizes, only to see that it runs
    std::string trace;    //!< A capture of the user's, or "none"
    std::string workload; //!< What a job asks of the copy of this program that it starts
    std::string self;     //!< The path of this program
    uint32_t seed{1};     //!< Of drawn scenarios
    uint32_t count{1};    //!< How many are drawn from each family
    std::vector<std::string> families{}; //!< The names of those families
};

/// A benchmark measures speed or memory, and a study measures accuracy.
enum class Kind
{
    BENCHMARK,
    STUDY
};

/// Adds a job, whose rows are printed as a table, to the program.
bool Register(Kind kind,
              const std::string& name,
              const std::string& title,
              TextRows (*job)(const Options&));

/// The least wall time of several runs of an action, in seconds.
double TimeFastest(int runs, const std::function<void()>& action);

/// Runs queue-predictor-compare with these flags in this process, and gives the link's report.
LinkReport Compare(const std::vector<std::string>& flags);

/// Gives a visitor the times and sizes of the traffic that those flags describe, without ns-3's
/// stack.
void Generate(const std::vector<std::string>& flags,
              uint64_t packets,
              const std::function<void(double, uint32_t)>& visit);

/// The bytes that the allocator has handed out.
double GetHeapBytes();

/// "12.3%", with a sign if asked.
std::string Percent(double share, bool sign = false);

/// Whether a prediction is over 10 times off the measured interval. Needs both figures.
bool IsTenTimesOff(const Comparison& comparison);

/// A row: the name, how many ratios there are, the lowest, median and highest, and how many are
/// within a factor of 2.
std::vector<std::string> SummarizeRatios(const std::string& name, std::vector<double> ratios);

} // namespace ns3::queueing::benchmarks

/// Defines a job of a kind, BENCHMARK or STUDY; its body follows, and returns the rows.
#define QP_JOB(kind, function, name, title)                                                        \
    TextRows function(const Options& options);                                                     \
    const bool g_registered##function = Register(Kind::kind, name, title, function);               \
    TextRows function([[maybe_unused]] const Options& options)

#endif // QP_UTILS_BENCHMARK_H
