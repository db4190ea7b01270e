# SPDX-License-Identifier: GPL-2.0-or-later
import unittest

from support import ProgramTest


class SolveTest(ProgramTest):
    def test_geo_gx_1_k_under_each_policy(self):
        flags = ("--model=geo-gx-1-k", "--sizes=geometric:30:80:0.05", "--load=0.7", "--k=200.0")
        for choice, loss in (("--policy=partial", 0.0215999832655), ("--method=published", 0.0215999832655),
                             ("--policy=whole", 0.0310028227351), ("--method=auto", 0.0310028227351)):
            self.assertClose(self.solve(*flags, choice)["byteLoss"], loss, 1e-10)

    def test_mg1k_and_its_inverses(self):
        metrics = self.solve("--model=mg1k", "--load=0.8", "--k=21", "--targetLoss=5.68e-9")
        self.assertClose(metrics["packetLoss"], 3.13727e-5, 1e-5)
        self.assertEqual(metrics["kForTarget"], 41)

    def test_a_target_that_no_buffer_meets_is_null(self):
        self.assertIsNone(self.solve("--model=mg1k", "--load=1.2", "--targetLoss=0.01")["kForTarget"])


if __name__ == "__main__":
    unittest.main()
