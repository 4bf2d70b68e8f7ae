"""Noticing solves that go round the objective.

A prior, a representation and the `misfit` function of a stage are handed the misfit itself, and could call it for
nothing. In an audited run they get a stand-in, which counts each call that no charged evaluation has paid for.
"""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from numbers import Number
from typing import Any

import numpy as np
from scipy import sparse

from seisbench.core.arrays import Array, Matrix
from seisbench.core.declarations import solve_share


class Audit:
    """Counts in `calls` how often a part went round the objective on one instance.

    Parameters
    ----------
    gradient_work, jacobian_work
        What the task charges for exact derivatives, if not what a misfit states.
    """

    def __init__(self, gradient_work: int | None = None, jacobian_work: int | None = None) -> None:
        self.calls = 0
        self._charges = {"gradient": gradient_work, "jacobian": jacobian_work}
        self._allowance = 0.0
        self._vouched: Any = None

    def watched(self, misfit: Any) -> Any:
        """A stand-in for `misfit`."""
        return _Watched(misfit, self)

    def taken_back(self, misfit: Any) -> Any:
        """What a stage evaluates for the `misfit` that a user's function made of a stand-in."""
        return misfit._inner if type(misfit) is _Watched else _Paying(misfit, self)

    def vouch_for(self, basis: Any) -> None:
        """Take `basis`, which a bundled representation has made, as it is."""
        self._vouched = basis

    def checked(self, basis: Any) -> Any:
        """What a stage works on for `basis`."""
        return basis if basis is self._vouched else _CheckedBasis(basis, self)

    def price(self, misfit: Any, method: str) -> float:
        """The solves that one call of a `method` of `misfit` is charged."""
        work = (self._charges[method] or getattr(misfit, f"{method}_work", 1)) if method in self._charges else 1
        return float((work or 1) * (solve_share(misfit) or 1))

    @contextmanager
    def allowing(self, solves: float) -> Iterator[None]:
        """Within this, so many `solves` are paid for."""
        outer, self._allowance = self._allowance, solves
        try:
            yield
        finally:
            self._allowance = outer

    def count(self, solves: float) -> None:
        """Note a direct call that takes so many `solves`."""
        self._allowance -= solves
        self.calls += self._allowance < -1e-9
        self._allowance = max(self._allowance, 0.0)


def is_bundled(part: object) -> bool:
    """Whether the class of `part` is one of this package's, and does not merely say so."""
    kind = type(part)
    return (
        kind.__module__.startswith("seisbench.") and getattr(sys.modules.get(kind.__module__), kind.__name__, 0) is kind
    )


class _StandIn:
    """Passes for `inner`. A method of it remembers its `name` and its `owner`, which give its price."""

    __slots__ = ("_audit", "_inner", "_name", "_owner")

    def __init__(self, inner: Any, audit: Audit, owner: Any = None, name: str = "") -> None:
        self._inner, self._audit, self._owner, self._name = inner, audit, inner if owner is None else owner, name

    __class__ = property(lambda self: type(self._inner))  # so that isinstance sees the real one

    def __deepcopy__(self, memo: Any) -> "_StandIn":
        return self


class _Watched(_StandIn):
    """For a misfit or any part of one. A call counts if it gives numbers, and not if it gives another part."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        return self._shown(getattr(self._inner, name), self._inner, name)

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        result = self._inner(*arguments, **options)
        if _is_data(result):
            self._audit.count(self._audit.price(self._owner, self._name))
        return self._shown(result)

    def _shown(self, value: Any, owner: Any = None, name: str = "") -> Any:
        if isinstance(value, list | tuple) and not _is_data(value):
            return [self._shown(item) for item in value]
        return value if _is_data(value) else _Watched(value, self._audit, owner, name)


class _Paying(_StandIn):
    """For a user's misfit in a stage. Each evaluation may use as much of the real one as the stage is charged."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        value = getattr(self._inner, name)
        is_charged = name in ("residuals", "gradient", "jacobian", "evaluate")
        return _Paying(value, self._audit, self._inner, name) if is_charged else value

    def __call__(self, *arguments: Any) -> Any:
        with self._audit.allowing(self._audit.price(self._owner, self._name)):
            return self._inner(*arguments)


class _CheckedBasis:
    """A user's basis that gives plain numbers, and always the same model for the same coefficients."""

    def __init__(self, inner: Any, audit: Audit) -> None:
        self.bounds, self.grid, self.hand_over, self.project = inner.bounds, inner.grid, inner.hand_over, inner.project
        self._inner, self._audit = inner, audit
        self._seen: dict[int, int] = {}

    def expand(self, coefficients: Array) -> Array:
        key, model = hash(coefficients.tobytes()), np.array(self._inner.expand(coefficients), dtype=float)
        self._audit.calls += self._seen.setdefault(key, hash(model.tobytes())) != hash(model.tobytes())
        return model

    def jacobian(self, coefficients: Array) -> Matrix:
        matrix = self._inner.jacobian(coefficients)
        if sparse.issparse(matrix):
            return sparse.csr_array(matrix, dtype=float, copy=True)
        return np.array(matrix if isinstance(matrix, np.ndarray) else matrix @ np.eye(coefficients.size), dtype=float)


def _is_data(value: Any) -> bool:
    if isinstance(value, list | tuple | frozenset | Mapping):
        return all(map(_is_data, value.values() if isinstance(value, Mapping) else value))
    return value is None or isinstance(value, Number | str | np.ndarray | np.generic) or sparse.issparse(value)
