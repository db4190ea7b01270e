// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TIME_VARIANT_QUEUE_H
#define QP_TIME_VARIANT_QUEUE_H

#include "ns3/qp-tcp-model.h"

#include <cstddef>
#include <functional>
#include <vector>

namespace ns3::queueing
{

/**
 * The distribution of a queue's length, stepped slot by slot from empty (Chen, Guan and Wang).
 *
 * In a slot one packet may leave, and then each source may send one. What does not fit is lost.
 * Bad values throw std::invalid_argument.
 */
class TimeVariantQueue
{
  public:
    /// The expected numbers of packets in one slot.
    struct Slot
    {
        double offered;  //!< Arrivals
        double dropped;  //!< Early drops and overflows
        double departed; //!< Departures
    };

    /**
     * \param capacity The most packets in the queue, J; from 1 to 1e6
     * \param serviceChance That a packet leaves in a slot, beta; above 0 and at most 1
     */
    explicit TimeVariantQueue(size_t capacity, double serviceChance = 1);

    /**
     * Moves on by one slot.
     * \param arrivalChances That each source sends a packet
     * \param earlyDropChance That a packet is dropped whatever the room, as by RED
     */
    Slot Step(const std::vector<double>& arrivalChances, double earlyDropChance = 0);

    /// The probability of each length, from 0 to the capacity. Tails below 1e-18 are folded in.
    const std::vector<double>& GetDistribution() const
    {
        return m_lengths;
    }

    /// The mean length.
    double GetMean() const;

    /// The mean of the squared length.
    double GetMeanSquare() const;

  private:
    /// Makes the Poisson-binomial law of the arrivals that are not dropped early.
    void SetArrivals(const std::vector<double>& chances, double keptShare);

    double m_serviceChance;        //!< Beta
    std::vector<double> m_lengths; //!< The distribution
    std::vector<double> m_next;    //!< Work space
    std::vector<double> m_batch;   //!< The law of a slot's arrivals
    size_t m_lowest{0};            //!< The first length with any probability
    size_t m_highest{0};           //!< The last one
};

/**
 * How a link fills and drains under Poisson traffic whose load follows a schedule.
 *
 * A slot is the time of one packet, and the queue counts the packets that wait.
 *
 * \param rateBps The link's rate
 * \param packetBytes The size of every packet
 * \param bufferPackets The waiting room
 * \param loadAt The offered load, from 0 to 10, at a time in seconds
 * \param seconds How far to solve; slots times (buffer + 100 load) may be about 3e8
 * \param binSeconds The width of the trajectory's bins
 */
std::vector<TransientMeans> SolveLoadSchedule(double rateBps,
                                              double packetBytes,
                                              size_t bufferPackets,
                                              const std::function<double(double)>& loadAt,
                                              double seconds,
                                              double binSeconds);

} // namespace ns3::queueing

#endif // QP_TIME_VARIANT_QUEUE_H
