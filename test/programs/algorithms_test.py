# SPDX-License-Identifier: GPL-2.0-or-later
"""The discs and the congestion controls that compare and solve share."""
import json
import unittest

from support import ProgramTest

MODEL = "--model=tcp-transient"
DISCS = "fifo red ared nlred step codel fqcodel pie fqpie cobalt fqcobalt pfifo prio tbf default".split()
CONTROLS = "cubic,newreno,linuxreno,bbr,bic,dctcp,highspeed,htcp,hybla,illinois,ledbat,lp,scalable,vegas,veno,yeah,westwoodplus"


class AlgorithmsTest(ProgramTest):
    def test_every_disc_carries_traffic_in_both_programs(self):
        for disc in DISCS:
            with self.subTest(disc):
                link = self.link("compare", f"--queueDisc={disc}", "--load=0.3", "--duration=2s")
                measured = [c["measured"] for c in link["comparisons"] if c["metric"] == "throughput"]
                self.assertClose(measured[0], 3e6, 0.2)
                self.assertGreater(self.solve(MODEL, f"--queueDisc={disc}", "--duration=3s")["throughput"], 2e6)

    def test_solve_agrees_with_the_simulation(self):
        for case in ("--tcp=dctcp --queueDisc=step --redMin=20", "--tcp=cubic,dctcp --queueDisc=fqcodel --ecn",
                     "--tcp=vegas --queueDisc=prio", "--queueDisc=tbf --tbfRate=2Mbps", "--queueDisc=default"):
            with self.subTest(case):
                flags = ("--rate=5Mbps", "--flows=4", "--rtt=40ms", "--duration=20s", *case.split())
                link, solved = self.link("compare", "--traffic=tcp", *flags), self.solve(MODEL, *flags)
                self.assertClose(solved["throughput"], self.recommended(link, "throughput")["measured"], 0.05)
                self.assertClose(solved["meanWait"], self.recommended(link, "meanWait")["measured"], 0.25)

    def test_all_controls_share_a_link(self):
        flags = (f"--tcp={CONTROLS}", "--flows=17", "--rate=5Mbps", "--duration=3s", "--pacing")
        link = self.link("compare", "--traffic=tcp", *flags)
        self.assertClose(self.solve(MODEL, *flags)["throughput"], self.recommended(link, "throughput")["measured"], 0.15)

    def test_marks_are_shown_only_where_there_are_some(self):
        flags = (MODEL, "--queueDisc=codel", "--duration=5s")
        self.assertNotIn("markedShare", self.solve(*flags))
        marked = self.solve(*flags, "--ecn")["markedShare"]
        self.assertTrue(0 < marked < self.solve(*flags, "--ecn", "--ceThreshold=1ms")["markedShare"] <= 1)

    def test_byte_queue_limits_uncover_the_disc(self):
        flags = ("--queueDisc=codel", "--buffer=200p", "--deviceQueue=100p", "--flows=4", "--duration=5s")
        waits = [self.recommended(self.link("compare", "--traffic=tcp", *flags, bql), "meanWait")["measured"]
                 for bql in ("--bql=true", "--bql=false")]
        self.assertLess(waits[0], waits[1] / 2)
        self.assertLess(self.solve(MODEL, *flags, "--bql")["meanWait"], self.solve(MODEL, *flags)["meanWait"] / 2)

    def test_solve_says_where_ns3_departs_from_a_paper(self):
        flags = (MODEL, "--tcp=veno", "--duration=1s")
        self.assertRegex(self.call("solve", *flags).stdout, "note: .*Veno")
        self.assertEqual(len(json.loads(self.call("solve", *flags, "--format=json").stdout)["notes"]), 1)

    def test_a_replay_ends_in_spite_of_the_timer_of_pie(self):
        (self.folder / "t.txt").write_text("0 100\n1 100\n")
        for disc in ("pie", "fqpie"):
            self.call("compare", "--traffic=trace", "--trace=t.txt", f"--queueDisc={disc}", timeout=60)

    def test_bad_values_are_named(self):
        for cause, flags in (("'reno'", "--tcp=cubic,reno"), ("--tcp", "--tcp=cubic,"), ("westwood", "--tcp=westwood,westwoodplus"),
                             ("--queueDisc", "--queueDisc=cake"), ("--ecn", "--ecn=maybe"), ("--pacing", "--pacing=2"),
                             ("--bql", "--bql"), ("--ceThreshold", "--queueDisc=red --ceThreshold=1ms"),
                             ("--tbfRate", "--queueDisc=tbf --tbfRate=0"), ("--buffer", "--queueDisc=pie --buffer=9000B"),
                             ("--buffer", "--queueDisc=codel --deviceQueue=50p")):
            with self.subTest(flags):
                self.refused(cause, "solve", MODEL, *flags.split())
                self.refused(cause, "compare", "--traffic=tcp", *flags.split())
        self.refused("backlog", "solve", MODEL, "--queueDisc=backlog")

    def test_the_published_method_names_what_it_does_not_know(self):
        for flag in ("--tcp=bbr", "--queueDisc=codel", "--ecn", "--pacing"):
            self.refused(f"does not know {flag}", "solve", MODEL, "--method=published", flag)


if __name__ == "__main__":
    unittest.main()
