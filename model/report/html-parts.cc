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
