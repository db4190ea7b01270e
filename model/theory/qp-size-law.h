// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_SIZE_LAW_H
#define QP_SIZE_LAW_H

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::queueing
{

/**
 * A distribution of packet sizes in wire bytes, weighted by packet count.
 *
 * Equation numbers are those of Mirtchev, "Study of Queueing Behaviour in IP Buffers". Whatever
 * makes a law throws std::invalid_argument on bad input.
 */
class SizeLaw
{
  public:
    /// One size and its share of the packets.
    struct Atom
    {
        uint32_t bytes; //!< Size on the wire
        double weight;  //!< Any scale going in; a probability coming out
    };

    static constexpr uint32_t MAX_BYTES = 1U << 20; //!< The largest size allowed

    /// A weighted list. Sizes may repeat, and the weights need not sum to 1.
    explicit SizeLaw(std::vector<Atom> atoms);

    /// One size.
    static SizeLaw Fixed(uint32_t bytes);
    /// 40, 576 and 1500 bytes at 7:4:1.
    static SizeLaw Imix();
    /// Eq. 1: truncated geometric, with 0 < q < 1.
    static SizeLaw Geometric(uint32_t smallest, uint32_t largest, double q);
    /// Eq. 3: shifted binomial, with 0 < q < 1.
    static SizeLaw Binomial(uint32_t smallest, uint32_t largest, double q);
    /// Eq. 4.
    static SizeLaw Uniform(uint32_t smallest, uint32_t largest);
    /// Eq. 5: triangular, with its mode at the smallest size.
    static SizeLaw Decreasing(uint32_t smallest, uint32_t largest);
    /// Eq. 6: triangular, with its mode at the largest size.
    static SizeLaw Increasing(uint32_t smallest, uint32_t largest);

    /**
     * Reads "1500", "40:7,576:4,1500:1", "imix", "uniform:30:80", "decreasing:30:80",
     * "increasing:30:80", "geometric:30:80:0.05" or "binomial:30:80:0.5".
     */
    static SizeLaw Parse(const std::string& text);

    /// The sizes of positive probability, in rising order.
    const std::vector<Atom>& GetAtoms() const;
    /// The smallest size.
    uint32_t GetSmallest() const;
    /// The largest size.
    uint32_t GetLargest() const;
    /// E[S].
    double GetMean() const;
    /// E[S^order].
    double GetMoment(int order) const;
    /// The mean size weighted by bytes, E[S^2] / E[S].
    double GetByteWeightedMean() const;
    /// The size at a cumulative probability in [0, 1]; a uniform variate gives a sample.
    uint32_t GetQuantile(double probability) const;

  private:
    std::vector<Atom> m_atoms;        //!< Sorted and normalised
    std::vector<double> m_cumulative; //!< Pr(S <= size) for each atom
    double m_mean{0};                 //!< E[S]
};

} // namespace ns3::queueing

#endif // QP_SIZE_LAW_H
