"""What the command line adds to Hydra's grammar: unquoted paths, plug-ins, chains, and parts named in place."""

import inspect
import itertools
import os
import re
import types
import typing
import zlib
from collections.abc import Collection
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from hydra.core.config_store import ConfigStore
from hydra.core.object_type import ObjectType
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Glob, Override, Quote, QuotedString, Transformer
from hydra.errors import HydraException
from omegaconf import grammar_parser
from omegaconf.errors import GrammarParseError

from seisbench.configuration.loader import Loader
from seisbench.configuration.plugins import PLUGIN, config_of, resolve
from seisbench.core.errors import InputError
from seisbench.io.public import locate

NAMED = ("problem", "operator", "optimizer", "prior", "representation", "misfit")
SLOTS = {"first": "optimizer", "then": "optimizer", "local": "optimizer", "data_operator": "operator"}
"""Keys that hold a part, and its config group. A key that is named after a group needs no entry."""

DIRECTORIES = ("out", "hydra.run.dir", "hydra.sweep.dir", "hydra.sweep.subdir")
LAUNCHING = ("parallel", "tracking", "figures", "force", "out", "hydra")
"""The top-level keys that say how a run is launched, and never change its result."""

MOST_RUNS = 10_000


class Grammar:
    """Reads overrides. `loader` knows the config groups and their options."""

    def __init__(self, loader: Loader) -> None:
        self._loader = loader
        self._parsed: dict[str, Override | None] = {}

    def values(self, override: str, multirun: bool) -> list[str]:
        """One override for each value that `override` sweeps over; without `multirun`, just itself."""
        key, equals, value = override.partition("=")
        if not (equals or key.startswith("~")) or not re.fullmatch(r"(\+{0,2}|~)[\w.@/$-]+", key):
            raise InputError(f"{override!r} is no override; write KEY=VALUE, such as problem=avo")
        value = re.sub(r"\$\{data:([\w./-]+)\}", lambda public: str(locate(public[1])), value)
        override, is_directory = key + equals + value, key_of(override) in DIRECTORIES
        if not multirun or (is_directory and (key != "out" or "," not in value)):
            return [override]
        if not (parsed := self._parse(override)):  # such as paths with letters that Hydra does not know
            whole = is_directory or _exists(value) or _is_plugin_file(value) or re.match(r"[\[{'\"]|\w+\(", value)
            return [override] if whole else [f"{key}={item}" for item in value.split(",")]
        if not parsed.is_sweep_override() or _is_plugin_file(value):
            return [override]
        if not parsed.is_discrete_sweep():
            raise InputError(f"{override} needs a sweeper plug-in, which is not supported; use range() or a list")
        if isinstance(glob := parsed.value(), Glob):
            group = self.group(key.lstrip("+")) or parsed.key_or_group
            choices: Any = glob.filter(self._loader.hydra.get_group_options(group, ObjectType.CONFIG))
        else:
            choices = parsed.sweep_iterator()
        if not (words := [f"{key}={_written(choice)}" for choice in itertools.islice(choices, MOST_RUNS + 1)]):
            raise InputError(f"{override} gives no value; `seisbench list` shows the options that glob() can match")
        return words

    def group(self, key: str) -> str | None:
        """The config group whose options `key` may take."""
        last = key.rpartition(".")[2]
        group = SLOTS.get(last, last) if "." in key else key
        return group if group in self._loader.groups and not re.search(r"@|^[+~]|^hydra\b", key) else None

    def spelled_out(self, override: str, plain: Collection[str] = ()) -> list[str]:
        """`override` in Hydra's own grammar. The keys in `plain` are named like a group, but hold a value."""
        key, equals, value = override.partition("=")
        if key.startswith("~"):
            return self._removal(key[1:], equals + value, plain)
        if key not in plain and (group := self.group(key)) and not value.startswith("{"):
            return self._choice(key, group, value, plain)
        if key_of(override) in DIRECTORIES and override != "out=null":
            text = "" if value == "null" else self._unquoted(value)
            if "${" in text and not _exists(text):  # a part stands for its name here, not for its settings
                text = re.sub(rf"\$\{{({'|'.join(NAMED)})\}}", r"${hydra:runtime.choices.\1}", text)
            return [f"++{key_of(override)}={_in_quotes(as_typed(text))}"]
        if key in ("out", "force", "figures"):  # a user's top config may lack them
            override = f"++{override}"
        if fault := self.fault(override):
            if "." not in key and fault != "text":
                raise InputError(fault)
            return [f"{key}={_in_quotes(as_typed(value))}"]
        return [override]

    def fault(self, override: str) -> str | None:
        """Why Hydra cannot take this as one value: a message, or "text" if quoting it will do for any key."""
        key, _, value = override.partition("=")
        if not (parsed := self._parse(override)):
            broken = re.match(r"[\[{]|\w+\(", value)
            return f"{override!r} cannot be parsed; write KEY=VALUE, and lists as KEY=[1,2]" if broken else "text"
        if parsed.is_sweep_override():
            return f"{override} is a sweep: add -m to run each value, or write a list as {key}=[{value}]"
        return None

    def typed_text(self, override: str, target: Any) -> str | None:
        """The value as it was typed, if Hydra would read it otherwise and the class `target` takes text there."""
        key, _, value = override.partition("=")
        parsed, fault = self._parse(override), self.fault(override)
        if "${" in value and _exists(value):
            return _escaped(value)
        if fault == "text" or (not fault and parsed and (parsed.value() in (value, None) or value[0] in "'\"")):
            return None
        # Forgetting -m is likelier than a comma in anything but a path or a name for MLflow.
        possible = not (fault and parsed) or _exists(value) or re.search(r"[./\\]", value)
        if possible and isinstance(target, str) and _takes_text(resolve(target), key.rpartition(".")[2], value):
            return as_typed(value)
        if fault:
            raise InputError(fault)
        return None

    def _choice(self, key: str, group: str, value: str, plain: Collection[str]) -> list[str]:
        target, name = key if key == group else f"{group}@{key}", self._unquoted(value)
        if (
            name == value
            and not _is_plugin_file(name)
            and (fault := self.fault(f"{key}={value}")) not in (None, "text")
        ):
            raise InputError(str(fault).partition(", or write a list")[0])
        if value.startswith("[") and group not in NAMED and key == group:  # several options of a user's own group
            return [f"{key}={value}"]
        if group == "optimizer" and "+" in name and not _is_plugin_file(name):
            first, _, then = name.partition("+")
            parts = (f"{key}.first={first}", f"{key}.then={then}")
            return [f"{target}=chain", *(word for part in parts for word in self.spelled_out(part, plain))]
        if plugin := PLUGIN.fullmatch(name):
            option = f"{plugin[2]}--{zlib.crc32(os.fsencode(name))}"  # two files may hold classes of one name
            ConfigStore.instance().store(option, config_of(name) | {"_target_": _escaped(name)}, group)
            name = option
        return [f"{target}={_in_quotes('none' if name == 'null' else name)}"]

    def _removal(self, key: str, condition: str, plain: Collection[str]) -> list[str]:
        if key in ("problem", "optimizer"):
            raise InputError(f"{key} cannot be removed; choose one with {key}=NAME (see `seisbench list`)")
        if key not in plain and (group := self.group(key)):
            target = key if key == group else f"{group}@{key}"
            has_none = "none" in self._loader.hydra.get_group_options(group, ObjectType.CONFIG)
            empty = "grid" if group == "representation" else "none" if has_none else None
            # Not removed outright where an empty option exists: a problem's config overrides these groups.
            return [f"{target}={empty}"] if empty else [f"~{target}{condition}"]
        if condition or re.search(r"[@/]", key):
            return [f"~{key}{condition}"]
        return [f"{key}=0", f"~{key}"]  # Hydra takes a key that is null for one that is absent

    def _unquoted(self, value: str) -> str:
        parsed = self._parse(f"key={value}") if value[:1] in ("'", '"') else None
        return str(parsed.value()) if parsed and not parsed.is_sweep_override() else value

    def _parse(self, override: str) -> Override | None:
        if override not in self._parsed:
            try:
                self._parsed[override] = self._parser.parse_override(override)
            except HydraException:
                self._parsed[override] = None
        return self._parsed[override]

    @cached_property
    def _parser(self) -> OverridesParser:
        return OverridesParser.create()


def key_of(override: str) -> str:
    """The key that an override sets, adds or removes."""
    return override.partition("=")[0].lstrip("+~")


def is_launching(override: str) -> bool:
    """Whether an override only says how runs are launched."""
    return re.split(r"[./@]", key_of(override))[0] in LAUNCHING


def quoted(text: str) -> str:
    """`text` as a value that Hydra leaves alone."""
    return _in_quotes(_escaped(text))


def as_typed(text: str) -> str:
    """`text` for OmegaConf, with `${...}` left to be resolved unless it is malformed or part of an existing path."""
    if "${" in text and not _exists(text):
        with suppress(GrammarParseError):
            grammar_parser.parse(text)
            return text
    return _escaped(text)


def _escaped(text: str) -> str:
    return re.sub(r"(\\*)\$\{", r"\1\1\\${", text)


def _in_quotes(text: str) -> str:
    return QuotedString(text, Quote.single).with_quotes()


def _written(choice: Any) -> str:
    if isinstance(choice, str):
        return choice if re.fullmatch(r"[\w./:@+${}%-]+", choice) else _in_quotes(choice)
    return str(Transformer.str(choice))


def _exists(path: str) -> bool:
    return os.path.exists(os.path.expanduser(path))  # noqa: PTH110, PTH111  pathlib raises for a name that is too long


def _is_plugin_file(value: str) -> bool:
    return bool((plugin := PLUGIN.fullmatch(value)) and _exists(plugin[1]))


def _takes_text(constructor: Any, name: str, value: str) -> bool:
    """By the argument's annotation; without one, by whether `value` names a file."""
    hints: dict[str, Any] = {}
    for owner in (constructor, *([constructor.__init__] if inspect.isclass(constructor) else [])):
        with suppress(NameError, TypeError):  # an annotation that only a type checker can resolve
            hints = typing.get_type_hints(owner) | hints
    if name not in hints:
        return _exists(value) and Path(value).expanduser().is_file()
    is_union = typing.get_origin(hints[name]) in (typing.Union, types.UnionType)
    kinds = {typing.get_origin(kind) or kind for kind in (typing.get_args(hints[name]) if is_union else [hints[name]])}
    return bool(kinds & {str, Path, os.PathLike}) and not kinds & {int, float, bool, tuple, list, dict}
