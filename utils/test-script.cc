// SPDX-License-Identifier: GPL-2.0-or-later
// An ns-3 script that does not use the module, for test/programs/watch_test.py. Each argument is a
// step, so that a test can put them in any order.
#include "ns3/point-to-point-helper.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"

#include <cstdlib>
#include <iostream>
#include <sys/wait.h>
#include <unistd.h>

using namespace ns3;

namespace
{

/// A new link, which is offered 100 packets in the next second.
void
AddLink()
{
    NodeContainer nodes;
    nodes.Create(2);
    PointToPointHelper links;
    const NetDeviceContainer devices = links.Install(nodes);
    for (int i = 0; i < 100; ++i)
    {
        Simulator::Schedule(MilliSeconds(10 * i + 5), [device = devices.Get(0)] {
            device->Send(Create<Packet>(20), device->GetBroadcast(), 0x0800);
        });
    }
}

} // namespace

int
main(int argc, char** argv)
{
    for (const std::string& step : std::vector<std::string>(argv + 1, argv + argc))
    {
        if (step == "link")
        {
            AddLink();
        }
        else if (step == "link-in-run")
        {
            Simulator::Schedule(MilliSeconds(1), &AddLink);
        }
        else if (step == "exit-in-run")
        {
            Simulator::Schedule(MilliSeconds(200), [] { std::exit(0); });
        }
        else if (step == "run")
        {
            Simulator::Stop(MilliSeconds(500));
            Simulator::Run();
        }
        else if (step == "destroy")
        {
            Simulator::Destroy();
        }
        else if (step == "draw")
        {
            // Its stream is the next free one, so it shows whether anything else has taken one.
            std::cout << CreateObject<UniformRandomVariable>()->GetValue() << std::endl;
        }
        else if (step == "fork")
        {
            if (fork() == 0)
            {
                return 0;
            }
            wait(nullptr);
        }
        else
        {
            std::abort();
        }
    }
    return 0;
}
