// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_PACKET_PROBE_HEADER_H
#define QP_DETAIL_PACKET_PROBE_HEADER_H

#include "ns3/header.h"

namespace ns3::queueing::detail
{

/// The start of a probe's payload. It is not a tag, which a lower layer might strip.
class PacketProbeHeader : public Header
{
  public:
    static constexpr uint32_t BYTES = 32;
    static constexpr uint32_t MOST_RATES = 64;

    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& stream) const override;

    /// Whether it was read from a probe, and not from some other packet.
    bool IsValid() const;

    uint8_t place{0};       //!< In the train, from 0
    uint8_t trainLength{0}; //!< 1 for single probes
    uint16_t rateIndex{0};  //!< In the sweep, from 0
    uint32_t train{0};      //!< Counts trains, from 0
    uint32_t wireBytes{0};  //!< As the sender counts them
    int64_t sentTicks{0};   //!< By the sender's clock
    int64_t gapTicks{0};    //!< Between the probes of this train, as sent

  private:
    bool m_marked{true};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_PACKET_PROBE_HEADER_H
