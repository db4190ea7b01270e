// SPDX-License-Identifier: GPL-2.0-or-later
#include "packet-filter.h"

#include "../direction/host-address.h"
#include "../refusal.h"
#include "pcap/pcap.h"

#include <algorithm>
#include <array>
#include <cstdio>

namespace ns3::queueing::detail
{

/// One expression for one link type.
class PacketFilter::Program
{
  public:
    /// Compiles for an empty file: unlike pcap_open_dead, that knows link types as files have them.
    Program(const std::string& expression, uint32_t linkType, bool bigEndian)
    {
        constexpr uint32_t SNAP_BYTES = 262144;
        const uint32_t version = bigEndian ? 0x20004 : 0x40002;
        std::string header;
        for (const uint32_t word : {0xa1b2c3d4, version, 0U, 0U, SNAP_BYTES, linkType})
        {
            for (int i = 0; i < 4; ++i)
            {
                header += static_cast<char>(word >> 8 * (bigEndian ? 3 - i : i));
            }
        }
        FILE* file = fmemopen(header.data(), header.size(), "r");
        if (file == nullptr)
        {
            throw std::bad_alloc();
        }
        std::array<char, PCAP_ERRBUF_SIZE> error{};
        const std::unique_ptr<pcap_t, void (*)(pcap_t*)> capture(
            pcap_fopen_offline(file, error.data()),
            pcap_close);
        if (!capture)
        {
            std::fclose(file);
            m_error = error.data();
        }
        else if (pcap_compile(capture.get(),
                              &m_code,
                              expression.c_str(),
                              1,
                              PCAP_NETMASK_UNKNOWN) != 0)
        {
            m_error = pcap_geterr(capture.get());
        }
    }

    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    ~Program()
    {
        pcap_freecode(&m_code);
    }

    /// Empty if the expression was compiled.
    const std::string& GetError() const
    {
        return m_error;
    }

    bool Matches(const RawPacket& packet) const
    {
        pcap_pkthdr header{};
        header.caplen = static_cast<uint32_t>(packet.frame.bytes.size());
        header.len = static_cast<uint32_t>(packet.bytes);
        return pcap_offline_filter(&m_code,
                                   &header,
                                   reinterpret_cast<const u_char*>(packet.frame.bytes.data())) != 0;
    }

    /// Whether libpcap takes a word for a name. Neither trial makes it look one up.
    static bool IsName(const std::string& word)
    {
        // A backslash makes a name of whatever follows it.
        if (word.find('\\') != std::string::npos)
        {
            return true;
        }
        const std::vector<std::string> parts = Split(word, '.');
        const bool dotted =
            parts.size() <= 4 &&
            std::all_of(parts.begin(), parts.end(), [](const std::string& part) {
                return !part.empty() && part.find_first_not_of("0123456789") == std::string::npos;
            });
        return !dotted && !Program("len = " + word, DLT_EN10MB, false).GetError().empty() &&
               Program("ether proto " + word, DLT_EN10MB, false).GetError().find("syntax error") ==
                   std::string::npos;
    }

  private:
    bpf_program m_code{};
    std::string m_error;
};

namespace
{

/// The words of an expression, without its IPv6 and MAC addresses.
std::vector<std::string>
ListFilterWords(std::string expression)
{
    std::replace_if(
        expression.begin(),
        expression.end(),
        [](char c) {
            return !std::isalnum(c, std::locale::classic()) &&
                   std::string_view("-_.:\\").find(c) == std::string_view::npos;
        },
        ' ');
    std::vector<std::string> words;
    for (const std::string& token : Split(expression, ' '))
    {
        if (ParseMac(token) != 0 ||
            HostAddress::FromText(token).GetFamily() != HostAddress::Family::NAME)
        {
            // The address still parts the words around it.
            words.insert(words.end(), token.empty() ? 0 : 1, "0");
            continue;
        }
        for (const std::string& part : Split(token, ':'))
        {
            // No name starts or ends with these; a minus there is arithmetic.
            if (const size_t first = part.find_first_not_of("-_"); first != std::string::npos)
            {
                words.push_back(part.substr(first, part.find_last_not_of("-_") + 1 - first));
            }
        }
    }
    return words;
}

} // namespace

PacketFilter::PacketFilter(const std::string& expression)
    : m_expression(expression)
{
    // libpcap's optimiser takes a time that grows with a high power of the length.
    constexpr size_t MAX_CHARACTERS = 4096;
    Require(!expression.empty() && expression.size() <= MAX_CHARACTERS &&
                expression.find('\0') == std::string::npos,
            "filter",
            Excerpt(expression),
            "none, or an expression of libpcap of up to 4096 characters");
    // What follows these is found in the machine's own tables.
    constexpr std::array<std::string_view, 8>
        LOCAL{"port", "portrange", "proto", "protochain", "type", "subtype", "dir", "llc"};
    std::string before;
    for (const std::string& word : ListFilterWords(expression))
    {
        if (std::find(LOCAL.begin(), LOCAL.end(), before) == LOCAL.end() && Program::IsName(word))
        {
            throw std::invalid_argument(
                Text("filter has ",
                     Excerpt(word),
                     ", which is no keyword of libpcap; names are not looked up, so give hosts, "
                     "networks and lists of ports as numbers (see man pcap-filter)"));
        }
        before = word;
    }
}

PacketFilter::~PacketFilter() = default;

bool
PacketFilter::Matches(const RawPacket& packet)
{
    const CapturedFrame& frame = packet.frame;
    std::unique_ptr<Program>& program = m_programs[{frame.linkType, frame.bigEndian}];
    if (!program)
    {
        program = std::make_unique<Program>(m_expression, frame.linkType, frame.bigEndian);
    }
    if (!program->GetError().empty())
    {
        RefuseTrace("libpcap cannot apply the filter ",
                    Excerpt(m_expression),
                    " to link type ",
                    frame.linkType,
                    ": ",
                    program->GetError(),
                    " (see man pcap-filter)");
    }
    const bool matches = program->Matches(packet);
    ++(matches ? m_matched : m_rejected);
    m_mostCapturedBytes = std::max(m_mostCapturedBytes, frame.bytes.size());
    return matches;
}

void
PacketFilter::CheckMatches() const
{
    // Ethernet, IPv4 and the ports.
    constexpr size_t HEADER_BYTES = 38;
    if (m_matched == 0 && m_rejected > 0)
    {
        RefuseTrace("none of its ",
                    Counted(m_rejected, "packet"),
                    " matches the filter ",
                    Excerpt(m_expression),
                    m_mostCapturedBytes < HEADER_BYTES
                        ? Text("; at most ", m_mostCapturedBytes, " bytes of each were captured")
                        : "; frames with a tag or a label need 'vlan and', 'mpls and' or 'pppoes "
                          "and' in front");
    }
}

std::vector<std::string>
PacketFilter::GetNotes() const
{
    if (m_rejected == 0)
    {
        return {};
    }
    return {Text("the filter left out ",
                 m_rejected,
                 " of ",
                 Counted(m_matched + m_rejected, "packet"))};
}

} // namespace ns3::queueing::detail
