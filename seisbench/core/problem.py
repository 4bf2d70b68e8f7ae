"""Problems, their instances, and priors."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

import numpy as np
from numpy.random import Generator

from seisbench.core.errors import InputError
from seisbench.core.linear import LinearForward
from seisbench.core.misfit import DataMisfit, Matrix, Misfit
from seisbench.core.pareto import MOVEOUT, Objectives
from seisbench.core.space import Array, Bounds, Grid


@dataclass(frozen=True, eq=False)
class Task:
    """All that a search may know of an instance. `trend` is what priors refer to, if that is not the start."""

    misfit: Misfit
    bounds: Bounds
    start: Array
    grid: Grid | None = None
    trend: Array | None = None
    shots: int = 1  # how many parts of a forward solve `over_shots` can spread

    def __post_init__(self) -> None:
        object.__setattr__(self, "start", np.array(self.start, dtype=float).ravel())
        if self.start.size != self.bounds.size or not self.bounds.contains(self.start):
            raise InputError(f"the starting model must be {self.bounds.size} values within the bounds")

    @property
    def reference(self) -> Array:
        """The model that priors take their centre and scale from."""
        return self.start if self.trend is None else self.trend

    @property
    def offers(self) -> frozenset[str]:
        """What optimizers and priors can ask for in their `needs`."""
        present = {
            "residuals": isinstance(self.misfit, DataMisfit),
            "linear": isinstance(self.misfit, DataMisfit) and isinstance(self.misfit.forward, LinearForward),
            "grid": self.grid is not None,
            "objectives": isinstance(self.misfit, Objectives),
            "moveout": isinstance(self.misfit, Objectives) and set(MOVEOUT) <= set(self.misfit.diagnostics),
            "bands": hasattr(self.misfit, "low_passed"),
        }
        return frozenset(name for name in present if present[name])


def needs_of(*parts: object) -> frozenset[str]:
    """All that `parts` ask of a task. One that has no `needs` asks nothing."""
    return frozenset(need for part in parts for need in getattr(part, "needs", ()))


@dataclass(frozen=True, eq=False)
class Answer:
    """A search's model, and whatever else it reports (samples, a chosen weight) as named arrays.

    `full` is set where `model` is coefficients that only approximate the answer.
    """

    model: Array
    extras: Mapping[str, Array] = field(default_factory=dict)
    full: Array | None = None


class Blocks(Protocol):
    """Data too large for one search, such as a long section, as independent tasks that are never held together.

    The instance's own task is a sample of them. Once its trials are done, every block is solved with the
    same optimizer and budget, and with whatever settings of the prior the best trial chose and reported.
    """

    @property
    def count(self) -> int: ...

    def task(self, index: int) -> Task: ...

    def export(self, models: Iterator[Array], directory: Path) -> Mapping[str, float]:
        """Write the blocks' models, which come in order, and return scores of the whole."""


@dataclass(frozen=True, eq=False)
class Instance:
    """A task, and what only the judge may see.

    `score` adds to or replaces the usual scores. `present(answers, directory)` writes the problem's figures
    and exports, given the answers of this instance's trials with the lowest cost first. `notes` are printed
    and recorded; `facts` are recorded.
    """

    task: Task
    truth: Array | None = None
    score: Callable[[Array], Mapping[str, float]] | None = None
    present: Callable[[list[Answer], Path], None] | None = None
    notes: tuple[str, ...] = ()
    facts: Mapping[str, Any] = field(default_factory=dict)
    blocks: Blocks | None = None

    def __post_init__(self) -> None:
        if self.truth is not None and np.size(self.truth) != self.task.start.size:
            raise InputError(f"the true model has {np.size(self.truth)} values, and the task {self.task.start.size}")

    def scores(self, model: Array) -> dict[str, float]:
        scores = self.task.misfit.scores(model)
        if self.truth is not None:
            scores["model_error"] = model_error(model, np.ravel(self.truth))
        return {**scores, **(self.score(model) if self.score else {})}


def model_error(model: Array, truth: Array) -> float:
    """RMS relative error; ‖m − m_true‖ / ‖m_true‖ if the truth is not positive; RMS error if it is zero."""
    if np.all(truth > 0):
        return float(np.sqrt(np.mean((model / truth - 1) ** 2)))
    return float(np.linalg.norm(model - truth) / (np.linalg.norm(truth) or np.sqrt(truth.size)))


def property_errors(grid: Grid, model: Array, truth: Array) -> dict[str, float]:
    """The `model_error` of each of the grid's properties, as `vp_error` and so on."""
    each = zip(grid.properties, grid.unfold(model), grid.unfold(truth), strict=True)
    return {f"{name.lower()}_error": model_error(estimate, true) for name, estimate, true in each}


class Problem(Protocol):
    def build(self, operator: Any, rng: Generator) -> Instance:
        """An instance that uses `operator` (None if the problem has its own) and draws only from `rng`."""


class Penalty(Protocol):
    """The model term of a cost, −2 ln(prior density)."""

    def __call__(self, model: Array) -> float: ...

    def linearize(self, model: Array) -> tuple[Array, Matrix]:
        """r and L such that the gradient is 2 Lᵀr, and 2 LᵀL stands for the Hessian."""


class Prior(Protocol):
    def bind(self, task: Task) -> Penalty:
        """The penalty for `task`. Its `notes`, if it has any, are printed and recorded."""
