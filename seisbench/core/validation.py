"""Operators and settings that a problem refuses, because it would otherwise misread or ignore them."""

import inspect
from collections.abc import Mapping
from typing import Any

from seisbench.core.declarations import physics_of
from seisbench.core.errors import IncompatibleError, InputError

OPERATORS = {
    "layers": ("an operator for layers", "zoeppritz"),
    "waves": ("an operator for waves on a grid", "acoustic"),
    "traveltime": ("an operator for traveltimes", "eikonal"),
    "migration": ("a migration", "split_step"),
    "scattering": ("a linear scattering operator", "born"),
}
"""For each kind of physics: what messages call its operators, and a bundled one."""


def require_operator(problem: str, operator: Any, physics: str, protocol: Any, key: str = "operator") -> None:
    """Refuse an operator of another kind than the problem takes.

    One that declares no `physics` passes if it has the protocol's members, and its `bind` takes the same arguments.

    Parameters
    ----------
    problem
        The problem's name, for the message.
    operator
        What the user gave.
    physics
        The kind that is needed: a key of `OPERATORS`.
    protocol
        The runtime-checkable protocol of that kind.
    key
        The setting that holds the operator.
    """
    name, declared = type(operator).__name__, physics_of(operator)
    arguments = list(inspect.signature(protocol.bind).parameters)[1:]
    if operator is None:
        fault = "none was given"
    elif declared not in (None, physics):
        fault = f"{name} declares physics={declared!r}, not {physics!r}"
    elif not (isinstance(operator, protocol) and _takes(operator.bind, arguments)):
        fault = f"{name} is no {protocol.__name__}, which has the method bind({', '.join(arguments)})"
    else:
        return
    kind, example = OPERATORS[physics]
    raise IncompatibleError(f"problem={problem} needs {kind}, such as {key}={example}; {fault}")


def refuse_operator(problem: str, operator: object) -> None:
    """Refuse any operator, for a problem that has its physics built in.

    Parameters
    ----------
    problem
        The problem's name, for the message.
    operator
        What the user gave, which must be None.
    """
    if operator is not None:
        raise IncompatibleError(f"problem={problem} has its physics built in; use operator=none")


def refuse_orphans(settings: object, companions: Mapping[str, tuple[str, ...]]) -> None:
    """Refuse a key that is set without the one that gives it an effect.

    Parameters
    ----------
    settings
        A problem, whose keys are None where they are not set.
    companions
        For a key, those that may only be set beside it.
    """
    for main, keys in companions.items():
        for key in keys:
            if getattr(settings, key) is not None and getattr(settings, main) is None:
                raise InputError(f"problem.{key} has no effect without problem.{main}")


def _takes(method: Any, arguments: list[str]) -> bool:
    try:
        inspect.signature(method).bind(*arguments)
    except TypeError:
        return False
    except ValueError:  # compiled code may have no signature
        pass
    return True
