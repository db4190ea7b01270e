// SPDX-License-Identifier: GPL-2.0-or-later
#include "trace-files.h"

#include <cstdio>
#include <fstream>
#include <stdexcept>
#include <zlib.h>

namespace ns3::queueing::test
{

Reading
ReadTraceAt(const std::string& path, const detail::TraceOptions& options)
{
    Reading reading;
    try
    {
        detail::TraceReader reader(path, options);
        for (detail::TraceRecord record; reader.Next(record);)
        {
            reading.packets +=
                std::to_string(record.nanoseconds) + ":" + std::to_string(record.bytes) + " ";
        }
        for (const std::string& note : reader.GetNotes())
        {
            reading.notes += note + "\n";
        }
    }
    catch (const std::runtime_error& error)
    {
        reading.error = error.what();
    }
    return reading;
}

Reading
WriteAndRead(const std::string& path,
             const std::string& content,
             const detail::TraceOptions& options)
{
    // Truncating a file makes some file systems wait for the disk.
    std::remove(path.c_str());
    std::ofstream(path, std::ios::binary) << content;
    return ReadTraceAt(path, options);
}

detail::TraceOptions
OptionsWith(std::string detail::TraceOptions::*option,
            const std::string& value,
            detail::TraceOptions others)
{
    others.*option = value;
    return others;
}

std::string
Gzipped(const std::string& content)
{
    const CaptureBytes little;
    std::string member("\x1f\x8b\x08\0\0\0\0\0\0\x03", 10);
    constexpr size_t BLOCK = 65535;
    for (size_t at = 0; at < content.size(); at += BLOCK)
    {
        const std::string part = content.substr(at, BLOCK);
        member += little.Field(at + BLOCK >= content.size(), 1) + little.Field(part.size(), 2) +
                  little.Field(~part.size(), 2) + part;
    }
    const auto sum = crc32(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    return member + little.Field(sum, 4) + little.Field(content.size(), 4);
}

std::string
AsUtf16(const std::string& text, bool bigEndian)
{
    std::string wide;
    for (const unsigned char c : text)
    {
        wide += CaptureBytes{bigEndian}.Field(c, 2);
    }
    return wide;
}

std::string
CaptureBytes::Field(uint64_t value, int size) const
{
    std::string bytes;
    for (int i = 0; i < size; ++i)
    {
        bytes += static_cast<char>(value >> 8 * (bigEndian ? size - 1 - i : i));
    }
    return bytes;
}

std::string
CaptureBytes::PcapHeader(bool nanoseconds) const
{
    return Field(nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4, 4) + Field(2, 2) + Field(4, 2) +
           Field(0, 8) + Field(14, 4) + Field(1, 4);
}

std::string
CaptureBytes::PcapPacket(uint32_t seconds, uint32_t fraction, uint32_t bytes) const
{
    return Field(seconds, 4) + Field(fraction, 4) + Field(14, 4) + Field(bytes, 4) +
           std::string(14, 'x');
}

std::string
CaptureBytes::Block(uint32_t type, std::string body) const
{
    body.resize((body.size() + 3) / 4 * 4);
    return Field(type, 4) + Field(body.size() + 12, 4) + body + Field(body.size() + 12, 4);
}

std::string
CaptureBytes::Option(uint16_t code, std::string value) const
{
    const size_t size = value.size();
    value.resize((size + 3) / 4 * 4);
    return Field(code, 2) + Field(size, 2) + value;
}

std::string
CaptureBytes::Section() const
{
    return Block(0x0a0d0d0a,
                 Field(0x1a2b3c4d, 4) + Field(1, 2) + Field(0, 2) + Field(UINT64_MAX, 8));
}

std::string
CaptureBytes::Interface(const std::string& name, const std::string& options) const
{
    return Block(1,
                 Field(1, 2) + Field(0, 2) + Field(14, 4) + Option(2, name) + options +
                     Option(0, ""));
}

std::string
CaptureBytes::Packet(uint32_t interface, uint64_t ticks, uint32_t bytes) const
{
    return Block(6,
                 Field(interface, 4) + Field(ticks >> 32, 4) + Field(ticks, 4) + Field(14, 4) +
                     Field(bytes, 4) + std::string(14, 'x'));
}

} // namespace ns3::queueing::test
