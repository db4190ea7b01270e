# SPDX-License-Identifier: GPL-2.0-or-later
import struct
import subprocess
import unittest

from support import ProgramTest

LINK = ("--rate=10Mbps", "--buffer=50p")


def frame(source, destination, protocol):
    macs = bytes([2, 0, 0, 0, 0, destination, 2, 0, 0, 0, 0, source])
    return macs + b"\x08\x00\x45" + bytes(8) + bytes([protocol, 0, 0, 192, 0, 2, source, 192, 0, 2, destination])


class DirectionsTest(ProgramTest):
    def setUp(self):
        """Every 1.5 ms, 1125 bytes of UDP go one way and 1500 of TCP the other: loads of 0.6 and 0.8."""
        super().setUp()
        self.packets = [p for i in range(300) for p in ((1500 * i, 2, 1, 17, 1125), (1500 * i + 700, 1, 2, 6, 1500))]
        records = (struct.pack("<IIII", 0, time, 34, size) + frame(*ends) for time, *ends, size in self.packets)
        (self.folder / "t.pcap").write_bytes(struct.pack("<IHHQII", 0xA1B2C3D4, 2, 4, 0, 34, 1) + b"".join(records))

    def run_trace(self, *flags, **options):
        screen = self.call("trace", *LINK, *flags, "--report=out.json", **options).stdout
        return " ".join(screen.split()), self.load("out.json")["links"]

    def test_each_direction_has_a_link_and_only_that_of_tcp_is_warned_of(self):
        screen, links = self.run_trace("--trace=t.pcap")
        self.assertEqual([link["name"] for link in links], ["t.pcap: 192.0.2.1 > 192.0.2.2", "t.pcap: 192.0.2.2 > 192.0.2.1"])
        for link, load in zip(links, (0.8, 0.6)):
            self.assertEqual((link["offeredPackets"], link["droppedPackets"]), (300, 0))
            self.assertClose(next(fact["value"] for fact in link["facts"] if fact["name"] == "load"), load, 0.01)
        self.assertIn("TCP, which would back off", screen)
        self.assertEqual(["for a replay" in " ".join(link["notes"]) for link in links], [True, False])
        self.assertNotIn("no TCP flow", (self.folder / "out.json").read_text())

    def test_the_screen_sizes_both_directions_even_of_a_lightly_used_link(self):
        for rate in ("10Mbps", "1Gbps"):
            screen = " ".join(self.call("trace", "t.pcap", "--rate", rate).stdout.split())
            self.assertRegex(screen, r" - Least rate for a loss of 1e-06: 8(\.0.)? Mbit/s")
            self.assertRegex(screen, r"192.0.2.2 > 192.0.2.1: Least rate for a loss of 1e-06: 6(\.0.)? Mbit/s")
            self.assertEqual(screen.count("holds both directions"), 1)

    def test_a_filter_on_standard_input_gives_the_figures_of_that_direction(self):
        _, both = self.run_trace("--trace=t.pcap", "--predictors=mg1k")
        with open(self.folder / "t.pcap") as stream:
            _, (only,) = self.run_trace("--trace=-", "--predictors=mg1k", "--filter=src host 192.0.2.1", stdin=stream)
        self.assertEqual(only["comparisons"], both[0]["comparisons"])

    def test_a_flag_for_tables_is_warned_of_when_a_capture_comes_through_a_pipe(self):
        for program, *flags in (("trace",), ("compare", "--traffic=trace")):
            with subprocess.Popen(["cat", self.folder / "t.pcap"], stdout=subprocess.PIPE) as cat:
                result = self.call(program, *flags, "--trace=-", "--timeUnit=ms", stdin=cat.stdout)
            self.assertIn("--timeUnit has no effect", result.stderr)

    def test_both_mixes_the_directions_on_one_link(self):
        _, (link,) = self.run_trace("--trace=t.pcap", "--predictors=mg1k", "--direction=both")
        self.assertEqual((link["name"], link["offeredPackets"]), ("t.pcap", 600))
        self.assertGreater(link["droppedPackets"], 0)

    def test_compare_replays_the_busier_direction_and_says_so(self):
        flags = ("--traffic=trace", "--trace=t.pcap", "--rate=5Mbps", "--predictors=network")
        screen = " ".join(self.call("compare", *flags, "--report=out.json").stdout.split())
        report = self.load("out.json")
        self.assertEqual(report["links"][0]["offeredBytes"], 300 * 1500)
        self.assertIn("this is only 192.0.2.1 > 192.0.2.2", screen)
        self.assertIn("only for the replay", report["diagnoses"][0]["text"])
        self.assertEqual(self.link("compare", *flags, "--filter=udp")["offeredBytes"], 300 * 1125)

    def test_a_choice_that_cannot_be_met_is_refused(self):
        self.refused("syntax error", "trace", "--trace=t.pcap", "--filter=tcp or")
        self.refused("matches the filter", "compare", "--traffic=trace", "--trace=t.pcap", "--filter=icmp")
        self.refused("from:HOST", "trace", "--trace=t.pcap", "--direction=left")


if __name__ == "__main__":
    unittest.main()
