"""Problems, their instances, and priors."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

import numpy as np
from numpy.random import Generator

from seisbench.core.arrays import copied
from seisbench.core.audit import Audit
from seisbench.core.declarations import offers_of
from seisbench.core.errors import InputError
from seisbench.core.layout import Property, plain_properties, require_cover
from seisbench.core.misfit import BandedMisfit, Misfit
from seisbench.core.penalty import Penalty
from seisbench.core.scores import USUAL_SCORES, Score, model_error
from seisbench.core.space import Array, Bounds, Grid


@dataclass(frozen=True, eq=False)
class Task:
    """All that a search may know of an instance. `start` and `trend` give copies, so nobody can change them.

    Parameters
    ----------
    misfit
        The data term of the cost.
    bounds
        The box that the search stays in.
    start
        The starting model, within the bounds. It is flattened.
    grid
        The model's shape and spacing, or None if its unknowns lie on no grid.
    trend
        The model that priors refer to, if that is not the start.
    shots
        Into how many parts `over_shots` can split a forward solve.
    initial_scale
        The width of the region that a search should try first, as a part of the bounds' width.
    gradient_work, jacobian_work
        The forward solves that an exact derivative is charged, if not what the misfit states.
    audit
        Counts the solves that a user's part makes without the objective. A run supplies this.
    """

    misfit: Misfit
    bounds: Bounds
    start: Array = copied()
    grid: Grid | None = None
    trend: Array | None = copied(optional=True)
    shots: int = 1
    initial_scale: float = 1.0
    gradient_work: int | None = None
    jacobian_work: int | None = None
    audit: Audit | None = None

    def __post_init__(self) -> None:
        if self.start.size != self.bounds.size or not self.bounds.contains(self.start):
            raise InputError(f"the starting model must be {self.bounds.size} values within the bounds")

    @property
    def reference(self) -> Array:
        """The model that priors take their centre and scale from: the trend, or else the start."""
        return self.start if (trend := self.trend) is None else trend

    @property
    def offers(self) -> frozenset[str]:
        """What parts can ask for: `grid`, `residuals`, `linear`, `objectives`, `moveout`, `bands` or `waveforms`."""
        present = {"grid": self.grid is not None, "bands": isinstance(self.misfit, BandedMisfit)}
        return offers_of(self.misfit) | {name for name in present if present[name]}


@dataclass(frozen=True, eq=False)
class Answer:
    """The result of a search.

    Parameters
    ----------
    model
        Shape (unknowns,).
    extras
        Whatever else the optimizer reported, such as samples or a chosen weight, as named arrays.
    full
        The model itself, where `model` is coefficients that only approximate it.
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
    def count(self) -> int:
        """The number of blocks."""

    def task(self, index: int) -> Task:
        """That of the block with this `index`, counted from 0."""

    def export(self, models: Iterator[Array], directory: Path) -> Mapping[str, float]:
        """Write the blocks' `models`, which come in order, into `directory`, and return scores of the whole."""


@dataclass(frozen=True, eq=False)
class Instance:
    """A task, and what only the judge may see.

    Parameters
    ----------
    task
        What the search is given.
    truth
        The true model, with as many values as the start, or None for recorded data.
    score
        Gives further scores of a model by name, which add to or replace the usual ones.
    present
        `present(answers, directory)` writes the problem's figures and exports, given the `Answer` of each of this
        instance's trials with the lowest cost first.
    notes
        Sentences that are printed and recorded.
    facts
        Plain data that are recorded.
    blocks
        The whole of the data, where the task is a sample of them.
    score_definitions
        The direction, unit and meaning of each score that `score` or the misfit adds.
    properties
        The names, units and axes of the model's parts, for `Record.dataset`.
    """

    task: Task
    truth: Array | None = None
    score: Callable[[Array], Mapping[str, float]] | None = None
    present: Callable[[list[Answer], Path], None] | None = None
    notes: tuple[str, ...] = ()
    facts: Mapping[str, Any] = field(default_factory=dict)
    blocks: Blocks | None = None
    score_definitions: Mapping[str, Score] = field(default_factory=dict)
    properties: tuple[Property, ...] = ()

    def __post_init__(self) -> None:
        unknowns = self.task.bounds.size
        if self.truth is not None and np.size(self.truth) != unknowns:
            raise InputError(f"the true model has {np.size(self.truth)} values, and the task {unknowns}")
        if self.properties:
            require_cover(self.properties, unknowns)

    @property
    def layout(self) -> tuple[Property, ...]:
        """The `properties`, or else plain ones from the task's grid."""
        return self.properties or plain_properties(self.task.grid, self.task.bounds.size)

    @property
    def definitions(self) -> dict[str, Score]:
        """Those of the usual scores, and the `score_definitions`."""
        return USUAL_SCORES | dict(self.score_definitions)

    def scores(self, model: Array) -> dict[str, float]:
        """All scores of a model by name: the misfit's, `model_error` if there is a truth, and the problem's own.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        return {**self.task.misfit.scores(np.array(model, dtype=float)), **self.own_scores(model)}

    def own_scores(self, model: Array) -> dict[str, float]:
        """Those of the `scores` that are not the misfit's.

        Parameters
        ----------
        model
            Shape (unknowns,).
        """
        scores = {} if self.truth is None else {"model_error": model_error(model, np.ravel(self.truth))}
        return {**scores, **(self.score(np.array(model, dtype=float)) if self.score else {})}


class Problem(Protocol):
    """A benchmark or a user's inversion: settings from which instances are built.

    It may declare the kind of operator that it takes as `physics`, and what its task has as `offers`.
    """

    def build(self, operator: Any, rng: Generator) -> Instance:
        """One instance.

        Parameters
        ----------
        operator
            The physics that inverts the data, or None if the problem has its own.
        rng
            The only source of random numbers, so that every rank builds the same instance.
        """


class Prior(Protocol):
    """What is believed of a model before the data are seen. It may list in `needs` what it asks of a task."""

    def bind(self, task: Task) -> Penalty:
        """The penalty for one task.

        Parameters
        ----------
        task
            Its `reference`, `bounds` and `grid` give the prior its centre, scale and neighbours.
        """
