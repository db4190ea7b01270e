// SPDX-License-Identifier: GPL-2.0-or-later
#include "../support/harness.h"
#include "trace-files.h"

#include <array>
#include <map>

namespace ns3::queueing::test
{

namespace
{

/// The options that a user gets by copying the first value that a message gives for each flag.
detail::TraceOptions
FollowHint(const std::string& message, detail::TraceOptions options)
{
    using detail::TraceOptions;
    const std::map<std::string, std::string TraceOptions::*> flags{
        {"--interface=", &TraceOptions::interface},
        {"--timeColumn=", &TraceOptions::timeColumn},
        {"--sizeColumn=", &TraceOptions::sizeColumn},
        {"--timeUnit=", &TraceOptions::timeUnit},
        {"--sizeUnit=", &TraceOptions::sizeUnit},
        {"--decimal=", &TraceOptions::decimal}};
    for (const auto& [flag, option] : flags)
    {
        const size_t at = message.find(flag);
        if (at != std::string::npos)
        {
            const size_t start = at + flag.size();
            options.*option = message.substr(start, message.find_first_of(" ,;\n", start) - start);
        }
    }
    return options;
}

} // namespace

QP_TEST("trace", TheFlagsInARefusalLeadToTheRightReading)
{
    struct Example
    {
        std::string text;
        std::string packets;
        detail::TraceOptions options{};
    };

    const std::string two = "0:60 1000000:70";
    const std::string gaps = "0:60 1000000:61 4000000:62 6000000:63";
    const std::vector<Example> examples{
        {"time,size,bytes\n0,60,46\n0.001,70,56\n", two},
        {"time,ts,size\n0,5,60\n0.001,6,70\n", two},
        {"0.009,60\n0.001,61\n0.003,62\n0.002,63\n", gaps},
        {"interval,size\n0.009,60\n0.001,61\n0.003,62\n0.002,63\n", gaps},
        {"60,0.001\n61,0.003\n62,0.002\n63,0.009\n", gaps},
        {"60 0.5\n70 0.501\n", two},
        {"61 1000\n60 3000\n63 2000\n62 9000\n", "0:61 1000000:60 4000000:63 6000000:62"},
        {"61 0\n60 1000\n63 4000\n62 6000\n", "0:61 1000000:60 4000000:63 6000000:62"},
        {"9000 60\n1000 61\n3000 62\n2000 63\n", gaps},
        {"interval,size\n9,60\n1,61\n3,62\n2,63\n", gaps},
        {"size,delay\n60,0.001\n61,0.003\n62,0.002\n63,0.009\n", gaps},
        {"pts,size\n0,60\n0.001,70\n", two},
        {"1700000000000 60\n1700000000001 70\n", two},
        {"1700000000000000 60\n1700000000001000 70\n", two},
        {"1700000000000000000 60\n1700000000001000000 70\n", two},
        {"# times in us\n0 60\n1000 70\n", two},
        {"# sizes in bits\n0 480\n0.001 560\n", two},
        {"time_min,size\n0,60\n0.001,70\n", two},
        {"time,bits\n0,60\n0.001,70\n", two},
        {"0 60\n0.001 -70\n", two},
        {"0.5 1,500\n", "0:1500"},
        {"0,5;1.500\n", "0:1500"},
        {"0,5;60\n0,501;70\n", two, OptionsWith(&detail::TraceOptions::decimal, "point")},
        {"1 I 0 12800\n2 P 40 808\n3 P 80 88\n4 P 120 480\n",
         "0:1500 0:100 40000000:101 80000000:11 120000000:60"},
        {"r 0 0 1 cbr 60 ------- 0\nr 0.001 0 1 cbr 70 ------- 0\n", two},
        {"+ 0 0 1 cbr 60 ------- 0\n+ 0.001 0 1 cbr 70 ------- 0\n", two, {"7"}},
        {"0.009 a -> b UDP 60\n0.001 a -> b UDP 61\n0.003 a -> b UDP 62\n0.002 a -> b UDP 63\n",
         gaps,
         {"auto", "1"}}};
    for (const Example& example : examples)
    {
        const std::string error = QP_READ(example.text, example.options).error;
        m_context = example.text + error;
        QP_EXPECT(!error.empty());
        QP_EXPECT_PACKETS(QP_READ(example.text, FollowHint(error, example.options)),
                          example.packets);
    }
}

QP_TEST("trace", TheChoicesThatARefusalLeavesOpenLeadToTheRightReading)
{
    struct Example
    {
        std::string text;
        std::string hint;
        detail::TraceOptions followed;
        detail::TraceOptions first{};
    };

    const CaptureBytes c;
    const std::string pcapng = c.Section() + c.Interface("a") + c.Interface("b") +
                               c.Packet(1, 0, 60) + c.Packet(0, 5, 99) + c.Packet(1, 1000, 70);
    const std::vector<Example> examples{
        {"7 0 60\n9 0.001 70\n", "--timeColumn=N --sizeColumn=N", {"auto", "2", "3"}},
        {"time,port,n\n0,80,60\n0.001,80,70\n", "--sizeColumn=N", {"auto", "auto", "3"}},
        {"x,y,size\n7,0,60\n9,0.001,70\n", "--timeColumn=N", {"auto", "2"}},
        {"0 60\n0.001 70\n", "a position from 1 to 2", {"auto", "1"}, {"auto", "time"}},
        {"0 60\n0.001 70\n", "choose two with", {"auto", "1", "2"}, {"auto", "1", "1"}},
        {"time,size,n\n0,big,60\n0.001,big,70\n",
         "another column with --sizeColumn",
         {"auto", "auto", "3"}},
        {"time,n,size\n01/02/2024 12:00:00,0,60\n01/02/2024 12:00:00,0.001,70\n",
         "another column with --timeColumn",
         {"auto", "2"}},
        {"2024-01-31 12:00:00,60\n2024-01-31 12:00:00.001,70\n",
         "without gaps",
         {"auto", "1"},
         {"auto", "gaps:1"}},
        {"0 60\n0.001 70\n", "leave out --interface", {}, {"eth0"}},
        {pcapng, "--interface=N", {"1"}},
        {pcapng, "--interface=N", {"1"}, {"c"}}};
    for (const Example& example : examples)
    {
        m_context = example.hint;
        QP_EXPECT_CONTAINS(QP_READ(example.text, example.first).error, example.hint);
        QP_EXPECT_PACKETS(QP_READ(example.text, example.followed), "0:60 1000000:70");
    }
}

QP_TEST("trace", TheEditsThatARefusalAsksForLeadToTheRightReading)
{
    const std::vector<std::array<std::string, 3>> examples{
        {"1 2 3\n0 60\n0.001 70\n", "start it with #", "#1 2 3\n0 60\n0.001 70\n"},
        {"time,size\n0,60\nTotal,60\n0.001,70\n", "remove it", "time,size\n0,60\n0.001,70\n"},
        {"interval,size\n5,60\n5.001,70\n", "name it 'time'", "time,size\n5,60\n5.001,70\n"},
        {"31/01/2024 12:00:00,60\n",
         "write dates as 2024-01-31",
         "2024-01-31 12:00:00,60\n2024-01-31 12:00:00.001,70\n"},
        {"1 I 600\n2 P 700\n", "add a column", "no type size time\n1 I 60 0\n2 P 70 0.001\n"},
        {"0.0 a -> b TCP 5 > 80\n",
         "-e frame.time_epoch -e frame.len",
         "1700000000.000\t60\n1700000000.001\t70\n"},
        {"0.0 IP a.5 > b.6: SIP\n",
         "tcpdump -e",
         "0.000 x > y, ethertype IPv4 (0x0800), length 60: a.5 > b.6: SIP\n0.001 x > y, ethertype "
         "IPv4 (0x0800), length 70: a.5 > b.6: SIP\n"}};
    for (const auto& [text, hint, edited] : examples)
    {
        m_context = hint;
        QP_EXPECT_CONTAINS(QP_READ(text).error, hint);
        QP_EXPECT_PACKETS(QP_READ(edited), "0:60 1000000:70");
    }
}

QP_TEST("trace", NoFlagIsOfferedThatWouldMisread)
{
    for (const char* text : {"1 60\n2 60\n3 60\n4 60\n5 60\n1.5 60\n",
                             "4 60\n3 60\n2 60\n1 60\n",
                             "1700000002 60\n1700000001 60\n1700000003 60\n",
                             "0.5;60\n0,6;60\n",
                             "time,size\n1,60\n2,x\n",
                             "+ 1 0 1 cbr 60 -\n+ 0 0 1 cbr 60 -\n",
                             "- 0 0 1 cbr 60 -\nr 1 0 1 cbr 60 -\n"})
    {
        const std::string error = QP_READ(text).error;
        m_context = text + error;
        QP_EXPECT(!error.empty() && error.find("--") == std::string::npos);
    }
}

QP_TEST("trace", AMistypedValueGetsTheNearestOne)
{
    using detail::TraceOptions;
    const auto refusal = [&](std::string TraceOptions::*option, const std::string& value) {
        try
        {
            const detail::TraceReader reader("unread", OptionsWith(option, value));
        }
        catch (const std::invalid_argument& error)
        {
            return std::string(error.what());
        }
        return std::string();
    };
    QP_EXPECT_CONTAINS(refusal(&TraceOptions::decimal, "coma"), "did you mean comma?");
    QP_EXPECT_CONTAINS(refusal(&TraceOptions::decimal, "dot"), "did you mean point?");
    QP_EXPECT_CONTAINS(refusal(&TraceOptions::timeUnit, "usec"), "did you mean us?");
    QP_EXPECT_CONTAINS(refusal(&TraceOptions::sizeUnit, "bytes"), "did you mean B?");
    QP_EXPECT_CONTAINS(refusal(&TraceOptions::direction, "buiser"), "did you mean busier?");
    QP_EXPECT_CONTAINS(refusal(&TraceOptions::direction, "form:a"), "did you mean from:HOST?");
    QP_EXPECT(refusal(&TraceOptions::sizeUnit, "kbit").find("did you") == std::string::npos);
}

} // namespace ns3::queueing::test
