// SPDX-License-Identifier: GPL-2.0-or-later
#include "../even-draw.h"
#include "window-laws.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>

namespace ns3::queueing::detail
{

namespace
{

/// Cardwell, Cheng, Gunn, Hassas Yeganeh and Jacobson, "BBR: Congestion-Based Congestion Control".
class BbrLaw final : public WindowLaw
{
  public:
    explicit BbrLaw(const Algorithm& control)
        : m_highGain(control.Get("HighGain", 2.89)),
          m_rateRounds(control.Get("BwWindowLength", 10)),
          m_delaySeconds(control.Get("RttWindowLength", 10)),
          m_probeSeconds(control.Get("ProbeRttDuration", 0.2)),
          m_extraRounds(control.Get("ExtraAckedRttWindowLength", 5)),
          m_epochBytes(control.Get("AckEpochAckedResetThresh", 4096)),
          m_gain(m_highGain)
    {
    }

    bool OwnsWindow() const override
    {
        return true;
    }

    void Grow(WindowState& /* state */, const AckRun& /* run */) override
    {
    }

    double Reduce(WindowState& state) override
    {
        Save(state, state.phase == WindowPhase::RECOVERY);
        return state.threshold;
    }

    void OnPhase(WindowState& state) override
    {
        if (m_rates.empty())
        {
            m_delay = state.roundTrip;
            m_delayStamp = state.now;
            m_epoch = state.now;
            m_rates.emplace_back(0,
                                 state.window /
                                     std::max(0.001, std::floor(1e3 * state.roundTrip) / 1e3));
            state.pacingRate = m_highGain * GetRate();
        }
        if (state.phase == WindowPhase::RECOVERY)
        {
            Save(state, false);
            state.window = state.flight + 1;
        }
        m_conserving = state.phase == WindowPhase::RECOVERY;
    }

    void Control(WindowState& state, const AckRun& run, const RateSample& sample) override
    {
        m_round += run.endsRound ? 1 : 0;
        m_conserving = m_conserving && !run.endsRound;
        const bool limited =
            sample.applicationLimited || (state.ns3Minor >= 45 && m_round <= m_quietRound);
        if (!limited || sample.rate >= GetRate())
        {
            AddRate(sample.rate);
        }
        CountExtra(state, run);
        Cycle(state, sample);
        CheckStartUp(state, run.endsRound && !limited);
        ProbeDelay(state, run);
        const double rate = m_gain * GetRate() * (state.ns3Minor >= 42 ? 0.99 : 1);
        state.pacingRate = m_filled ? rate : std::max(rate, state.pacingRate);
        SetWindow(state, run, sample);
    }

  private:
    enum class Mode
    {
        START_UP,
        DRAIN,
        PROBE_RATE,
        PROBE_DELAY
    };

    static constexpr double LEAST_WINDOW = 4;
    static constexpr std::array<double, 8> GAINS{1.25, 0.75, 1, 1, 1, 1, 1, 1};

    double GetRate() const
    {
        return m_rates.front().second;
    }

    void AddRate(double rate)
    {
        while (!m_rates.empty() && m_rates.back().second <= rate)
        {
            m_rates.pop_back();
        }
        if (m_rates.empty() || m_rates.back().first < m_round)
        {
            m_rates.emplace_back(m_round, rate);
        }
        while (m_round - m_rates.front().first > m_rateRounds)
        {
            m_rates.pop_front();
        }
    }

    /// The path's product of rate and delay, times a gain, with slack for the ACK clock.
    double GetTarget(double gain) const
    {
        return gain * GetRate() * m_delay + (m_mode == Mode::PROBE_RATE && m_index == 0 ? 5 : 3);
    }

    void Save(const WindowState& state, bool keepLarger)
    {
        m_saved = keepLarger || m_mode == Mode::PROBE_DELAY ? std::max(m_saved, state.window)
                                                            : state.window;
    }

    /// By how much ACKs come in faster than the rate. The count is cleared after few bytes.
    void CountExtra(const WindowState& state, const AckRun& run)
    {
        if (run.endsRound && ++m_extraAge >= m_extraRounds)
        {
            m_extraAge = 0;
            m_extra = {0, m_extra[0]};
        }
        const double each = run.segments / std::max(1.0, run.acks);
        double expected = GetRate() * (state.now - m_epoch);
        m_epochSegments += run.segments - each;
        if (m_epochSegments <= expected ||
            (m_epochSegments + each) * state.segmentBytes >= m_epochBytes)
        {
            m_epochSegments = 0;
            m_epoch = state.now;
            expected = 0;
        }
        m_epochSegments += each;
        m_extra[0] = std::max(m_extra[0], std::min(m_epochSegments - expected, state.window));
    }

    void Cycle(const WindowState& state, const RateSample& sample)
    {
        const bool lasted = state.now - m_cycleStamp > m_delay;
        const bool up = lasted && (sample.lost > 0 || sample.priorFlight >= GetTarget(m_gain));
        const bool other = lasted || (m_gain < 1 && sample.priorFlight <= GetTarget(1));
        if (m_mode == Mode::PROBE_RATE && (m_gain > 1 ? up : other))
        {
            EnterCycle(state, m_index + 1);
        }
    }

    void EnterCycle(const WindowState& state, size_t index)
    {
        m_mode = Mode::PROBE_RATE;
        m_index = index % GAINS.size();
        m_gain = GAINS.at(m_index);
        m_cycleStamp = state.now;
    }

    /// All flows of a run draw from one stream, and so start at the same place.
    void EnterAnyCycle(const WindowState& state)
    {
        EnterCycle(state,
                   GAINS.size() - static_cast<size_t>(6 * GetEvenDraw(state.luck, m_draws++)));
    }

    void CheckStartUp(WindowState& state, bool judged)
    {
        if (!m_filled && judged)
        {
            const bool grew = GetRate() >= 1.25 * m_fullRate;
            m_fullRate = grew ? GetRate() : m_fullRate;
            m_flatRounds = grew ? 0 : m_flatRounds + 1;
            m_filled = m_flatRounds >= 3;
        }
        if (m_mode == Mode::START_UP && m_filled)
        {
            m_mode = Mode::DRAIN;
            m_gain = 1 / m_highGain;
            state.threshold = GetTarget(1);
        }
        if (m_mode == Mode::DRAIN && state.flight <= GetTarget(1))
        {
            EnterAnyCycle(state);
        }
    }

    void ProbeDelay(WindowState& state, const AckRun& run)
    {
        // Before ns-3.43 it is given the smoothed round trip. Samples are whole milliseconds.
        const double delay = state.ns3Minor >= 43
                                 ? std::max(1e-6, std::floor(1e3 * run.roundTrip) / 1e3)
                                 : state.roundTrip;
        const bool expired = state.now > m_delayStamp + m_delaySeconds;
        if (delay <= m_delay || expired)
        {
            m_delay = delay;
            m_delayStamp = state.now;
        }
        if (expired && m_mode != Mode::PROBE_DELAY)
        {
            m_mode = Mode::PROBE_DELAY;
            m_gain = 1;
            Save(state, true);
            m_probeEnd = UNLIMITED;
        }
        if (m_mode != Mode::PROBE_DELAY)
        {
            return;
        }
        m_quietRound = m_round + 1;
        if (m_probeEnd == UNLIMITED && state.flight <= LEAST_WINDOW)
        {
            m_probeEnd = state.now + std::max(m_probeSeconds, m_delay);
        }
        if (state.now > m_probeEnd)
        {
            m_delayStamp = state.now;
            state.window = std::max(state.window, m_saved);
            m_mode = Mode::START_UP;
            m_gain = m_highGain;
            if (m_filled)
            {
                EnterAnyCycle(state);
            }
        }
    }

    void SetWindow(WindowState& state, const AckRun& run, const RateSample& sample) const
    {
        const bool recovering = state.phase == WindowPhase::RECOVERY;
        state.window = std::max(1.0, state.window - (recovering ? sample.lost : 0));
        if (recovering && m_conserving)
        {
            state.window = std::max(state.window, state.flight + run.segments);
        }
        else
        {
            const double gain =
                m_mode == Mode::PROBE_RATE ? 2 : (m_mode == Mode::PROBE_DELAY ? 1 : m_highGain);
            const double target =
                GetTarget(gain) +
                (m_filled ? std::min(std::max(m_extra[0], m_extra[1]), GetRate() / 10) : 0);
            const double most = m_filled ? target : std::max(state.window, target + 1);
            state.window = std::max(LEAST_WINDOW, std::min(state.window + run.segments, most));
        }
        state.window =
            m_mode == Mode::PROBE_DELAY ? std::min(state.window, LEAST_WINDOW) : state.window;
    }

    const double m_highGain;
    const double m_rateRounds;
    const double m_delaySeconds;
    const double m_probeSeconds;
    const double m_extraRounds;
    const double m_epochBytes;

    Mode m_mode{Mode::START_UP};
    double m_gain;
    size_t m_index{0};
    double m_cycleStamp{0};
    double m_draws{0};
    double m_round{0};
    double m_quietRound{-1}; //!< Samples up to this round come from a probe of the delay
    std::deque<std::pair<double, double>> m_rates; //!< Falling maxima, with their rounds
    double m_fullRate{0};
    int m_flatRounds{0};
    bool m_filled{false};
    double m_delay{0};
    double m_delayStamp{0};
    double m_probeEnd{UNLIMITED};
    double m_saved{0};
    bool m_conserving{false};
    std::array<double, 2> m_extra{};
    double m_extraAge{0};
    double m_epoch{0};
    double m_epochSegments{0};
};

} // namespace

std::unique_ptr<WindowLaw>
MakeBbr(const Algorithm& control)
{
    return std::make_unique<BbrLaw>(control);
}

} // namespace ns3::queueing::detail
