// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_JSON_TEXT_H
#define QP_DETAIL_JSON_TEXT_H

#include "ns3/qp-findings.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <map>
#include <nlohmann/json.hpp>
#include <ostream>
#include <vector>

namespace ns3::queueing::detail
{

/**
 * Appends JSON text without building a tree, which would cost more than the predictions on a
 * network of thousands of links. Every value ends with a comma, which Close takes back.
 */
class JsonText
{
  public:
    JsonText() = default;
    JsonText(const JsonText&) = delete;
    JsonText& operator=(const JsonText&) = delete;

    JsonText& Key(std::string_view key)
    {
        Quote(key, ':');
        return *this;
    }

    /// A key that may need escapes.
    JsonText& AnyKey(const std::string& key)
    {
        Put(key);
        m_end[-1] = ':';
        return *this;
    }

    void Put(const std::string& value)
    {
        // With no early exit, the compiler tests many characters at a time.
        uint8_t special = 0;
        for (const char c : value)
        {
            special |= static_cast<uint8_t>((c < ' ') | (c > '~') | (c == '"') | (c == '\\'));
        }
        if (special == 0)
        {
            Quote(value, ',');
            return;
        }
        Append(
            nlohmann::json(value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
        Append(",");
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
        if (!value || !std::isfinite(*value))
        {
            Append("null,");
        }
        else if (!std::signbit(*value) && *value < 1e5 && *value == static_cast<int>(*value))
        {
            // The same digits, many times faster. From 1e5 on, an exponent may be shorter.
            PutNumber(static_cast<int>(*value));
        }
        else
        {
            PutNumber(*value);
        }
    }

    template <typename Number>
    void PutNumber(Number value)
    {
        constexpr size_t MOST_DIGITS = 32;
        Reserve(MOST_DIGITS + 1);
        m_end = std::to_chars(m_end, m_end + MOST_DIGITS, value).ptr;
        *m_end++ = ',';
    }

    void PutFlag(bool value)
    {
        Append(value ? "true," : "false,");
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
        Append({&bracket, 1});
    }

    void Close(char bracket)
    {
        if (m_end[-1] == ',')
        {
            --m_end;
        }
        Append({&bracket, 1});
        Append(",");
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
        stream.write(m_text.data(), m_end - m_text.data() - 1);
        m_end = m_text.data();
    }

  private:
    void Reserve(size_t size)
    {
        if (static_cast<size_t>(m_limit - m_end) < size)
        {
            Grow(size);
        }
    }

    [[gnu::noinline]] void Grow(size_t size)
    {
        const auto used = static_cast<size_t>(m_end - m_text.data());
        m_text.resize(2 * (used + size));
        m_end = m_text.data() + used;
        m_limit = m_text.data() + m_text.size();
    }

    void Append(std::string_view text)
    {
        Reserve(text.size());
        std::memcpy(m_end, text.data(), text.size());
        m_end += text.size();
    }

    void Quote(std::string_view text, char after)
    {
        Reserve(text.size() + 3);
        char* const start = m_end;
        start[0] = '"';
        std::memcpy(start + 1, text.data(), text.size());
        start[text.size() + 1] = '"';
        start[text.size() + 2] = after;
        m_end = start + text.size() + 3;
    }

    // Appending to a std::string is a call into the library, which costs more than the copy.
    std::vector<char> m_text;
    char* m_end{nullptr};
    char* m_limit{nullptr};
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_JSON_TEXT_H
