// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_BATCH_SERIES_H
#define QP_DETAIL_BATCH_SERIES_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

namespace ns3::queueing::detail
{

/**
 * Sums of COLUMNS quantities over consecutive stretches of time, in fixed memory.
 *
 * The width of a batch is a power of two in seconds, and batches start at its multiples. When
 * ROWS of them no longer cover the run, neighbours merge.
 */
template <size_t COLUMNS, size_t ROWS = 128>
class BatchSeries
{
  public:
    using Row = std::array<double, COLUMNS>; //!< The sums of one batch

    /// The batch that holds a time. Times must not fall.
    Row& At(double time)
    {
        if (time >= m_end)
        {
            Extend(time);
        }
        return m_rows.back();
    }

    /// The end of the newest batch.
    double GetEnd() const
    {
        return m_end;
    }

    /// The width of every batch.
    double GetWidth() const
    {
        return m_width;
    }

    /// The start of a batch; the first may start before the first sample.
    double GetStart(size_t row) const
    {
        return static_cast<double>(m_first + row) * m_width;
    }

    /// The batches, oldest first.
    const std::vector<Row>& GetRows() const
    {
        return m_rows;
    }

    /// One column of the rows from `first` up to but not including `last`.
    std::vector<double> GetColumn(size_t column, size_t first, size_t last) const
    {
        std::vector<double> values;
        values.reserve(last - first);
        for (size_t row = first; row < last; ++row)
        {
            values.push_back(m_rows[row][column]);
        }
        return values;
    }

    /// The number of batches that start before a time.
    size_t CountBefore(double time) const
    {
        const double count = std::ceil(time / m_width) - static_cast<double>(m_first);
        return static_cast<size_t>(std::clamp<double>(count, 0, m_rows.size()));
    }

    /// How much of each of those batches lies between two times.
    std::vector<double> GetDurations(size_t first, size_t last, double from, double to) const
    {
        std::vector<double> values;
        values.reserve(last - first);
        for (size_t row = first; row < last; ++row)
        {
            values.push_back(std::min(to, GetStart(row + 1)) - std::max(from, GetStart(row)));
        }
        return values;
    }

  private:
    void Extend(double time)
    {
        if (m_rows.empty())
        {
            m_width = std::exp2(std::max(-26, std::ilogb(time + 1) - 48));
            m_first = static_cast<uint64_t>(time / m_width);
            m_rows.reserve(ROWS);
        }
        while (time >= GetStart(ROWS))
        {
            Halve();
        }
        m_rows.resize(static_cast<uint64_t>(time / m_width) - m_first + 1);
        m_end = GetStart(m_rows.size());
    }

    void Halve()
    {
        const size_t offset = m_first % 2;
        for (size_t row = 1; row < m_rows.size(); ++row)
        {
            const Row moved = m_rows[row];
            m_rows[row] = {};
            for (size_t column = 0; column < COLUMNS; ++column)
            {
                m_rows[(row + offset) / 2][column] += moved[column];
            }
        }
        m_rows.resize((m_rows.size() + offset + 1) / 2);
        m_first /= 2;
        m_width *= 2;
    }

    std::vector<Row> m_rows;
    uint64_t m_first{0}; //!< The start of the oldest batch, in widths
    double m_width{1};
    double m_end{-std::numeric_limits<double>::infinity()};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_BATCH_SERIES_H
