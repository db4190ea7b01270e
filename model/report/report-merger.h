// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_REPORT_MERGER_H
#define QP_DETAIL_REPORT_MERGER_H

#include "link-merger.h"

#include "ns3/qp-report.h"

#include <set>

namespace ns3::queueing::detail
{

/**
 * Merges reports one at a time. Runs of equal settings and versions give intervals across seeds.
 * Reports of one run that hold different links, as MPI ranks write them, are joined.
 */
class ReportMerger
{
  public:
    /// Beyond this many links and settings, the links' own curves are left out.
    static constexpr size_t MOST_WITH_CURVES = 1000;

    /// Adds a report of one run. False if it only repeats what was added before.
    bool Add(Report report);

    /// The merged report, with a link or flow for each name and set of settings. Empties the
    /// merger.
    Report Finish();

  private:
    using Settings = std::map<std::string, std::string>;

    struct Link
    {
        LinkMerger merger;
        std::set<std::pair<uint32_t, uint64_t>> runs{};
    };

    struct Flow
    {
        FlowReport sums; //!< Without what the merger holds
        Link merged;
    };

    struct Group
    {
        std::vector<Flow> flows;
        std::map<std::string, size_t> flowsByName;
        std::vector<Link> links;
        std::map<std::string, size_t> byName;
        std::set<std::pair<uint32_t, uint64_t>> runs;
    };

    /// False if all were known for this run.
    bool AddFlows(Report& report, Group& group);

    Report m_head;
    /// By the settings that differ from those of the first report.
    std::map<Settings, Group> m_groups;
    size_t m_links{0};
    size_t m_flows{0};
    size_t m_reports{0}; //!< Those that added something
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_REPORT_MERGER_H
