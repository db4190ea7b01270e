// SPDX-License-Identifier: GPL-2.0-or-later
#include "shared/source-presets.h"
#include "solve/answer.h"
#include "solve/network-model.h"

#include <algorithm>
#include <iostream>

using namespace ns3::queueing::programs;

namespace
{

int
Solve(const std::vector<std::string>& arguments)
{
    const std::map<std::string, Answer (*)(const Flags&)> models{
        {"fbm", SolveFbmModel},
        {"geo-gx-1-k", SolveGeoModel},
        {"mg1k", SolveMg1kModel},
        {"mva", SolveMvaModel},
        {"probe-transient", SolveProbeModel},
        {"tcp-transient", SolveTcpModel},
    };
    std::vector<std::string> names{"network"};
    std::string help = "The model: network";
    for (const auto& [name, solve] : models)
    {
        help += ", " + name;
        names.push_back(name);
    }

    Flags flags("queue-predictor-solve",
                "Evaluates a queueing model, with no simulation. A plain argument is a report for "
                "--model=network:\n"
                "    queue-predictor-solve --model mg1k --load 80% --buffer 10p\n"
                "    queue-predictor-solve run.json --change 0/1:rate=20Mbps");
    flags.Add("model", "mg1k", help);
    flags.Add("method", "auto", "published or refined; auto is refined where a model has both");
    flags.Add("format", "text", "text or json");
    flags.Add("rate", "10Mbps", "The rate of the link");
    flags.Add("load", "0.8", "The offered rate as a share of the link's");
    flags.AddBytes(
        "sizes",
        "auto",
        "Wire sizes: 1500, 40:7,576:4,1500:1, imix, uniform:30:80 and so on; auto is 1500, "
        "or what the preset has");
    flags.Add("targetLoss",
              "none",
              "Also find the buffer, and the load or rate, that meet this loss");
    flags.Add("k", "50", "mg1k: packets, with the one in service. geo-gx-1-k: bytes, less one");
    flags.Add("policy", "auto", "geo-gx-1-k: whole (refined) or partial (published)");
    flags.Add("buffer",
              "50p",
              "All the waiting room, in packets (50p), bytes (75kB) or time at --rate (20ms); mg1k "
              "and geo-gx-1-k take it in the place of --k");
    flags.Add("traffic", "poisson", "mva: poisson, audio or video");
    AddPresetFlags(flags);
    AddFbmModelFlags(flags);
    AddProbeModelFlags(flags);
    AddTcpModelFlags(flags);
    AddNetworkModelFlags(flags);
    flags.TakePlainAs("input");
    flags.Parse(arguments);
    for (const std::string& word : flags.GetPlain())
    {
        if (std::count(names.begin(), names.end(), word) > 0)
        {
            throw std::invalid_argument(
                "a plain argument is a report; did you mean --model=" + word + "?");
        }
        flags.Imply("model", "network");
    }

    const std::string& model = flags.GetChoice("model", names);
    const bool json = flags.GetChoice("format", {"text", "json"}) == "json";
    WantsPublished(flags);
    CheckNetworkModelFlags(flags);
    const std::string reason = "with --model=" + model;
    flags.IgnoreNs3Values(model == "network" || model == "tcp-transient" ? "Rng" : "", reason);
    if (model == "network")
    {
        SolveNetworkModel(flags, json, std::cout);
    }
    else
    {
        Answer answer = models.at(model)(flags);
        const std::vector<std::string> notes = flags.GetNotes();
        answer.notes.insert(answer.notes.begin(), notes.begin(), notes.end());
        PrintAnswer(model, answer, json, std::cout);
    }
    const std::string setting = model == "mva"             ? "traffic"
                                : model == "tcp-transient" ? "queueDisc"
                                                           : "";
    flags.WarnOfUnused(
        setting.empty() ? reason : reason + " and --" + setting + "=" + flags.GetText(setting));
    return 0;
}

} // namespace

int
main(int argc, char** argv)
{
    return RunProgram(argc, argv, Solve);
}
