"""A run: one configuration, tried several times."""

import inspect
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from numpy.random import Generator

from seisbench.core.declarations import needs_of, notes_of
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.memory import require_memory
from seisbench.core.objective import Objective, Optimizer
from seisbench.core.penalty import Penalty
from seisbench.core.problem import Instance, Prior, Problem
from seisbench.core.representation import Basis, Representation
from seisbench.core.settings import Count, Rule, Settings, Whole, as_config
from seisbench.execution import provenance

PARTS = ("problem", "operator", "prior", "representation", "optimizer")
METHODS = {
    "problem": ("build", "operator", "rng"),
    "optimizer": ("minimize", "objective", "rng"),
    "prior": ("bind", "task"),
    "representation": ("bind", "task"),
}
INSTANCE_STREAM, SEARCH_STREAM, BLOCK_STREAM = range(3)

Trials = Annotated[int, Rule(lambda n: 1 <= n <= 10**5, "a whole number from 1 to 100000")]
Budget = Annotated[int, Rule(lambda n: 1 <= n <= 10**15, "a whole number from 1 to 1e15")]


class Operator:
    """Stands for any forward operator: each problem has its own protocol."""


@dataclass(frozen=True, eq=False)
class Run(Settings):
    """Everything that decides a result.

    `seed` fixes the instances and `optimizer_seed` (by default `seed`) the searches. Trial k meets instance
    k modulo `instances`. `names` label the parts in reports; the default is each part's class name.
    """

    problem: Problem
    optimizer: Optimizer
    operator: Operator | None = None
    prior: Prior | None = None
    representation: Representation | None = None
    trials: Trials = 1
    budget: Budget = 1000
    instances: Count = 1
    seed: Whole = 0
    optimizer_seed: Whole | None = None
    names: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        super().__post_init__()
        for kind in METHODS:
            _require_method(getattr(self, kind), kind)
        if self.instances > self.trials:
            raise InputError(f"instances={self.instances} needs at least as many trials, not {self.trials}")
        if self.optimizer_seed is None:
            object.__setattr__(self, "optimizer_seed", self.seed)
        object.__setattr__(self, "names", {kind: _default_name(getattr(self, kind)) for kind in PARTS} | self.names)

    @cached_property
    def config(self) -> dict[str, Any]:
        numbers = ("trials", "budget", "instances", "seed", "optimizer_seed")
        return {key: as_config(getattr(self, key)) for key in (*PARTS, *numbers)}

    @cached_property
    def inputs(self) -> dict[str, str]:
        """The checksum of each file that the problem names, and of the source of a user's own parts."""
        named = self.config["problem"].items()
        files = {f"problem.{key}": _input(key, Path(value)) for key, value in named if isinstance(value, str)}
        for kind in PARTS:
            files |= {f"{kind}.source_{n}": path for n, path in enumerate(_foreign_sources(getattr(self, kind)))}
        return {key: provenance.checksum(path) for key, path in files.items() if _readable(path)}

    def fingerprint(self, *keys: str) -> str:
        """A name for some keys of the configuration, in which a file counts by its content, not its path."""
        content = {key: self.config[key] for key in keys}
        for key, checksum in self.inputs.items():
            kind, setting = key.split(".", 1)
            if kind in content:
                content[kind] = content[kind] | {setting: checksum}
        return provenance.digest(content)

    @cached_property
    def identity(self) -> str:
        """Equal for two runs only if their configurations, input files and code are."""
        return provenance.digest([self.fingerprint(*self.config), provenance.code_checksum()])

    @property
    def keys(self) -> dict[str, str]:
        """Runs can be compared if their `instances` agree, and their costs if `cost` agrees too."""
        instances = self.fingerprint("problem", "operator", "seed", "instances")
        return {"instances": instances, "cost": self.fingerprint("operator", "prior")}

    @property
    def label(self) -> str:
        """A name for the run's directory."""
        return re.sub(r"[^\w+.-]", "_", f"{self.names['problem']}-{self.names['optimizer']}-{self.identity[:8]}")

    def search_stream(self, trial: int) -> Generator:
        return _stream(self.optimizer_seed, SEARCH_STREAM, trial)

    def block_stream(self, block: int) -> Generator:
        return _stream(self.optimizer_seed, BLOCK_STREAM, block)

    def prepare(self, instance: int) -> "Prepared":
        """Build an instance, or raise the reason why this configuration cannot run."""
        if instance not in self._built:
            for other in self._built.keys() - {0}:
                del self._built[other]
            built = self.problem.build(self.operator, _stream(self.seed, INSTANCE_STREAM, instance))
            if not isinstance(built, Instance):
                raise InputError(f"the problem's `build` must return an Instance, not {type(built).__name__}")
            for kind in ("prior", "representation", "optimizer"):
                self._require(built, kind)
            self._built[instance] = Prepared(built, self.prior.bind(built.task) if self.prior else None)
        return self._built[instance]

    def release(self) -> None:
        """Free the instances that have been built. They are built again if they are needed."""
        self._built.clear()

    def check(self) -> None:
        """Raise the reason why this configuration cannot run, if there is one."""
        unknowns = self.prepare(0).instance.task.start.size
        what = f"the results of {self.trials} trials of {unknowns} unknowns"
        require_memory(3 * self.trials * unknowns, what, "lower trials")
        self.rehearse()

    def rehearse(self) -> None:
        """Search with no budget, so that a bundled optimizer imports its library and refuses what it cannot do."""
        task, penalty, basis = self.prepare(0).instance.task, self.prepare(0).penalty, self.basis(0)
        optimizer: Any = None if "optimizer.source_0" in self.inputs else self.optimizer
        while optimizer is not None and _is_own(optimizer):
            with Objective(task, 1, penalty).stage(0, basis=basis) as stage:
                optimizer.minimize(stage, np.random.default_rng(0))
            optimizer = getattr(optimizer, "local", None)  # which its owner reaches only after a first solve

    def basis(self, instance: int) -> Basis | None:
        return self.representation.bind(self.prepare(instance).instance.task) if self.representation else None

    @cached_property
    def _built(self) -> dict[int, "Prepared"]:
        """The first instance, and the latest other."""
        return {}

    def _require(self, instance: Instance, kind: str) -> None:
        if lacking := needs_of(getattr(self, kind)) - instance.task.offers:
            raise IncompatibleError(
                f"{kind}={self.names[kind]} needs {' and '.join(sorted(lacking))}, "
                f"which problem={self.names['problem']} does not have"
            )


@dataclass(frozen=True, eq=False)
class Prepared:
    """An instance with its prior bound to it."""

    instance: Instance
    penalty: Penalty | None

    @property
    def notes(self) -> list[str]:
        return [*self.instance.notes, *notes_of(self.penalty)]

    def cost(self, model: np.ndarray) -> float:
        return self.instance.task.misfit(model) + (self.penalty(model) if self.penalty else 0.0)

    @cached_property
    def start(self) -> dict[str, float]:
        """The do-nothing result."""
        model = self.instance.task.start
        return {"cost": self.cost(model), **self.instance.scores(model)}


def _stream(seed: int | None, purpose: int, index: int) -> Generator:
    """Random numbers that depend on what they are for, and never on the rank that draws them."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(purpose, index)))


def _require_method(part: Any, kind: str) -> None:
    """Refuse a part that lacks the method of its `kind`, and so for the optimizers inside a bundled one."""
    if part is None:
        return
    method, *arguments = METHODS[kind]
    try:
        inspect.signature(getattr(part, method)).bind(*arguments)
    except (AttributeError, TypeError):
        raise InputError(
            f"the {kind} must be an object with a `{method}` method that takes ({', '.join(arguments)}), not {part!r}"
        ) from None
    for slot in ("first", "then", "local") if _is_own(part) else ():
        _require_method(getattr(part, slot, None), "optimizer")


def _default_name(part: Any) -> str:
    return "none" if part is None else re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", type(part).__name__).lower()


def _is_own(part: Any) -> bool:
    return part is None or type(part).__module__.startswith("seisbench.")


def _foreign_sources(part: Any) -> Iterator[Path]:
    """The files that define a user's own parts, at any depth."""
    if hasattr(part, "__dict__"):
        if _is_own(part):
            for inner in vars(part).values():
                yield from _foreign_sources(inner)
        else:
            with suppress(TypeError, OSError):  # defined at a prompt
                yield Path(inspect.getfile(part if inspect.isfunction(part) else type(part)))


def _input(key: str, path: Path) -> Path:
    """A run directory stands for its export of the key's name, such as `wavelet.csv`."""
    return export if _readable(export := path / f"{key}.csv") else path


def _readable(path: Path) -> bool:
    return os.access(path, os.R_OK) and path.is_file()
