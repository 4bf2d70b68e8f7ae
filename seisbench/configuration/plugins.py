"""A user's own part, named on the command line as `FILE.py:Class` or `package.module:Class`."""

import importlib.util
import inspect
import pkgutil
import re
import sys
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from seisbench.core.errors import InputError

PLUGIN = re.compile(r"(.+\.py|[\w.]+):(\w+)")


def resolve(target: str) -> Any:
    """The class or function that a `_target_` names."""
    source, _, name = target.rpartition(":")
    try:
        found = getattr(_load(Path(source).resolve()), name) if source.endswith(".py") else pkgutil.resolve_name(target)
    except Exception as error:  # loading runs the user's code
        raise InputError(f"{target} cannot be loaded: {error}") from None
    if not callable(found):
        raise InputError(f"{target} must be a class or a function, not {type(found).__name__}")
    return found


def config_of(target: str) -> dict[str, Any]:
    """What a config file for `target` would hold, so that its arguments can be overridden."""
    from seisbench.core.settings import as_config

    parameters = inspect.signature(resolve(target)).parameters.values()
    named = [item for item in parameters if item.kind not in (item.VAR_POSITIONAL, item.VAR_KEYWORD)]
    arguments = {item.name: "???" if item.default is item.empty else item.default for item in named}
    plain = {name: value for name, value in arguments.items() if isinstance(value, str | int | float | tuple | None)}
    return {"_target_": target, **as_config(plain)}


@cache
def _load(path: Path) -> ModuleType:
    name = path.stem
    if name in sys.modules or name in sys.stdlib_module_names:
        name = f"user_{name}"
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec is not None and spec.loader is not None
    sys.path.append(str(path.parent))  # for the modules beside it
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
