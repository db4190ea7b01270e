// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_TEST_HARNESS_H
#define QP_TEST_HARNESS_H

#include "ns3/test.h"

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ns3::queueing::test
{

/// An ns-3 test case that starts and ends with a clean simulator, default attributes and seed 1.
class Case : public TestCase
{
  public:
    explicit Case(const std::string& name);

    /// Adds a case to the suite queue-predictor-`suite`, making the suite if need be.
    static bool Register(const std::string& suite, Case* testCase);

  protected:
    /// Fails unless `ok`.
    void Expect(bool ok, const char* what, const char* file, int line);
    /// Fails unless low <= actual <= high; NaN fails.
    void ExpectBetween(double actual,
                       double low,
                       double high,
                       const char* what,
                       const char* file,
                       int line);
    /// Fails unless `text` holds `part`.
    void ExpectContains(const std::string& text,
                        const std::string& part,
                        const char* file,
                        int line);
    /// A path for a scratch file.
    std::string ScratchPath(const std::string& name);

    std::string m_context; //!< Printed with a failure: set it to say which row of a loop failed

  private:
    /// The test itself. An exception that escapes it is a failure, not the end of the suite.
    virtual void Body() = 0;

    void DoSetup() override;
    void DoRun() final;
    void DoTeardown() override;
};

/// The message of the standard exception that `action` throws, or "(nothing was thrown)".
std::string ErrorOf(const std::function<void()>& action);

/// One row of a CSV file, by column name.
struct Row
{
    std::map<std::string, std::string> fields; //!< The text of each column
    std::string line;                          //!< The row as it stands in the file

    /// The number in a column.
    double operator[](const std::string& column) const;
};

/// The path of a file in test/data.
std::string DataPath(const std::string& name);

/// The rows of a CSV file in test/data. Throws if there are none.
std::vector<Row> ReadRows(const std::string& name);

} // namespace ns3::queueing::test

/// Defines the case `name` of the suite queue-predictor-`suite`; its body follows.
#define QP_TEST(suite, name)                                                                       \
    class name : public ns3::queueing::test::Case                                                  \
    {                                                                                              \
        using Case::Case;                                                                          \
        void Body() override;                                                                      \
    };                                                                                             \
    const bool g_registered##name = ns3::queueing::test::Case::Register(suite, new name(#name));   \
    void name::Body()

#define QP_EXPECT(condition) Expect(static_cast<bool>(condition), #condition, __FILE__, __LINE__)

#define QP_EXPECT_BETWEEN(actual, low, high)                                                       \
    ExpectBetween(actual, low, high, #actual, __FILE__, __LINE__)

#define QP_EXPECT_NEAR(actual, expected, tolerance)                                                \
    QP_EXPECT_BETWEEN(actual, (expected) - (tolerance), (expected) + (tolerance))

/// The tolerance is relative to a positive expected value.
#define QP_EXPECT_CLOSE(actual, expected, tolerance)                                               \
    QP_EXPECT_BETWEEN(actual, (expected) * (1.0 - (tolerance)), (expected) * (1.0 + (tolerance)))

#define QP_EXPECT_WITHIN_FACTOR(actual, expected, factor)                                          \
    QP_EXPECT_BETWEEN(actual, (expected) / static_cast<double>(factor), (expected) * (factor))

#define QP_EXPECT_EQ(actual, expected) QP_EXPECT_BETWEEN(actual, expected, expected)

#define QP_EXPECT_CONTAINS(text, part) ExpectContains(text, part, __FILE__, __LINE__)

/// The statement must throw a standard exception whose message holds `part`.
#define QP_EXPECT_ERROR(statement, part)                                                           \
    QP_EXPECT_CONTAINS(ns3::queueing::test::ErrorOf([&] { statement; }), part)

#endif // QP_TEST_HARNESS_H
