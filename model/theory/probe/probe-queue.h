// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PROBE_QUEUE_H
#define QP_DETAIL_PROBE_QUEUE_H

#include "ns3/qp-probe-profile.h"

#include <array>
#include <complex>
#include <vector>

namespace ns3::queueing::detail
{

/// The first three cumulants of a time, in powers of seconds.
struct Cumulants
{
    double mean{0};
    double variance{0};
    double third{0}; //!< Known for gaps only
};

/// Poisson arrivals of one size.
struct CrossStream
{
    double serviceSeconds;
    double load;
};

/// A hop's traffic as at most 24 streams, which keep the first three moments of the sizes.
std::vector<CrossStream> MakeCrossStreams(const ProbedHop& hop);

/// An M/G/1 queue in equilibrium that a probe enters at time 0. Checks no input.
class ProbeQueue
{
  public:
    static constexpr double MOST_LOAD = 0.999; //!< Beyond it, round-off spoils the inversion

    ProbeQueue(std::vector<CrossStream> streams, double probeSeconds, uint32_t terms);

    double GetLoad() const
    {
        return m_rates[0];
    }

    double GetProbeSeconds() const
    {
        return m_probeSeconds;
    }

    /// The mean service time, weighted by bytes: the paper's Sc / l.
    double GetEffectiveServiceSeconds() const
    {
        return m_effectiveSeconds;
    }

    /// Eq. 16.
    double GetLagSeconds() const
    {
        return m_lagSeconds;
    }

    /// The time from which the probe has left no trace.
    double GetSettledSeconds() const
    {
        return m_settledSeconds;
    }

    /// The busy period that the probe alone would start.
    TimeMoments GetBusyPeriod() const;
    /// Eq. 4 and 5.
    Cumulants GetEquilibrium() const;
    /// Eq. 6 and 7: the work if the link never idled. Exact while the probe's service time lasts.
    Cumulants GetUnboundedWork(double seconds) const;
    /// The work at a time.
    Cumulants GetWork(double seconds) const;
    /// The output gap of a pair. Below 0 it continues the straight line that short gaps follow.
    Cumulants GetGap(double inputSeconds) const;

  private:
    using Complex = std::complex<double>;

    /// Where the exponent, eta - sum of lambda (1 - exp(-eta S)), equals s.
    struct Root
    {
        Complex eta;
        Complex slope;     //!< The exponent's first derivative
        Complex curvature; //!< Its second
    };

    Root FindRoot(Complex s, Complex guess) const;

    /// Inverts the three transforms that `transform(s, root)` gives, which start at the probe's
    /// end.
    template <typename Transform>
    std::array<double, 3> Invert(double seconds, Transform transform) const;

    std::vector<CrossStream> m_streams;
    double m_probeSeconds;
    uint32_t m_terms;
    std::array<double, 3> m_rates{}; //!< The cumulants of the work that arrives in a second
    double m_effectiveSeconds{0};
    double m_lagSeconds{0};
    double m_settledSeconds{0};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PROBE_QUEUE_H
