// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_TEXT_LINES_H
#define QP_DETAIL_TEXT_LINES_H

#include "line-reader.h"

#include <string>
#include <vector>

namespace ns3::queueing::detail
{

/// A line of a text file.
struct NumberedLine
{
    uint64_t number;  //!< From 1
    std::string text; //!< Not an empty row
};

using NumberedLines = std::vector<NumberedLine>;

/// The lines of a text. The first are kept to tell the format by, since a pipe cannot be read
/// twice.
class TextLines
{
  public:
    /// Reads the first lines.
    explicit TextLines(ByteStream& input);

    /// The first 200 rows, with the comments among them.
    const NumberedLines& GetFirst() const;

    /// Passes over those of the first lines that lie above line `number`.
    void SkipTo(uint64_t number);

    /// The next line that is neither empty nor a comment. It is valid until the next call.
    bool Next(std::string_view& line);

    /// The number of the last line, from 1.
    uint64_t GetNumber() const
    {
        return m_number;
    }

    /// Whether the text is known to lack its end.
    bool IsCutOff() const;

  private:
    void RemoveColours(std::string_view& line);

    LineReader m_reader;     //!< Stands after the first lines
    NumberedLines m_first;   //!< Kept lines
    bool m_coloured = false; //!< One of the first lines had a colour code
    std::string m_plain;     //!< The last line without such codes
    size_t m_replayed = 0;   //!< Of the kept lines
    uint64_t m_number = 0;   //!< Of the last line
};

/// Lines that are no records. They may stand above and below the records, but not among them.
class StrayLines
{
  public:
    /// Counts a line. `refusal` is thrown if it turns out to stand among the records.
    void Add(uint64_t number, std::string_view line, const std::string& refusal);

    /// To be called for each record.
    void NoteRecord()
    {
        if (IsPending())
        {
            Refuse();
        }
        m_started = true;
    }

    /// Whether stray lines have followed the last record.
    bool IsPending() const
    {
        return m_below.count > 0;
    }

    /// Adds a sentence for each end that had such lines, which it calls `noun`.
    void AddNotes(std::string_view noun, std::vector<std::string>& notes) const;

  private:
    /// The stray lines at one end.
    struct Run
    {
        uint64_t count = 0;  //!< All of them
        std::string first;   //!< Its place and text
        std::string refusal; //!< Of the first
    };

    [[noreturn]] void Refuse() const;

    Run m_above;            //!< Before the first record
    Run m_below;            //!< After the last record
    bool m_started = false; //!< There has been a record
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_TEXT_LINES_H
