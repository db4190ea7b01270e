# SPDX-License-Identifier: GPL-2.0-or-later
import json
import re
import struct
import unittest

from support import ROOT, ProgramTest

PROGRAMS = ("compare", "solve", "trace", "report", "campaign", "watch")
# M/D/1/11 at a load of 0.8, from the recursion of its embedded chain.
LOSS_OF_TEN_PACKETS = 2.35337e-3


class SpellingTest(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "t.txt").write_text("0 100\n1 100\n")

    def test_help_and_version(self):
        for program in PROGRAMS:
            self.assertIn("Program Options:", self.call(program, "-h").stdout)
            self.assertRegex(self.call(program, "--version").stdout, rf"^queue-predictor-{program} \d+\.\d+")

    def test_a_value_may_follow_a_space_and_its_unit_another(self):
        for words in (["--rate", "3Mbps"], ["--rate", "3", "Mbps"], ["--rate=3", "M"], ["--rate", "3 mbps"]):
            self.assertEqual(self.link("trace", *words, "t.txt")["rateBps"], 3e6)

    def test_a_switch_leaves_the_file_after_it_alone(self):
        self.assertEqual(self.link("trace", "--details", "t.txt")["offeredPackets"], 2)

    def test_plain_arguments_are_the_input(self):
        self.assertEqual(self.link("compare", "t.txt")["offeredPackets"], 2)
        self.call("trace", "-", input="0 100\n1 100\n")
        self.call("solve", "out.json")
        self.call("report", "-", "--report", "copy.json", input=(self.folder / "out.json").read_text())
        self.assertEqual(self.load("copy.json"), self.load("out.json"))
        self.refused("both 't.txt' and 'out.json'", "trace", "t.txt", "out.json")

    def test_shares_may_be_percentages(self):
        self.assertEqual(self.solve("--load", "70%", "--targetLoss=0.1%"), self.solve("--load=0.7", "--targetLoss=0.001"))

    def test_a_negative_number_is_a_value(self):
        self.refused("--load is '-1'", "solve", "--load", "-1")

    def test_a_buffer_may_be_a_time(self):
        self.assertIn("--buffer=20ms is 25000B at 10 Mbit/s", self.call("trace", "t.txt", "--buffer", "20ms").stdout)
        self.assertIn("is 50p of 500 bytes", self.call("compare", "--duration=10ms", "--sizes=500B", "--queueDisc=red", "--buffer=20ms", "--report=r.json").stdout)
        changed = self.call("solve", "r.json", "--change", "0/0:buffer=30", "ms", "--change", "0/0:rate=20M")
        self.assertIn("30ms is 50p of 1500 bytes at 20 Mbit/s", changed.stdout)

    def test_an_ambiguous_value_is_answered_with_both_meanings(self):
        self.refused("100p for packets or 100B for bytes", "solve", "--buffer=100")
        self.refused("10Mbps for bits or 10MBps for bytes", "solve", "--rate", "10", "MB")

    def test_a_slip_is_answered_with_the_nearest_word(self):
        for meant, word in (("--buffer", "--bufer=5p"), ("--targetLoss", "--target-loss=0.1"), ("--rate=1M", "-rate=1M"), ("poisson", "--traffic=poison"),
                            ("--ns3::FbmPredictor::Level", "--ns3::FbmPredictor::Levl=1")):
            self.refused(f"did you mean {meant}?", "compare", word)
        self.refused("did you mean --duration?", "campaign", "--flags", "--durtion 1s")


class UnusedFlagTest(ProgramTest):
    def warned(self, program, *flags):
        return re.findall(r"warning: --(\S+) has no effect", self.call(program, *flags).stderr)

    def test_the_finite_buffer_models_honour_a_buffer(self):
        for buffer in ("10p", "15kB", "12ms"):
            self.assertClose(self.solve("--model=mg1k", f"--buffer={buffer}")["packetLoss"], LOSS_OF_TEN_PACKETS, 1e-5)
        # Arrivals in slots of one byte are all but Poisson.
        self.assertClose(self.solve("--model=geo-gx-1-k", "--buffer=10p")["packetLoss"], LOSS_OF_TEN_PACKETS, 0.02)

    def test_a_buffer_that_is_the_default_is_honoured_too(self):
        self.assertEqual(self.solve("--buffer=50p"), self.solve("--k=51"))

    def test_a_flag_that_is_not_read_is_named_and_json_stays_clean(self):
        result = self.call("solve", "--model=fbm", "--load=0.5", "--format=json")
        self.assertEqual(result.stderr, "queue-predictor-solve: warning: --load has no effect with --model=fbm\n")
        self.assertIn("metrics", json.loads(result.stdout))

    def test_a_flag_that_is_read_to_no_effect_is_named(self):
        (self.folder / "t.pcap").write_bytes(struct.pack("<IHHiIII8I", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1, 0, 0, 0, 100, 1, 0, 0, 100))
        (self.folder / "t.tr").write_text("".join(f"+ {time} 0 1 cbr 210 ------- 0 0.0 3.1 {time} {time}\n" for time in range(3)))
        for name, program, flags in (("sizeUnit", "trace", "t.tr --sizeUnit=bit"), ("buffer", "solve", "--k=5 --buffer=10p"), ("method", "solve", "--method=refined"),
                                     ("minRto", "solve", "--model=tcp-transient --duration=0.1s --method=published --minRto=0.2s"),
                                     ("ecn", "compare", "--duration=10ms --queueDisc=red --ecn"), ("timeUnit", "trace", "t.pcap --timeUnit=ms"),
                                     ("figureFormat", "report", f"{ROOT}/test/data/format-1.json --figureFormat=pdf")):
            self.assertEqual(self.warned(program, *flags.split()), [name])

    def test_flags_that_agree_or_are_used_bring_no_warning(self):
        self.assertEqual(self.warned("solve", "--k=11", "--buffer=10p", "--load=0.5", "--sizes=40", "--rate=1M"), [])

    def test_defaults_that_are_all_passed_back_bring_no_warning(self):
        defaults = [f"--{name}={value}" for name, value in re.findall(r"^ +--(\w+):.* \[([^][]+)\]$", self.call("solve", "-h").stdout, re.M)]
        self.assertEqual(self.warned("solve", *defaults, "--k=50.0", "--RngRun=2"), [])
        self.assertEqual(self.warned("solve", *defaults, "--hurst=0.6"), ["hurst"])
        self.assertEqual(self.solve(*defaults), self.solve("--k=50"))
        self.assertEqual(self.solve(*defaults, "--buffer=10p"), self.solve("--k=11"))


if __name__ == "__main__":
    unittest.main()
