// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_JSON_PIECES_H
#define QP_DETAIL_JSON_PIECES_H

#include <exception>
#include <functional>
#include <map>
#include <nlohmann/json_fwd.hpp>
#include <stdexcept>
#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/// A file that passes one of the limits of JsonPieces. The text names the limit.
class OversizedJson : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

/**
 * Reads a JSON file in bounded memory. A tree of all of it would take 7 to 30 times its size, so
 * the items of chosen lists are handed over one at a time, and then dropped.
 */
class JsonPieces
{
  public:
    /// Has `read` convert each item of the lists at a path of keys, such as /network/links.
    template <typename Item, typename Read>
    void Gather(const std::string& path, std::vector<Item>& items, Read read)
    {
        m_lists[path] = [this, &items, read](const nlohmann::json& item) {
            if (items.size() == items.capacity())
            {
                const size_t more = items.size() / 2 + 1;
                Keep(more * sizeof(Item));
                items.reserve(items.size() + more);
            }
            items.push_back(read(item));
        };
    }

    /**
     * Gives the file's tree, in which the gathered lists are empty. Throws OversizedJson,
     * std::system_error if the file cannot be read, and std::invalid_argument if it is no JSON.
     */
    nlohmann::json Read(const std::string& path);

    /// Throws what the first failed conversion threw. A file's format may explain it, so it waits.
    void RethrowDamage() const;

  private:
    class Builder;
    class MeteredFile;

    /// Counts memory that the converted items take.
    void Keep(size_t bytes);

    std::map<std::string, std::function<void(const nlohmann::json&)>> m_lists;
    size_t m_keptBytes{0};
    std::exception_ptr m_damage;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_JSON_PIECES_H
