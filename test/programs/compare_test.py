# SPDX-License-Identifier: GPL-2.0-or-later
import random
import unittest

from support import ProgramTest


class CompareTest(ProgramTest):
    def test_the_report_has_the_documented_fields(self):
        self.call("compare", "--duration=2s", "--RngRun=7", "--report=out.json")
        report = self.load("out.json")
        self.assertEqual((report["format"], report["seed"], report["run"]), (1, 1, 7))
        link = report["links"][0]
        self.assertEqual((link["name"], link["rateBps"]), ("0/0", 1e7))
        self.assertEqual(link["offeredBytes"], 1000 * link["offeredPackets"])
        self.assertEqual(link["offeredPackets"], link["sentPackets"] + link["droppedPackets"] + link["backlogPackets"])
        fields = set("predictor method metric unit predicted measured ciLow ciHigh verdict reason recommended".split())
        for comparison in link["comparisons"]:
            self.assertLessEqual(fields, set(comparison))

    def test_the_buffer_flag_is_all_the_waiting_room(self):
        # M/D/1/K at load 0.9 loses 0.010459 with K = 12, and 0.013152 with K = 11.
        for buffer in ("11p", "11000B", "11999B"):
            loss = self.recommended(self.link("compare", "--load=0.9", f"--buffer={buffer}", "--duration=200s"), "packetLoss")
            self.assertClose(loss["predicted"], 0.010459, 0.1)
            self.assertEqual(loss["verdict"], "agrees")

    def test_a_replay_runs_to_the_end_and_says_why_poisson_fails(self):
        generator = random.Random(1)
        bursts = sorted(generator.uniform(0, 100) for _ in range(1500))
        (self.folder / "t.txt").write_text("".join(f"{time:.6f} 1518\n" * 12 for time in bursts))
        link = self.link("compare", "--traffic=trace", "--trace=t.txt", "--rate=4Mbps", "--buffer=20p")
        self.assertEqual((link["offeredPackets"], link["offeredBytes"]), (18000, 18000 * 1518))
        loss = link["comparisons"][0]
        self.assertEqual((loss["predictor"], loss["verdict"], loss["recommended"]), ("mg1k", "differs", False))
        self.assertIn("burstier than Poisson", loss["reason"])

    def test_a_short_trace_of_a_few_long_bursts_differs_from_poisson_too(self):
        times = (start + i * 0.0004 for start in (0, 2, 2.6, 9, 14) for i in range(900))
        (self.folder / "t.txt").write_text("".join(f"{time:.6f} 800\n" for time in times))
        loss = self.link("compare", "--traffic=trace", "--trace=t.txt", "--rate=3Mbps", "--buffer=30p")["comparisons"][0]
        self.assertEqual((loss["predictor"], loss["verdict"]), ("mg1k", "differs"))

    def test_validate_exits_with_1_on_a_planted_fault(self):
        flags = ("--load=0.9", "--buffer=5p", "--validate")
        self.call("compare", *flags)
        result = self.call("compare", *flags, "--ns3::QueuePredictorMonitor::Buffer=7p", status=1)
        self.assertIn("packetLoss differs", result.stderr)

    def test_bad_input_gets_one_line_and_status_2(self):
        self.refused("--rate is '10Mb'", "compare", "--rate=10Mb")
        self.refused("--buffer is '50'", "compare", "--buffer=50")
        self.refused("--load is 'nan'", "compare", "--load=nan")
        self.refused("--speed is no flag", "compare", "--speed=1")
        self.refused("--RngSeed is '0'", "compare", "--RngSeed=0")
        self.refused("no value for it", "compare", "--ns3::QueuePredictorMonitor::Window=1parsec")
        self.refused("absent.pcap", "compare", "--traffic=trace", "--trace=absent.pcap")
        self.refused("a wire size is 10", "compare", "--sizes=10")

    def test_an_unwritable_report_is_found_before_the_run(self):
        result = self.call("compare", "--report=no/folder.json", status=2)
        self.assertEqual(result.stdout, "")
        self.assertIn("no/folder.json", result.stderr)


if __name__ == "__main__":
    unittest.main()
