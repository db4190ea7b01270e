# SPDX-License-Identifier: GPL-2.0-or-later
"""The HTML page: its summary, its map and its axes, as text and in a browser."""
import base64
import itertools
import json
import os
import re
import shutil
import subprocess
import unittest
from urllib.parse import unquote
from xml.etree import ElementTree

from support import ROOT, ProgramTest

HOSTILE_NAMES = [
    "\"]; 9 -> 8 [URL=\"x\"] 'a' \\",
    "\\N \\G \\E \\l \\n {a|b}",
    "</title></text></svg><script>document.title='ran'</script>",
    "<img src=x onerror=\"document.title='ran'\">",
    "&amp; &#60; &nbsp; <b>",
    "two\nlines",
    "javascript:document.title='ran' file:///none",
    "ééééééééééééééééééé→",
]


def comparison(metric, unit, predicted, measured, verdict="agrees"):
    return {"predictor": "network", "method": "refined", "metric": metric, "unit": unit, "predicted": predicted,
            "measured": measured, "verdict": verdict if measured is not None else "inconclusive", "recommended": True}


class Topology:
    """A report of links of 10 Mbit/s. One with a wait of 1 ms or more is full, and the others are lightly used."""

    def __init__(self, simulated=True):
        self.simulated = simulated
        self.report = {"format": 1, "ns3": "3.37", "seed": 1, "run": 1, "links": [], "network": {"links": [], "flows": []}}

    def add(self, source, target, wait=1e-6, verdict="agrees", name=None, **more):
        name = name or f"{source}>{target}"
        figures = (("meanWait", "s", wait, verdict), ("throughput", "bit/s", 1e7 if wait >= 1e-3 else 1e5, "agrees"))
        count = 1000 if self.simulated else 0
        self.report["links"].append({
            "name": name, "rateBps": 1e7, "offeredPackets": count, "offeredBytes": count, "droppedPackets": 0, "backlogPackets": 0,
            "comparisons": [comparison(metric, unit, value, value if self.simulated else None, said) for metric, unit, value, said in figures]})
        self.report["network"]["links"].append({"name": name, "fromNode": source, "toNode": target, **more})
        return self

    def join(self, first, second):
        return self.add(first, second).add(second, first)


def fat_tree():
    """128 hosts under 32 edge, 32 aggregation and 16 core switches."""
    tree = Topology()
    for host in range(128):
        tree.join(host, 128 + host // 4)
    for pod, i, j in itertools.product(range(8), range(4), range(4)):
        tree.join(128 + 4 * pod + i, 160 + 4 * pod + j).join(160 + 4 * pod + i, 192 + 4 * i + j)
    return tree


def find_map(page):
    return ElementTree.fromstring(re.search(r'<svg class="map".*?</svg>', page, re.S)[0])


def plates(drawing, style):
    return [[text.text for text in group.iter("text")] for group in drawing.iter("g") if style in group.get("class").split()]


def lines(drawing):
    return {line.findtext("title").split(": from node")[0]: line for line in drawing.iter("a") if line.find("path") is not None}


class PageTest(ProgramTest):
    def page(self, report, **options):
        (self.folder / "in.json").write_text(json.dumps(report))
        self.call("report", "--input=in.json", "--report=out.html", **options)
        return (self.folder / "out.html").read_text()

    def with_dot(self, script):
        """An environment whose PATH holds only a stand-in for dot, or nothing."""
        if script:
            (self.folder / "dot").write_text(f"#!/bin/sh\n{script}\n")
            (self.folder / "dot").chmod(0o755)
        return {**os.environ, "PATH": str(self.folder)}

    def test_it_opens_on_the_bottleneck_and_the_diagnoses_and_lists_the_worst_first(self):
        report = Topology().add(0, 1).add(1, 2, 0.002).add(2, 3, 0.2).add(3, 4, verdict="differs").report
        report["diagnoses"] = [{"code": "overload", "subject": "2>3", "text": "Too much is offered."}]
        page = self.page(report).replace("&#62;", ">")
        places = [page.index(text) for text in ("the worst is link 2>3", "Too much is offered.", 'class="map"', "Link 2>3", "Link 1>2", "Link 3>4", "Link 0>1")]
        self.assertEqual(places, sorted(places))

    def test_wait_and_verdict_can_be_read_without_colour(self):
        drawing = find_map(self.page(Topology().add(0, 1).add(1, 2, 0.02, "differs").add(2, 3, 0.2).report))
        strokes = [lines(drawing)[name].find("path") for name in ("0>1", "1>2", "2>3")]
        widths = [float(stroke.get("stroke-width")) for stroke in strokes]
        self.assertTrue(widths[0] < widths[1] < widths[2], widths)
        self.assertEqual(["stroke-dasharray" in stroke.attrib for stroke in strokes], [False, True, False])
        self.assertEqual(plates(drawing, "label"), [["2>3", "200 ms", "agrees"], ["1>2", "20 ms", "differs"]])

    def test_a_csma_channel_is_one_shared_medium(self):
        lan = Topology()
        for node in range(3):
            lan.add(node, node, name=f"{node}/0", medium=7)
        drawing = find_map(self.page(lan.report))
        self.assertEqual((len(plates(drawing, "medium")), len(plates(drawing, "box")), len(lines(drawing))), (1, 3, 3))

    def test_a_fat_tree_folds_its_hosts_and_every_line_leads_somewhere(self):
        page = self.page(fat_tree().report)
        drawing = find_map(page)
        boxes = plates(drawing, "box")
        # The host of the busiest link keeps a box of its own.
        self.assertEqual((len(boxes), boxes.count(["×4"]), boxes.count(["×3"])), (80 + 32 + 1, 31, 1))
        self.assertEqual(len({box.get("y") for box in drawing.findall("g/rect")}), 4)
        self.assertLess(float(drawing.get("viewBox").split()[2]), 1500)
        self.assertEqual(len(lines(drawing)), 256 + 32 + 1)
        self.assertLessEqual({line.get("href")[1:] for line in lines(drawing).values()}, set(re.findall(r' id="(\w+)"', page)))
        self.assertEqual(page.count("<summary>Link "), 100)

    def test_a_network_beyond_the_limit_shows_its_worst_links(self):
        ring = Topology()
        for node in range(201):
            ring.add(node, (node + 1) % 201, 1e-3 * (1 + node))
        page = self.page(ring.report)
        self.assertIn("only its 40 worst links", page)
        self.assertEqual({name.split(">")[0] for name in lines(find_map(page))}, {str(node) for node in range(161, 201)})

    def test_one_line_says_why_there_is_no_map(self):
        for script, cause in ((None, "Install Graphviz"), ("exit 3", "Graphviz failed"), ("exit 0", "did not place")):
            page = self.page(Topology().add(0, 1, 0.1).report, env=self.with_dot(script))
            self.assertEqual((page.count(cause), page.count("<svg")), (1, 0))
            self.assertIn("100 ms", page)

    def test_a_report_of_the_first_release_opens_and_merges_without_a_map(self):
        report = json.loads((ROOT / "test/data/format-1.json").read_text())
        (self.folder / "runs").mkdir()
        for run in (1, 2):
            (self.folder / f"runs/{run}.json").write_text(json.dumps({**report, "run": run}))
        self.call("report", "--input=runs", "--report=out.html", env=self.with_dot(None))
        page = (self.folder / "out.html").read_text()
        for text in ("merges 2 runs", "does not describe a network", "mean wait"):
            self.assertIn(text, page)

    def test_a_report_of_predictions_alone_has_no_verdicts(self):
        report = Topology(simulated=False).add(0, 1).add(1, 2, 0.02).report
        page = self.page({**report, "settings": {"rate": "20Mbps"}}).split("<body>")[1]
        self.assertLess(page.index("rate=20Mbps"), page.index("<table"))
        self.assertIn("nothing was simulated", page)
        self.assertEqual(plates(find_map(page), "label"), [["1>2", "20 ms"]])
        self.assertNotRegex(page, "inconclusive|packets offered")

    def test_axes_carry_units(self):
        def curve(x, y):
            axes = [{"label": label, "unit": unit, "logarithmic": logarithmic} for label, unit, logarithmic, _ in (x, y)]
            return {"name": x[0], "x": axes[0], "y": axes[1], "series": [{"name": "s", "x": x[3], "y": y[3], "low": [None] * 2, "high": [None] * 2}]}

        report = Topology().add(0, 1).report
        report["links"][0]["curves"] = [
            curve(("wait", "s", False, [0, 0.04]), ("rate", "bit/s", False, [0, 3e7])),
            curve(("scale", "s", True, [1e-3, 10]), ("loss", "1", True, [1e-7, 1])),
            curve(("buffer", "packets", False, [0, 5e6]), ("interval", "s", True, [1, 4e7]))]
        images = re.findall(r"base64,([^\"]*)", self.page(report))
        expected = ({"wait (ms)", "40", "rate (Mbit/s)", "30"}, {"1 ms", "10 s", "10⁻⁶", "0.01"}, {"buffer (millions of packets)", "5", "1 year"})
        self.assertEqual(len(images), len(expected))
        for image, wanted in zip(images, expected):
            texts = {text.strip() for text in ElementTree.fromstring(base64.b64decode(image)).itertext()}
            self.assertLessEqual(wanted, texts)
            self.assertNotRegex(" ".join(texts), r"\de[-+]\d")

    def test_in_a_browser_names_stay_text_and_a_line_opens_its_section(self):
        browser = shutil.which("chromium") or shutil.which("chromium-browser")
        self.assertTrue(browser, "Install Chromium (Debian: chromium) to test the page.")
        chain = Topology()
        for node, name in enumerate(HOSTILE_NAMES):
            chain.add(node, node + 1, 1 - node / 10, name=name)
        chain.report["diagnoses"] = [{"code": name, "subject": name, "text": name} for name in HOSTILE_NAMES]
        page = self.page(chain.report)
        # Without the page's policy against scripts, only its escaping keeps a name from running.
        page, policies = re.subn(r"<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'[^>]*>", "", page)
        self.assertEqual(policies, 1)
        (self.folder / "probed.html").write_text(page + """<script>onload = () => {
            const all = (selector, read) => [...document.querySelectorAll(selector)].map(read);
            const worst = document.querySelector('.map .label').parentNode;
            const section = document.getElementById(worst.getAttribute('href').slice(1)).parentNode;
            const folded = !section.open;
            worst.dispatchEvent(new MouseEvent('click', {bubbles: true}));
            document.body.dataset.seen = encodeURIComponent(JSON.stringify({
                title: document.title, elements: all('script, img, iframe, object, link', e => e.localName),
                outside: all('[href], [src]', e => e.getAttribute('href') || '').filter(href => !/^#link\\d+$/.test(href)),
                names: all('.map .label', e => e.parentNode.querySelector('title').textContent.split(': from node')[0]),
                labels: all('.map .label', e => e.querySelector('text').textContent),
                fit: all('.map .label', e => e.querySelector('text').getBBox().width <= e.querySelector('rect').getBBox().width).every(Boolean),
                opens: folded && section.open, overflows: document.documentElement.scrollWidth > innerWidth}));
            };</script>""")
        command = [browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                   "--disable-component-update", "--disable-sync", f"--user-data-dir={self.folder / 'profile'}", "--window-size=500,800",
                   *(["--no-sandbox"] if os.geteuid() == 0 else []), "--dump-dom", (self.folder / "probed.html").as_uri()]
        result = subprocess.run(command, capture_output=True, text=True, timeout=120)
        seen = re.search(r'data-seen="([^"]*)"', result.stdout)
        self.assertTrue(seen, result.stderr)
        names = [name.replace("\n", " ") for name in HOSTILE_NAMES]
        self.assertEqual(json.loads(unquote(seen[1])), {
            "title": "Queue predictor report", "elements": ["script"], "outside": [], "names": names,
            "labels": [name if len(name) <= 16 else name[:16] + "…" for name in names], "fit": True, "opens": True, "overflows": False})


if __name__ == "__main__":
    unittest.main()
