// SPDX-License-Identifier: GPL-2.0-or-later
#include "console-tables.h"

#include "../common/text.h"
#include "wording.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

constexpr size_t TABLE_COLUMNS = SCREEN_COLUMNS - 2;

std::string
ShowBriefVerdict(Verdict verdict)
{
    return verdict == Verdict::NOT_APPLICABLE ? "no prediction" : ToString(verdict);
}

std::string
ShowBriefCell(const Comparison* cell, bool measured)
{
    if (!cell || (!cell->predicted && !cell->measured))
    {
        return "";
    }
    Comparison brief = *cell;
    brief.unit = brief.unit == "packets" ? "1" : brief.unit;
    return measured          ? ShowPair(brief)
           : brief.predicted ? ShowFigure(brief.predicted->value, brief)
                             : "-";
}

void
DropColumn(TextRows& rows, const std::string& heading)
{
    const auto column = std::find(rows[0].begin(), rows[0].end(), heading) - rows[0].begin();
    if (static_cast<size_t>(column) < rows[0].size())
    {
        for (auto& row : rows)
        {
            row.erase(row.begin() + column);
        }
    }
}

void
DropEmptyColumns(TextRows& rows)
{
    for (size_t i = rows[0].size(); i-- > 1;)
    {
        if (std::all_of(rows.begin() + 1, rows.end(), [&](const auto& row) {
                return row[i].empty();
            }))
        {
            DropColumn(rows, std::string(rows[0][i]));
        }
    }
}

/// Makes room by shortening the names to `leastName`, and then by giving up columns in turn.
TextLines
FitTable(TextRows rows, size_t leastName, std::initializer_list<const char*> spare)
{
    DropEmptyColumns(rows);
    const auto widthOfFigures = [&rows] {
        TextRows figures = rows;
        for (auto& row : figures)
        {
            row[0].clear();
        }
        return MeasureColumns(figures);
    };
    leastName = std::min(leastName, MeasureColumns(rows) - widthOfFigures());
    for (const char* heading : spare)
    {
        if (widthOfFigures() + leastName > TABLE_COLUMNS)
        {
            DropColumn(rows, heading);
        }
    }
    const size_t room =
        std::max(leastName, TABLE_COLUMNS - std::min(TABLE_COLUMNS, widthOfFigures()));
    for (auto& row : rows)
    {
        row[0] = Shortened(row[0], room);
    }
    return FitColumns(std::move(rows), "  ");
}

/// "10.1.1.1 > 10.1.2.2:5000" for "10.1.1.1:49153 > 10.1.2.2:5000".
std::string
WithoutSourcePort(std::string name)
{
    const size_t arrow = name.find(" > ");
    const size_t colon = name.find_last_not_of("0123456789", arrow - 1);
    // The last colon of an IPv6 address without a port is no port's.
    if (arrow != std::string::npos && colon > 0 && colon < arrow && name[colon] == ':' &&
        (name.find(':') == colon || name[colon - 1] == ']'))
    {
        name.erase(colon, arrow - colon);
    }
    return name;
}

} // namespace

TextLines
TabulateCells(const std::vector<SummaryCell>& cells, bool measured)
{
    std::set<std::string> models;
    for (const SummaryCell& cell : cells)
    {
        if (cell.comparison.predicted)
        {
            models.insert(cell.comparison.predictor);
        }
    }
    const std::string model = models.size() == 1 ? " by " + *models.begin() : "";
    TextRows rows{{"", "predicted" + model, "measured", "verdict", "model"}};
    for (const auto& [label, c] : cells)
    {
        rows.push_back({label,
                        ShowRange(c.predicted, c),
                        measured ? ShowRange(c.measured, c) : "",
                        measured ? ShowBriefVerdict(c.verdict) : "",
                        models.size() > 1 ? c.predictor : ""});
    }
    // The models' names give way first, then the measured ranges, and then the predicted ones.
    DropEmptyColumns(rows);
    if (MeasureColumns(rows) > TABLE_COLUMNS)
    {
        DropColumn(rows, "model");
    }
    for (size_t column = std::min<size_t>(2, rows[0].size() - 1);
         column > 0 && MeasureColumns(rows) > TABLE_COLUMNS;
         --column)
    {
        for (auto& row : rows)
        {
            row[column] = row[column].substr(0, row[column].find(" ("));
        }
    }
    return FitTable(std::move(rows), 24, {});
}

std::vector<const SummaryLink*>
ChooseRows(const std::vector<SummaryLink>& links, size_t first, size_t count)
{
    std::set<const SummaryLink*> rows;
    for (size_t i = first; i < links.size() && rows.size() < count / 2; ++i)
    {
        if (links[i].verdict == Verdict::DIFFERS)
        {
            rows.insert(&links[i]);
        }
    }
    for (size_t i = first; i < links.size() && rows.size() < count; ++i)
    {
        rows.insert(&links[i]);
    }
    return {rows.begin(), rows.end()};
}

TextLines
TabulateLinks(const std::vector<const SummaryLink*>& links, bool measured)
{
    TextRows rows{{"link", "mean wait", "queue, packets", "loss", "throughput", "verdict"}};
    for (const SummaryLink* link : links)
    {
        rows.push_back({link->title});
        for (const char* metric : {"meanWait", "meanQueue", "packetLoss", "throughput"})
        {
            rows.back().push_back(ShowBriefCell(link->Find(metric), measured));
        }
        rows.back().push_back(measured ? ShowBriefVerdict(link->verdict) : "");
    }
    return FitTable(std::move(rows), 20, {"queue, packets"});
}

TextLines
TabulateFlowGroups(const Summary& summary, size_t count)
{
    TextRows rows{{"flow", "kind"}};
    for (const char* metric : FLOW_METRICS)
    {
        rows[0].push_back(ShowMetric(metric));
    }
    rows[0].emplace_back("verdict");
    std::set<std::string> briefNames;
    for (size_t i = 0; i < count; ++i)
    {
        const FlowGroup& group = summary.flows[i];
        briefNames.insert(WithoutSourcePort(group.title) + group.kind);
        rows.push_back({group.title, Shortened(group.kind, 16)});
        for (const SummaryCell& cell : group.cells)
        {
            rows.back().push_back(ShowBriefCell(&cell.comparison, summary.measured));
        }
        const bool all = group.withVerdict == group.count;
        rows.back().push_back(!summary.measured ? ""
                              : all
                                  ? ShowBriefVerdict(group.verdict)
                                  : Text(group.withVerdict,
                                         " ",
                                         group.verdict == Verdict::DIFFERS && group.withVerdict > 1
                                             ? "differ"
                                             : ToString(group.verdict)));
    }
    DropEmptyColumns(rows);
    if (MeasureColumns(rows) > TABLE_COLUMNS && briefNames.size() == count)
    {
        for (auto& row : rows)
        {
            row[0] = WithoutSourcePort(row[0]);
        }
    }
    if (MeasureColumns(rows) > TABLE_COLUMNS)
    {
        for (auto& row : rows)
        {
            if (row.size() > 1 && row[1].rfind("Tcp", 0) == 0)
            {
                row[1].erase(0, 3);
            }
        }
    }
    const bool lossless = std::all_of(rows.begin() + 1, rows.end(), [](const auto& row) {
        return std::count(row.begin(), row.end(), "0 / 0") > 0;
    });
    return FitTable(std::move(rows), 32, {lossless ? "loss" : "delay", "delay", "kind", "loss"});
}

} // namespace ns3::queueing::detail
