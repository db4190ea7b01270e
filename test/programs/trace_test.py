# SPDX-License-Identifier: GPL-2.0-or-later
import gzip
import itertools
import random
import unittest

from support import ProgramTest


class TraceTest(ProgramTest):
    def setUp(self):
        super().setUp()
        generator, time, self.packets = random.Random(2), 0, []
        while len(self.packets) < 20000:
            time += generator.expovariate(30)
            for _ in range(int(generator.paretovariate(1.4) * 3) % 500):
                time += 0.0003
                self.packets.append((round(time, 6), generator.choice((64, 590, 1518))))
        self.text = "".join(f"{time:.6f} {size}\n" for time, size in self.packets)
        (self.folder / "t.txt").write_text(self.text)

    def test_a_filter_without_quotes_is_shown_with_them(self):
        (self.folder / "a.pcap").touch()
        words = ("--filter", "tcp", "port", "80")
        for flags in (("a.pcap", *words), (*words, "a.pcap"), ("--trace=a.pcap", *words)):
            self.refused("quote the filter: --filter 'tcp port 80'", "trace", *flags)

    def test_trace_and_an_ns3_replay_drop_the_same_packets(self):
        for buffer in ("15p", "12000B"):
            flags = ("--trace=t.txt", "--rate=4Mbps", f"--buffer={buffer}")
            ideal, simulated = self.link("trace", *flags), self.link("compare", "--traffic=trace", *flags)
            self.assertEqual(ideal["offeredBytes"], sum(size for _, size in self.packets))
            self.assertGreater(ideal["droppedPackets"], 1000)
            self.assertClose(ideal["droppedPackets"], simulated["droppedPackets"], 0.001)

    def test_gzip_on_standard_input_gives_the_same_report(self):
        (self.folder / "t.gz").write_bytes(gzip.compress(self.text.encode()))
        plain = self.link("trace", "--trace=t.txt")
        with open(self.folder / "t.gz") as stream:
            self.call("trace", "--trace=-", "--report=piped.json", stdin=stream)
        self.assertEqual(self.load("piped.json")["links"][0]["comparisons"], plain["comparisons"])

    def test_the_buffer_and_rate_for_a_target_come_near_it(self):
        link = self.link("trace", "--trace=t.txt", "--rate=4Mbps", "--buffer=20000B", "--targetLoss=0.02")
        facts = {fact["name"]: fact["value"] for fact in link["facts"]}
        for flags in ((f"--buffer={facts['bufferForTarget']:.0f}B", "--rate=4Mbps"), ("--buffer=20000B", f"--rate={facts['rateForTarget']:.0f}")):
            sized = self.link("trace", "--trace=t.txt", *flags)
            self.assertTrue(0.01 < sized["droppedBytes"] / sized["offeredBytes"] < 0.04, flags)

    def test_an_overloaded_link_is_still_told_the_rate_it_needs(self):
        self.assertIn("rate for a loss of", self.call("trace", "--trace=t.txt", "--rate=100kbps").stdout)

    def test_poisson_models_are_recommended_only_from_100_packets_on(self):
        generator = random.Random(3)
        times = list(itertools.accumulate(generator.expovariate(100) for _ in range(100)))
        for count, expected in ((99, set()), (100, {"mg1k"})):
            (self.folder / "few.txt").write_text("".join(f"{time:.6f} 1000\n" for time in times[:count]))
            comparisons = self.link("trace", "few.txt")["comparisons"]
            self.assertEqual({c["predictor"] for c in comparisons if c["recommended"]}, expected)

    def test_a_bad_row_is_named_by_its_line(self):
        (self.folder / "bad.txt").write_text(self.text + "9999 many\n")
        self.refused(str(len(self.packets) + 1), "trace", "--trace=bad.txt")
        self.refused("--trace=FILE", "trace")


if __name__ == "__main__":
    unittest.main()
