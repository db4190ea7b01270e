// SPDX-License-Identifier: GPL-2.0-or-later
#include "json-network.h"

#include "../common/text.h"
#include "json-text.h"
#include "network-fields.h"

#include <utility>

namespace ns3::queueing::detail
{

namespace
{

constexpr std::array<const char*, 3> ERROR_UNITS{"packet", "byte", "bit"};

class NetworkWriter
{
  public:
    void Put(const std::string& value)
    {
        json.Put(value);
    }

    void Put(double value)
    {
        json.Put(std::optional(value));
    }

    void Put(bool value)
    {
        json.PutFlag(value);
    }

    void Put(LinkState::ErrorUnit unit)
    {
        json.Put(std::string(ERROR_UNITS.at(static_cast<size_t>(unit))));
    }

    void Put(const std::map<std::string, double>& values)
    {
        json.Open('{');
        for (const auto& [key, value] : values)
        {
            json.AnyKey(key).Put(std::optional(value));
        }
        json.Close('}');
    }

    template <typename Item>
    void Put(const std::optional<Item>& item)
    {
        if (item)
        {
            Put(*item);
            return;
        }
        json.Put(std::optional<double>());
    }

    template <typename Item>
    void Put(const std::vector<Item>& items)
    {
        json.PutList(items, [this](const Item& item) { this->Put(item); });
    }

    template <typename Part>
    void Put(const Part& part)
    {
        if constexpr (std::is_integral_v<Part>)
        {
            json.PutNumber(part);
        }
        else
        {
            json.Open('{');
            ForEachField(part, [this](const char* key, const auto& field) {
                json.Key(key);
                this->Put(field);
            });
            json.Close('}');
        }
    }

    JsonText json;
};

class NetworkReader
{
  public:
    using Json = nlohmann::json;

    /// Reads a part that stands under a key.
    template <typename Part>
    static Part Read(const char* key, const Json& json)
    {
        Part part;
        NetworkReader reader;
        reader.m_key = key;
        reader.Get(json, part);
        return part;
    }

    void Get(const Json& json, std::string& value)
    {
        Expect(json.is_string(), "has the wrong type");
        value = json.get<std::string>();
    }

    void Get(const Json& json, double& value)
    {
        Expect(json.is_number() || json.is_null(), "has the wrong type");
        value = json.is_null() ? UNLIMITED : json.get<double>();
    }

    void Get(const Json& json, bool& value)
    {
        Expect(json.is_boolean(), "has the wrong type");
        value = json.get<bool>();
    }

    void Get(const Json& json, LinkState::ErrorUnit& unit)
    {
        std::string name;
        Get(json, name);
        const auto position = static_cast<size_t>(
            std::find(ERROR_UNITS.begin(), ERROR_UNITS.end(), name) - ERROR_UNITS.begin());
        Expect(position < ERROR_UNITS.size(), "is none of packet, byte and bit");
        unit = static_cast<LinkState::ErrorUnit>(position);
    }

    void Get(const Json& json, std::map<std::string, double>& values)
    {
        Expect(json.is_object(), "has the wrong type");
        for (const auto& [key, value] : json.get_ref<const Json::object_t&>())
        {
            Get(value, values[key]);
        }
    }

    template <typename Item>
    void Get(const Json& json, std::optional<Item>& item)
    {
        if (!json.is_null())
        {
            Get(json, item.emplace(Item{}));
        }
    }

    template <typename Item>
    void Get(const Json& json, std::vector<Item>& items)
    {
        Expect(json.is_array(), "has the wrong type");
        Expect(json.size() <= MOST_ITEMS, "has over a million items");
        items.clear();
        items.reserve(json.size());
        for (const Json& item : json)
        {
            Get(item, items.emplace_back());
        }
    }

    template <typename Part>
    void Get(const Json& json, Part& part)
    {
        if constexpr (std::is_integral_v<Part>)
        {
            Expect(json.is_number_unsigned() &&
                       json.get<uint64_t>() <=
                           static_cast<uint64_t>(std::numeric_limits<Part>::max()),
                   "is no whole number in its range");
            part = json.get<Part>();
        }
        else
        {
            constexpr int STEP = std::is_same_v<Part, NetworkDisc> ? 1 : 0;
            Expect(json.is_object(), "has the wrong type");
            m_discDepth += STEP;
            Expect(m_discDepth <= DEEPEST_DISC, "nests queue discs over 8 deep");
            const char* const outer = m_key;
            ForEachField(part, [&](const char* key, auto& field) {
                if (const auto found = json.find(key); found != json.end())
                {
                    m_key = key;
                    this->Get(*found, field);
                }
            });
            m_key = outer;
            m_discDepth -= STEP;
        }
    }

  private:
    static constexpr size_t MOST_ITEMS = 1000000;
    static constexpr int DEEPEST_DISC = 8;

    void Expect(bool ok, const char* fault) const
    {
        if (!ok)
        {
            throw std::invalid_argument(Text("the field '", m_key, "' of its network ", fault));
        }
    }

    const char* m_key{"network"};
    int m_discDepth{0};
};

} // namespace

void
WriteNetwork(const Network& network, std::ostream& stream)
{
    NetworkWriter writer;
    writer.Put(network);
    writer.json.MoveTo(stream);
}

NetworkGatherer::NetworkGatherer(JsonPieces& pieces)
{
    using Json = nlohmann::json;
    pieces.Gather("/network/links/states", m_states, [](const Json& json) {
        return NetworkReader::Read<LinkState>("states", json);
    });
    pieces.Gather("/network/links", m_links, [this](const Json& json) {
        auto link = NetworkReader::Read<NetworkLink>("links", json);
        if (json.contains("states"))
        {
            link.states = std::exchange(m_states, {});
        }
        return link;
    });
    pieces.Gather("/network/flows/routes", m_routes, [](const Json& json) {
        return NetworkReader::Read<NetworkRoute>("routes", json);
    });
    pieces.Gather("/network/flows/demand", m_demand, [](const Json& json) {
        return NetworkReader::Read<Demand>("demand", json);
    });
    pieces.Gather("/network/flows", m_flows, [this](const Json& json) {
        auto flow = NetworkReader::Read<NetworkFlow>("flows", json);
        flow.routes = std::exchange(m_routes, {});
        flow.demand = std::exchange(m_demand, {});
        return flow;
    });
}

Network
NetworkGatherer::Finish(const nlohmann::json& rest)
{
    auto network = NetworkReader::Read<Network>("network", rest);
    network.links = std::move(m_links);
    network.flows = std::move(m_flows);
    for (const NetworkLink& link : network.links)
    {
        if (link.states.empty())
        {
            throw std::invalid_argument("a link of its network has no states");
        }
    }
    for (const NetworkFlow& flow : network.flows)
    {
        for (const NetworkRoute& route : flow.routes)
        {
            const auto missing = [&](uint32_t link) { return link >= network.links.size(); };
            if (std::any_of(route.out.begin(), route.out.end(), missing) ||
                std::any_of(route.back.begin(), route.back.end(), missing))
            {
                throw std::invalid_argument("a route of its network takes a link that it lacks");
            }
        }
    }
    return network;
}

} // namespace ns3::queueing::detail
