"""What the benchmarks share: finding programs and inputs, and timing whole processes side by side."""

import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    """What a process took: wall and CPU time in seconds, and peak resident memory in bytes."""

    seconds: float
    cpu_seconds: float
    peak_bytes: int


def compare(commands: Mapping[str, Command], runs: int = 5, statuses: Sequence[int] = (0,)) -> dict[str, Cost]:
    """Prints and returns each command's median cost. They take turns, so a busy machine slows all alike."""
    rounds = [{name: run(command, statuses) for name, command in commands.items()} for _ in range(runs)]
    costs = {name: median([costs[name] for costs in rounds]) for name in commands}
    for name, cost in costs.items():
        print(f"{name:<24}{cost.seconds:8.3f} s{cost.cpu_seconds:8.3f} s CPU{cost.peak_bytes / 2**20:8.0f} MiB")
    return costs


def median(costs: Sequence[Cost]) -> Cost:
    """The median times, with the highest peak."""
    return Cost(
        statistics.median(cost.seconds for cost in costs),
        statistics.median(cost.cpu_seconds for cost in costs),
        max(cost.peak_bytes for cost in costs),
    )


def run(command: Command, statuses: Sequence[int] = (0,)) -> Cost:
    """Runs a command once with its output dropped. Any exit status but those given stops the benchmark."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in statuses:
        sys.exit(f"{command[0]} failed with status {process.returncode}")
    peak_unit = 1 if sys.platform == "darwin" else 1024
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * peak_unit)


def verdict(label: str, ratio: float, *, at_least: float = 0, at_most: float = float("inf")) -> bool:
    """Prints a ratio beside its target, and tells whether it is met."""
    met = at_least <= ratio <= at_most
    target = f"at least {at_least:g}" if at_least else f"at most {at_most:g}"
    print(f"{label}: {ratio:.2f} (target {target}: {'met' if met else 'MISSED'})")
    return met


def armim() -> str:
    """The command line under test: ARMIM_BIN, or `armim` on PATH."""
    return os.environ.get("ARMIM_BIN") or program("armim")


def program(name: str) -> str:
    """A program on PATH."""
    return shutil.which(name) or sys.exit(f"{name} is not on PATH")


def reference_dir() -> Path:
    """The folder of outside files."""
    return Path(os.environ.get("ARMIM_REFERENCE_DIR") or sys.exit("Set ARMIM_REFERENCE_DIR to the reference files"))


def cache_dir() -> Path:
    """A folder outside the checkout for generated inputs."""
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "armim" / "bench"
    folder.mkdir(parents=True, exist_ok=True)
    return folder
