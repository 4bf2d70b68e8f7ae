"""The bundled options of each config group, and which of them fit together.

What a part needs, offers or takes is asked of its class (see `core/declarations.py`), and only when it is wanted.
`conf/exclusions/PROBLEM.yaml` lists the options whose needs a problem meets, but which something else rules out.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import yaml

from seisbench import bundled
from seisbench.configuration.plugins import instantiate, resolve
from seisbench.core.declarations import data_physics_of, needs_of, offers_of, physics_of
from seisbench.core.errors import IncompatibleError

VARIANTS = {"data": "with_data/", "model": "with_model/"}
"""For a key of a problem, the folder of the configs that take over when it is given. The first one counts."""


@dataclass(frozen=True)
class Option:
    """The config file `conf/GROUP/NAME.yaml`."""

    group: str
    name: str

    @property
    def description(self) -> str:
        """The file's first comment."""
        comment = re.search(r"^# (?!@package)(.*)", self._file(self.group).read_text(encoding="utf-8"), re.MULTILINE)
        return comment[1] if comment else ""

    @cached_property
    def needs(self) -> frozenset[str]:
        """What this optimizer, prior, representation or misfit asks of a task, at its default settings."""
        part = instantiate(_composed(self.group)[self.name], self.group)
        return needs_of(part) | ({"waveforms"} if self.group == "misfit" and part is not None else set())

    @property
    def offers(self) -> frozenset[str]:
        """What this problem's default instance offers."""
        return offers_of(self._class)

    @property
    def physics(self) -> str | None:
        """The kind of operator that this is, or that this problem takes."""
        return physics_of(self._class)

    @property
    def operators(self) -> frozenset[str]:
        """The operators that this problem takes."""
        return frozenset(_operators({self.physics}))

    @cached_property
    def exclusions(self) -> dict[str, str]:
        """Why this problem cannot take an option such as `prior=gaussian`, although it meets its needs."""
        file = self._file("exclusions")
        entries = yaml.safe_load(file.read_bytes()) if file.is_file() else []
        return {option: entry["reason"] for entry in entries for option in entry["options"]}

    @cached_property
    def _class(self) -> Any:
        content: Any = yaml.safe_load(self._file(self.group).read_bytes()) or {}
        target = content.get(self.group, content).get("_target_")
        if not target and "defaults" in content:  # it builds on another file
            from seisbench.configuration.loader import Loader

            is_problem = self.group == "problem"
            content = (
                Loader().load([f"problem={self.name}"]).problem if is_problem else _composed(self.group)[self.name]
            )
            target = content.get("_target_")
        return resolve(target) if target else None

    def _file(self, folder: str) -> Path:
        return bundled.folder("conf") / folder / f"{self.name}.yaml"


@cache
def options(group: str) -> dict[str, Option]:
    """The bundled options of `group`, by name."""
    return {path.stem: Option(group, path.stem) for path in sorted((bundled.folder("conf") / group).glob("*.yaml"))}


def fitting(problem: str, group: str) -> list[str]:
    """The options of `group` that work with `problem`, when its other parts are at their defaults."""
    chosen = options("problem")[problem]
    if group == "operator":
        return sorted(chosen.operators)
    met = [name for name, option in options(group).items() if option.needs <= chosen.offers]
    return [name for name in met if f"{group}={name}" not in chosen.exclusions]


def require_physics(config: dict[str, Any], names: dict[str, str], data_operator: str | None) -> None:
    """Refuse an operator of another kind than the problem takes. A user's part that declares no kind is let through."""
    problem, name = _class_of(config["problem"]), names.get("problem")
    slots = {
        "operator": (config.get("operator"), names.get("operator"), {physics_of(problem)}),
        "problem.data_operator": (config["problem"].get("data_operator"), data_operator, data_physics_of(problem)),
    }
    for key, (part, choice, kinds) in slots.items():
        operator = _class_of(part)
        if physics_of(operator) in kinds or choice is None or (key != "operator" and operator is None):
            continue
        both_bundled = name in options("problem") and choice in options("operator")
        if both_bundled or (isinstance(physics_of(operator), str) and _operators(kinds) not in ([], ["none"])):
            fits = " or ".join(_operators(kinds)) or "none"
            raise IncompatibleError(f"problem={name} takes {key}={fits}, not {choice.partition('--')[0]}")


def variant(problem: str, given: Collection[str]) -> str | None:
    """The config that takes the place of `problem` when these of its keys are `given`, if it has other defaults."""
    folder = next((folder for key, folder in VARIANTS.items() if key in given), None)
    return folder + problem if folder and problem in options(f"problem/{folder}") else None


@cache
def old_keys() -> dict[str, str]:
    """For each problem key that has been renamed, its old name, which its config gives as `old: ${.new}`."""
    configs = (yaml.safe_load(path.read_bytes()) for path in (bundled.folder("conf") / "problem").glob("*.yaml"))
    return {
        f"problem.{new[1]}": f"problem.{old}"
        for config in configs
        for old, value in config["problem"].items()
        if (new := re.fullmatch(r"\$\{\.(\w+)\}", str(value)))
    }


def _class_of(part: Any) -> Any:
    return resolve(str(part["_target_"])) if isinstance(part, dict) and part.get("_target_") else None


def _operators(kinds: Collection[str | None]) -> list[str]:
    return [name for name, option in options("operator").items() if option.physics in kinds]


@cache
def _composed(group: str) -> dict[str, Any]:
    """Every option's config. They are composed side by side, because each call of Hydra is slow."""
    from omegaconf import OmegaConf

    from seisbench.configuration.loader import Loader

    config = Loader().load([f"+{group}@all.{name}={name}" for name in options(group)], top=False)
    found: Any = OmegaConf.to_container(config.all)
    return found
