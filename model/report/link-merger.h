// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_LINK_MERGER_H
#define QP_DETAIL_LINK_MERGER_H

#include "run-average.h"

#include "ns3/qp-link-report.h"

namespace ns3::queueing::detail
{

/// Merges the reports of one link from runs of equal settings, in memory that does not grow.
class LinkMerger
{
  public:
    /// Curves cost most of the memory, so a merge of very many links may leave them out.
    explicit LinkMerger(bool keepCurves);

    void Add(LinkReport link);

    /// The report across the runs, with each verdict made afresh.
    LinkReport GetMerged() const;

  private:
    struct ComparisonRuns
    {
        Comparison latest; //!< One with a prediction, if any run had one
        RunAverage predicted{};
        RunAverage measured{};
        uint64_t settled{0};
        uint64_t recommended{0};
        uint64_t warned{0};
        uint64_t differed{0};
        std::string warning{};
        std::string difference{};
        double lows{0};  //!< The sum of the predictions' lower ends
        double highs{0}; //!< That of their upper ends
        double measuredLows{0};
        double measuredHighs{0};
    };

    /// An item as the first run had it, and the average of its figure.
    template <typename Item>
    struct Averaged
    {
        Item first;
        RunAverage average{};
        uint64_t flagged{0}; //!< Runs in which it was settled, or had a remark
    };

    /// The later runs are read off at the abscissas of the first.
    struct CurveRuns
    {
        Curve first;
        std::vector<std::vector<RunAverage>> points{}; //!< By series
    };

    void AddComparison(const Comparison& comparison);
    void AddCurves(const std::vector<Curve>& curves);
    Comparison Rejudge(const ComparisonRuns& runs) const;

    bool m_keepCurves;
    LinkReport m_sums; //!< With the first run's tables
    std::vector<ComparisonRuns> m_comparisons;
    std::vector<Averaged<Measurement>> m_measurements;
    std::vector<Averaged<Fact>> m_facts;
    std::vector<CurveRuns> m_curves;
    uint64_t m_runsWithNotes{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_LINK_MERGER_H
