// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DIRECTION_SPLIT_H
#define QP_DETAIL_DIRECTION_SPLIT_H

#include "../trace-reader.h"
#include "direction-survey.h"

namespace ns3::queueing::detail
{

/// Gives each packet its direction, keeps those that the user chose, and says what it found.
class DirectionSplit
{
  public:
    /// How many packets decide the rule.
    static constexpr size_t SURVEYED_PACKETS = 16384;

    /// `choice` is TraceOptions::direction. A bad one throws std::invalid_argument.
    explicit DirectionSplit(const std::string& choice);

    /// Whether Learn must be called before Take.
    bool NeedsSurvey() const;

    /// Takes the first packets. The advice that `isCapture` adds is to use a filter.
    void Learn(const ConversationList& list, bool isCapture);

    /// Whether the packet is wanted. If so, sets its direction and counts its time from that's
    /// start.
    bool Take(const PacketHeaders& headers, TraceRecord& record)
    {
        // A choice by name keeps the rule that was surveyed, but only for its advice.
        const DirectionRule::Side side =
            IsByRule() ? m_survey.rule.ClassifyQuickly(headers) : DirectionRule::Side::NEITHER;
        const size_t index =
            side == DirectionRule::Side::NEITHER ? Place(headers, record.bytes) : GetIndex(side);
        Tally& tally = m_tallies[index];
        if (tally.count.packets == 0)
        {
            tally.firstNanoseconds = record.nanoseconds;
        }
        tally.count.Add({1, record.bytes});
        if (--m_untilSample == 0)
        {
            CheckNames(headers);
        }
        tally.tcpBytes += headers.tcp ? record.bytes : 0;
        record.nanoseconds -= tally.firstNanoseconds;
        record.direction = static_cast<uint32_t>(index);
        return m_choice == Choice::AUTO || index == (m_choice == Choice::QUIETER ? 1 : 0);
    }

    /// At the end of the file, refuses a choice that no packet matched.
    void CheckChoice() const;

    /// See TraceReader::GetDirections.
    std::vector<TraceDirection> GetDirections() const;

  private:
    /// A prime, so that flows that take turns are all sampled.
    static constexpr int SAMPLE_STEP = 61;

    enum class Choice : uint8_t
    {
        AUTO,
        BUSIER,
        QUIETER,
        BOTH,
        IN,
        OUT,
        FROM,
        TO
    };

    /// The packets of one direction. Where a user names it, that is the first, and the rest is the
    /// second.
    struct Tally
    {
        TrafficCount count;
        uint64_t tcpBytes{0};
        int64_t firstNanoseconds{0};
    };

    bool IsByRule() const
    {
        return m_choice <= Choice::QUIETER;
    }

    size_t GetIndex(DirectionRule::Side side) const
    {
        return side == (m_survey.toIsBusier ? DirectionRule::Side::FROM : DirectionRule::Side::TO)
                   ? 1
                   : 0;
    }

    size_t Place(const PacketHeaders& headers, uint32_t bytes);
    void CheckNames(const PacketHeaders& headers);
    bool IsNamed(const HostAddress& host, uint64_t mac) const;
    bool IsStray(size_t index) const;
    std::string GetName(size_t index) const;
    std::string Advise() const;
    void AddSplitNotes(size_t index, std::vector<std::string>& notes) const;
    void AddDoubts(std::vector<std::string>& notes) const;

    std::string m_text; //!< The choice, as the user gave it
    Choice m_choice{Choice::AUTO};
    HostRange m_hosts{}; //!< After from: or to:
    uint64_t m_mac{0};   //!< The same, if it is a MAC address
    DirectionSurvey m_survey;
    bool m_isCapture{false};
    std::array<Tally, 2> m_tallies{}; //!< The first was the busier in the survey
    int m_untilSample{SAMPLE_STEP};
    uint64_t m_sampled{0};
    uint64_t m_misnamed{0}; //!< Samples without the hosts that the names mention
    TrafficCount m_likened; //!< Placed by DirectionRule::Liken
    TrafficCount m_unfit;   //!< Counted in the first direction for want of a better
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DIRECTION_SPLIT_H
