// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CLASS_METER_H
#define QP_DETAIL_CLASS_METER_H

#include "../batch-series.h"

#include "ns3/qp-findings.h"

namespace ns3::queueing::detail
{

/// "meanWait[band 0]": the name of a metric of one class.
std::string NameClassMetric(const std::string& metric, const std::string& label);

/// The wait and the loss of one band or flow at one link.
class ClassMeter
{
  public:
    /// It is shown once it has a label.
    ClassMeter(std::string label, double fromSeconds);

    const std::string& GetLabel() const
    {
        return m_label;
    }

    void SetLabel(std::string label);

    double GetFromSeconds() const
    {
        return m_fromSeconds;
    }

    /// A transmission begins. Times must not fall.
    void Send(double time, double waitSeconds)
    {
        Batches::Row& row = m_batches.At(time);
        row[SENT] += 1;
        row[WAIT_SECONDS] += waitSeconds;
    }

    void Drop(double time)
    {
        m_batches.At(time)[DROPPED] += 1;
    }

    /// meanWait and packetLoss, of the packets that were sent or dropped up to about a time.
    std::vector<Measurement> Measure(double toSeconds) const;

  private:
    enum Column
    {
        SENT,
        DROPPED,
        WAIT_SECONDS,
        COLUMNS
    };

    using Batches = BatchSeries<COLUMNS>;

    std::string m_label;
    double m_fromSeconds;
    Batches m_batches;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CLASS_METER_H
