// SPDX-License-Identifier: GPL-2.0-or-later
#include "console-remarks.h"

#include "../common/text.h"
#include "terminal-text.h"
#include "wording.h"

#include <algorithm>

namespace ns3::queueing::detail
{

namespace
{

/// The remarks under a link's row. A capture's are its sizing, and what is grave and not also said
/// of the `first` link.
std::vector<std::string>
ListRowRemarks(const SummaryLink& link, const SummaryLink& first)
{
    if (!link.capture)
    {
        return link.remarks;
    }
    std::vector<std::string> remarks;
    for (const Fact& fact : link.facts)
    {
        if (fact.name != "bufferForWorstBurst")
        {
            remarks.push_back(ShowFact(fact));
        }
    }
    for (size_t i = 0; i < link.graveRemarks; ++i)
    {
        if (std::count(first.remarks.begin(), first.remarks.end(), link.remarks[i]) == 0)
        {
            remarks.push_back(link.remarks[i]);
        }
    }
    return remarks;
}

} // namespace

std::string
NameSome(const std::vector<std::string>& titles)
{
    return Shortened(titles[0], 40) + (titles.size() == 1 ? ""
                                       : titles.size() == 2
                                           ? " and " + Shortened(titles[1], 40)
                                           : " and " + WithCommas(titles.size() - 1) + " more");
}

std::string
ShowFact(const Fact& fact)
{
    const std::string figure = fact.estimate ? ShowEstimate(fact.estimate, fact.unit) : "";
    std::string text = Text(fact.label,
                            ": ",
                            figure,
                            figure.empty() || fact.remark.empty() ? "" : "; ",
                            fact.remark,
                            ".");
    text[0] = std::toupper(text[0], std::locale::classic());
    return text;
}

std::vector<std::string>
GatherRemarks(std::vector<const SummaryLink*> links, const SummaryLink& first)
{
    std::stable_partition(links.begin(), links.end(), [](const SummaryLink* link) {
        return link->verdict == Verdict::DIFFERS;
    });
    std::vector<std::vector<std::string>> remarks;
    remarks.reserve(links.size());
    for (const SummaryLink* link : links)
    {
        remarks.push_back(ListRowRemarks(*link, first));
    }
    std::vector<std::string> texts;
    std::map<std::string, std::vector<std::string>> titles;
    for (size_t depth = 0, found = 1; found > 0; ++depth)
    {
        found = 0;
        for (size_t i = 0; i < links.size(); ++i)
        {
            if (depth < remarks[i].size())
            {
                ++found;
                if (titles.count(remarks[i][depth]) == 0)
                {
                    texts.push_back(remarks[i][depth]);
                }
                titles[remarks[i][depth]].push_back(links[i]->title);
            }
        }
    }
    for (std::string& text : texts)
    {
        text = Text(NameSome(titles[text]), ": ", text);
    }
    return texts;
}

} // namespace ns3::queueing::detail
