// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_FINDINGS_H
#define QP_FINDINGS_H

#include <optional>
#include <string>
#include <vector>

namespace ns3::queueing
{

/// A figure, with its 95% interval where it has one.
struct Estimate
{
    double value{0};            //!< Finite
    std::optional<double> low;  //!< Lower end
    std::optional<double> high; //!< Upper end
};

/// What a link did.
struct Measurement
{
    std::string metric;                  //!< Such as packetLoss
    std::string unit;                    //!< "1" for a pure number
    std::optional<Estimate> estimate;    //!< Absent if nothing was seen
    bool settled{false};                 //!< The run was long enough for the interval to be trusted
    std::optional<double> fromSeconds{}; //!< The start of the stretch of time that it covers
    std::optional<double> toSeconds{};   //!< Its end
};

/// Points of one origin on a curve.
struct Series
{
    /// A figure at one abscissa.
    struct Point
    {
        double x;   //!< Abscissa
        Estimate y; //!< Ordinate
    };

    std::string name;          //!< For a legend
    bool measured{false};      //!< Measured, not predicted
    std::vector<Point> points; //!< In rising order of x
};

/// One axis of a curve.
struct Axis
{
    std::string label;       //!< The quantity
    std::string unit;        //!< "1" for a pure number
    bool logarithmic{false}; //!< How it is best drawn
};

/// Predicted and measured series over common axes. A report joins curves of the same name.
struct Curve
{
    std::string name;           //!< Such as lossByBuffer
    std::string title;          //!< For people
    Axis x;                     //!< Abscissa
    Axis y;                     //!< Ordinate
    std::vector<Series> series; //!< Any number
};

/// Something found out on the way, such as the load or the buffer that a loss target needs.
struct Fact
{
    std::string name;                 //!< Such as bufferForTarget
    std::string label;                //!< For people
    std::string unit;                 //!< "1" for a pure number
    std::optional<Estimate> estimate; //!< Absent if there is no figure
    std::string remark;               //!< A warning, or why there is no figure
};

/// Rows of like things, such as the TCP flows on a link.
struct Table
{
    /// One thing.
    struct Row
    {
        std::string label;                         //!< Names it
        std::vector<std::optional<double>> values; //!< One for each column
    };

    std::string name;                 //!< Such as tcpFlows
    std::string title;                //!< For people
    std::vector<std::string> columns; //!< Names that include the unit
    std::vector<Row> rows;            //!< Any number
};

/// What a report holds besides comparisons.
struct Findings
{
    std::vector<Fact> facts;        //!< Single figures
    std::vector<Curve> curves;      //!< Plots
    std::vector<Table> tables;      //!< Lists
    std::vector<std::string> notes; //!< Sentences for the reader
};

} // namespace ns3::queueing

#endif // QP_FINDINGS_H
