"""Timing two things side by side."""

import json
import math
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

MPIEXEC = shutil.which("mpiexec", path=Path(sys.executable).parent) or "mpiexec"


@dataclass(frozen=True)
class Row:
    """One line of the table. A ratio meets its target if it lies from `at_least` to `at_most`."""

    what: str
    ours: str
    yardstick: str
    ratio: float
    at_least: float | None = None
    at_most: float | None = None
    has_yardstick: bool = True
    """False if the ratio is only to a time that is allowed."""

    def __str__(self) -> str:
        target, met = "", ""
        if self.at_least is not None:
            target, met = f"≥ {self.at_least:g}", "met" if self.ratio >= self.at_least else "**missed**"
        if self.at_most is not None:
            target, met = f"≤ {self.at_most:g}", "met" if self.ratio <= self.at_most else "**missed**"
        return f"| {self.what} | {self.ours} | {self.yardstick} | {self.ratio:.3g} | {target} {met} |"


def unmeasured(what: str, error: Exception) -> Row:
    """Stands for a measurement whose peer or public data are not on this machine."""
    absent = isinstance(error, ModuleNotFoundError)
    return Row(what, "", f"{error}: install the `peers` extra" if absent else str(error), math.nan)


def within(what: str, seconds: float, allowed: float) -> Row:
    """A time that has no peer, beside the seconds that it is `allowed`."""
    return Row(what, duration(seconds), f"{allowed:g} s allowed", seconds / allowed, at_most=1, has_yardstick=False)


def best_times(*calls: Callable[[], object], repeats: int = 5) -> list[float]:
    """The least seconds of each call. They take turns, so that noise hits all alike; the first turn warms up."""
    times: list[list[float]] = [[] for _ in calls]
    for _ in range(repeats + 1):
        for call, record in zip(calls, times, strict=True):
            began = time.perf_counter()
            call()
            record.append(time.perf_counter() - began)
    return [min(record[1:]) for record in times]


def duration(seconds: float) -> str:
    factor, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{seconds * factor:.3g} {unit}"


def two_ranks(what: str, overrides: str, repeats: int = 2) -> Row:
    """The time of the search, and of the whole command: start-up and scoring do not shrink with ranks.

    One trial has its own clock. Several are timed from the run's beginning to its results. Two separate runs at once
    exchange nothing, so they show the most that this machine's two cores can give.
    """

    def seconds(ranks: int) -> tuple[float, float]:
        with tempfile.TemporaryDirectory() as out:
            command = [MPIEXEC, "-n", str(ranks), sys.executable, "-m", "seisbench", "run", *overrides.split()]
            began = time.perf_counter()
            settings = ["tracking=none", "figures=false", "parallel.threads=1", f"out={out}"]
            subprocess.run([*command, *settings], check=True, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
            whole = time.perf_counter() - began
            summary = json.loads(Path(out, "summary.json").read_bytes())
        first, *others = summary["trials"]
        return summary["ended"] - summary["began"] if others else first["seconds"], whole

    turns = [(seconds(1), seconds(2)) for _ in range(repeats)]
    one, two = (min(times) for times in zip(*turns, strict=True))
    with ThreadPoolExecutor(2) as pool:
        apart = min(max(pool.map(seconds, (1, 1)))[0] for _ in range(repeats))
    ours, yardstick = (f"{duration(search)} (command: {duration(whole)})" for search, whole in (two, one))
    yardstick += f"; two separate runs at once gain {2 * one[0] / apart:.2f}"
    return Row(f"Two ranks over {what} (speed-up)", ours, f"one rank {yardstick}", one[0] / two[0], at_least=1.8)
