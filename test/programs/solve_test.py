# SPDX-License-Identifier: GPL-2.0-or-later
import json
import math
import unittest

from support import ProgramTest


class SolveTest(ProgramTest):
    def test_geo_gx_1_k_under_each_policy(self):
        flags = ("--model=geo-gx-1-k", "--sizes=geometric:30:80:0.05", "--load=0.7", "--k=200.0")
        for choice, loss in (("--policy=partial", 0.0215999832655), ("--method=published", 0.0215999832655),
                             ("--policy=whole", 0.0310028227351), ("--method=auto", 0.0310028227351)):
            self.assertClose(self.solve(*flags, choice)["byteLoss"], loss, 1e-10)

    def test_geo_gx_1_k_warns_of_a_k_below_a_packet(self):
        self.assertIn("warning: k=50 bytes is less than a packet", self.call("solve", "--model=geo-gx-1-k").stdout)
        self.assertNotIn("warning", self.call("solve", "--model=geo-gx-1-k", "--sizes=50").stdout)

    def test_a_load_that_may_lack_its_percent_sign_gets_a_warning(self):
        self.assertIn("means 8000%; did you mean --load=80%?", self.call("solve", "--load", "80").stderr)
        for load in ("80%", "8000%", "2"):
            self.assertEqual(self.call("solve", "--load", load).stderr, "")

    def test_mg1k_and_its_inverses(self):
        metrics = self.solve("--model=mg1k", "--load=0.8", "--k=21", "--targetLoss=5.68e-9")
        self.assertClose(metrics["packetLoss"], 3.13727e-5, 1e-5)
        self.assertEqual(metrics["kForTarget"], 41)

    def test_mva_sizes_a_link_for_declared_video(self):
        flags = ("--model=mva", "--traffic=video", "--rate=100Mbps", "--load=0.81", "--buffer=30p")
        metrics = self.solve(*flags, "--targetLoss=5e-7")
        self.assertClose(metrics["packetLoss"], 5.706e-06, 0.15)
        self.assertEqual(metrics["bufferForTarget"], 40)
        self.assertGreater(metrics["rateForTarget"], 1e8)

    def test_fbm_by_each_method(self):
        flags = ("--model=fbm", "--meanRate=2e6", "--variance=4e11", "--hurst=0.7", "--rate=2.5Mbps", "--level=1e6")
        self.assertClose(self.solve(*flags, "--method=published")["tail"], 0.154158, 1e-5)
        self.assertClose(self.solve(*flags, "--method=published")["eventInterval"], 21.08466, 1e-3)

    def test_fbm_at_a_shallow_level(self):
        metrics = self.solve("--model=fbm", "--variance=4e11", "--hurst=0.5", "--rate=2.5Mbps", "--level=2e5")
        self.assertClose(metrics["tail"], math.exp(-0.5), 1e-9)
        self.assertClose(metrics["eventInterval"], 0.8 * math.expm1(0.5), 1e-9)

    def test_fbm_warns_outside_the_range_that_was_measured(self):
        def warning(*flags):
            flags = ("--model=fbm", "--rate=2.5Mbps", *flags)
            text = json.loads(self.call("solve", *flags, "--format=json").stdout)["warning"]
            self.assertEqual(f"warning: {text}" in self.call("solve", *flags).stdout, bool(text))
            return text

        self.assertEqual(warning("--level=1e4"), "")
        self.assertIn("asymptotes", warning("--level=1e4", "--method=published"))
        self.assertIn("times that of", warning("--hurst=0.95", "--rate=2.9Mbps", "--method=published"))
        self.assertIn("too shallow", warning("--level=1"))
        self.assertIn("too deep", warning("--level=1e10"))
        self.assertIn("Hurst", warning("--hurst=0.97"))

    def test_a_target_that_no_buffer_meets_is_null(self):
        self.assertIsNone(self.solve("--model=mg1k", "--load=1.2", "--targetLoss=0.01")["kForTarget"])


if __name__ == "__main__":
    unittest.main()
