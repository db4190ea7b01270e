// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_JSON_TEXT_H
#define QP_DETAIL_JSON_TEXT_H

#include "ns3/qp-findings.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <ostream>

namespace ns3::queueing::detail
{

/**
 * Appends JSON text without building a tree, which would cost more than the predictions on a
 * network of thousands of links. Every value ends with a comma, which Close takes back.
 */
class JsonText
{
  public:
    JsonText& Key(std::string_view key)
    {
        m_text.append("\"").append(key).append("\":");
        return *this;
    }

    /// A key that may need escapes.
    JsonText& AnyKey(const std::string& key)
    {
        Put(key);
        m_text.back() = ':';
        return *this;
    }

    void Put(const std::string& value)
    {
        const bool plain = std::all_of(value.begin(), value.end(), [](char c) {
            return c >= ' ' && c <= '~' && c != '"' && c != '\\';
        });
        if (plain)
        {
            m_text.append("\"").append(value).append("\",");
            return;
        }
        m_text +=
            nlohmann::json(value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) +
            ',';
    }

    void Put(const std::map<std::string, std::string>& values)
    {
        Open('{');
        for (const auto& [key, value] : values)
        {
            AnyKey(key).Put(value);
        }
        Close('}');
    }

    void Put(const std::optional<double>& value)
    {
        if (value && std::isfinite(*value))
        {
            PutNumber(*value);
            return;
        }
        m_text += "null,";
    }

    template <typename Number>
    void PutNumber(Number value)
    {
        std::array<char, 32> digits{};
        m_text.append(digits.data(),
                      std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr) +=
            ',';
    }

    void PutFlag(bool value)
    {
        m_text += value ? "true," : "false,";
    }

    void Put(const std::optional<Estimate>& estimate,
             const char* value,
             const char* low,
             const char* high)
    {
        Key(value).Put(estimate ? std::optional(estimate->value) : std::nullopt);
        Key(low).Put(estimate ? estimate->low : std::nullopt);
        Key(high).Put(estimate ? estimate->high : std::nullopt);
    }

    void Open(char bracket)
    {
        m_text += bracket;
    }

    void Close(char bracket)
    {
        if (m_text.back() == ',')
        {
            m_text.pop_back();
        }
        (m_text += bracket) += ',';
    }

    template <typename Items, typename PutItem>
    void PutList(const Items& items, PutItem putItem)
    {
        Open('[');
        std::for_each(items.begin(), items.end(), putItem);
        Close(']');
    }

    template <typename Items, typename PutFields>
    void PutObjects(const Items& items, PutFields putFields)
    {
        PutList(items, [&](const auto& item) {
            Open('{');
            putFields(item);
            Close('}');
        });
    }

    /// Writes the text without its last comma, and starts afresh.
    void MoveTo(std::ostream& stream)
    {
        stream.write(m_text.data(), static_cast<std::streamsize>(m_text.size() - 1));
        m_text.clear();
    }

  private:
    std::string m_text;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_JSON_TEXT_H
