// SPDX-License-Identifier: GPL-2.0-or-later
#include "harness.h"

#include "../../model/common/ns3-version.h"
#include "../../model/common/text.h"

#include "ns3/config.h"
#include "ns3/names.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"

#include <filesystem>
#include <fstream>
#include <memory>

namespace ns3::queueing::test
{
namespace
{

class Suite : public TestSuite
{
  public:
    explicit Suite(const std::string& name)
        : TestSuite(name, QP_UNIT_SUITE)
    {
    }

    void Add(TestCase* testCase)
    {
        AddTestCase(testCase, QP_QUICK_TEST);
    }
};

} // namespace

Case::Case(const std::string& name)
    : TestCase(name)
{
}

bool
Case::Register(const std::string& suite, Case* testCase)
{
    static std::map<std::string, std::unique_ptr<Suite>> suites;
    std::unique_ptr<Suite>& entry = suites[suite];
    if (!entry)
    {
        entry = std::make_unique<Suite>("queue-predictor-" + suite);
    }
    entry->Add(testCase);
    return true;
}

void
Case::Expect(bool ok, const char* what, const char* file, int line)
{
    if (!ok)
    {
        ReportTestFailure(what, "false", "true", m_context, file, line);
    }
}

void
Case::ExpectBetween(double actual,
                    double low,
                    double high,
                    const char* what,
                    const char* file,
                    int line)
{
    if (!(actual >= low && actual <= high))
    {
        ReportTestFailure(what,
                          detail::Text(actual),
                          detail::Text(low, " to ", high),
                          m_context,
                          file,
                          line);
    }
}

void
Case::ExpectContains(const std::string& text, const std::string& part, const char* file, int line)
{
    if (text.find(part) == std::string::npos)
    {
        ReportTestFailure("the text holds the part", text, part, m_context, file, line);
    }
}

std::string
Case::ScratchPath(const std::string& name)
{
    return CreateTempDirFilename(name);
}

void
Case::DoSetup()
{
    RngSeedManager::SetSeed(1);
    RngSeedManager::SetRun(1);
}

void
Case::DoRun()
{
    // ns-3 ends a suite at its first failure, and cannot run one case alone.
    if (const char* only = std::getenv("QP_CASE"); only && GetName() != only)
    {
        return;
    }
    try
    {
        Body();
    }
    catch (const std::exception& error)
    {
        ReportTestFailure("no exception", error.what(), "", m_context, __FILE__, __LINE__);
    }
}

void
Case::DoTeardown()
{
    Simulator::Destroy();
    Names::Clear();
    Config::Reset();
}

std::string
ErrorOf(const std::function<void()>& action)
{
    try
    {
        action();
    }
    catch (const std::exception& error)
    {
        return error.what();
    }
    return "(nothing was thrown)";
}

double
Row::operator[](const std::string& column) const
{
    return detail::ParseNumber(fields.at(column)).value();
}

std::string
DataPath(const std::string& name)
{
    return std::filesystem::path(QP_TEST_DATA) / name;
}

std::vector<Row>
ReadRows(const std::string& name)
{
    std::ifstream file(DataPath(name));
    std::string line;
    std::getline(file, line);
    const std::vector<std::string> columns = detail::Split(line, ',');
    std::vector<Row> rows;
    while (std::getline(file, line))
    {
        const std::vector<std::string> values = detail::Split(line, ',');
        rows.push_back({{}, line});
        for (size_t i = 0; i < columns.size(); ++i)
        {
            rows.back().fields[columns[i]] = values.at(i);
        }
    }
    if (rows.empty())
    {
        throw std::runtime_error("no rows in " + DataPath(name));
    }
    return rows;
}

} // namespace ns3::queueing::test
