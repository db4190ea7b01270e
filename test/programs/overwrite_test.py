# SPDX-License-Identifier: GPL-2.0-or-later
"""No output replaces an input or another output."""
import os
import shutil
import subprocess
import unittest

from support import BUILD, ROOT, ProgramTest

TRACE = "0,100\n1,100\n"


class OverwriteTest(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "t.csv").write_text(TRACE)
        (self.folder / "runs").mkdir()
        shutil.copy(ROOT / "test/data/format-1.json", self.folder / "runs/a.json")

    def tearDown(self):
        self.assertEqual((self.folder / "t.csv").read_text(), TRACE)
        self.assertEqual((self.folder / "runs/a.json").read_bytes(), (ROOT / "test/data/format-1.json").read_bytes())

    def test_a_trace_under_any_name(self):
        (self.folder / "soft.csv").symlink_to("t.csv")
        os.link(self.folder / "t.csv", self.folder / "hard.csv")
        for path in ("t.csv", "runs/../t.csv", "soft.csv", "hard.csv"):
            self.refused("would overwrite the trace", "trace", "t.csv", f"--report={path}")
        self.refused("would overwrite the trace", "compare", "soft.csv", "--report=t.csv")

    def test_redirected_streams(self):
        with open(self.folder / "t.csv") as stream:
            self.assertIn("on standard input", self.call("trace", "-", "--report=t.csv", stdin=stream, status=2).stderr)
        with open(self.folder / "t.csv", "a") as stream:
            result = subprocess.run([BUILD / "bin/queue-predictor-trace", "t.csv"], cwd=self.folder, stdout=stream, stderr=subprocess.PIPE)
        self.assertIn(b"standard output would overwrite", result.stderr)

    def test_a_report_that_is_read(self):
        for program, source in (("report", "runs/a.json"), ("report", "runs"), ("solve", "runs/a.json")):
            self.refused("would overwrite the input", program, source, "--report=runs/a.json")

    def test_an_earlier_merge_in_the_folder_is_replaced(self):
        text = (self.folder / "runs/a.json").read_text()
        (self.folder / "runs/b.json").write_text(text.replace('"run":1,', '"run":2,'))
        for _ in range(2):
            self.call("report", "runs", "--report=runs/all.json")
        self.assertEqual(self.load("runs/all.json")["runs"], 2)

    def test_a_figure(self):
        name = self.load("runs/a.json")["links"][0]["curves"][0]["name"]
        self.refused("are the same file", "report", "runs", "--figures=.", f"--report={name}.csv")
        (self.folder / f"{name}.csv").symlink_to("runs/a.json")
        self.refused("would overwrite the input", "report", "runs", "--figures=.")

    def test_what_a_watched_program_is_given(self):
        for words in (["cat", "t.csv"], ["echo", "--input=t.csv"], ["sh", "-c", "cat <t.csv"]):
            self.refused("would overwrite the program's argument", "watch", "--report", "t.csv", "--", *words)
        (self.folder / "t.csv").rename(self.folder / "t-2.csv")
        self.refused("simulation 2", "watch", "--report=t.csv", "--", "cat", "t-2.csv")
        (self.folder / "t-2.csv").rename(self.folder / "t.csv")

    def test_the_trace_of_a_campaign(self):
        self.refused("would overwrite", "campaign", "--program=trace", "--flags=t.csv", "--report=t.csv")
        self.assertFalse((self.folder / "campaign").exists())


if __name__ == "__main__":
    unittest.main()
