"""From a `_target_` to its object. A user's own is named `FILE.py:Class` or `package.module:Class`."""

import inspect
import pkgutil
import re
from pathlib import Path
from typing import Any

from seisbench.configuration.modules import load
from seisbench.core.errors import InputError

PLUGIN = re.compile(r"(.+\.py|[\w.]+):(\w+)")


def resolve(target: str, files: dict[str, Path] | None = None) -> Any:
    """The class or function that a `_target_` names. `files` gathers the files of one run's parts, by their stems."""
    source, _, name = target.rpartition(":")
    try:
        if source.endswith(".py"):
            path = Path(source).expanduser().resolve()
            found = getattr(load(path, files is not None and files.setdefault(path.stem, path) != path), name)
        else:
            found = pkgutil.resolve_name(target)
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


def instantiate(config: Any, key: str, files: dict[str, Path] | None = None) -> Any:
    """Like Hydra's `instantiate`, but an error names the key that caused it. An empty group is None."""
    if not isinstance(config, dict):
        return config
    if config.get("_target_", config) in (None, {}):
        return None
    arguments = {name: instantiate(value, f"{key}.{name}", files) for name, value in config.items()}
    if "_target_" not in arguments:
        return arguments
    return construct(resolve(str(arguments.pop("_target_")), files), arguments, f"{key}.")


def construct(constructor: Any, arguments: dict[str, Any], prefix: str) -> Any:
    """Call `constructor`. An argument that it lacks or refuses is named with `prefix` in an `InputError`."""
    from seisbench.core.settings import SettingError

    try:
        inspect.signature(constructor).bind(**arguments)
    except TypeError as error:
        raise InputError(f"{prefix.rstrip('.')}: {error}".removeprefix(": ")) from None
    try:
        return constructor(**arguments)
    except SettingError as error:
        raise InputError(f"{prefix}{error}") from None
