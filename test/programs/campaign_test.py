# SPDX-License-Identifier: GPL-2.0-or-later
import os
import re
import signal
import subprocess
import time
import unittest

from support import BUILD, ROOT, ProgramTest


class CampaignTest(ProgramTest):
    def script(self, name, body):
        path = self.folder / name
        path.write_text("#!/bin/sh\n" + body)
        path.chmod(0o755)
        return path

    def test_a_sweep_merges_its_seeds_and_lists_what_failed(self):
        result = self.call("campaign", "--sweep=sizes=40:1,1500:1|$(touch${IFS}made)", "--flags=--duration=1s", "--seeds=2", "--report=out.json", status=2)
        self.assertEqual(result.stdout.count("failed: "), 2)
        self.assertIn("the size law is '$(touch${IFS}made)'", result.stdout)
        self.assertFalse((self.folder / "made").exists())
        report = self.load("out.json")
        self.assertEqual((report["settings"]["sizes"], report["links"][0]["runs"]), ("40:1,1500:1", 2))

    def test_an_interrupted_campaign_resumes_without_redoing_a_run(self):
        script = self.script("run.sh", f'''case "$*" in *RngRun=3*) [ -e resumed ] || {{ touch waiting; sleep 60; }};; esac
echo "$1" >> started
exec "{BUILD}/bin/queue-predictor-compare" --duration=1s "$@"
''')
        flags = (f"--program={script}", "--seeds=4", "--jobs=1", "--report=out.json")
        first = subprocess.Popen([BUILD / "bin/queue-predictor-campaign", *flags], cwd=self.folder, stdout=subprocess.DEVNULL, start_new_session=True)
        while not (self.folder / "waiting").exists():
            self.assertIsNone(first.poll())
            time.sleep(0.05)
        os.killpg(first.pid, signal.SIGTERM)
        first.wait()
        (self.folder / "resumed").touch()
        self.assertIn("2 done, 2 to do", self.call("campaign", *flags).stdout)
        self.assertEqual((self.folder / "started").read_text().split(), [f"--RngRun={run}" for run in range(1, 5)])
        self.assertEqual(self.load("out.json")["runs"], 4)

    def progress(self, *flags):
        """The runs that were done before, and those to do."""
        output = self.call("campaign", "--seeds=1", "--report=out.json", *flags).stdout
        return tuple(map(int, re.search(r"(\d+) done, (\d+) to do", output).groups()))

    def test_a_changed_trace_is_run_again_and_the_stale_run_kept_out_of_merges(self):
        flags = ("--program=trace", "--flags", "t.txt --rate 1 Mbps")
        for packets, expected in ((2, (0, 1)), (3, (0, 1)), (2, (1, 0))):
            (self.folder / "t.txt").write_text("".join(f"{i} 100\n" for i in range(packets)))
            self.assertEqual(self.progress(*flags), expected)
            self.assertEqual(self.load("out.json")["links"][0]["offeredPackets"], packets)
        self.assertEqual(sorted(path.suffix for path in (self.folder / "campaign/runs").iterdir()), [".json", ".stale"])

    def test_a_changed_program_behind_a_script_is_run_again_but_not_for_its_log(self):
        body = f'for last; do :; done; echo >> "${{1#*=}}"; cp "{ROOT}/test/data/format-1.json" "${{last#*=}}"\n'
        self.script("run.sh", 'exec "$(dirname "$0")/inner" "$@"\n')
        for comment, expected in (("", (0, 1)), ("", (1, 0)), ("# changed", (0, 1))):
            self.script("inner", body + comment)
            self.assertEqual(self.progress("--program=./run.sh", "--flags=--log=log.txt"), expected)
        # The runs of other flags are stale too, and would otherwise enter a merge of the folder.
        self.script("inner", body)
        self.progress("--program=./run.sh", "--flags=--log=other.txt")
        self.assertEqual(len(list((self.folder / "campaign/runs").glob("*.json"))), 1)

    def sshlogin(self, setup):
        """The flag for a stand-in for ssh, which runs the command on this machine after `setup`."""
        ssh = self.script("fake-ssh", f'echo >> "{self.folder}/logins"\n{setup}\nwhile [ "$1" != -- ]; do shift; done\nshift\nexec sh -c "$*"\n')
        return f"--sshlogin=1/{ssh} localhost"

    def test_runs_go_through_sshlogin_whatever_the_login_shell(self):
        for index, shell in enumerate(("export SHELL=/bin/sh", "export SHELL=/bin/false", "unset SHELL")):
            with self.subTest(shell):
                self.call("campaign", "--flags=--duration=1s", "--seeds=2", self.sshlogin(shell), f"--folder=runs{index}", f"--report={index}.json")
                self.assertGreaterEqual((self.folder / "logins").read_text().count("\n"), 2 * (index + 1))
                self.assertEqual(self.load(f"{index}.json")["runs"], 2)

    def test_relative_paths_hold_where_a_login_starts_in_another_folder(self):
        self.script("run.sh", f'exec "{BUILD}/bin/queue-predictor-compare" --duration=1s "$@"\n')
        self.call("campaign", "--program=./run.sh", "--seeds=2", self.sshlogin("cd /"), "--report=out.json")
        self.assertEqual(self.load("out.json")["runs"], 2)


if __name__ == "__main__":
    unittest.main()
