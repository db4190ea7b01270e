// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_VIRTUAL_QUEUE_PREDICTOR_H
#define QP_DETAIL_VIRTUAL_QUEUE_PREDICTOR_H

#include "../../measure/batch-series.h"

#include "ns3/nstime.h"
#include "ns3/queue-predictor.h"

namespace ns3
{

/**
 * The three virtual queues of Hu, Jiang and Nevin: one without a buffer, one without a limit, and
 * one whose level and spare rate are divided by alpha. Work is in seconds of the real link.
 */
class VirtualQueuePredictor : public QueuePredictor
{
  public:
    static TypeId GetTypeId();

    std::string GetName() const override;
    std::vector<queueing::Prediction> GetSubjects() const override;
    void CheckAttributes() const override;
    void Start(const queueing::LinkDescription& link) override;
    void ObserveArrivals(const std::vector<queueing::Arrival>& arrivals) override;
    queueing::Forecast Predict(const queueing::PredictorInput& input) override;

  private:
    /// What one measurement window saw.
    struct Window
    {
        enum Column
        {
            PACKETS,
            ABOVE_LEVEL,
            COLUMNS
        };

        double alpha{0};
        double start{0};
        double packets{0};
        double bytes{0};
        double work{0};

        double lostWithoutBuffer{0};
        double foundBusy{0};
        double aboveLevel{0};
        queueing::detail::BatchSeries<COLUMNS, 64> batches{};
    };

    using Iterator = std::vector<queueing::Arrival>::const_iterator;

    /// Runs the queues until the window ends, and gives the first packet that it left.
    Iterator Feed(Iterator first, Iterator last);
    void BeginWindow(double time);
    /// The real buffer in seconds of work.
    double GetLevel() const;

    double m_alpha{0};
    bool m_tune{false};
    Time m_windowLength;
    Time m_updateInterval;

    queueing::WaitingRoom m_room;
    double m_windowSeconds{0};
    double m_updateSeconds{0};
    uint64_t m_seen{0};
    double m_latest{0};
    double m_bufferlessBusyUntil{0};
    double m_unlimitedBusyUntil{0};
    double m_scaledWork{0};
    double m_scaledRate{1};
    double m_scaledLevel{0};
    double m_nextUpdate{0};
    double m_nextTuning{0};
    Window m_window;
    std::optional<Window> m_finished;
};

} // namespace ns3

#endif // QP_DETAIL_VIRTUAL_QUEUE_PREDICTOR_H
