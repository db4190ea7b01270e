# SPDX-License-Identifier: GPL-2.0-or-later
"""Every flag and attribute gets a result or a one-line refusal for values that make no sense."""
import re
import resource
import unittest

from support import ProgramTest

VALUES = ("0", "-1", "nan", "1e300", "5kg")
SHORT = ("--duration=20ms",)

# The flags under which a group of other flags, or the attributes of a type, has an effect.
FLAG_CONTEXTS = {
    "compare": {
        "rate buffer queueDisc duration traffic load sizes predictors targetLoss report validate": SHORT,
        "redMin redMax": (*SHORT, "--queueDisc=red"),
        "ecn ceThreshold deviceQueue bql": (*SHORT, "--queueDisc=codel"),
        "tbfRate": (*SHORT, "--queueDisc=tbf"),
        "sources onTime offTime peakRate shape": (*SHORT, "--traffic=pareto"),
        "stateRates generator": (*SHORT, "--traffic=video"),
        "hurst variance step": (*SHORT, "--traffic=fbm"),
        "trace interface timeColumn sizeColumn timeUnit sizeUnit decimal": ("--traffic=trace", "--trace=t.txt"),
        "": (*SHORT, "--traffic=tcp", "--flows=2"),
    },
    "solve": {
        "model method format": (),
        "k policy sizes load targetLoss": ("--model=geo-gx-1-k", "--sizes=40"),
        "buffer traffic sources onTime offTime peakRate shape": ("--model=mva", "--traffic=audio"),
        "stateRates generator": ("--model=mva", "--traffic=video"),
        "rate meanRate variance hurst level riseTime": ("--model=fbm", "--method=published"),
        "probeSize time": ("--model=probe-transient",),
        "": ("--model=tcp-transient", "--duration=1s"),
    },
    "trace": {"": ("--trace=t.txt",)},
}
TYPES = ("QueuePredictorMonitor", "VirtualQueuePredictor", "FbmPredictor", "TcpTransientPredictor", "PoissonSource")


def limit_resources():
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))  # only to end a hang


class HostileValuesTest(ProgramTest):
    def try_values(self, program, context, name):
        for value in VALUES:
            with self.subTest(f"{program} {' '.join(context)} --{name}={value}"):
                result = self.call(program, *context, f"--{name}={value}", status=None, preexec_fn=limit_resources)
                self.assertIn(result.returncode, (0, 2), result.stderr)
                errors = result.stderr if result.returncode else re.sub(r"^\S+ warning: --\S+ has no effect .*\n", "", result.stderr, flags=re.M)
                self.assertEqual(errors.count("\n"), result.returncode // 2, result.stderr)
                self.assertNotRegex(result.stdout, r"\b(nan|inf) ")

    def test_flags(self):
        (self.folder / "t.txt").write_text("0 100\n1 100\n")
        for program, contexts in FLAG_CONTEXTS.items():
            for name in re.findall(r"^ +--(\w+):.*\]$", self.call(program, "--help").stdout, re.M):
                self.try_values(program, next(flags for names, flags in contexts.items() if name in names.split() or not names), name)

    def test_attributes(self):
        for type_name in TYPES:
            listing = self.call("compare", f"--PrintAttributes=ns3::{type_name}").stdout
            names = re.findall(rf"--(ns3::{type_name}::\w+)=", listing)
            self.assertTrue(names, type_name)
            for name in names:
                self.try_values("compare", SHORT, name)


if __name__ == "__main__":
    unittest.main()
