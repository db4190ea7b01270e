// SPDX-License-Identifier: GPL-2.0-or-later
#include "../common/text.h"
#include "summary.h"
#include "wording.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

constexpr std::array<const char*, 5> LEADING_METRICS{"meanWait",
                                                     "waitP99",
                                                     "meanQueue",
                                                     "packetLoss",
                                                     "throughput"};

// A link below all of these is lightly used. Poisson traffic reaches the first two together, near
// a load of 0.62, and the loss is that from which ShowFigure uses percent.
constexpr double BUSY_USE = 0.6;
constexpr double BUSY_QUEUE_PACKETS = 0.5;
constexpr double BUSY_LOSS = 1e-4;

/// The comparison that best says why a metric has no recommended prediction.
const Comparison*
FindRefusal(const LinkReport& link, const std::string& metric)
{
    // The network covers the most, so its obstacle is the one to lift. A model that gave a figure
    // came nearer than one that gave none.
    const auto rank = [](const Comparison& c) {
        return c.predictor == "network" ? 2 : c.predicted ? 1 : 0;
    };
    const Comparison* best = nullptr;
    for (const Comparison& c : link.comparisons)
    {
        if (c.metric == metric && (!best || rank(c) > rank(*best)))
        {
            best = &c;
        }
    }
    return best;
}

void
AddCell(const LinkReport& link, const std::string& metric, std::vector<SummaryCell>& cells)
{
    Comparison cell = link.FindRecommended(metric).value_or(Comparison{});
    if (!cell.recommended)
    {
        cell.metric = metric;
        cell.verdict = Verdict::NOT_APPLICABLE;
        if (const Comparison* refusal = FindRefusal(link, metric))
        {
            cell.unit = refusal->unit;
            cell.measured = refusal->measured;
            cell.reason = ShowReason(*refusal);
        }
        for (const Measurement& measurement : link.measurements)
        {
            if (measurement.metric == metric && measurement.estimate)
            {
                cell.unit = measurement.unit;
                cell.measured = measurement.estimate;
                cell.fromSeconds = measurement.fromSeconds;
                cell.toSeconds = measurement.toSeconds;
            }
        }
    }
    if (cell.predicted || cell.measured)
    {
        cells.push_back({ShowMetric(metric), std::move(cell)});
    }
}

/// Whether classes say more than the link and the flows do: they are bands, one differs from
/// theory, or flow queueing lets one flow wait less than half as long as another.
bool
AreTelling(const std::vector<SummaryCell>& classes)
{
    double least = UNLIMITED;
    double most = 0;
    for (const auto& [label, c] : classes)
    {
        if (c.metric.find(" > ") == std::string::npos || c.verdict == Verdict::DIFFERS)
        {
            return true;
        }
        if (const auto& wait = c.measured ? c.measured : c.predicted; wait && c.unit == "s")
        {
            least = std::min(least, wait->value);
            most = std::max(most, wait->value);
        }
    }
    return most > 2 * least;
}

/// One sentence for each distinct cause, which names all the metrics that it concerns.
class RemarkList
{
  public:
    void Add(const std::string& lead, const std::string& label, const std::string& cause)
    {
        const auto same = std::find_if(m_entries.begin(), m_entries.end(), [&](const Entry& e) {
            return e.lead == lead && e.cause == cause;
        });
        (same == m_entries.end() ? m_entries.emplace_back(Entry{lead, cause, {}}) : *same)
            .labels.push_back(label);
    }

    void WriteTo(std::vector<std::string>& remarks) const
    {
        constexpr size_t MOST_LABELS = 3;
        for (auto [lead, cause, labels] : m_entries)
        {
            if (const size_t count = labels.size(); count > MOST_LABELS + 1)
            {
                labels.resize(MOST_LABELS);
                labels.push_back(Text(count - MOST_LABELS, " more"));
            }
            remarks.push_back(
                Text(lead, " ", JoinAsList(labels), cause.empty() ? "" : ": ", cause, "."));
        }
    }

  private:
    struct Entry
    {
        std::string lead;
        std::string cause;
        std::vector<std::string> labels;
    };

    std::vector<Entry> m_entries;
};

void
AddRemarks(const LinkReport& link, SummaryLink& summary)
{
    RemarkList list;
    std::vector<SummaryCell> cells = summary.cells;
    const bool leadDiffers = std::any_of(cells.begin(), cells.end(), [](const SummaryCell& cell) {
        return cell.comparison.verdict == Verdict::DIFFERS;
    });
    cells.insert(cells.end(), summary.classes.begin(), summary.classes.end());
    for (const auto& [label, c] : cells)
    {
        if (c.verdict == Verdict::DIFFERS)
        {
            list.Add("The run differs in", label, ShowReason(c));
        }
    }
    // What has no cell mostly follows from what has, and then needs no remark of its own.
    for (const Comparison& c : link.comparisons)
    {
        if (!leadDiffers && c.recommended && c.verdict == Verdict::DIFFERS &&
            c.metric.find('[') == std::string::npos)
        {
            list.Add("The run differs in",
                     Text(ShowMetric(c.metric), " (", ShowPair(c), ")"),
                     ShowReason(c));
        }
    }
    for (const auto& [label, c] : summary.cells)
    {
        if (!c.predicted && !c.reason.empty())
        {
            // What follows the cause is the verdict on a figure that is not shown.
            const size_t cause = summary.capture ? c.reason.find("; ") : std::string::npos;
            list.Add("No prediction of", label, c.reason.substr(0, cause));
        }
    }
    for (const auto& [label, c] : cells)
    {
        if (!c.warning.empty())
        {
            list.Add("Warning on", label, c.warning);
        }
    }
    RemarkList undecided;
    for (const auto& [label, c] : summary.cells)
    {
        if (c.predicted && c.measured && c.verdict == Verdict::INCONCLUSIVE)
        {
            undecided.Add("No verdict on", label, ShowReason(c));
        }
    }
    std::vector<std::string>& remarks = summary.remarks;
    // Notes on a capture, on probes or on a lone disc say how to read the figures. Others are on
    // the choice of a model.
    const bool allNotes = link.rateBps <= 0 || summary.capture;
    for (const std::string& note : link.findings.notes)
    {
        if (note.rfind("warning: ", 0) == 0)
        {
            remarks.push_back(Text("W", note.substr(1), "."));
        }
    }
    list.WriteTo(remarks);
    summary.graveRemarks = remarks.size();
    for (const std::string& note : link.findings.notes)
    {
        if (allNotes && note.rfind("warning: ", 0) != 0)
        {
            remarks.push_back(Text("Note: ", note, "."));
        }
    }
    undecided.WriteTo(remarks);
}

/// Adds a fact under a label that stands by itself, if it answers what a user asks of a queue.
void
AddIfAnswer(Fact fact, const LinkReport& link, SummaryLink& summary)
{
    const bool sizing = fact.name == "bufferForTarget" || fact.name == "rateForTarget" ||
                        fact.name == "bufferForWorstBurst";
    if (sizing && (fact.estimate || summary.capture))
    {
        fact.label.insert(0, "least ");
        summary.facts.push_back(std::move(fact));
    }
    else if (fact.name == "congestionLevel" && link.FindRecommended("eventInterval"))
    {
        fact.label = "backlog that counts as congestion";
        summary.facts.push_back(std::move(fact));
    }
}

} // namespace

const Comparison*
SummaryLink::Find(const std::string& metric) const
{
    const auto found = std::find_if(cells.begin(), cells.end(), [&](const SummaryCell& cell) {
        return cell.comparison.metric == metric;
    });
    return found == cells.end() ? nullptr : &found->comparison;
}

bool
IsIdle(const LinkReport& link)
{
    return link.offeredPackets == 0 &&
           std::none_of(link.comparisons.begin(), link.comparisons.end(), [](const Comparison& c) {
               return c.predicted && c.predicted->value > 0 &&
                      (c.metric == "throughput" || c.metric == "packetLoss");
           });
}

SummaryLink
SummariseLink(const LinkReport& link)
{
    SummaryLink summary;
    summary.name = link.name;
    summary.title = ShowName(link);
    summary.rateBps = link.rateBps;
    summary.queues = link.description;
    summary.offeredPackets = link.offeredPackets;
    summary.capture = link.FindFact("duration").has_value();
    summary.verdict = GetWorstVerdict(link.comparisons);
    for (const char* metric : LEADING_METRICS)
    {
        AddCell(link, metric, summary.cells);
    }
    // What has none of a queue's metrics, such as a probed path, shows all that it has.
    const bool queue = !summary.cells.empty();
    for (const std::string& metric : ListMetrics(link))
    {
        if (metric.find('[') != std::string::npos)
        {
            AddCell(link, metric, summary.classes);
        }
        else if (!queue || (metric == "eventInterval" && link.FindRecommended(metric)))
        {
            AddCell(link, metric, summary.cells);
        }
    }
    if (!AreTelling(summary.classes))
    {
        summary.classes.clear();
    }
    for (const Fact& fact : link.findings.facts)
    {
        queue ? AddIfAnswer(fact, link, summary) : summary.facts.push_back(fact);
    }
    AddRemarks(link, summary);

    const auto value = [&](const char* metric) {
        const Comparison* c = summary.Find(metric);
        return !c ? 0 : c->measured ? c->measured->value : c->predicted ? c->predicted->value : 0;
    };
    const auto most = [&](const char* metric) {
        const Comparison* c = summary.Find(metric);
        return std::max(value(metric), c && c->predicted ? c->predicted->value : 0);
    };
    summary.waitSeconds = value("meanWait");
    summary.loss = value("packetLoss");
    summary.use = link.rateBps > 0 ? value("throughput") / link.rateBps : 0;
    summary.idle = IsIdle(link);
    summary.bottleneck =
        !summary.idle && (summary.use >= BUSY_USE || most("meanQueue") >= BUSY_QUEUE_PACKETS ||
                          most("packetLoss") >= BUSY_LOSS);

    const std::optional<Estimate> device = link.FindFact("meanDeviceQueue");
    const std::optional<Estimate> disc = link.FindFact("meanDiscQueue");
    const std::optional<Estimate> from = link.FindFact("measuredFrom");
    if (device && disc && from && device->value + disc->value >= BUSY_QUEUE_PACKETS)
    {
        summary.split = Text("From ",
                             WithUnit(from->value, "s"),
                             " on, the disc holds ",
                             WithUnit(disc->value, "packets"),
                             " on average and the device queue ",
                             Rounded(device->value),
                             ".");
    }
    return summary;
}

bool
IsWorse(const SummaryLink& first, const SummaryLink& second)
{
    // A lost packet counts as a wait of one second, which is TCP's least timeout.
    const auto rank = [](const SummaryLink& link) {
        return std::tuple(link.bottleneck,
                          link.bottleneck ? link.waitSeconds + link.loss : 0,
                          link.use,
                          link.offeredPackets);
    };
    return rank(first) > rank(second);
}

} // namespace ns3::queueing::detail
