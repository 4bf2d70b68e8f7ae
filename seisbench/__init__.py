"""A benchmark suite for seismic inversion methods.

The names below are the public API, with the classes that the files under `conf/` name as `_target_`.
They load on first use, so that the command line starts quickly and can limit threads before NumPy loads.
"""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "Answer": "core.problem",
    "Bounds": "core.space",
    "DataMisfit": "core.misfit",
    "Evaluation": "core.pareto",
    "Function": "core.misfit",
    "Grid": "core.space",
    "InputError": "core.errors",
    "Instance": "core.problem",
    "LinearForward": "core.linear",
    "Mlflow": "tracking.store",
    "Objective": "core.objective",
    "Objectives": "core.pareto",
    "Parallel": "execution.parallel",
    "Record": "execution.record",
    "Run": "execution.run",
    "Task": "core.problem",
    "compare": "analysis.report",
    "dot_test": "core.linear",
    "execute": "api",
    "search": "core.objective",
}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'seisbench' has no attribute {name!r}")
    return getattr(import_module(f"seisbench.{_HOMES[name]}"), name)
