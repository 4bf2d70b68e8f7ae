"""From command-line overrides to resolved configurations, through Hydra."""

import copy
import difflib
import itertools
import math
import os
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import cache
from typing import Any, Literal

from hydra.errors import HydraException
from omegaconf import DictConfig, OmegaConf, open_dict

from seisbench.configuration.catalogue import VARIANTS, options, require_physics, variant
from seisbench.configuration.loader import Loader, interpolating, plain_errors
from seisbench.configuration.overrides import DIRECTORIES, MOST_RUNS, NAMED, Grammar, key_of
from seisbench.core.errors import InputError

Mode = Literal["run", "sweep", "study"]

READ = {
    "run": ("out", "hydra.run.dir"),
    "sweep": ("out", "hydra.sweep.dir"),
    "study": ("out", "hydra.run.dir", "hydra.sweep.dir"),
}
"""The keys that can name the directory, for each kind of launch."""


class Composer:
    """Composes the top config and its groups with overrides.

    Parameters
    ----------
    config_dir, config_name, config_path
        As Hydra's options of those names. By default the top config is the bundled `conf/config.yaml`.
    now
        The time that `${now:...}` stands for in every configuration; by default the present.

    Attributes
    ----------
    used_time
        Whether a configuration so far has depended on that time.
    """

    def __init__(
        self,
        config_dir: str | os.PathLike[str] | None = None,
        config_name: str | None = None,
        config_path: str | os.PathLike[str] | None = None,
        now: datetime | None = None,
    ) -> None:
        folder, path = (os.fspath(given) if given else None for given in (config_dir, config_path))
        self.loader, self.now, self.used_time = Loader(folder, config_name, path), now or datetime.now(), False
        self._grammar = Grammar(self.loader)
        self._met: set[tuple[str, ...]] = set()
        self._resolved_once = cache(self._resolved)

    def values(self, override: str, multirun: bool) -> list[str]:
        """One override for each value that `override` sweeps over; without `multirun`, just itself."""
        return self._grammar.values(override, multirun)

    def sweep(self, overrides: Sequence[str], multirun: bool) -> list[dict[str, Any]]:
        """One configuration for each combination of swept values."""
        axes = [self.values(override, multirun) for override in overrides]
        if math.prod(map(len, axes)) > MOST_RUNS:
            raise InputError(f"a sweep makes at most {MOST_RUNS} runs; use fewer values, or trials= and instances=")
        mode: Mode = "sweep" if multirun else "run"
        configs = [self.resolve(words, mode, number) for number, words in enumerate(itertools.product(*axes))]
        tell_apart(configs)
        return configs

    def resolve(self, overrides: Sequence[str], mode: Mode = "run", number: int = 0) -> dict[str, Any]:
        """The configuration as plain data, with the `names` of its parts.

        `out` is the directory, whichever key named it. Job `number` of a sweep may also have a `subdir` of that.
        """
        words = tuple(self.values(override, False)[0] for override in overrides)
        return self._spliced(words) or self._resolved(words, mode, number)

    def as_yaml(self, overrides: Sequence[str], resolve: bool) -> str:
        """The configuration as `--cfg job` prints it."""
        with plain_errors():
            config = self._compose([self.values(override, False)[0] for override in overrides])
            return OmegaConf.to_yaml(self._plain(config, resolve, strict=False))

    def _spliced(self, overrides: Sequence[str]) -> dict[str, Any] | None:
        """Where only a bundled optimizer differs from an earlier call, join it to the rest.

        Hydra is slow, and this way P problems by M methods take P + M compositions, not P × M.
        """
        chosen = [word for word in overrides if re.match(r"[+~]*(optimizer|hydra)\b", word) or "${" in word]
        if self.loader.options or len(chosen) != 1:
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
        own = self._resolved_once(("problem=sinc", chosen[0]))
        names = base["names"] | {"optimizer": own["names"]["optimizer"]}
        return copy.deepcopy(base | {"optimizer": own["optimizer"], "names": names})

    def _resolved(self, overrides: tuple[str, ...], mode: Mode = "run", number: int = 0) -> dict[str, Any]:
        with plain_errors():
            config = self._compose(overrides, number)
            resolved = self._plain(config, resolve=True, strict=True)
            with interpolating(config, self.now) as asked:
                resolved |= _directory(config, overrides, mode)
            self.used_time |= bool(asked)
        choices = dict(config.hydra.runtime.choices)
        names = {kind: choices[kind] for kind in NAMED if choices.get(kind)}
        require_physics(resolved, names, choices.get("operator@problem.data_operator"))
        return resolved | {"names": names}

    def _plain(self, config: Any, resolve: bool, strict: bool) -> dict[str, Any]:
        """All but the `hydra` node, which interpolations may refer to and so cannot be dropped first."""
        plain: Any = OmegaConf.to_container(config)
        del plain["hydra"]
        if resolve:
            with interpolating(config, self.now) as asked:
                for key in plain:
                    value = config[key]
                    nested = OmegaConf.is_config(value)
                    plain[key] = (
                        OmegaConf.to_container(value, resolve=True, throw_on_missing=strict) if nested else value
                    )
            self.used_time |= bool(asked)
        return plain

    def _compose(self, overrides: Sequence[str], number: int = 0) -> Any:
        config = self._load(_for_files(overrides))
        choices = config.hydra.runtime.choices
        if "problem" not in config or "optimizer" not in config:
            raise InputError(
                f"the top config {self.loader.config_name or 'config'} has no problem or no optimizer; "
                "begin it with `defaults: [config, _self_]`, under another name than config"
            )
        keys: Any = OmegaConf.to_container(config.problem) if OmegaConf.is_dict(config.problem) else {}
        if other := variant(str(choices.get("problem")), [key for key in VARIANTS if keys.get(key)]):
            config = self._load([*overrides, f"problem={other}"])  # a config file chose the problem or its files
            choices = config.hydra.runtime.choices
        for word in overrides:
            self._as_meant(word, config, overrides)
        choices.update({kind: _name(choices, kind, kind) for kind in NAMED if choices.get(kind)})
        job, style = config.hydra.job, config.hydra.job.config.override_dirname
        left_out = {"out", "force", *style.exclude_keys}
        shown = sorted(word for word in overrides if key_of(word) not in left_out and not re.match(r"\W*hydra\b", word))
        job.override_dirname = style.item_sep.join(shown).replace("=", style.kv_sep)  # as typed, not as spelled out
        job.num, job.id = number, str(number)
        if not any(key_of(word) == "hydra.job.name" for word in overrides) and job.name in ("UNKNOWN_NAME", "app"):
            job.name = "seisbench"
        return config

    def _load(self, overrides: Sequence[str], plain: frozenset[str] = frozenset()) -> Any:
        """Only the parts that were chosen show whether a key such as `optimizer.crossover` is a group or a value."""
        try:
            return self.loader.load([word for given in overrides for word in self._grammar.spelled_out(given, plain)])
        except HydraException as error:
            if key := re.match(r"Could not override '([\w.]+)'\.\nTo append to your config", str(error)):
                rest = [word for word in overrides if key_of(word) != key[1]]
                if len(rest) < len(overrides):
                    raise _unknown_key(key[1], OmegaConf.to_container(self._load(rest, plain))) from None
            slot = re.match(r"Could not (?:override|delete) '\w+@([\w.]+)", str(error))
            if slot and slot[1] not in plain and slot[1] in map(key_of, overrides):
                return self._load(overrides, plain | {slot[1]})
            if group := re.match(r"Could not override '(tracking|parallel|misfit)'\. No match", str(error)):
                added = [f"+{word}" if word.startswith(f"{group[1]}=") else word for word in overrides]
                if added != list(overrides):  # the top config is a saved one, with no defaults list
                    return self._load(added, plain)
            raise

    def _as_meant(self, override: str, config: Any, overrides: Sequence[str]) -> None:
        """Do what needs the composed config: restore a path that Hydra misread, and complete a removal."""
        key, value = key_of(override), override.partition("=")[2]
        group = self._grammar.group(key)
        slot = key if key == group else f"{group}@{key}"
        if override.startswith("~"):
            parent, _, last = key.rpartition(".")
            if parent and isinstance(part := OmegaConf.select(config, parent), DictConfig):
                with open_dict(part):  # an old name of the key refers to it, and goes with it
                    for name in [name for name, raw in part.items_ex(resolve=False) if raw == f"${{.{last}}}"]:
                        del part[name]
            if value and group and slot in config.hydra.runtime.choices:
                before = self._load([word for word in overrides if word != override]).hydra.runtime.choices[slot]
                if before != value:
                    raise InputError(f"{override} removes nothing, because {key} is {before}; write ~{key}")
        elif "." in key and not re.search(r"^hydra\b|[@/]", key) and slot not in config.hydra.runtime.choices:
            target = OmegaConf.select(config, f"{key.rpartition('.')[0]}._target_")
            if (text := self._grammar.typed_text(override, target)) is not None and override == _last(key, overrides):
                OmegaConf.update(config, key, text, merge=False)


def tell_apart(configs: Sequence[dict[str, Any]]) -> None:
    """Where two files hold classes of one name, call each by its file too. This changes the `names` in place."""
    for kind in NAMED:
        parts = [
            (config["names"], list(zip(config["names"][kind].split("+"), _targets(config[kind]), strict=False)))
            for config in configs
            if kind in config["names"]
        ]
        sources = defaultdict(set)
        for name, target in (pair for _, pairs in parts for pair in pairs if pair[1].endswith(f":{pair[0]}")):
            sources[name].add(target)
        shared = {name: _shared_folder(found) for name, found in sources.items()}
        for names, pairs in parts:
            if any(len(sources[name]) > 1 for name, _ in pairs):
                names[kind] = "+".join(
                    target.removeprefix(shared[name]) if target in sources[name] and len(sources[name]) > 1 else name
                    for name, target in pairs
                )


def _shared_folder(paths: set[str]) -> str:
    levels = zip(*(path.split("/")[:-1] for path in paths), strict=False)
    return "".join(f"{level[0]}/" for level in itertools.takewhile(lambda names: len(set(names)) == 1, levels))


def _targets(part: Any) -> Iterator[str]:
    if isinstance(part, dict) and str(part.get("_target_")).endswith(".Chain"):
        yield from (*_targets(part.get("first")), *_targets(part.get("then")))
    else:
        yield str(part.get("_target_")) if isinstance(part, dict) else ""


def _last(key: str, overrides: Sequence[str]) -> str:
    return next(word for word in reversed(overrides) if key_of(word) == key)


def _directory(config: Any, overrides: Sequence[str], mode: Mode) -> dict[str, str | None]:
    """`out`, and perhaps `subdir`. The command line wins over the files, and nothing on it goes unused in silence."""
    typed = [key for key in DIRECTORIES if key in map(key_of, overrides)]
    found = {key: str(value) for key in READ[mode] if (value := OmegaConf.select(config, key)) not in (None, "")}
    if whole := [key for key, value in found.items() if "{'_target_'" in value]:
        raise InputError(
            f"{whole[0]} refers to a whole part; its name is, for instance, ${{hydra:runtime.choices.problem}}"
        )
    chosen = {key: value for key, value in found.items() if key in typed}
    if len({os.path.normpath(value) for value in chosen.values()}) > 1:
        raise InputError(f"{' and '.join(chosen)} name different directories; give only one of them")
    unused = [key for key in typed if key not in READ[mode] and (mode != "sweep" or key != "hydra.sweep.subdir")]
    if unused and (mode == "study" or not set(chosen) - {"out"}):  # a script may give both of Hydra's
        remedy = {
            "run": "without -m; use hydra.run.dir or out alone",
            "sweep": "with -m; use hydra.sweep.dir or out alone",
            "study": "on a study, whose cells are named after their values",
        }
        raise InputError(f"{unused[0]} has no effect {remedy[mode]}")
    subdir = OmegaConf.select(config, "hydra.sweep.subdir") if mode == "sweep" else None
    return {"out": next(iter((chosen or found).values()), None)} | ({"subdir": subdir} if subdir else {})


def _for_files(overrides: Sequence[str]) -> list[str]:
    """Where `problem.data` or `problem.model` is given, the problem's config for that takes the usual one's place."""
    given = {key.lstrip("+"): value.strip("'\"") for key, _, value in (word.partition("=") for word in overrides)}
    keys = [key for key in VARIANTS if given.get(f"problem.{key}", "") not in ("", "null")]
    other = variant(given.get("problem", ""), keys)
    return [f"problem={other}" if other and word.startswith("problem=") else word for word in overrides]


def _name(choices: Any, group: str, key: str) -> str:
    choice = str(choices.get(key if key == group else f"{group}@{key}") or "none")
    if choice == "chain":
        return "+".join(_name(choices, group, f"{key}.{slot}") for slot in ("first", "then"))
    return re.sub(f"^({'|'.join(VARIANTS.values())})", "", choice.partition("--")[0])


def _unknown_key(key: str, config: Any) -> InputError:
    *parents, last = key.split(".")
    known: list[str] = []
    for part in parents:
        if not isinstance(config.get(part), dict):
            last = part
            break
        config = config[part]
        known.append(part)
    keys = [name for name in config if name not in ("_target_", "hydra")]
    close = difflib.get_close_matches(last, keys, 1)
    hint = f"did you mean {'.'.join([*known, close[0]])}?" if close else f"the keys there are {', '.join(keys)}"
    return InputError(f"there is no key {key} in this configuration; {hint}")
