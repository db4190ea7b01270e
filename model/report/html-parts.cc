// SPDX-License-Identifier: GPL-2.0-or-later
#include "html-parts.h"

#include "../common/text.h"
#include "terminal-text.h"
#include "wording.h"

namespace ns3::queueing::detail
{

std::string
Escaped(const std::string& text)
{
    std::string html;
    for (const char c : Printable(text))
    {
        html += std::string_view("<>&\"'`").find(c) == std::string::npos ? std::string(1, c)
                                                                         : Text("&#", int{c}, ";");
    }
    return html;
}

std::string
Badge(Verdict verdict)
{
    return Text("<span class=\"v ", ToString(verdict), "\">", ToString(verdict), "</span>");
}

std::string
Figure(const std::optional<Estimate>& estimate, const std::string& unit)
{
    const std::string interval = ShowInterval(estimate, unit);
    return Escaped(ShowValue(estimate, unit)) +
           (interval.empty() ? "" : "<small>" + Escaped(interval) + "</small>");
}

std::string
PairCell(const Comparison* comparison, bool withVerdict)
{
    if (!comparison)
    {
        return "";
    }
    const Comparison& c = *comparison;
    const std::string measured =
        c.measured ? "measured " + Escaped(ShowFigure(c.measured->value, c)) : "";
    if (!c.predicted)
    {
        return measured.empty() ? ""
                                : Text("<span class=\"quiet\" title=\"",
                                       Escaped(c.reason),
                                       "\">no prediction</span><small>",
                                       measured,
                                       "</small>");
    }
    return Text("<span class=\"pair\" title=\"",
                Escaped(c.reason),
                "\">",
                Escaped(ShowFigure(c.predicted->value, c)),
                withVerdict && c.measured ? " " + Badge(c.verdict) : "",
                "</span><small>",
                measured,
                c.warning.empty() ? "" : "</small><small>has a warning",
                "</small>");
}

std::string
ListSettings(const std::map<std::string, std::string>& settings)
{
    std::string html;
    for (const auto& [name, value] : settings)
    {
        html += Text("<code>", Escaped(name), "=", Escaped(value), "</code> ");
    }
    return html;
}

std::vector<const Curve*>
PointersTo(const std::vector<Curve>& curves)
{
    std::vector<const Curve*> pointers;
    pointers.reserve(curves.size());
    for (const Curve& curve : curves)
    {
        pointers.push_back(&curve);
    }
    return pointers;
}

void
PutPlots(const std::vector<const Curve*>& curves, const EmbeddedPlots& plots, std::ostream& stream)
{
    stream << "<div class=\"plots\">";
    for (const Curve* curve : curves)
    {
        if (const auto plot = plots.sources.find(curve); plot != plots.sources.end())
        {
            stream << "<img alt=\"" << Escaped(curve->title) << "\" src=\"" << plot->second
                   << "\">";
        }
    }
    stream << "</div>\n";
}

} // namespace ns3::queueing::detail
