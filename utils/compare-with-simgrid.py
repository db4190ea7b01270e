#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Sets the goodput of bulk TCP flows by SimGrid, and by queue-predictor-solve, beside the measured one.

Usage: compare-with-simgrid.py SOLVE_PROGRAM REPORT...     It needs Debian's python3-simgrid.
"""
import json
import resource
import statistics
import subprocess
import sys
import time
from multiprocessing import Pool

ENDLESS_BYTES = 10**13


def simulate_flows(network: dict) -> tuple[dict[str, float], float]:
    """The goodput of each flow under SimGrid's default model, and the processor time that it took."""
    import simgrid

    flows = network["flows"]
    window = min(min(flow["tcp"]["sendBufferBytes"], flow["tcp"]["receiveWindowBytes"]) for flow in flows)
    # SimGrid holds a flow to gamma / (2 * latency of one way), which is a window over a round trip.
    engine = simgrid.Engine(["simgrid", "--log=root.thres:error", f"--cfg=network/TCP-gamma:{window}"])
    start = time.process_time()
    zone = simgrid.NetZone.create_full_zone("network")
    links = []
    for index, link in enumerate(network["links"]):
        state = link["states"][0]
        links.append(zone.create_link(str(index), state["rateBps"] / 8).set_latency(state["delaySeconds"]).seal())
    goodputs: dict[str, float] = {}

    def send(flow: dict, source: simgrid.Host, sink: simgrid.Host) -> None:
        end = min(flow["demand"][-1]["toSeconds"] or network["seconds"], network["seconds"])
        size = int(flow["maxBytes"] or ENDLESS_BYTES)
        simgrid.this_actor.sleep_until(flow["openSeconds"])
        transfer = simgrid.Comm.sendto_async(source, sink, size)
        left = 0
        # Unlike wait_for, this leaves the transfer alive, so that it still knows what remains.
        if simgrid.Comm.wait_any_for([transfer], end - flow["openSeconds"]) < 0:
            left = transfer.remaining
            transfer.cancel()
        goodputs[flow["name"]] = 8 * (size - left) / (simgrid.Engine.clock - flow["openSeconds"])

    ends = []
    for index, flow in enumerate(flows):
        source, sink = (zone.create_host(f"{end} {index}", 1e9).seal() for end in ("source", "sink"))
        for a, b, way in ((source, sink, "out"), (sink, source, "back")):
            route = [simgrid.LinkInRoute(links[link]) for link in flow["routes"][0][way]]
            zone.add_route(a.netpoint, b.netpoint, None, None, route, False)
        ends.append((flow, source, sink))
    zone.seal()
    for flow, source, sink in ends:
        simgrid.Actor.create(flow["name"], source, send, flow, source, sink)
    engine.run()
    return goodputs, time.process_time() - start


def solve_flows(program: str, path: str) -> tuple[dict[str, float], float]:
    """The same by this module. The time is that of the whole program."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [program, "--model=network", f"--input={path}", "--format=json"]
    metrics = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["metrics"]
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    goodputs = {name.removesuffix(":goodput"): value for name, value in metrics.items() if name.endswith(":goodput")}
    return goodputs, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main(program: str, paths: list[str]) -> None:
    errors: dict[str, list[float]] = {"SimGrid": [], "queue-predictor": []}
    times: dict[str, list[float]] = {name: [] for name in errors}
    for path in paths:
        with open(path, encoding="utf-8") as file:
            report = json.load(file)
        flows = (report.get("network") or {}).get("flows")
        if not flows or not all(flow["tcp"] and flow["demand"] and flow["demand"][-1]["wantsMore"] for flow in flows):
            sys.exit(f"{path} must be the report of one run that has only bulk TCP flows")
        # A process can have only one SimGrid engine.
        with Pool(1) as pool:
            answers = {"SimGrid": pool.apply(simulate_flows, (report["network"],))}
        answers["queue-predictor"] = solve_flows(program, path)
        for name, (goodputs, seconds) in answers.items():
            times[name].append(seconds)
            for flow in report["flows"]:
                measured = next(c["measured"] for c in flow["comparisons"] if c["metric"] == "goodput")
                if measured:
                    errors[name].append(abs((goodputs.get(flow["name"]) or 0) / measured - 1))
    for name, own in errors.items():
        print(f"{name}: {len(own)} flows, median error {statistics.median(own):.1%}, "
              f"{sum(error <= 0.25 for error in own)} within 25%, median time {1e3 * statistics.median(times[name]):.0f} ms")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2:])
