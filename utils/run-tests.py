#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs the tests of a standalone build. Usage: run-tests.py BUILD_FOLDER PART_OF_A_NAME"""

import os
import re
import runpy
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Job:
    """A command, and the patterns of the lines by which it reports each of its cases."""

    name: str
    command: list[str]
    passed: str | None = None
    failed: str | None = None


def find_jobs(build: Path) -> Iterator[Job]:
    runner = str(build / "bin/queue-predictor-test-runner")
    suites = subprocess.run([runner, "--print-test-name-list"], capture_output=True, text=True, check=True)
    for suite in re.findall(r"^queue-predictor-(\S+)", suites.stdout, re.M):
        command = [runner, f"--suite=queue-predictor-{suite}", "--verbose"]
        yield Job(f"suite {suite}", command, r"^ +PASS ", r"^ +FAIL ")
    for test in sorted(ROOT.glob("test/programs/*_test.py")):
        command = [sys.executable, "-B", str(test), "-v"]
        yield Job(f"programs {test.stem}", command, r"\.\.\. ok$", r"^(?:FAIL|ERROR): ")
    for example, _, _ in runpy.run_path(str(ROOT / "test/examples-to-run.py"))["cpp_examples"]:
        program, *flags = shlex.split(example)
        yield Job(f"example {example}", [str(build / "bin" / program), *flags])


def run_job(job: Job, build: Path) -> tuple[int, int]:
    """Runs a job in a folder of its own, and returns how many cases passed and failed."""
    with tempfile.TemporaryDirectory() as folder:
        result = subprocess.run(
            job.command,
            cwd=folder,
            env={**os.environ, "QP_BUILD": str(build), "TMP": folder},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        )
    passed = len(re.findall(job.passed, result.stdout, re.M)) if job.passed else int(result.returncode == 0)
    failed = len(re.findall(job.failed, result.stdout, re.M)) if job.failed else 0
    if result.returncode != 0 or passed == 0:
        failed = max(failed, 1)
    print(f"FAIL {job.name}\n{result.stdout}" if failed else f"ok   {job.name} ({passed})", flush=True)
    return passed, failed


def main() -> int:
    build, part = Path(sys.argv[1]).resolve(), sys.argv[2]
    jobs = [job for job in find_jobs(build) if part in job.name]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        counts = list(pool.map(lambda job: run_job(job, build), jobs))
    passed, failed = sum(c[0] for c in counts), sum(c[1] for c in counts)
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
