// SPDX-License-Identifier: GPL-2.0-or-later
#include "shared/source-presets.h"
#include "solve/answer.h"
#include "solve/network-model.h"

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

    Flags flags("queue-predictor-solve", "Evaluates a queueing model, with no simulation.");
    flags.Add("model", "mg1k", help);
    flags.Add("method", "auto", "published or refined; auto is refined where a model has both");
    flags.Add("format", "text", "text or json");
    flags.Add("rate", "10Mbps", "The rate of the link");
    flags.Add("load", "0.8", "The offered rate as a share of the link's");
    flags.Add("sizes",
              "auto",
              "Wire sizes: 1500, 40:7,576:4,1500:1, imix, uniform:30:80 and so on; auto is 1500, "
              "or what the preset has");
    flags.Add("targetLoss",
              "none",
              "Also find the buffer, and the load or rate, that meet this loss");
    flags.Add("k", "50", "mg1k: packets, with the one in service. geo-gx-1-k: bytes, less one");
    flags.Add("policy", "auto", "geo-gx-1-k: whole (refined) or partial (published)");
    flags.Add("buffer", "50p", "mva, tcp-transient: all the waiting room, in packets or bytes");
    flags.Add("traffic", "poisson", "mva: poisson, audio or video");
    AddPresetFlags(flags);
    AddFbmModelFlags(flags);
    AddProbeModelFlags(flags);
    AddTcpModelFlags(flags);
    AddNetworkModelFlags(flags);
    flags.Parse(arguments);

    const std::string& model = flags.GetChoice("model", names);
    const bool json = flags.GetChoice("format", {"text", "json"}) == "json";
    WantsPublished(flags);
    CheckNetworkModelFlags(flags);
    if (model == "network")
    {
        SolveNetworkModel(flags, json, std::cout);
        return 0;
    }
    PrintAnswer(model, models.at(model)(flags), json, std::cout);
    return 0;
}

} // namespace

int
main(int argc, char** argv)
{
    return RunProgram(argc, argv, Solve);
}
