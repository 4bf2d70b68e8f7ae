"""A benchmark suite for seismic inversion methods.

The names below are the public API, with the classes that the files under `conf/` name as `_target_`.
They load on first use, so that the command line starts quickly and can limit threads before NumPy loads.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

__all__ = [
    "Answer",
    "Bounds",
    "DataMisfit",
    "Evaluation",
    "Function",
    "Grid",
    "InputError",
    "Instance",
    "LinearForward",
    "Mlflow",
    "Objective",
    "Objectives",
    "Parallel",
    "Record",
    "Run",
    "Task",
    "compare",
    "dot_test",
    "execute",
    "search",
]

if TYPE_CHECKING:
    from seisbench.analysis.report import compare
    from seisbench.api import execute
    from seisbench.core.errors import InputError
    from seisbench.core.linear import LinearForward, dot_test
    from seisbench.core.misfit import DataMisfit, Function
    from seisbench.core.objective import Objective, search
    from seisbench.core.pareto import Evaluation, Objectives
    from seisbench.core.problem import Answer, Instance, Task
    from seisbench.core.space import Bounds, Grid
    from seisbench.execution.parallel import Parallel
    from seisbench.execution.record import Record
    from seisbench.execution.run import Run
    from seisbench.tracking.store import Mlflow
else:
    _HOMES = {
        "analysis.report": ("compare",),
        "api": ("execute",),
        "core.errors": ("InputError",),
        "core.linear": ("LinearForward", "dot_test"),
        "core.misfit": ("DataMisfit", "Function"),
        "core.objective": ("Objective", "search"),
        "core.pareto": ("Evaluation", "Objectives"),
        "core.problem": ("Answer", "Instance", "Task"),
        "core.space": ("Bounds", "Grid"),
        "execution.parallel": ("Parallel",),
        "execution.record": ("Record",),
        "execution.run": ("Run",),
        "tracking.store": ("Mlflow",),
    }

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"seisbench.{home}"), name)
        raise AttributeError(f"module 'seisbench' has no attribute {name!r}")
