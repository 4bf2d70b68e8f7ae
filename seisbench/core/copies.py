"""Copies of parts and penalties, so that one which changes itself changes no other search."""

from copy import copy, deepcopy
from typing import Any, TypeVar

Part = TypeVar("Part")


def own_copy(part: Part) -> Part:
    """A deep copy. Only what cannot be copied, such as an open file or a lock, is shared with `part`."""
    return _copy(part, {})


def _copy(part: Any, made: dict[int, Any]) -> Any:
    if id(part) in made:
        return made[id(part)]
    try:
        return deepcopy(part)
    except Exception:  # each library refuses in its own way
        made[id(part)] = part
    if type(part) in (list, tuple):
        return type(part)(_copy(item, made) for item in part)
    if type(part) is dict:
        return {key: _copy(item, made) for key, item in part.items()}
    try:
        made[id(part)] = twin = copy(part)
        state: Any = object.__getstate__(part)
    except Exception:
        return part
    for attributes in state if isinstance(state, tuple) else (state,):
        for name, value in (attributes or {}).items():
            object.__setattr__(twin, name, _copy(value, made))
    return twin
