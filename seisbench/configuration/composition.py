"""From command-line overrides to resolved configurations, through Hydra."""

import copy
import difflib
import itertools
import math
import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from hydra import compose, initialize_config_dir
from hydra.core.config_store import ConfigStore
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Quote, QuotedString
from hydra.errors import HydraException, MissingConfigException, OverrideParseException
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException
from yaml import YAMLError

from seisbench import bundled
from seisbench.configuration.catalogue import WITH_DATA, fitting, options, with_data
from seisbench.configuration.plugins import PLUGIN, config_of
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.io.public import locate

NAMED = ("problem", "operator", "optimizer", "prior", "representation")
SLOTS = {
    "first": "optimizer",
    "then": "optimizer",
    "data_operator": "operator",
    "local": "optimizer",
    **{group: group for group in ("move", "cooling", "preconditioner", "crossover", "mutation", "selection")},
}
"""Keys that hold a part, and the config group that the part comes from."""

MOST_RUNS = 10_000

FILES = ("well", "data", "model", "wavelet", "density", "time_depth")
PATH_KEYS = ("out", "tracking.uri", *(f"problem.{key}" for key in FILES))


class Composer:
    """Composes `conf/config.yaml`, and the groups in a user's `config_dir`, with overrides."""

    def __init__(self, config_dir: str | None = None) -> None:
        if config_dir and not Path(config_dir).is_dir():
            raise InputError(f"--config-dir {config_dir} is no folder")
        self._search = [f"hydra.searchpath=[{quoted(str(Path(config_dir).absolute()))}]"] if config_dir else []
        self._parser = OverridesParser.create()
        self._met: set[tuple[str, ...]] = set()
        self._resolved_once = cache(self._resolved)

    def sweep(self, overrides: Sequence[str], multirun: bool) -> list[dict[str, Any]]:
        """One configuration for each combination of swept values."""
        axes = [self.values(override, multirun) for override in overrides]
        if math.prod(map(len, axes)) > MOST_RUNS:
            raise InputError(f"a sweep makes at most {MOST_RUNS} runs; use fewer values, or trials= and instances=")
        return [self.resolve(combination) for combination in itertools.product(*axes)]

    def resolve(self, overrides: Sequence[str]) -> dict[str, Any]:
        """The configuration as plain data, with the `names` of its parts."""
        return self._spliced(overrides) or self._resolved(tuple(overrides))

    def _spliced(self, overrides: Sequence[str]) -> dict[str, Any] | None:
        """Where only a bundled optimizer differs from an earlier call, join it to the rest.

        Hydra is slow, and this way P problems by M methods take P + M compositions, not P × M.
        """
        chosen = [word for word in overrides if re.match(r"[+~]*optimizer\b", word) or "${" in word]
        if self._search or len(chosen) != 1:
            return None
        if not set(chosen[0].removeprefix("optimizer=").split("+")) <= set(options("optimizer")):
            return None
        rest = tuple(word for word in overrides if word not in chosen)
        if rest not in self._met:
            self._met.add(rest)
            return None
        base = self._resolved_once((*rest, "optimizer=monte_carlo"))
        if list(base["optimizer"]) != ["_target_"]:  # monte_carlo has no settings, so the problem has given these
            return None
        own = self._resolved_once((chosen[0],))
        names = base["names"] | {"optimizer": own["names"]["optimizer"]}
        return copy.deepcopy(base | {"optimizer": own["optimizer"], "names": names})

    def _resolved(self, overrides: tuple[str, ...]) -> dict[str, Any]:
        with _plain_errors():
            config, choices = self._compose(overrides)
            resolved: Any = OmegaConf.to_container(config, resolve=True, throw_on_missing=True)
        names = {kind: _name(choices, kind, kind) for kind in NAMED}
        problem, operator = names["problem"], names["operator"]
        both_bundled = problem in options("problem") and operator in options("operator")
        if both_bundled and operator not in (fits := fitting(problem, "operator")):
            raise IncompatibleError(f"problem={problem} takes operator={' or '.join(fits)}, not {operator}")
        maker = choices.get("operator@problem.data_operator")
        if problem in options("problem") and maker in options("operator") and maker != "none":
            makers = sorted(options("problem")[problem].data_operators) or fitting(problem, "operator")
            if maker not in makers:
                raise IncompatibleError(
                    f"problem={problem} takes problem.data_operator={' or '.join(makers)}, not {maker}"
                )
        resolved["out"] = None if resolved["out"] is None else str(resolved["out"])
        return resolved | {"names": names}

    def as_yaml(self, overrides: Sequence[str], resolve: bool) -> str:
        with _plain_errors():
            config, _ = self._compose([self.values(override, False)[0] for override in overrides])
            return OmegaConf.to_yaml(config, resolve=resolve)

    def _compose(self, overrides: Sequence[str]) -> tuple[Any, dict[str, str]]:
        spelled = [word for override in _for_data(overrides) for word in _spelled_out(override)]
        try:
            with initialize_config_dir(str(bundled.folder("conf")), version_base="1.3"):
                config = compose("config", [*self._search, *spelled], return_hydra_config=True)
        except HydraException as error:
            if key := re.match(r"Could not override '([\w.]+)'\.\nTo append", str(error)):
                rest = [word for word in overrides if not word.startswith(f"{key[1]}=")]
                raise _unknown_key(key[1], OmegaConf.to_container(self._compose(rest)[0])) from None
            raise
        choices = dict(config.hydra.runtime.choices)
        return OmegaConf.masked_copy(config, [str(key) for key in config if key != "hydra"]), choices

    def values(self, override: str, multirun: bool) -> list[str]:
        """An override's swept values. Text that Hydra's grammar would reject or alter, such as a path, is quoted."""
        key, equals, value = override.partition("=")
        if not equals and not key.startswith("~"):
            raise InputError(f"{override!r} is no override; write KEY=VALUE, such as problem=avo")
        if key.startswith("~") and key[1:] in NAMED:
            raise InputError(f"{key[1:]} cannot be removed; choose one with {key[1:]}=NAME (see `seisbench list`)")
        value = re.sub(r"\$\{data:([\w./-]+)\}", lambda public: str(locate(public[1])), value)
        override = key + equals + value
        as_text = [f"{key}={quoted(value)}"]
        if PLUGIN.fullmatch(value) and not (multirun and "," in value):
            return [override] if _group(key) else as_text
        is_path = key in PATH_KEYS and value != "null" and not re.match("['\"]", value)
        if is_path and not (multirun and "," in value) and not re.search(r"\$\{oc\.env:\w+\}", value):
            return as_text
        try:
            parsed = self._parser.parse_override(override)
        except (OverrideParseException, HydraException):
            if re.fullmatch(r"[+~]{0,2}[\w.@/]+", key) and not re.match(r"[\[{]|\w+\(", value):
                return as_text
            raise InputError(f"{override!r} cannot be parsed; write KEY=VALUE, and lists as KEY=[1,2]") from None
        if not parsed.is_sweep_override():
            return [override]
        if not multirun or not parsed.is_discrete_sweep():
            raise InputError(f"{override} is a sweep: add -m to run each value, or write a list as {key}=[{value}]")
        return [f"{key}={choice}" for choice in itertools.islice(parsed.sweep_string_iterator(), MOST_RUNS + 1)]


def quoted(text: str) -> str:
    """`text` as a value that Hydra leaves alone."""
    return QuotedString(re.sub(r"(\\*)\$\{", r"\1\1\\${", text), Quote.single).with_quotes()


def _group(key: str) -> str | None:
    """The config group whose options `key` takes."""
    return key if key in NAMED else SLOTS.get(key.rpartition(".")[2]) if "." in key and "@" not in key else None


def _for_data(overrides: Sequence[str]) -> list[str]:
    """Where `problem.data` is given, the problem's config for recorded data takes the place of its usual one."""
    given = {key.lstrip("+"): value.strip("'\"") for key, _, value in (word.partition("=") for word in overrides)}
    variant = with_data(given.get("problem", "")) if given.get("problem.data", "") not in ("", "null") else None
    return [f"problem={variant}" if variant and word.startswith("problem=") else word for word in overrides]


def _spelled_out(override: str) -> list[str]:
    """Hydra's own form of the short cuts `optimizer=a+b`, `optimizer.cooling=name` and `problem=file.py:Class`."""
    key, _, value = override.partition("=")
    group = _group(key)
    if group is None or re.match(r"[{\[]|[\d.e+-]+$", value):  # `optimizer.crossover` may be a rate
        return [override]
    target = key if key == group else f"{group}@{key}"
    value = value.strip("'")
    if group == "optimizer" and "+" in value:
        first, _, then = value.partition("+")
        return [f"{target}=chain", *_spelled_out(f"{key}.first={first}"), *_spelled_out(f"{key}.then={then}")]
    if plugin := PLUGIN.fullmatch(value):
        option = f"{plugin[2]}--{zlib.crc32(value.encode())}"  # two files may hold classes of one name
        ConfigStore.instance().store(option, config_of(value), group)
        return [f"{target}={option}"]
    return [f"{target}={'none' if value == 'null' else value}"]


def _name(choices: dict[str, str], group: str, key: str) -> str:
    choice = choices[key if key == group else f"{group}@{key}"]
    if choice == "chain":
        return "+".join(_name(choices, group, f"{key}.{slot}") for slot in ("first", "then"))
    return choice.partition("--")[0].removeprefix(WITH_DATA)


def _unknown_key(key: str, config: Any) -> InputError:
    *parents, last = key.split(".")
    known: list[str] = []
    for part in parents:
        if not isinstance(config.get(part), dict):
            last = part
            break
        config = config[part]
        known.append(part)
    keys = [name for name in config if name != "_target_"]
    close = difflib.get_close_matches(last, keys, 1)
    hint = f"did you mean {'.'.join([*known, close[0]])}?" if close else f"the keys there are {', '.join(keys)}"
    return InputError(f"there is no key {key} in this configuration; {hint}")


@contextmanager
def _plain_errors() -> Iterator[None]:
    try:
        yield
    except MissingConfigException as error:
        group, _, name = str(error.missing_cfg_file).strip("/").partition("/")
        close = difflib.get_close_matches(name, list(error.options or options(group)), 1)
        hint = f"did you mean {close[0]}?" if close else f"choose from {', '.join(error.options or options(group))}"
        raise InputError(f"there is no {group} called {name!r}; {hint}") from None
    except (HydraException, OmegaConfBaseException, YAMLError) as error:
        raise InputError(" ".join(str(error).split("\n\n")[0].split())) from None
