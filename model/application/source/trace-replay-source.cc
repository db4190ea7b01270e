// SPDX-License-Identifier: GPL-2.0-or-later
#include "ns3/trace-replay-source.h"

#include "../../common/text.h"
#include "../../trace/trace-reader.h"
#include "../node-devices.h"

#include "ns3/string.h"

namespace ns3
{

using namespace queueing::detail;

NS_OBJECT_ENSURE_REGISTERED(TraceReplaySource);

struct TraceReplaySource::Replay
{
    Replay(const std::string& path, const TraceOptions& options)
        : reader(path, options),
          finished(!reader.Next(record))
    {
    }

    TraceReader reader;
    TraceRecord record{}; //!< Its bytes are those still to send
    bool finished;
    uint32_t fitting{0}; //!< The largest size known to pass the node's devices whole
    uint64_t padded{0};
    uint64_t pieces{0};
};

TypeId
TraceReplaySource::GetTypeId()
{
    static const TypeId tid = [] {
        using Self = TraceReplaySource;
        TypeId type = TypeId("ns3::TraceReplaySource")
                          .SetParent<WireSource>()
                          .SetGroupName("QueuePredictor")
                          .AddConstructor<Self>();
        const auto add = [&type](const char* name,
                                 const char* help,
                                 const char* initial,
                                 std::string Self::*member) {
            type.AddAttribute(name,
                              help,
                              StringValue(initial),
                              MakeStringAccessor(member),
                              MakeStringChecker());
        };
        add("File",
            "A pcap, pcapng or text file, gzipped or not; - is standard input.",
            "none",
            &Self::m_path);
        add("Interface", "An index from 0 for pcapng, a name, or all.", "auto", &Self::m_interface);
        add("TimeColumn", "Text: a position from 1, or a name.", "auto", &Self::m_timeColumn);
        add("SizeColumn", "Text: a position from 1, or a name.", "auto", &Self::m_sizeColumn);
        add("TimeUnit", "Text: s, ms, us or ns.", "auto", &Self::m_timeUnit);
        add("SizeUnit", "Text: B or bit.", "auto", &Self::m_sizeUnit);
        add("Decimal", "Text: point or comma.", "auto", &Self::m_decimal);
        add("Direction",
            "both mixes all packets. busier (or auto), quieter, in, out, from:HOST or to:HOST "
            "takes one direction.",
            "both",
            &Self::m_direction);
        add("Filter",
            "pcap and pcapng: an expression of libpcap, or none.",
            "none",
            &Self::m_filter);
        return type;
    }();
    return tid;
}

TraceReplaySource::TraceReplaySource()
    : WireSource(false)
{
}

TraceReplaySource::~TraceReplaySource() = default;

bool
TraceReplaySource::IsFinished() const
{
    return m_replay && m_replay->finished;
}

std::optional<double>
TraceReplaySource::GetProgress() const
{
    return m_replay ? m_replay->reader.GetProgress() : 0;
}

bool
TraceReplaySource::IsMostlyTcp() const
{
    return m_replay && m_replay->reader.GetDirections().front().mostlyTcp;
}

std::vector<std::string>
TraceReplaySource::GetNotes() const
{
    if (!m_replay)
    {
        return {};
    }
    std::vector<std::string> notes = m_replay->reader.GetDirections().front().notes;
    for (std::string& note : m_replay->reader.GetNotes())
    {
        notes.push_back(std::move(note));
    }
    if (m_replay->padded > 0)
    {
        notes.push_back(Text("warning: ",
                             m_replay->padded,
                             " packets were shorter than their headers, and were sent with ",
                             GetHeaderBytes(),
                             " bytes"));
    }
    if (m_replay->pieces > 0)
    {
        notes.push_back(Text("warning: frames over ",
                             GetLargestBytes(),
                             " bytes do not fit in an IP packet; cutting them up added ",
                             m_replay->pieces,
                             " packets"));
    }
    return notes;
}

void
TraceReplaySource::Prepare()
{
    m_replay = std::make_unique<Replay>(m_path,
                                        TraceOptions{m_interface,
                                                     m_timeColumn,
                                                     m_sizeColumn,
                                                     m_timeUnit,
                                                     m_sizeUnit,
                                                     m_decimal,
                                                     m_direction == "auto" ? "busier" : m_direction,
                                                     m_filter});
}

std::optional<WireSource::Emission>
TraceReplaySource::Next()
{
    Replay& replay = *m_replay;
    TraceRecord& record = replay.record;
    replay.finished = replay.finished || (record.bytes == 0 && !replay.reader.Next(record));
    if (replay.finished)
    {
        return std::nullopt;
    }
    const bool whole = record.bytes <= GetLargestBytes();
    const uint32_t piece = whole ? record.bytes : GetLargestBytes() / 2;
    const uint32_t bytes = std::max(piece, GetHeaderBytes());
    record.bytes -= piece;
    replay.pieces += whole ? 0 : 1;
    replay.padded += bytes > piece ? 1 : 0;
    if (bytes > replay.fitting)
    {
        replay.fitting = bytes;
        for (const Ptr<PointToPointNetDevice>& device : GetPointToPointDevices(*GetNode()))
        {
            device->SetMtu(std::max(device->GetMtu(), static_cast<uint16_t>(bytes - 2)));
        }
    }
    return Emission{static_cast<double>(record.nanoseconds) / 1e9, bytes};
}

} // namespace ns3
