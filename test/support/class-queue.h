// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_CLASS_QUEUE_H
#define QP_TEST_CLASS_QUEUE_H

#include <cmath>
#include <deque>
#include <random>
#include <vector>

namespace ns3::queueing::test
{

/// Packets of one size, which form a band or a flow.
struct PlainClass
{
    double load;
    double bytes;
    bool periodic{false};  //!< Otherwise Poisson
    size_t room{SIZE_MAX}; //!< In the disc
};

/// What a class met. Time is in byte times.
struct PlainOutcome
{
    double sent{0};
    double dropped{0};
    double waited{0};

    double GetWait() const
    {
        return waited / sent;
    }

    double GetLoss() const
    {
        return dropped / (sent + dropped);
    }
};

/// A disc over a device queue, packet by packet, with nothing of ns-3 or of the module.
class PlainDisc
{
  public:
    enum class Order
    {
        ARRIVAL,
        PRIORITY,
        ROUNDS //!< As in RFC 8290, without CoDel
    };

    PlainDisc(std::vector<PlainClass> classes, Order order, size_t device, size_t room = SIZE_MAX)
        : m_classes(std::move(classes)),
          m_order(order),
          m_deviceRoom(device),
          m_room(room),
          m_lanes(m_classes.size()),
          m_outcomes(m_classes.size())
    {
    }

    /// Call it once.
    std::vector<PlainOutcome> Run(size_t packets, uint32_t seed)
    {
        std::mt19937_64 engine(seed);
        const auto draw = [&engine] { return -std::log1p(-std::ldexp(engine() >> 11, -53)); };
        std::vector<double> next;
        next.reserve(m_classes.size());
        for (const PlainClass& one : m_classes)
        {
            next.push_back(draw() * one.bytes / one.load);
        }
        for (size_t i = 0; i < packets; ++i)
        {
            size_t k = 0;
            for (size_t other = 1; other < next.size(); ++other)
            {
                k = next[other] < next[k] ? other : k;
            }
            Arrive({k, next[k]});
            next[k] +=
                (m_classes[k].periodic ? 1 : draw()) * m_classes[k].bytes / m_classes[k].load;
        }
        return m_outcomes;
    }

  private:
    static constexpr double QUANTUM = 1500;

    struct Item
    {
        size_t kind;
        double arrived;
    };

    struct Lane
    {
        std::deque<Item> items;
        double deficit{0};
        bool listed{false};
    };

    void Arrive(const Item& item)
    {
        while (!m_device.empty() && m_free <= item.arrived)
        {
            Transmit();
        }
        const size_t index = m_order == Order::ARRIVAL ? 0 : item.kind;
        Lane& lane = m_lanes[index];
        if (m_held >= m_room || lane.items.size() >= m_classes[item.kind].room)
        {
            ++m_outcomes[item.kind].dropped;
            return;
        }
        lane.items.push_back(item);
        ++m_held;
        if (m_order == Order::ROUNDS && !lane.listed)
        {
            lane.listed = true;
            lane.deficit = QUANTUM;
            m_new.push_back(index);
        }
        Refill();
        if (m_free <= item.arrived)
        {
            m_free = item.arrived;
            Transmit();
        }
    }

    void Transmit()
    {
        const Item item = m_device.front();
        m_device.pop_front();
        ++m_outcomes[item.kind].sent;
        m_outcomes[item.kind].waited += m_free - item.arrived;
        m_free += m_classes[item.kind].bytes;
        Refill();
    }

    void Refill()
    {
        while (m_device.size() < m_deviceRoom)
        {
            Lane* lane = m_order == Order::ROUNDS ? ChooseByRounds() : ChooseFirst();
            if (lane == nullptr)
            {
                return;
            }
            m_device.push_back(lane->items.front());
            lane->deficit -= m_classes[lane->items.front().kind].bytes;
            lane->items.pop_front();
            --m_held;
        }
    }

    Lane* ChooseFirst()
    {
        for (Lane& lane : m_lanes)
        {
            if (!lane.items.empty())
            {
                return &lane;
            }
        }
        return nullptr;
    }

    Lane* ChooseByRounds()
    {
        while (!m_new.empty() || !m_old.empty())
        {
            const bool fresh = !m_new.empty();
            std::deque<size_t>& list = fresh ? m_new : m_old;
            const size_t index = list.front();
            Lane& lane = m_lanes[index];
            if (lane.deficit > 0 && !lane.items.empty())
            {
                return &lane;
            }
            list.pop_front();
            lane.listed = fresh || lane.deficit <= 0;
            lane.deficit += lane.deficit <= 0 ? QUANTUM : 0;
            if (lane.listed)
            {
                m_old.push_back(index);
            }
        }
        return nullptr;
    }

    std::vector<PlainClass> m_classes;
    Order m_order;
    size_t m_deviceRoom;
    size_t m_room;
    std::vector<Lane> m_lanes;
    std::vector<PlainOutcome> m_outcomes;
    std::deque<Item> m_device;
    std::deque<size_t> m_new;
    std::deque<size_t> m_old;
    size_t m_held{0};
    double m_free{0}; //!< When the wire is next free
};

/// The mean wait of Poisson classes in a FIFO without a limit, by Pollaczek and Khinchine.
inline double
GetFifoWait(const std::vector<PlainClass>& classes)
{
    double residual = 0;
    double load = 0;
    for (const PlainClass& one : classes)
    {
        residual += one.load * one.bytes / 2;
        load += one.load;
    }
    return residual / (1 - load);
}

} // namespace ns3::queueing::test

#endif // QP_TEST_CLASS_QUEUE_H
