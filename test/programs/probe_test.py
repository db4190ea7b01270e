# SPDX-License-Identifier: GPL-2.0-or-later
import unittest

from support import ProgramTest

MODEL = "--model=probe-transient"
# Scenario a of test/data/probe-transient.csv.
SCENARIO = (MODEL, "--rate=1Mbps", "--load=0.4", "--sizes=100", "--probeSize=1500", "--time=20ms")


class ProbeTest(ProgramTest):
    def test_the_default_method_is_exact(self):
        metrics = self.solve(*SCENARIO)
        for name, value in (("meanWait", 0.0012517505275), ("stdWait", 0.00164120206888),
                            ("meanGap", 0.0209850838608), ("stdGap", 0.00163176538751)):
            self.assertClose(metrics[name], value, 1e-4)

    def test_the_paper_has_no_deviation_of_the_gap(self):
        metrics = self.solve(*SCENARIO, "--method=published")
        self.assertClose(metrics["meanWait"], 0.00126667848235, 1e-9)
        self.assertClose(metrics["stdWait"], 0.00154744476024, 1e-9)
        self.assertIsNone(metrics["stdGap"])

    def test_bad_values_are_refused(self):
        for flag in ("load=1", "load=nan", "probeSize=0", "probeSize=1e12", "time=-1ms", "time=1e99s"):
            self.refused(flag.split("=")[0], "solve", MODEL, "--" + flag)

    def test_the_ends_of_the_ranges_have_figures(self):
        for flags in (("--load=0",), ("--time=0s",), ("--load=1e-300",), ("--load=0.999", "--time=1000s"),
                      ("--sizes=1", "--probeSize=1048576", "--time=4.2s")):
            self.assertNotIn(None, self.solve(MODEL, *flags).values(), flags)


if __name__ == "__main__":
    unittest.main()
