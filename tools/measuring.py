"""What the benchmarks share: where things are, and timing a process."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / os.environ.get("WARDROP_DATA", "../shared/data")


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def measure(command: list[str], expected_status: int = 0) -> Run:
    """Runs a command, and ends the benchmark unless it exits as expected."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if os.waitstatus_to_exitcode(status) != expected_status:
        sys.exit(f"Failed: {' '.join(command)}\n{output}")
    return Run(seconds, usage.ru_maxrss * 1024 / 1e6, output)
