# SPDX-License-Identifier: GPL-2.0-or-later
import base64
import csv
import json
import os
import re
import resource
import signal
import unittest
from html.parser import HTMLParser
from xml.etree import ElementTree

from support import ROOT, ProgramTest

NAME = "=1+1 <script>x</script> \"a\" 'b' `touch made` @c &amp; $(touch made) \\"


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


class ReportTest(ProgramTest):
    def named_report(self):
        report = json.loads((ROOT / "test/data/format-1.json").read_text())
        link = report["links"][0]
        link["name"] = link["curves"][0]["title"] = link["curves"][0]["series"][0]["name"] = NAME
        report["links"].append(link)
        (self.folder / "in.json").write_text(json.dumps(report))

    def test_a_name_stays_text_in_html(self):
        self.named_report()
        self.call("report", "--input=in.json", "--report=out.html")
        page = Page((self.folder / "out.html").read_text())
        self.assertIn(NAME, page.text)
        self.assertNotIn("script", [tag for tag, _ in page.tags])
        images = [attributes["src"] for tag, attributes in page.tags if tag == "img"]
        self.assertGreaterEqual(len(images), 6)
        drawn = ElementTree.fromstring(base64.b64decode(images[0].removeprefix("data:image/svg+xml;base64,")))
        self.assertIn(NAME, "".join(drawn.itertext()))

    def test_a_name_stays_text_in_csv(self):
        self.named_report()
        self.call("report", "--input=in.json", "--report=out.csv")
        with open(self.folder / "out.csv") as stream:
            rows = list(csv.DictReader(stream))
        self.assertEqual({row["link"] for row in rows}, {"'" + NAME})
        self.assertTrue(all(None not in row and None not in row.values() for row in rows))

    def test_figures_come_with_data_and_script_and_run_nothing(self):
        self.named_report()
        for ending, magic in (("svg", b"<?xml"), ("pdf", b"%PDF-")):
            self.call("report", "--input=in.json", f"--figures={ending}", f"--figureFormat={ending}")
            figures = list((self.folder / ending).glob(f"*.{ending}"))
            self.assertGreaterEqual(len(figures), 6)
            for figure in figures:
                self.assertEqual(figure.read_bytes()[:5], magic)
                self.assertTrue(figure.with_suffix(".csv").exists() and figure.with_suffix(".gp").exists())
        self.assertEqual(list(self.folder.rglob("made")), [])

    def test_without_gnuplot_the_tables_remain(self):
        self.call("compare", "--duration=2s", "--report=out.html", env={**os.environ, "PATH": str(self.folder)})
        page = Page((self.folder / "out.html").read_text())
        self.assertIn("Install gnuplot", page.text)
        self.assertIn("meanWait", page.text)

    def test_a_failed_write_leaves_the_old_file_whole(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        (self.folder / "out.json").write_text("old")
        result = self.call("compare", "--duration=1s", "--report=out.json", status=2, preexec_fn=limit_files)
        self.assertIn("cannot write 'out.json'", result.stderr)
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()], [("out.json", "old")])

    def test_a_folder_merges_and_a_damaged_report_is_named(self):
        (self.folder / "runs").mkdir()
        for run in range(1, 4):
            for load in (0.9, 0.5):
                self.call("compare", "--duration=2s", f"--load={load}", f"--RngRun={run}", f"--report=runs/{load}-{run}.json")
        self.call("report", "--input=runs", "--report=merged.json")
        merged = self.load("merged.json")
        self.assertEqual([(link["settings"], link["runs"]) for link in merged["links"]], [({"load": "0.5"}, 3), ({"load": "0.9"}, 3)])
        self.assertEqual(merged["curves"][1]["series"][1]["x"], [0.5, 0.9])
        (self.folder / "runs/cut.json").write_text('{"format": 1, "se')
        self.refused("cut.json' is damaged", "report", "--input=runs")

    def test_the_defaults_that_help_prints_can_be_passed_back(self):
        (self.folder / "t.txt").write_text("0 100\n1 100\n")
        for program, needed in (("compare", {"duration": "1.0"}), ("solve", {"k": "1000.0"}), ("trace", {"trace": "t.txt"})):
            options = self.call(program, "--PrintHelp").stdout.split("Program Options:")[1].split("General Arguments:")[0]
            defaults = dict(re.findall(r"--(\w+):.* \[([^][]+)\]$", options, re.M))
            self.assertEqual(len(defaults), len(re.findall(r"^ +--", options, re.M)))
            self.call(program, *(f"--{name}={value}" for name, value in {**defaults, **needed}.items()), "--RngRun=3.0")


if __name__ == "__main__":
    unittest.main()
