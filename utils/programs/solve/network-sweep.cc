// SPDX-License-Identifier: GPL-2.0-or-later
#include "network-sweep.h"

#include "../../../helper/what-if-change.h"
#include "../../../helper/what-if-report.h"
#include "../../../model/common/causes.h"
#include "../../../model/common/text.h"
#include "network-figures.h"

#include "ns3/qp-what-if.h"

namespace ns3::queueing::programs
{

namespace
{

constexpr size_t MOST_SWEPT_VALUES = 50;
constexpr size_t MOST_SWEPT_LINKS = 20;
constexpr size_t MOST_SWEPT_FLOWS = 100;

void
AddSweptPoints(const std::vector<KeyFigure>& figures,
               const std::string& series,
               const Axis& axis,
               double x,
               std::vector<Curve>& curves)
{
    for (const KeyFigure& key : figures)
    {
        if (!key.figure.predicted)
        {
            continue;
        }
        auto curve = std::find_if(curves.begin(), curves.end(), [&](const Curve& one) {
            return one.name == key.name;
        });
        if (curve == curves.end())
        {
            curve = curves.insert(curve,
                                  {key.name,
                                   "The " + key.label + " by " + axis.label,
                                   axis,
                                   {key.label, key.figure.unit},
                                   {{series, false, {}}}});
        }
        std::vector<Series::Point>& points = curve->series.front().points;
        const auto later = std::find_if(points.begin(),
                                        points.end(),
                                        [x](const Series::Point& point) { return point.x > x; });
        points.insert(later, {x, {key.figure.predicted->value, {}, {}}});
    }
}

/// Keeps the longest queues and the first flows of one value, without their curves.
void
KeepSweptParts(const Report& point, const std::map<std::string, std::string>& settings, Report& all)
{
    const std::vector<const LinkReport*> ranked = RankLinksByQueue(point);
    for (size_t i = 0; i < std::min(ranked.size(), MOST_SWEPT_LINKS); ++i)
    {
        all.links.emplace_back(*ranked[i]).settings = settings;
        all.links.back().findings = {};
    }
    for (size_t i = 0; i < std::min(point.flows.size(), MOST_SWEPT_FLOWS); ++i)
    {
        all.flows.emplace_back(point.flows[i]).settings = settings;
        all.flows.back().findings = {};
    }
}

} // namespace

Axis
MakeSweptAxis(const std::string& name, const std::vector<std::string>& values)
{
    Axis axis{name, "1"};
    for (const auto& [units, unit] : {std::pair(&detail::GetTimeUnits(), "s"),
                                      std::pair(&detail::GetRateUnits(), "bit/s"),
                                      std::pair(&detail::GetPacketUnits(), "packets"),
                                      std::pair(&detail::GetByteUnits(), "B")})
    {
        for (const std::string& value : values)
        {
            axis.unit = !detail::ParseNumber(value) && detail::ParseQuantity(value, *units)
                            ? unit
                            : axis.unit;
        }
    }
    double least = UNLIMITED;
    double most = 0;
    for (const std::string& value : values)
    {
        least = std::min(least, ParseAnyQuantity(value).value_or(0));
        most = std::max(most, ParseAnyQuantity(value).value_or(0));
    }
    axis.logarithmic = least > 0 && most >= 30 * least;
    return axis;
}

NetworkSweep
SweepNetwork(const Report& saved,
             const std::vector<std::string>& changes,
             const std::string& swept,
             const NetworkEffort& effort)
{
    const size_t equals = swept.rfind('=');
    const std::string name = swept.substr(0, equals);
    const std::vector<std::string> values = detail::Split(swept.substr(equals + 1), ',');
    detail::Require(
        equals != std::string::npos && values.size() <= MOST_SWEPT_VALUES,
        "--sweep",
        "'" + swept + "'",
        detail::Text("like 0/1:rate=5Mbps,10Mbps, with up to ", MOST_SWEPT_VALUES, " values"));
    const auto with = [&](const std::string& value) {
        std::vector<std::string> all = changes;
        all.push_back(name + "=" + value);
        return all;
    };
    NetworkSweep sweep;
    // A bad last value is refused before the first is solved.
    for (size_t i = 0; saved.network && i < values.size(); ++i)
    {
        const Network changed = ChangeNetwork(*saved.network, with(values[i]));
        for (const std::string& note : detail::DescribeTimedBuffers(with(values[i]), changed))
        {
            detail::AddCause(sweep.buffers, note);
        }
    }

    const Axis axis = MakeSweptAxis(name, values);
    sweep.table = {
        {name, "bottleneck", "throughput", "mean wait", "99% wait", "loss", "mean goodput"}};
    for (const std::string& value : values)
    {
        const Report point = detail::AnswerWhatIf(saved, with(value), effort, false);
        if (sweep.table.size() == 1)
        {
            sweep.report = {point.ns3,
                            point.version,
                            point.seed,
                            point.run,
                            point.settings,
                            {},
                            values.size()};
            sweep.report.settings.erase(name);
        }
        const std::vector<const LinkReport*> ranked = RankLinksByQueue(point);
        const std::vector<KeyFigure> ofLink =
            GetKeyFigures(ranked.empty() ? nullptr : ranked.front());
        const std::vector<KeyFigure> ofFlows = GetKeyFigures(point.flows);
        std::vector<std::string> row{value, ranked.empty() ? "-" : ranked.front()->name};
        for (const KeyFigure& key : ofLink)
        {
            if (key.name != "meanQueue")
            {
                row.push_back(key.Show());
            }
        }
        row.push_back(ofFlows.front().Show());
        sweep.table.push_back(std::move(row));
        if (const std::optional<double> x = ParseAnyQuantity(value))
        {
            AddSweptPoints(ofLink, "bottleneck", axis, *x, sweep.report.curves);
            AddSweptPoints(ofFlows, "flows", axis, *x, sweep.report.curves);
        }
        AddKeyMetrics(point, value + ":", sweep.answer);
        for (const std::string& warning : ListKeyWarnings(point))
        {
            detail::AddCause(sweep.answer.notes, "at " + value + ": " + warning);
        }
        KeepSweptParts(point, {{name, value}}, sweep.report);
    }
    sweep.answer.curves = sweep.report.curves;
    return sweep;
}

} // namespace ns3::queueing::programs
