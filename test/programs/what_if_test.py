# SPDX-License-Identifier: GPL-2.0-or-later
import json
import unittest

from support import ROOT, ProgramTest

NETWORK = ("--model=network", "--input=run.json")


class WhatIfTest(ProgramTest):
    def setUp(self):
        """Saves 1000 packets a second, of 1000 bytes on the wire, over a link of 10 Mbit/s."""
        super().setUp()
        demand = {"fromSeconds": 0, "toSeconds": 10, "bytes": 9.7e6, "writeBytes": 970}
        flow = {"name": "f", "protocol": "udp", "transportHeaderBytes": 8, "routes": [{"out": [0]}], "demand": [demand]}
        network = {"seconds": 10, "links": [{"name": "0/1", "toNode": 1}], "flows": [flow]}
        (self.folder / "run.json").write_text(json.dumps({"format": 1, "seed": 1, "run": 1, "links": [], "network": network}))

    def test_repeated_changes_all_hold(self):
        metrics = self.solve(*NETWORK, "--change=0/1:rate=4Mbps", "--change=0/1:buffer=10p", "--report=out.json")
        self.assertClose(metrics["packetLoss"], 0.5, 0.01)
        self.assertClose(metrics["0/1:meanQueue"], 10, 0.1)
        self.assertEqual(self.load("out.json")["settings"], {"0/1:rate": "4Mbps", "0/1:buffer": "10p"})

    def test_before_stands_beside_after(self):
        text = self.call("solve", *NETWORK, "--change=0/1:rate=4Mbps", "--report=out.csv").stdout
        self.assertRegex(text, r"link 0/1 +throughput +8 Mbit/s +4 Mbit/s")
        self.assertIn("packetLoss", (self.folder / "out.csv").read_text())

    def test_a_sweep_gives_a_row_and_a_point_for_each_value(self):
        text = self.call("solve", *NETWORK, "--sweep=0/1:rate=16Mbps,2Mbps,4Mbps", "--report=out.json").stdout
        self.assertRegex(text, r"\n +2Mbps +0/1 +2 Mbit/s")
        report = self.load("out.json")
        self.assertEqual([link["settings"]["0/1:rate"] for link in report["links"]], ["16Mbps", "2Mbps", "4Mbps"])
        self.refused("a merge or a sweep", "solve", "--model=network", "--input=out.json")
        answer = json.loads(self.call("solve", *NETWORK, "--sweep=0/1:rate=16Mbps,2Mbps", "--format=json").stdout)
        self.assertEqual(answer["curves"]["throughput"]["bottleneck"]["x"], [2e6, 16e6])
        self.assertClose(answer["metrics"]["16Mbps:throughput"], 8e6, 0.001)

    def test_bad_input_is_refused_in_one_line(self):
        for cause, flag in (("the links are 0/1", "--change=7/7:rate=1Mbps"), ("such as 20Mbps", "--change=0/1:rate=fa\nst"),
                            ("such as 20Mbps", "--sweep=0/1:rate=1Mbps,"), ("like 0/1:rate=", "--sweep=rate"),
                            ("use --change", "--duration=1h"), ("no TCP flow", "--change=control=Bbr")):
            self.refused(cause, "solve", *NETWORK, flag)
        self.refused("needs --model=network", "solve", "--input=run.json")
        self.refused("needs --input", "solve", "--model=network")

    def test_a_report_of_the_first_release_has_no_network(self):
        self.refused("simulate the script again", "solve", "--model=network", f"--input={ROOT / 'test/data/format-1.json'}")


if __name__ == "__main__":
    unittest.main()
