// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/qp-figure.h"

#include "atomic-file.h"
#include "gnuplot.h"

#include <filesystem>

namespace ns3::queueing
{

std::string
WriteFigure(const Curve& curve, const std::string& path)
{
    const std::filesystem::path figure(path);
    const std::string ending = figure.extension();
    if (ending != ".svg" && ending != ".pdf")
    {
        throw std::runtime_error("the figure '" + path + "' must end in .svg or .pdf");
    }
    const std::filesystem::path folder = figure.has_parent_path() ? figure.parent_path() : ".";
    const std::string stem = figure.stem();
    std::error_code ignored; // writing the data names the cause
    std::filesystem::create_directories(folder, ignored);

    const std::string data = folder / (stem + ".csv");
    detail::WriteWholeFile(data, detail::MakePlotData(curve));
    if (!detail::IsDrawable(curve))
    {
        return "Wrote " + data + "; it has no point to draw.";
    }
    detail::WriteWholeFile(folder / (stem + ".gp"), detail::MakePlotScript(curve, stem, ending));
    return detail::RunGnuplot(folder, stem + ".gp")
               ? "Wrote " + path + ", with its .csv and .gp."
               : "Wrote " + data + " and its .gp. " + detail::GNUPLOT_HINT;
}

} // namespace ns3::queueing
