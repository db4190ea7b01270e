// SPDX-License-Identifier: GPL-2.0-or-later
#include "html-plots.h"

#include "../common/text.h"
#include "atomic-file.h"
#include "gnuplot.h"
#include "process.h"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

namespace ns3::queueing::detail
{
namespace
{

std::string
Base64(const std::string& bytes)
{
    using namespace boost::archive::iterators;
    using Encoder = base64_from_binary<transform_width<std::string::const_iterator, 6, 8>>;
    return std::string(Encoder(bytes.begin()), Encoder(bytes.end()))
        .append((3 - bytes.size() % 3) % 3, '=');
}

} // namespace

EmbeddedPlots
DrawEmbeddedPlots(const std::vector<const Curve*>& curves)
{
    EmbeddedPlots plots;
    const ScratchFolder scratch;
    const auto pathOf = [&](size_t index, const char* ending) {
        return Text(scratch.GetPath(), "/", index, ending);
    };
    std::string script;
    for (size_t i = 0; i < curves.size(); ++i)
    {
        if (IsDrawable(*curves[i]))
        {
            WriteWholeFile(pathOf(i, ".csv"), MakePlotData(*curves[i]));
            script += MakePlotScript(*curves[i], Text(i), ".svg");
        }
    }
    WriteWholeFile(scratch.GetPath() + "/all.gp", script);
    try
    {
        plots.problem =
            script.empty() || RunGnuplot(scratch.GetPath(), "all.gp") ? "" : GNUPLOT_HINT;
    }
    catch (const std::runtime_error& error)
    {
        plots.problem = Text("Some plots are missing: ", error.what());
    }
    for (size_t i = 0; i < curves.size(); ++i)
    {
        if (const std::string svg = ReadWholeFile(pathOf(i, ".svg"));
            svg.find("</svg>") != std::string::npos)
        {
            plots.sources[curves[i]] = "data:image/svg+xml;base64," + Base64(svg);
        }
    }
    return plots;
}

} // namespace ns3::queueing::detail
