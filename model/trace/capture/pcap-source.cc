// SPDX-License-Identifier: GPL-2.0-or-later
#include "pcap-source.h"

#include "../refusal.h"

#include <algorithm>
#include <array>
#include <boost/endian/conversion.hpp>
#include <cstdio>
#include <exception>
#include <pcap/pcap.h>

#ifdef __GLIBC__
#include <stdio_ext.h>
#endif

namespace ns3::queueing::detail
{
namespace
{

/**
 * libpcap reads only from a FILE, so it gets one that draws on the unpacked stream. That costs as
 * much as a fifth of the analysis, so the whole records of today's usual variant bypass it.
 */
class PcapSource : public PacketSource
{
  public:
    explicit PcapSource(ByteStream& input)
        : m_input(input)
    {
        // libpcap would give the link type in this system's own numbers.
        if (const std::string_view head = input.Peek(24); head.size() >= 24)
        {
            m_bigEndian = head[0] == '\xa1';
            m_linkType = static_cast<uint8_t>(head[m_bigEndian ? 22 : 21]) << 8 |
                         static_cast<uint8_t>(head[m_bigEndian ? 23 : 20]);
            const uint32_t magic = ReadWord(head, 0);
            if (ReadWord(head, 1) == (PCAP_VERSION_MINOR << 16 | PCAP_VERSION_MAJOR))
            {
                m_plainTick = magic == 0xa1b2c3d4 ? 1000 : magic == 0xa1b23c4d ? 1 : 0;
            }
        }
        FILE* file = OpenAsFile();
        std::array<char, PCAP_ERRBUF_SIZE> error{};
        m_capture.reset(pcap_fopen_offline_with_tstamp_precision(file,
                                                                 PCAP_TSTAMP_PRECISION_NANO,
                                                                 error.data()));
        if (!m_capture)
        {
            std::fclose(file);
            RethrowReadError();
            RefuseTrace("the pcap file header is damaged: ", error.data());
        }
    }

    bool Next(RawPacket& packet) override
    {
        if (m_plainTick > 0 && ReadPlain(packet))
        {
            return true;
        }
        pcap_pkthdr* header = nullptr;
        const u_char* content = nullptr;
        const int status = pcap_next_ex(m_capture.get(), &header, &content);
        if (status == 1)
        {
            ++m_packets;
            // The format's seconds are unsigned; some versions of libpcap go negative in 2038.
            const int64_t seconds = static_cast<uint32_t>(header->ts.tv_sec);
            packet.nanoseconds = seconds * NANOSECONDS_PER_SECOND + header->ts.tv_usec;
            packet.bytes = header->len;
            packet.frame = {{reinterpret_cast<const char*>(content), header->caplen},
                            m_linkType,
                            m_bigEndian};
            return true;
        }
        RethrowReadError();
        if (status == PCAP_ERROR)
        {
            m_cutOff = std::feof(pcap_file(m_capture.get())) != 0;
            if (!m_cutOff)
            {
                RefuseTrace("packet ",
                            m_packets + 1,
                            " is damaged: ",
                            pcap_geterr(m_capture.get()));
            }
        }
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

  private:
    /// A little-endian word, by its position.
    static uint32_t ReadWord(std::string_view bytes, size_t word)
    {
        return boost::endian::load_little_u32(reinterpret_cast<const unsigned char*>(bytes.data()) +
                                              4 * word);
    }

    /// Reads a record, unless it is cut off or so long that libpcap must judge it.
    bool ReadPlain(RawPacket& packet)
    {
        constexpr size_t HEADER = 16;
        std::string_view record = m_input.Peek(HEADER);
        const size_t length = record.size() >= HEADER ? HEADER + ReadWord(record, 2) : SIZE_MAX;
        if (length > ByteStream::WINDOW)
        {
            return false;
        }
        record = m_input.Peek(length);
        if (record.size() < length)
        {
            return false;
        }
        ++m_packets;
        packet.nanoseconds = ReadWord(record, 0) * NANOSECONDS_PER_SECOND +
                             static_cast<int32_t>(ReadWord(record, 1)) * m_plainTick;
        packet.bytes = ReadWord(record, 3);
        packet.frame = {record.substr(HEADER, length - HEADER), m_linkType, false};
        m_input.Consume(length);
        return true;
    }

    /// An exception must not unwind through C code, so it waits in m_readError.
    template <typename Result, typename Count>
    static Result Supply(void* cookie, char* destination, Count count)
    {
        auto* self = static_cast<PcapSource*>(cookie);
        try
        {
            return static_cast<Result>(self->m_input.Read(destination, count));
        }
        catch (...)
        {
            self->m_readError = std::current_exception();
            return -1;
        }
    }

    FILE* OpenAsFile()
    {
#ifdef __linux__
        FILE* file = fopencookie(this, "r", {Supply<ssize_t, size_t>, nullptr, nullptr, nullptr});
#else
        FILE* file = funopen(this, Supply<int, int>, nullptr, nullptr, nullptr);
#endif
        if (file == nullptr)
        {
            throw std::bad_alloc();
        }
        // Where ReadPlain shares the stream, the FILE must not read ahead.
        m_buffer.resize(m_plainTick > 0 ? 0 : ByteStream::WINDOW);
        std::setvbuf(file, m_buffer.data(), m_buffer.empty() ? _IONBF : _IOFBF, m_buffer.size());
#ifdef __GLIBC__
        // Nobody else sees this FILE, and locking it would cost more than reading a packet.
        __fsetlocking(file, FSETLOCKING_BYCALLER);
#endif
        return file;
    }

    void RethrowReadError() const
    {
        if (m_readError)
        {
            std::rethrow_exception(m_readError);
        }
    }

    ByteStream& m_input;
    std::vector<char> m_buffer;
    int64_t m_plainTick = 0; //!< Nanoseconds in a unit of the times, or 0 if only libpcap reads
    std::exception_ptr m_readError;
    std::unique_ptr<pcap_t, void (*)(pcap_t*)> m_capture{nullptr, pcap_close};
    uint64_t m_packets = 0;
    int m_linkType = 0;
    bool m_bigEndian = false;
    bool m_cutOff = false;
};

} // namespace

std::unique_ptr<PacketSource>
OpenPcap(ByteStream& input)
{
    const std::string start(input.Peek(4).substr(0, 4));
    const std::string reversed(start.rbegin(), start.rend());
    // Microseconds, nanoseconds, and the longer records of some old Linux tools.
    for (const char* magic : {"\xa1\xb2\xc3\xd4", "\xa1\xb2\x3c\x4d", "\xa1\xb2\xcd\x34"})
    {
        if (start == magic || reversed == magic)
        {
            return std::make_unique<PcapSource>(input);
        }
    }
    return nullptr;
}

} // namespace ns3::queueing::detail
