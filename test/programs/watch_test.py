# SPDX-License-Identifier: GPL-2.0-or-later
import os
import re
import shutil
import signal
import subprocess
import unittest

from support import BUILD, ProgramTest

# Its link is offered 100 packets a second, and each "run" lasts half a second.
SCRIPT = BUILD / "bin/qp-plain-script"
WATCH = BUILD / "bin/queue-predictor-watch"


class WatchTest(ProgramTest):
    def watch(self, *command, **options):
        return self.call("watch", "--report=out.json", "--", *command, **options)

    def offered(self, name="out.json"):
        return [link["offeredPackets"] for link in self.load(name)["links"]]

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def test_the_output_and_the_random_streams_are_those_of_the_program_alone(self):
        steps = ["draw", "link", "run", "draw", "destroy", "draw"]
        alone = subprocess.run([SCRIPT, *steps], capture_output=True, text=True, check=True).stdout
        watched = self.watch(SCRIPT, *steps)
        self.assertEqual(watched.stdout[: len(alone)], alone)
        self.assertIn("0/0", watched.stdout[len(alone) :])
        self.assertEqual(watched.stderr, "")
        self.assertEqual(self.offered(), [50, 0])

    def test_details_give_the_tables_and_need_no_report(self):
        self.assertIn("mg1k", self.call("watch", "--details", "--", SCRIPT, "link", "run").stdout)
        self.assertEqual(self.files(), [])

    def test_several_runs_of_one_simulation_give_one_report_with_the_links_added_between(self):
        self.watch(SCRIPT, "link", "run", "link", "run", "destroy")
        self.assertEqual(self.files(), ["out.json"])
        self.assertEqual(self.offered(), [100, 0, 50, 0])

    def test_each_simulation_has_its_report_and_the_last_needs_no_destroy(self):
        result = self.watch(SCRIPT, "link", "run", "destroy", "destroy", "link", "run", "run")
        self.assertIn("Simulation 2 of 2: out-2.json", result.stdout)
        self.assertEqual((self.offered(), self.offered("out-2.json")), ([50, 0], [100, 0]))

    def test_a_numbered_table_of_flows_keeps_its_ending(self):
        self.call("watch", "--report=a.flows.csv", "--", SCRIPT, *["link", "run", "destroy"] * 2)
        self.assertEqual(self.files(), ["a-2.flows.csv", "a.flows.csv"])

    def test_an_exit_in_the_middle_of_the_run_gives_the_report_so_far(self):
        self.watch(SCRIPT, "link", "exit-in-run", "run")
        self.assertEqual(self.offered(), [20, 0])

    def test_a_forked_child_that_runs_nothing_reports_nothing(self):
        self.watch(SCRIPT, "link", "run", "fork", "abort", status=-signal.SIGABRT)
        self.assertEqual(self.files(), [])

    def test_links_made_during_the_run_are_said_to_be_left_out(self):
        self.assertIn("not watched: 2.", self.watch(SCRIPT, "link", "link-in-run", "run").stdout)

    def test_a_wrapper_may_change_folder_redirect_and_start_several_programs(self):
        result = self.watch("sh", "-c", 'cd /; "$0" link run >/dev/null & "$0" link run run; wait', SCRIPT)
        self.assertIn("Simulation 1 of 2", result.stdout)
        self.assertEqual(sorted([self.offered(), self.offered("out-2.json")]), [[50, 0], [100, 0]])

    def test_input_error_output_and_status_are_passed_on(self):
        result = self.watch("sh", "-c", '"$0" link run; cat >&2; exit 7', SCRIPT, input="typed", status=7)
        self.assertEqual(result.stderr, "typed")

    def test_a_crash_is_passed_on_and_keeps_the_earlier_reports(self):
        result = self.watch(SCRIPT, "link", "run", "destroy", "link", "run", "abort", status=-signal.SIGABRT)
        self.assertIn("simulation 2 has no report", result.stderr)
        self.assertEqual(self.files(), ["out.json"])

    def test_a_signal_reaches_the_program_and_nothing_is_left_behind(self):
        command = [WATCH, "--", "sh", "-c", "trap 'exit 9' TERM; echo ready; read line"]
        pipes = {name: subprocess.PIPE for name in ("stdin", "stdout", "stderr")}
        with subprocess.Popen(command, env={**os.environ, "TMPDIR": str(self.folder)}, **pipes) as process:
            process.stdout.readline()
            process.terminate()
            self.assertEqual(process.wait(), 9)
        self.assertEqual(self.files(), [])

    def test_an_existing_preload_stays_first(self):
        result = self.watch("sh", "-c", 'echo "$LD_PRELOAD"; "$0" link run', SCRIPT, env={**os.environ, "LD_PRELOAD": "libm.so.6"})
        self.assertRegex(result.stdout, "^libm.so.6:/")

    def test_it_works_when_installed_under_a_path_with_spaces(self):
        prefix = self.folder / "my prefix"
        subprocess.run(["cmake", "--install", BUILD, "--prefix", prefix], capture_output=True, check=True)
        script = shutil.copy(SCRIPT, prefix / "my script")
        command = [prefix / "bin" / WATCH.name, "--report=my run.json", "--", script, "link", "run"]
        subprocess.run(command, cwd=self.folder, capture_output=True, check=True)
        self.assertEqual(self.offered("my run.json"), [50, 0])

    def test_a_program_that_uses_the_module_keeps_its_own_results(self):
        def measured(link):
            return link["offeredPackets"], [(c["metric"], c["measured"], c["verdict"]) for c in link["comparisons"]]

        flags = ["--traffic=tcp", "--duration=1s", "--rate=1Mbps"]
        alone = self.link("compare", *flags)
        self.watch(BUILD / "bin/queue-predictor-compare", *flags, "--report=own.json")
        self.assertEqual([measured(link) for link in self.load("own.json")["links"]], [measured(alone)])
        self.assertEqual(measured(self.load("out.json")["links"][0]), measured(alone))

    def test_another_build_of_ns3_is_named_and_runs_unwatched(self):
        libraries = subprocess.run(["ldd", SCRIPT], capture_output=True, text=True, check=True).stdout
        (self.folder / "other").mkdir()
        shutil.copy(re.search(r"=> (.*libns3\S*-core\S*)", libraries)[1], self.folder / "other")
        result = self.watch("env", "LD_LIBRARY_PATH=other", SCRIPT, "link", "run", "draw", status=2)
        self.assertIn("another release or build of ns-3", result.stderr)
        self.assertEqual((result.stdout.count("\n"), result.stderr.count("\n")), (1, 1))

    def test_a_program_that_holds_the_simulator_itself_is_called_static(self):
        with open(shutil.copy(shutil.which("sh"), self.folder / "static"), "ab") as file:
            file.write(b"\0ns3::DefaultSimulatorImpl\0")
        self.refused("linked statically", "watch", "--", "./static", "-c", ":")

    def test_a_program_with_no_simulation_is_explained(self):
        self.refused("never called Simulator::Run", "watch", "--", SCRIPT, "link", "destroy")
        self.refused("is not an ns-3 program", "watch", "--", "true")
        self.refused("cannot run './absent'", "watch", "--", "./absent")

    def test_a_report_that_can_no_longer_be_written_is_an_error(self):
        (self.folder / "gone").mkdir()
        self.refused("cannot write", "watch", "--report=gone/out.json", "--", "sh", "-c", 'rmdir gone; "$0" link run', SCRIPT)

    def test_bad_flags_are_refused_before_the_run(self):
        for cause, flag in [("cannot write", "--report=absent/out.json"), ("must end in", "--report=out.txt"), ("belongs after --", "--RngRun=2")]:
            self.refused(cause, "watch", flag, "--", "touch", "ran")
        self.refused("belongs after --", "watch", "touch", "ran")
        self.refused("name the program", "watch", "--")
        self.assertEqual(self.files(), [])


if __name__ == "__main__":
    unittest.main()
