"""Noticing solves that go round the objective.

A prior, a representation and the `misfit` function of a stage are handed the misfit itself, and could call it for
nothing. In an audited run they get a stand-in, which counts each call that no charged evaluation has paid for.
"""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from fractions import Fraction
from types import MethodType
from typing import Any

import numpy as np
from scipy import sparse

from seisbench.core.arrays import Array, Matrix
from seisbench.core.declarations import derivative_work, setup_work, solve_share
from seisbench.core.errors import InputError
from seisbench.core.ledger import Ledger
from seisbench.core.space import Bounds

FACTS = frozenset(
    {
        *("offers", "gradient_work", "jacobian_work", "relative_step", "solve_share", "setup_work"),
        *("size", "count", "oversampling", "observed", "noise", "noise_known", "weights", "statistics", "coverage"),
        *("names", "reference", "ideal", "diagnostics"),
    }
)
"""The attributes of a misfit of which its stand-in gives copies."""

SOLVES = frozenset(
    {"residuals", "gradient", "jacobian", "scores", "forward", "predict", "illumination", "evaluate", "packed"}
)
"""Its functions of a model, whose calls are counted."""

VARIANTS = frozenset({"with_noise", "low_passed", "of_shots", "compared_by", "selected", "coarsened"})
"""Its methods that give another misfit. The stand-in shows nothing else, since that would have no known price."""


class Audit:
    """Counts in `calls` how often a part went round the objective on one instance.

    `left_representation` is whether a search on a bundled representation has opened a stage on other unknowns.
    `shared_state` is whether a trial has found or left a change in something that the user's code shares.

    Parameters
    ----------
    gradient_work, jacobian_work
        What the task charges for exact derivatives, if not what a misfit states.
    """

    def __init__(self, gradient_work: int | None = None, jacobian_work: int | None = None) -> None:
        self.calls, self.left_representation, self.shared_state = 0, False, False
        self._charges = {"gradient": gradient_work, "jacobian": jacobian_work}
        self._allowance: Fraction | int = 0
        self._is_evaluating, self._process = False, os.getpid()
        self._vouched: Any = None
        self._setups: list[int] | None = None  # of the selections for the stage that is being opened

    def watched(self, misfit: Any) -> Any:
        """A stand-in for `misfit`."""
        return _Watched(misfit, self)

    def misfit_of_stage(
        self, function: Callable[[Any], Any] | None, outer: Any, is_users: bool
    ) -> tuple[Any, bool, int]:
        """The misfit that a stage's `function` makes of the `outer` one, whether it is a user's, and its set-up.

        `is_users` says the same of `outer`. The set-up is the solves of all that the function has selected, even if it
        has then wrapped or divided that.
        """
        if function is None:
            return outer, is_users, 0
        earlier, self._setups = self._setups, (setups := list[int]())
        try:
            misfit = function(outer if is_users else self.watched(outer))
        finally:
            self._setups = earlier
        return (misfit._inner, False, sum(setups)) if type(misfit) is _Watched else (misfit, True, sum(setups))

    def variant(self, misfit: Any) -> Any:
        """A stand-in for a `misfit` that was made of another. With no stage to pay for its set-up, that is counted."""
        if self._setups is None:
            self.count(setup_work(misfit))
        else:
            self._setups.append(setup_work(misfit))
        return self.watched(misfit)

    def vouch_for(self, basis: Any) -> None:
        """Take `basis`, which a bundled representation has made, as it is."""
        self._vouched = basis

    def basis_of_stage(self, basis: Any, outer: Any, bounds: Bounds) -> Any:
        """What a stage works on for `basis`, within a stage on `outer`. Its models must lie within `bounds`."""
        if basis is outer:
            return basis
        self.left_representation |= outer is not None and outer is self._vouched
        return basis if basis is None or basis is self._vouched else _CheckedBasis(basis, bounds, self)

    def price(self, misfit: Any, method: str, unknowns: int) -> Fraction | int:
        """The solves that one call of a `method` of `misfit` takes, for a model of so many `unknowns`."""
        work = derivative_work(misfit, method, self._charges[method], unknowns) if method in self._charges else 1
        if method == "jacobian":  # its charge includes the residuals, which are a call of their own
            work -= 1
        return work * (solve_share(misfit) or 1)

    @contextmanager
    def allowing(self, solves: Fraction | int) -> Iterator[None]:
        """Within this, so many `solves` are paid for."""
        outer, self._allowance = self._allowance, solves
        try:
            yield
        finally:
            self._allowance = outer

    @contextmanager
    def evaluating(self, ledger: Ledger, solves: Fraction | int, is_users: bool) -> Iterator[None]:
        """Around work that is charged to `ledger` as `solves`. If the misfit `is_users`, it may call the real one.

        A user's code can run within an evaluation, and so see results that are not yet paid for. Hence an exception
        does not save the charge, and another evaluation within this one goes round the objective.
        """
        if os.getpid() != self._process:
            raise InputError("the objective cannot count work in another process; use `batch`, and mpiexec")
        self.calls += 1 + self._is_evaluating  # the 1 stays if it never ends, as in a thread that is left waiting
        outer, spent, credit = (self._is_evaluating, self._allowance), ledger.spent, ledger.credit
        self._is_evaluating, self._allowance = True, solves if is_users else 0
        try:
            yield
        except BaseException:
            ledger.pay(max(solves - (ledger.spent - spent) + (ledger.credit - credit), Fraction(0)))
            raise
        finally:
            self._is_evaluating, self._allowance = outer
            self.calls -= 1

    def count(self, solves: Fraction | int) -> None:
        """Note a direct call that takes so many `solves`."""
        self.calls += solves > self._allowance
        self._allowance = max(self._allowance - solves, 0)


def is_bundled_part(part: object) -> bool:
    """Whether the class of `part` is one of this package's, and does not merely say so."""
    kind = type(part)
    return (
        kind.__module__.startswith("seisbench.") and getattr(sys.modules.get(kind.__module__), kind.__name__, 0) is kind
    )


class _Watched:
    """Passes for the misfit `inner`, as far as the `FACTS`, `SOLVES` and `VARIANTS` go."""

    __slots__ = ("_audit", "_inner")

    def __init__(self, inner: Any, audit: Audit) -> None:
        self._inner, self._audit = inner, audit

    __class__ = property(lambda self: type(self._inner))  # so that isinstance sees the real one

    def __deepcopy__(self, memo: Any) -> "_Watched":
        return self

    def __call__(self, model: Array) -> Any:
        return self._solve("__call__", model)

    def __getattr__(self, name: str) -> Any:
        if name not in FACTS | SOLVES | VARIANTS | {"unpack"}:
            raise AttributeError(f"in an audited run, such as the suite's, a misfit does not show `{name}`")
        if not hasattr(self._inner, name):  # Python's own error would hold the misfit as its `obj`
            raise AttributeError(f"{type(self._inner).__name__} has no `{name}`")
        value = getattr(self._inner, name)
        if name in FACTS:
            return deepcopy(value)
        if name in SOLVES:  # a method, since `relative_step` asks its object
            return MethodType(lambda own, model: own._solve(name, model), self)
        if name in VARIANTS:
            return lambda *arguments, **options: self._audit.variant(value(*arguments, **options))
        return lambda vector: value(vector)

    def _solve(self, name: str, model: Array) -> Any:
        model = np.array(model, dtype=float).ravel()  # an array of the user's own class could capture an operator
        self._audit.count(self._audit.price(self._inner, name, model.size))
        return deepcopy(getattr(self._inner, name)(model))  # or the caller could change what an operator has cached


class _CheckedBasis:
    """A user's basis that gives plain numbers within the bounds, and always one model for the same coefficients."""

    def __init__(self, inner: Any, limits: Bounds, audit: Audit) -> None:
        self.bounds = Bounds(inner.bounds.lower, inner.bounds.upper)  # their size prices finite differences
        self.grid, self.hand_over, self.project = inner.grid, inner.hand_over, inner.project
        self._inner, self._limits, self._audit = inner, limits, audit
        self._seen: dict[int, int] = {}

    def expand(self, coefficients: Array) -> Array:
        key, model = hash(coefficients.tobytes()), np.array(self._inner.expand(coefficients), dtype=float)
        self._audit.calls += self._seen.setdefault(key, hash(model.tobytes())) != hash(model.tobytes())
        return self._limits.clip(model.reshape(self._limits.size))

    def jacobian(self, coefficients: Array) -> Matrix:
        matrix = self._inner.jacobian(coefficients)
        if sparse.issparse(matrix):
            return sparse.csr_array(matrix, dtype=float, copy=True)
        return np.array(matrix if isinstance(matrix, np.ndarray) else matrix @ np.eye(coefficients.size), dtype=float)
