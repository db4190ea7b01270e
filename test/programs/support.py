# SPDX-License-Identifier: GPL-2.0-or-later
"""What the tests of the programs share."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("QP_BUILD", ROOT / "build"))


def refuse_constant(name):
    raise ValueError(f"{name} in JSON")


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, program, *flags, status=0, **options):
        command = [BUILD / "bin" / f"queue-predictor-{program}", *flags]
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, **options)
        if status is not None:
            self.assertEqual(result.returncode, status, f"{flags}: {result.stderr}")
        return result

    def refused(self, cause, program, *flags):
        result = self.call(program, *flags, status=2)
        self.assertEqual(result.stderr.count("\n"), 1, result.stderr)
        self.assertIn(cause, result.stderr)

    def load(self, name):
        return json.loads((self.folder / name).read_text(), parse_constant=refuse_constant)

    def link(self, program, *flags):
        self.call(program, *flags, "--report=out.json")
        return self.load("out.json")["links"][0]

    def solve(self, *flags):
        return json.loads(self.call("solve", *flags, "--format=json").stdout)["metrics"]

    def recommended(self, link, metric):
        (only,) = [c for c in link["comparisons"] if c["recommended"] and c["metric"] == metric]
        return only

    def assertClose(self, actual, expected, tolerance):
        self.assertAlmostEqual(actual / expected, 1, delta=tolerance)
