# SPDX-License-Identifier: GPL-2.0-or-later
import os
import re
import struct
import subprocess
import unittest

from support import BUILD, ROOT, ProgramTest

FIGURE = r"\d[\d,]*(?:\.\d+)?(?:e-\d+)?"


class DocsTest(ProgramTest):
    def check_output(self, shown, printed):
        """The words must be those printed, and the figures within 10%. A line of dots stands for any lines."""
        for part in re.split(r"^ *\.\.\.$", shown, flags=re.M):
            words = re.split(FIGURE, " ".join(part.split()))
            found = re.search(f"({FIGURE})".join(map(re.escape, words)), " ".join(printed.split()))
            self.assertTrue(found, f"the page has\n{part}\nbut the program prints\n{printed}")
            for pair in zip(re.findall(FIGURE, part), found.groups()):
                there, here = (float(figure.replace(",", "")) for figure in pair)
                self.assertAlmostEqual(there, here, delta=0.1 * here, msg=printed)

    def run_commands(self, text):
        """Runs the lines that start with a dollar, in a folder that looks like a built checkout, and checks the output under them."""
        records = (struct.pack("<IIII", i // 300, i % 300 * 1000, 0, 64 + i % 3 * 700) for i in range(6000))
        (self.folder / "capture.pcap").write_bytes(struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1) + b"".join(records))
        for name, target in (("build", BUILD), ("examples", ROOT / "examples")):
            (self.folder / name).symlink_to(target)
        commands = re.findall(r"^( *)\$ (.*)\n((?:(?!\1\$ |```)(?:\1.*)?\n)*)", text, re.M)
        self.assertGreater(len(commands), 5)
        for _, command, shown in commands:
            # The build is in use, so run.sh stands for the program that it would start.
            if not re.match(r"utils/\w+\.sh +#", command):
                command = command.replace("utils/run.sh ", "queue-predictor-").replace("100Mbps --duration=20s", "100Mbps --duration=1s")
                path = f"{BUILD / 'bin'}:{os.environ['PATH']}"
                result = subprocess.run(["bash", "-c", command], cwd=self.folder, env={**os.environ, "PATH": path}, capture_output=True, text=True)
                self.assertEqual(result.returncode, 0, f"{command}\n{result.stderr}")
                self.check_output(shown, result.stdout)

    def test_the_commands_of_the_readme_work(self):
        self.run_commands((ROOT / "README.md").read_text())
        self.assertTrue((self.folder / "figures/lossByBuffer.pdf").exists() and (self.folder / "campaign/summary.html").exists())

    def test_the_commands_of_the_manual_work(self):
        self.run_commands("".join(page.read_text() for page in sorted(ROOT.glob("doc/*.rst"))))

    def test_the_code_of_the_readme_is_from_the_tutorial(self):
        example = iter(line.strip() for line in (ROOT / "examples/queue-predictor-tutorial.cc").read_text().splitlines())
        for line in re.search(r"```cpp\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1].splitlines():
            self.assertIn(line, example)


if __name__ == "__main__":
    unittest.main()
