"""Timing two things side by side."""

import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """One line of the table. A ratio meets its target if it lies from `at_least` to `at_most`."""

    what: str
    ours: str
    yardstick: str
    ratio: float
    at_least: float | None = None
    at_most: float | None = None

    def __str__(self) -> str:
        target, met = "", ""
        if self.at_least is not None:
            target, met = f"≥ {self.at_least:g}", "met" if self.ratio >= self.at_least else "**missed**"
        if self.at_most is not None:
            target, met = f"≤ {self.at_most:g}", "met" if self.ratio <= self.at_most else "**missed**"
        return f"| {self.what} | {self.ours} | {self.yardstick} | {self.ratio:.3g} | {target} {met} |"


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
