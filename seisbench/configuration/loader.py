"""Hydra itself: where it looks for configs, which of its own settings apply here, and its errors in plain words."""

import difflib
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import Any

# `hydra.compose` needs the one global Hydra, which a notebook may be using, and finds no top config in a second folder.
from hydra import version
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.utils import create_config_search_path
from hydra.core.config_search_path import SearchPathQuery
from hydra.core.utils import setup_globals
from hydra.errors import HydraException, MissingConfigException
from hydra.types import RunMode
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException
from yaml import YAMLError

from seisbench import bundled
from seisbench.core.errors import InputError

SUPPORTED = (
    "hydra.run.dir",
    "hydra.sweep.dir",
    "hydra.sweep.subdir",
    "hydra.job.name",
    "hydra.job.config",
    "hydra.searchpath",
    "hydra/output",
)
"""Hydra's settings that take effect, with all the keys under them."""

ALREADY_SO = ("hydra.job.chdir=false", "hydra.output_subdir=null", "hydra/launcher=basic", "hydra/sweeper=basic")

INSTEAD = {
    "launcher": "use mpiexec, or `seisbench submit`",
    "sweeper": "sweep with -m, or write a study",
    "mode": "use -m for a sweep",
}

FILLED_IN = ("hydra.runtime", "hydra.overrides", "hydra.job.override_dirname", "hydra.job.config_name")


@dataclass(frozen=True)
class Loader:
    """Composes configs from `config_path`, the bundled `conf/` and `config_dir`; the first to have a name wins.

    Parameters
    ----------
    config_dir, config_name, config_path
        As Hydra's options of those names.
    """

    config_dir: str | None = None
    config_name: str | None = None
    config_path: str | None = None

    def __post_init__(self) -> None:
        for option, folder in (("--config-dir", self.config_dir), ("--config-path", self.config_path)):
            if folder and not Path(folder).expanduser().is_dir():
                raise InputError(f"{option} {folder} is no folder")

    @property
    def options(self) -> list[str]:
        """The command-line options that give this loader; none if it reads only the bundled configs."""
        given = {"dir": self.config_dir, "name": self.config_name, "path": self.config_path}
        return [f"--config-{key}={value}" for key, value in given.items() if value]

    @cached_property
    def hydra(self) -> ConfigLoaderImpl:
        """Hydra's own loader."""
        search = create_config_search_path(None)
        search.prepend("main", str(bundled.folder("conf")))  # before Hydra's, to replace its `hydra/output`
        if self.config_path:
            search.prepend("--config-path", _address(self.config_path))
        if self.config_dir:
            search.prepend("--config-dir", _address(self.config_dir), SearchPathQuery(provider="schema"))
        return ConfigLoaderImpl(search)

    @cached_property
    def groups(self) -> frozenset[str]:
        """The names of the config groups."""
        return frozenset(self.hydra.list_groups("")) - {"hydra"}

    def load(self, overrides: Sequence[str], top: bool = True) -> Any:
        """The unresolved config with its `hydra` node. Without `top`, it holds only what `overrides` add."""
        for word in overrides:
            key = word.partition("=")[0].lstrip("+~")
            if re.match(r"hydra\b", key) and not _under(key, SUPPORTED) and word.lstrip("+").lower() not in ALREADY_SO:
                raise unsupported(key)
        base = version.VersionBase.instance()
        theirs = base.version_base
        version.setbase("1.3")
        try:
            name = (self.config_name or "config") if top else None
            config = self.hydra.load_configuration(name, list(overrides), RunMode.RUN, from_shell=False)
        finally:
            base.version_base = theirs
        if top and (self.options or config.hydra.searchpath):  # a user's files may hold Hydra's settings too
            for key, value in sorted(_settings(config) - self._usual_settings):
                if not _under(key, (*SUPPORTED, *FILLED_IN)) and f"{key}={value}" not in ALREADY_SO:
                    raise unsupported(key)
        return config

    @cached_property
    def _usual_settings(self) -> set[tuple[str, str]]:
        return _settings(Loader().load([], top=False))


def unsupported(key: str) -> InputError:
    """The refusal of one of Hydra's settings or groups."""
    remedy = next((text for word, text in INSTEAD.items() if word in re.split(r"[./@]", key)), "leave it out")
    return InputError(f"{key} is not supported; {remedy}. Of Hydra's own settings, these work: {', '.join(SUPPORTED)}")


@contextmanager
def interpolating(config: Any, now: datetime) -> Iterator[list[str]]:
    """Let `${hydra:...}` refer to `config`, and `${now:...}` to `now`. Yields the patterns that `now` is asked for."""
    asked: list[str] = []

    def formatted(pattern: str) -> str:
        asked.append(pattern)
        return now.strftime(pattern)

    def setting(key: str) -> Any:
        if (value := OmegaConf.select(config.hydra, key, default="")) == "":  # Hydra's own would give None in silence
            raise InputError(f"${{hydra:{key}}} has no value here")
        return value

    setup_globals()
    OmegaConf.register_new_resolver("now", formatted, replace=True)
    OmegaConf.register_new_resolver("hydra", setting, replace=True)
    try:
        yield asked
    finally:
        setup_globals()  # Hydra's own resolvers again


@contextmanager
def plain_errors() -> Iterator[None]:
    """Turn the errors of Hydra, OmegaConf and YAML into an `InputError` of one line."""
    try:
        yield
    except InputError:
        raise
    except MissingConfigException as error:
        group, _, name = str(error.missing_cfg_file).lstrip("/").rpartition("/")
        if group.startswith("hydra"):
            raise unsupported(group) from None
        if not group or name.endswith((".yaml", ".yml")):
            raise InputError(f"there is no config called {name!r}; name its folder with --config-dir") from None
        known = error.options or sorted(path.stem for path in (bundled.folder("conf") / group).glob("*.yaml"))
        close = difflib.get_close_matches(name, known, 1)
        hint = (
            f"did you mean {close[0]}?" if close else f"choose from {', '.join(known) or 'those in `seisbench list`'}"
        )
        raise InputError(f"there is no {group} called {name!r}; {hint}") from None
    except (HydraException, OmegaConfBaseException, YAMLError, ValueError) as error:  # Hydra raises bare ValueErrors
        raise InputError(" ".join((str(error) or str(error.__cause__)).split("\n\n")[0].split())) from None


def _address(folder: str) -> str:
    return f"file://{Path(folder).expanduser().absolute()}"


def _under(key: str, parents: Sequence[str]) -> bool:
    return any(key == parent or key.startswith(f"{parent}.") for parent in parents)


def _settings(config: Any) -> set[tuple[str, str]]:
    def leaves(key: str, node: Any) -> Iterator[tuple[str, str]]:
        if isinstance(node, dict):
            for name, value in node.items():
                yield from leaves(f"{key}.{name}", value)
        else:
            yield key, "null" if node is None else str(node).lower()

    return set(leaves("hydra", OmegaConf.to_container(config.hydra)))
