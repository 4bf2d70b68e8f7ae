"""Settings that a problem refuses because it would otherwise ignore them."""

from collections.abc import Mapping

from seisbench.core.errors import IncompatibleError, InputError


def refuse_operator(problem: str, operator: object) -> None:
    if operator is not None:
        raise IncompatibleError(f"problem={problem} has its physics built in; use operator=none")


def refuse_orphans(settings: object, companions: Mapping[str, tuple[str, ...]]) -> None:
    """`companions` lists, for a key, those that may only be set beside it. A key that is not set is None."""
    for main, keys in companions.items():
        for key in keys:
            if getattr(settings, key) is not None and getattr(settings, main) is None:
                raise InputError(f"problem.{key} has no effect without problem.{main}")
