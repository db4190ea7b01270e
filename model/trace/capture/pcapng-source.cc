// SPDX-License-Identifier: GPL-2.0-or-later
#include "pcapng-source.h"

#include "../refusal.h"
#include "pcapng-interfaces.h"

#include <algorithm>
#include <cmath>

namespace ns3::queueing::detail
{
namespace
{

constexpr std::string_view SECTION_MAGIC = "\n\r\r\n";
constexpr std::string_view BIG_ENDIAN_MAGIC = "\x1a\x2b\x3c\x4d";
constexpr std::string_view LITTLE_ENDIAN_MAGIC = "\x4d\x3c\x2b\x1a";

constexpr uint32_t SECTION_BLOCK = 0x0a0d0d0a;
constexpr uint32_t INTERFACE_BLOCK = 1;
constexpr uint32_t OBSOLETE_PACKET_BLOCK = 2;
constexpr uint32_t SIMPLE_PACKET_BLOCK = 3;
constexpr uint32_t ENHANCED_PACKET_BLOCK = 6;

constexpr uint16_t END_OF_OPTIONS = 0;
constexpr uint16_t NAME_OPTION = 2;
constexpr uint16_t FLAGS_OPTION = 2;
constexpr uint16_t RESOLUTION_OPTION = 9;
constexpr uint16_t OFFSET_OPTION = 14;

constexpr size_t EMPTY_BLOCK_BYTES = 12;
constexpr size_t EMPTY_PACKET_BLOCK_BYTES = 32;
constexpr size_t FRAME_OFFSET = 28;
constexpr size_t MAX_BLOCK_BYTES = 16 << 20;
constexpr size_t MAX_INTERFACE_NAME_BYTES = 256;

/// How one section counts time and frames packets on one interface.
struct InterfaceClock
{
    size_t index = 0; //!< Of the interface in the whole file
    uint64_t ticksPerSecond = 1'000'000;
    int64_t offsetSeconds = 0;
    uint16_t linkType = 0;
};

class PcapngSource : public PacketSource
{
  public:
    PcapngSource(ByteStream& input, const std::string& interface)
        : m_input(input),
          m_interfaces(interface)
    {
    }

    bool Next(RawPacket& packet) override
    {
        while (const auto type = ReadBlock())
        {
            if (*type == SECTION_BLOCK)
            {
                StartSection();
            }
            else if (*type == INTERFACE_BLOCK)
            {
                AddInterface();
            }
            else if (*type == SIMPLE_PACKET_BLOCK)
            {
                RefuseTrace("packet ",
                            m_packets + 1,
                            " is in a simple packet block, which has no time; capture again with "
                            "enhanced packet blocks or as pcap");
            }
            else if ((*type == ENHANCED_PACKET_BLOCK || *type == OBSOLETE_PACKET_BLOCK) &&
                     TakePacket(*type, packet))
            {
                return true;
            }
        }
        m_interfaces.CheckChoice();
        return false;
    }

    std::string GetPlace() const override
    {
        return Text("packet ", m_packets);
    }

    bool IsCutOff() const override
    {
        return m_cutOff;
    }

    std::vector<std::string> GetNotes() const override
    {
        return m_interfaces.GetNotes();
    }

  private:
    uint64_t Decode(std::string_view bytes, size_t offset, size_t size) const
    {
        uint64_t value = 0;
        for (size_t i = 0; i < size; ++i)
        {
            value =
                value << 8 | static_cast<uint8_t>(bytes[offset + (m_bigEndian ? i : size - 1 - i)]);
        }
        return value;
    }

    void Check(bool ok, const char* fault) const
    {
        if (!ok)
        {
            RefuseTrace("the pcapng block at byte ",
                        m_offset,
                        ", after ",
                        Counted(m_packets, "packet"),
                        ", ",
                        fault);
        }
    }

    /// Passes over a whole block, keeps the part that is of use in m_block, and returns its type.
    std::optional<uint32_t> ReadBlock()
    {
        m_offset += m_length;
        const std::string_view head = m_input.Peek(EMPTY_BLOCK_BYTES);
        m_cutOff = !head.empty();
        if (head.size() < EMPTY_BLOCK_BYTES)
        {
            return std::nullopt;
        }
        const auto type = static_cast<uint32_t>(Decode(head, 0, 4));
        if (type == SECTION_BLOCK)
        {
            m_bigEndian = head.substr(8, 4) == BIG_ENDIAN_MAGIC;
            Check(m_bigEndian || head.substr(8, 4) == LITTLE_ENDIAN_MAGIC, "has no byte order");
        }
        m_length = Decode(head, 4, 4);
        Check(m_length >= EMPTY_BLOCK_BYTES && m_length % 4 == 0, "has a damaged length");
        Check(m_length <= MAX_BLOCK_BYTES, "is longer than the limit of 16 MiB");
        if (m_length <= ByteStream::WINDOW)
        {
            m_block = m_input.Peek(m_length).substr(0, m_length);
            if (m_block.size() < m_length)
            {
                return std::nullopt;
            }
            Check(Decode(m_block, m_length - 4, 4) == m_length, "has two lengths that differ");
            m_input.Consume(m_length);
        }
        else
        {
            Check(type != INTERFACE_BLOCK, "describes an interface in more than 128 KiB");
            m_block =
                m_longBlock.assign(m_input.Peek(ByteStream::WINDOW).substr(0, ByteStream::WINDOW));
            if (!m_input.Skip(m_length - 4) || m_input.Peek(4).size() < 4)
            {
                return std::nullopt;
            }
            Check(Decode(m_input.Peek(4), 0, 4) == m_length, "has two lengths that differ");
            m_input.Consume(4);
        }
        m_cutOff = false;
        return type;
    }

    void StartSection()
    {
        Check(m_length >= 28, "is too short for a section header");
        Check(Decode(m_block, 12, 2) == 1, "starts a section of a version other than 1");
        m_clocks.clear();
        m_interfaces.StartSection();
    }

    void AddInterface()
    {
        Check(m_length >= 20, "is too short to describe an interface");
        InterfaceClock clock;
        std::string name;
        std::string_view options = m_block.substr(16, m_length - 20);
        while (!options.empty() && Decode(options, 0, 2) != END_OF_OPTIONS)
        {
            const uint64_t code = Decode(options, 0, 2);
            const size_t size = Decode(options, 2, 2);
            Check(4 + size <= options.size(), "has an option that runs past its end");
            const std::string_view value = options.substr(4, size);
            if (code == NAME_OPTION)
            {
                name = value.substr(0, std::min(value.find('\0'), MAX_INTERFACE_NAME_BYTES));
            }
            else if (code == RESOLUTION_OPTION)
            {
                Check(size == 1, "has a damaged time resolution");
                clock.ticksPerSecond = TicksPerSecond(value[0]);
            }
            else if (code == OFFSET_OPTION)
            {
                Check(size == 8, "has a damaged time offset");
                clock.offsetSeconds = static_cast<int64_t>(Decode(value, 0, 8));
            }
            options.remove_prefix(4 + (size + 3) / 4 * 4);
        }
        clock.linkType = static_cast<uint16_t>(Decode(m_block, 8, 2));
        clock.index = m_interfaces.Describe(name, clock.linkType);
        m_clocks.push_back(clock);
    }

    uint64_t TicksPerSecond(uint8_t resolution) const
    {
        const uint64_t base = resolution & 0x80 ? 2 : 10;
        uint64_t ticks = 1;
        for (int power = resolution & 0x7f; power > 0; --power)
        {
            Check(ticks <= UINT64_MAX / base, "has a time resolution too fine for 64 bits");
            ticks *= base;
        }
        return ticks;
    }

    bool TakePacket(uint32_t type, RawPacket& packet)
    {
        Check(m_length >= EMPTY_PACKET_BLOCK_BYTES &&
                  Decode(m_block, 20, 4) <= m_length - EMPTY_PACKET_BLOCK_BYTES,
              "is too short for its packet");
        const size_t id = Decode(m_block, 8, type == OBSOLETE_PACKET_BLOCK ? 2 : 4);
        Check(id < m_clocks.size(), "names an interface that was not described");
        const bool admitted = m_interfaces.Admit(m_clocks[id].index);
        if (admitted)
        {
            const uint64_t ticks = Decode(m_block, 12, 4) << 32 | Decode(m_block, 16, 4);
            packet.nanoseconds = ToNanoseconds(ticks, m_clocks[id]);
            packet.bytes = static_cast<int64_t>(Decode(m_block, 24, 4));
            const size_t captured = Decode(m_block, 20, 4);
            packet.frame = {m_block.substr(FRAME_OFFSET, captured),
                            m_clocks[id].linkType,
                            m_bigEndian};
            packet.ends.way = FindWay(FRAME_OFFSET + (captured + 3) / 4 * 4);
        }
        ++m_packets;
        return admitted;
    }

    /// The direction in the flags among a packet's options. Damaged options are no reason to lose
    /// it.
    PacketEnds::Way FindWay(size_t at) const
    {
        for (; at + 12 <= m_block.size() && Decode(m_block, at, 2) != END_OF_OPTIONS;
             at += 4 + (Decode(m_block, at + 2, 2) + 3) / 4 * 4)
        {
            if (Decode(m_block, at, 2) == FLAGS_OPTION && Decode(m_block, at + 2, 2) == 4)
            {
                const uint64_t way = Decode(m_block, at + 4, 4) & 3;
                return way == 1   ? PacketEnds::Way::IN
                       : way == 2 ? PacketEnds::Way::OUT
                                  : PacketEnds::Way::UNKNOWN;
            }
        }
        return PacketEnds::Way::UNKNOWN;
    }

    int64_t ToNanoseconds(uint64_t ticks, const InterfaceClock& clock) const
    {
        int64_t seconds = 0;
        Check(
            !__builtin_add_overflow(ticks / clock.ticksPerSecond, clock.offsetSeconds, &seconds) &&
                seconds > -MAX_TRACE_SECONDS && seconds < MAX_TRACE_SECONDS,
            "has a time more than 285 years from 1970");
        // Only the fraction of a second goes through a double, which holds it to 1e-7 ns.
        const double fraction = static_cast<double>(ticks % clock.ticksPerSecond) /
                                static_cast<double>(clock.ticksPerSecond);
        return seconds * NANOSECONDS_PER_SECOND + std::llround(fraction * 1e9);
    }

    ByteStream& m_input;
    PcapngInterfaces m_interfaces;
    std::vector<InterfaceClock> m_clocks; //!< By the identifiers of the current section
    std::string_view m_block;             //!< The current block, or the first 128 KiB of it
    std::string m_longBlock;              //!< Holds those while the rest is skipped
    size_t m_length = 0;                  //!< Of the current block
    uint64_t m_offset = 0;                //!< Of the current block, in the unpacked file
    uint64_t m_packets = 0;               //!< Of all interfaces, as Wireshark numbers them
    bool m_bigEndian = false;
    bool m_cutOff = false;
};

} // namespace

std::unique_ptr<PacketSource>
OpenPcapng(ByteStream& input, const std::string& interface)
{
    // The block type alone is also four line ends, with which a text file may start.
    const std::string_view head = input.Peek(EMPTY_BLOCK_BYTES);
    if (head.size() < EMPTY_BLOCK_BYTES || head.substr(0, 4) != SECTION_MAGIC ||
        (head.substr(8, 4) != BIG_ENDIAN_MAGIC && head.substr(8, 4) != LITTLE_ENDIAN_MAGIC))
    {
        return nullptr;
    }
    return std::make_unique<PcapngSource>(input, interface);
}

} // namespace ns3::queueing::detail
