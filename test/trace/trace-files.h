// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_TRACE_FILES_H
#define QP_TEST_TRACE_FILES_H

#include "../../model/trace/trace-reader.h"

namespace ns3::queueing::test
{

/// All that reading a file gave.
struct Reading
{
    std::string packets; //!< As "0:60 1500:576 ", in nanoseconds and bytes
    std::string notes;   //!< One a line
    std::string error;   //!< Empty if the file was read to its end
};

/// Reads a file to its end or its first error.
Reading ReadTraceAt(const std::string& path, const detail::TraceOptions& options = {});

/// Writes `content` to `path` and reads it.
Reading WriteAndRead(const std::string& path,
                     const std::string& content,
                     const detail::TraceOptions& options = {});

/// Options with one value changed.
detail::TraceOptions OptionsWith(std::string detail::TraceOptions::*option,
                                 const std::string& value,
                                 detail::TraceOptions others = {});

/// One gzip member whose content is stored, so that a cut falls at a known byte.
std::string Gzipped(const std::string& content);

/// ASCII or Latin-1 text as UTF-16, without a byte-order mark.
std::string AsUtf16(const std::string& text, bool bigEndian);

/// Builds the parts of capture files, field by field as their specifications list them.
struct CaptureBytes
{
    bool bigEndian = false; //!< The byte order

    /// An unsigned field of `size` bytes.
    std::string Field(uint64_t value, int size) const;
    /// The file header of pcap, for Ethernet with a snap length of 14.
    std::string PcapHeader(bool nanoseconds = false) const;
    /// A pcap record of 30 bytes.
    std::string PcapPacket(uint32_t seconds, uint32_t fraction, uint32_t bytes) const;
    /// A pcapng block.
    std::string Block(uint32_t type, std::string body) const;
    /// A pcapng option.
    std::string Option(uint16_t code, std::string value) const;
    /// A section header block.
    std::string Section() const;
    /// An interface description block.
    std::string Interface(const std::string& name, const std::string& options = "") const;
    /// An enhanced packet block of 48 bytes.
    std::string Packet(uint32_t interface, uint64_t ticks, uint32_t bytes) const;
};

} // namespace ns3::queueing::test

/// Reads a scratch file with this content, and optionally these options.
#define QP_READ(...) WriteAndRead(ScratchPath("trace"), __VA_ARGS__)

/// The reading must have no error and exactly these packets.
#define QP_EXPECT_PACKETS(reading, expected)                                                       \
    do                                                                                             \
    {                                                                                              \
        const Reading got = reading;                                                               \
        QP_EXPECT_CONTAINS("<" + got.packets + got.error + ">",                                    \
                           std::string("<") + (expected) + " >");                                  \
    } while (false)

#endif // QP_TEST_TRACE_FILES_H
