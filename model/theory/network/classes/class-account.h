// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_CLASS_ACCOUNT_H
#define QP_DETAIL_CLASS_ACCOUNT_H

#include "../fluid/ledger.h"

namespace ns3::queueing::detail
{

/// What the fluid does with one band, or with one flow under flow queueing, at one link.
class ClassAccount
{
  public:
    /// The sums of one bin. Bytes are those of IP packets.
    struct Bin
    {
        double sent{0};
        double bytes{0};
        double waitSeconds{0};
        double dropped{0};
        double offered{0};
        double supplied{0};     //!< Bytes, which weigh the three below
        double sizeWeighted{0}; //!< E[S^2] / E[S] of each flow
        double gapWeighted{0};  //!< The variation of each flow's gaps beyond Poisson's
        double regular{0};      //!< The square of the bytes of each flow that keeps even gaps
    };

    explicit ClassAccount(const Calendar& calendar)
        : m_bins(calendar.bins + 1),
          m_perSecond(1 / calendar.GetWidth())
    {
    }

    void Send(const Period& time, double packets, double bytes, double wait)
    {
        Bin& bin = At(time);
        bin.sent += packets;
        bin.bytes += bytes;
        bin.waitSeconds += packets * wait;
    }

    void Drop(const Period& time, double packets)
    {
        At(time).dropped += packets;
    }

    void AddSupply(const Supply& supply)
    {
        Bin& bin = At(supply.time);
        bin.offered += supply.packets;
        bin.supplied += supply.bytes;
        bin.sizeWeighted +=
            supply.bytes * supply.bytes / supply.packets * (1 + supply.sizeVariation);
        bin.gapWeighted += supply.bytes * std::max(0.0, supply.gapVariation - 1);
        bin.regular += supply.bytes * supply.bytes * std::max(0.0, 1 - supply.gapVariation);
    }

    /// The bin that holds the middle of a period.
    Bin& At(const Period& time)
    {
        return m_bins[static_cast<size_t>(
            std::min(time.At(0.5) * m_perSecond, static_cast<double>(m_bins.size() - 1)))];
    }

  private:
    std::vector<Bin> m_bins; //!< The last takes what comes after the end
    double m_perSecond;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_CLASS_ACCOUNT_H
