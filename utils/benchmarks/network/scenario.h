// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_UTILS_NETWORK_SCENARIO_H
#define QP_UTILS_NETWORK_SCENARIO_H

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::queueing::benchmarks
{

/// Values of ns-3's attributes by name, as a command line would give them.
using AttributeTexts = std::map<std::string, std::string>;

/// The queues of a device.
struct ScenarioQueue
{
    /// Such as Red for ns3::RedQueueDisc. "default" is what ns-3 installs, and "none" removes that.
    std::string disc{"default"};
    AttributeTexts attributes{}; //!< Of the disc
    int devicePackets{100};      //!< The device's own queue
    bool byteQueueLimits{false}; //!< DynamicQueueLimits
};

/// A link, alike in both directions but for its errors.
struct ScenarioLink
{
    double rateBps{0};      //!< Of the devices or the shared channel
    double delaySeconds{0}; //!< One way
    ScenarioQueue queue{};  //!< At both ends
    double errorRate{0};    //!< Per packet, in the forward direction
    bool csma{false};       //!< Not point-to-point
};

/// Flows that are alike. Each has two hosts of its own.
struct ScenarioFlows
{
    /// What writes to the socket.
    enum class Source
    {
        BULK,   //!< BulkSendApplication
        ON_OFF, //!< OnOffApplication
        WRITER  //!< An application of the script's own, which the module cannot know by its type
    };

    int count{1};                        //!< Of flows
    std::string control{};               //!< Such as Cubic for ns3::TcpCubic; empty for UDP
    Source source{Source::BULK};         //!< The application
    double maxBytes{0};                  //!< Of a bulk transfer; 0 for no end
    double rateBps{0};                   //!< Of each of the other sources, while it is on
    int writeBytes{1000};                //!< Their mean size of a write
    double periodSeconds{0};             //!< The mean time on, and that off; 0 if always on
    bool randomTimes{false};             //!< Periods, or a writer's gaps, are exponential
    bool randomSizes{false};             //!< A writer's sizes are exponential
    uint8_t tos{0};                      //!< A writer's type of service
    uint32_t fromRouter{0};              //!< Where the senders are attached
    std::optional<uint32_t> toRouter{};  //!< Where the receivers are; the last router if absent
    double accessBps{1e8};               //!< The links of the hosts
    double startSeconds{0.1};            //!< Of the first flow
    double staggerSeconds{0};            //!< Between the starts
    std::optional<double> stopSeconds{}; //!< The end of the run if absent
};

/// A chain of routers, with hosts attached to them.
struct Scenario
{
    std::vector<ScenarioLink> links;  //!< The core: link i joins routers i and i + 1
    std::vector<ScenarioFlows> flows; //!< The traffic
    AttributeTexts defaults{};        //!< For Config::SetDefault, without "ns3::"
    double seconds{20};               //!< The length of a run
    std::string family{};             //!< From which it was drawn
};

/// One line with all that is needed to build the scenario again.
std::string Describe(const Scenario& scenario);

} // namespace ns3::queueing::benchmarks

#endif // QP_UTILS_NETWORK_SCENARIO_H
