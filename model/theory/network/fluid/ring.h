// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_RING_H
#define QP_DETAIL_RING_H

#include <cstddef>
#include <utility>
#include <vector>

namespace ns3::queueing::detail
{

/// A first-in, first-out sequence that allocates only when it grows. std::deque takes 500 bytes
/// even when empty, and each flow has several of these.
template <typename Item>
class Ring
{
  public:
    bool IsEmpty() const
    {
        return m_size == 0;
    }

    size_t GetSize() const
    {
        return m_size;
    }

    Item& operator[](size_t index)
    {
        return m_items[(m_head + index) & m_mask];
    }

    const Item& operator[](size_t index) const
    {
        return m_items[(m_head + index) & m_mask];
    }

    Item& Front()
    {
        return m_items[m_head];
    }

    const Item& Front() const
    {
        return m_items[m_head];
    }

    Item& Back()
    {
        return (*this)[m_size - 1];
    }

    void Push(const Item& item)
    {
        if (m_size == m_capacity)
        {
            Grow();
        }
        (*this)[m_size++] = item;
    }

    void Pop(size_t count = 1)
    {
        m_head = (m_head + count) & m_mask;
        m_size -= count;
    }

  private:
    void Grow()
    {
        std::vector<Item> larger(m_capacity == 0 ? 4 : 2 * m_capacity);
        for (size_t i = 0; i < m_size; ++i)
        {
            larger[i] = (*this)[i];
        }
        m_items = std::move(larger);
        m_capacity = m_items.size();
        m_mask = m_capacity - 1;
        m_head = 0;
    }

    std::vector<Item> m_items;
    size_t m_capacity{0}; //!< A power of two
    size_t m_mask{0};
    size_t m_head{0};
    size_t m_size{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_RING_H
