"""Noticing solves that go round the objective.

A prior, a representation and the `misfit` function of a stage are handed the misfit itself, and could call it for
nothing. In an audited run a user's part gets a stand-in that counts such calls.
"""

from collections.abc import Mapping
from numbers import Number
from operator import methodcaller
from typing import Any

import numpy as np
from scipy import sparse


class Audit:
    """Counts in `calls` how often the physics of one instance was called directly."""

    def __init__(self) -> None:
        self.calls = 0

    def shown_to(self, part: Any, misfit: Any) -> Any:
        """What `part`, an object or a function, is given for `misfit`: a stand-in, unless the part is bundled."""
        trusted = isinstance(part, methodcaller) or str(getattr(part, "__module__", "")).startswith("seisbench.")
        return misfit if trusted else _Watched(misfit, self)

    @staticmethod
    def taken_back(misfit: Any) -> Any:
        """The misfit behind a stand-in, for a stage that charges its solves. Any other is left as it is."""
        return misfit._inner if type(misfit) is _Watched else misfit


class _Watched:
    """Stands for a misfit or any part of one. A call counts if it gives numbers, and not if it gives another part."""

    __slots__ = ("_audit", "_inner")

    def __init__(self, inner: Any, audit: Audit) -> None:
        self._inner, self._audit = inner, audit

    __class__ = property(lambda self: type(self._inner))  # so that isinstance sees the real one

    def __getattr__(self, name: str) -> Any:
        return self._shown(getattr(self._inner, name))

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        result = self._inner(*arguments, **options)
        self._audit.calls += _is_data(result)
        return self._shown(result)

    def __deepcopy__(self, memo: Any) -> "_Watched":
        return self

    def _shown(self, value: Any) -> Any:
        if isinstance(value, list | tuple) and not _is_data(value):
            return [self._shown(item) for item in value]
        return value if _is_data(value) else _Watched(value, self._audit)


def _is_data(value: Any) -> bool:
    if isinstance(value, list | tuple | frozenset | Mapping):
        return all(map(_is_data, value.values() if isinstance(value, Mapping) else value))
    return value is None or isinstance(value, Number | str | np.ndarray | np.generic) or sparse.issparse(value)
