// SPDX-License-Identifier: GPL-2.0-or-later
#include "json-pieces.h"

#include "../common/text.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <istream>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <system_error>

namespace ns3::queueing::detail
{

namespace
{

constexpr size_t MOST_FILE_BYTES = 256000000;
constexpr size_t MOST_TOKEN_BYTES = 4000000;
constexpr size_t MOST_GATHERED_ITEMS = 1000000;
constexpr size_t MOST_TREE_BYTES = 256000000;
constexpr size_t MOST_KEPT_BYTES = 1000000000;
constexpr size_t MOST_NESTING = 64; // Discs that are nested 8 deep take 24

void
RequireWithinLimit(bool ok, const char* excess)
{
    if (!ok)
    {
        throw OversizedJson(excess);
    }
}

} // namespace

/// The bytes of a file or a pipe. The parser keeps all that it has read since its last text or
/// number, several times over, so that stretch is limited before it gets there.
class JsonPieces::MeteredFile : public std::streambuf
{
  public:
    explicit MeteredFile(const std::string& path)
        : m_file(std::fopen(path.c_str(), "rb"), Close)
    {
        if (!m_file)
        {
            throw std::system_error(errno, std::generic_category());
        }
        std::error_code unknown;
        const uintmax_t bytes = std::filesystem::file_size(path, unknown);
        RequireSize(unknown ? 0 : bytes);
    }

    bool IsEmpty() const
    {
        return m_bytesRead == 0;
    }

    void EndToken()
    {
        m_tokenStart = m_bytesRead;
    }

  private:
    static void Close(FILE* file)
    {
        std::fclose(file);
    }

    static void RequireSize(uintmax_t bytes)
    {
        RequireWithinLimit(bytes <= MOST_FILE_BYTES, "it is over 256 MB");
    }

    int_type underflow() override
    {
        RequireWithinLimit(m_bytesRead - m_tokenStart <= MOST_TOKEN_BYTES,
                           "a text, or a stretch without a text or a number, is over 4 MB");
        const size_t count = std::fread(m_bytes.data(), 1, m_bytes.size(), m_file.get());
        if (std::ferror(m_file.get()) != 0)
        {
            throw std::system_error(errno, std::generic_category());
        }
        const std::string_view start(m_bytes.data(), m_bytesRead == 0 && count >= 2 ? 2 : 0);
        if (start == "\xff\xfe" || start == "\xfe\xff" || start == "\x1f\x8b")
        {
            throw std::invalid_argument(start[0] == '\x1f' ? "it is gzipped; unpack it first"
                                                           : "it is in UTF-16; save it as UTF-8");
        }
        RequireSize(m_bytesRead += count);
        setg(m_bytes.data(), m_bytes.data(), m_bytes.data() + count);
        return count == 0 ? traits_type::eof() : traits_type::to_int_type(m_bytes[0]);
    }

    std::unique_ptr<FILE, void (*)(FILE*)> m_file;
    std::array<char, 16384> m_bytes{};
    size_t m_bytesRead{0};
    size_t m_tokenStart{0};
};

/// Builds the tree from the parser's events, and estimates the memory from the shapes of values.
class JsonPieces::Builder : public nlohmann::json::json_sax_t
{
  public:
    using Json = nlohmann::json;

    Builder(JsonPieces& pieces, MeteredFile& file, Json& root)
        : m_pieces(pieces),
          m_file(file),
          m_root(root)
    {
    }

    bool null() override
    {
        return PutScalar(nullptr);
    }

    bool boolean(bool value) override
    {
        return PutScalar(value);
    }

    bool number_integer(number_integer_t value) override
    {
        return PutToken(value);
    }

    bool number_unsigned(number_unsigned_t value) override
    {
        return PutToken(value);
    }

    bool number_float(number_float_t value, const string_t&) override
    {
        // Some tools write a count back as 5.0.
        const bool whole = !std::signbit(value) && value < 0x1p53 && value == std::floor(value);
        return whole ? PutToken(static_cast<number_unsigned_t>(value)) : PutToken(value);
    }

    bool string(string_t& value) override
    {
        m_treeBytes += HEAP_BYTES + value.size();
        m_pieces.Keep(value.size() + (InList() ? sizeof(std::string) : 0));
        return PutToken(value);
    }

    bool binary(binary_t&) override
    {
        return false;
    }

    bool key(string_t& name) override
    {
        m_file.EndToken();
        m_key = name;
        m_treeBytes += ENTRY_BYTES + name.size();
        // The keys of a structure are dropped; those of settings are kept.
        m_pieces.Keep(m_open.back().settings ? ENTRY_BYTES + name.size() : 0);
        return true;
    }

    bool start_object(size_t) override
    {
        m_pieces.Keep(InList() && !m_open.back().gather ? STRUCTURE_BYTES : 0);
        return Open(Json::value_t::object);
    }

    bool start_array(size_t) override
    {
        return Open(Json::value_t::array);
    }

    bool end_object() override
    {
        m_open.pop_back();
        return EndValue();
    }

    bool end_array() override
    {
        return end_object();
    }

    bool parse_error(size_t byte, const std::string& read, const Json::exception&) override
    {
        std::string last = read.substr(read.size() - std::min<size_t>(read.size(), 24));
        std::replace_if(
            last.begin(),
            last.end(),
            [](unsigned char c) { return c < ' ' || c > '~'; },
            '?');
        throw std::invalid_argument(m_file.IsEmpty()
                                        ? "it is empty"
                                        : Text("it stops being JSON in UTF-8 at byte ",
                                               byte,
                                               last.empty() ? "" : ", the last of '" + last + "'"));
    }

  private:
    static constexpr size_t HEAP_BYTES = 64;       //!< Of an empty text, list or object
    static constexpr size_t ENTRY_BYTES = 96;      //!< Of an entry in a map
    static constexpr size_t STRUCTURE_BYTES = 256; //!< About the mean of a report's structures

    struct Container
    {
        Json* json{nullptr};
        std::optional<std::string> path{}; //!< Absent if no gathered list lies below
        const std::function<void(const Json&)>* gather{nullptr};
        bool settings{false};
        size_t items{0};
        size_t treeBytes{0}; //!< While it is empty
    };

    bool InList() const
    {
        return !m_open.empty() && m_open.back().json->is_array();
    }

    Json& Put(Json value)
    {
        // A list may have twice the room that it uses.
        m_treeBytes += 2 * sizeof(Json);
        RequireWithinLimit(m_treeBytes <= MOST_TREE_BYTES,
                           "one part of it would take over 256 MB of memory");
        if (m_open.empty())
        {
            return m_root = std::move(value);
        }
        Container& parent = m_open.back();
        if (parent.json->is_array())
        {
            RequireWithinLimit(!parent.gather || ++parent.items <= MOST_GATHERED_ITEMS,
                               "a list has over a million items");
            m_pieces.Keep(parent.gather ? 0 : sizeof(std::optional<double>));
            return parent.json->get_ref<Json::array_t&>().emplace_back(std::move(value));
        }
        Json& field = (*parent.json)[m_key];
        if (field.is_structured())
        {
            throw std::invalid_argument("the field '" + m_key.substr(0, 40) + "' comes twice");
        }
        return field = std::move(value);
    }

    bool PutScalar(Json value)
    {
        Put(std::move(value));
        return EndValue();
    }

    bool PutToken(Json value)
    {
        m_file.EndToken();
        return PutScalar(std::move(value));
    }

    bool Open(Json::value_t type)
    {
        RequireWithinLimit(m_open.size() < MOST_NESTING, "it is nested over 64 deep");
        Container opened;
        if (m_open.empty())
        {
            opened.path = "";
        }
        else if (const Container& parent = m_open.back(); parent.path && InList())
        {
            opened.path =
                parent.gather && type == Json::value_t::object ? parent.path : std::nullopt;
        }
        else if (parent.path && m_key.find('/') == std::string::npos)
        {
            const std::string path = *parent.path + "/" + m_key;
            const auto list = m_pieces.m_lists.lower_bound(path);
            if (list != m_pieces.m_lists.end() && list->first.rfind(path, 0) == 0)
            {
                opened.path = path;
                opened.gather =
                    list->first == path && type == Json::value_t::array ? &list->second : nullptr;
            }
        }
        opened.settings = !InList() && m_key == "settings";
        m_treeBytes += HEAP_BYTES;
        opened.json = &Put(type);
        opened.treeBytes = m_treeBytes;
        m_open.push_back(std::move(opened));
        return true;
    }

    bool EndValue()
    {
        if (m_open.empty() || !m_open.back().gather)
        {
            return true;
        }
        const Container& list = m_open.back();
        try
        {
            if (!m_pieces.m_damage)
            {
                (*list.gather)(list.json->back());
            }
        }
        catch (const Json::exception&)
        {
            m_pieces.m_damage = std::current_exception();
        }
        catch (const std::invalid_argument&)
        {
            m_pieces.m_damage = std::current_exception();
        }
        list.json->clear();
        m_treeBytes = list.treeBytes;
        return true;
    }

    JsonPieces& m_pieces;
    MeteredFile& m_file;
    Json& m_root;
    std::vector<Container> m_open;
    std::string m_key;
    size_t m_treeBytes{0};
};

nlohmann::json
JsonPieces::Read(const std::string& path)
{
    MeteredFile file(path);
    std::istream stream(&file);
    nlohmann::json root;
    Builder builder(*this, file, root);
    nlohmann::json::sax_parse(stream, &builder);
    return root;
}

void
JsonPieces::RethrowDamage() const
{
    if (m_damage)
    {
        std::rethrow_exception(m_damage);
    }
}

void
JsonPieces::Keep(size_t bytes)
{
    m_keptBytes += bytes;
    RequireWithinLimit(m_keptBytes <= MOST_KEPT_BYTES, "it would take over 1 GB of memory");
}

} // namespace ns3::queueing::detail
