"""A run: one configuration, tried several times."""

import inspect
import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Annotated, Any, cast

import numpy as np
from numpy.random import Generator

from seisbench.core.audit import Audit, is_bundled_part
from seisbench.core.copies import own_copy
from seisbench.core.declarations import needs_of, notes_of
from seisbench.core.errors import IncompatibleError, InputError
from seisbench.core.memory import require_memory
from seisbench.core.objective import Objective, Optimizer
from seisbench.core.penalty import Penalty
from seisbench.core.problem import Instance, Prior, Problem, Task
from seisbench.core.representation import Basis, Representation
from seisbench.core.settings import Count, Rule, Settings, Whole, as_config, parts_of
from seisbench.core.waveforms import TraceMisfit, Waveforms
from seisbench.execution.identity.fingerprint import Fingerprint
from seisbench.execution.identity.identity import Identity
from seisbench.execution.provenance import digest

PARTS = ("problem", "operator", "prior", "representation", "optimizer")
NUMBERS = ("trials", "budget", "instances", "seed", "optimizer_seed")
OF_THE_TASK = ("initial_scale", "gradient_work", "jacobian_work")
OPTIONAL = (*OF_THE_TASK, "follow", "audit")
"""Keys that are recorded only if they are set."""

METHODS = {
    "problem": ("build", "operator", "rng"),
    "optimizer": ("minimize", "objective", "rng"),
    "prior": ("bind", "task"),
    "representation": ("bind", "task"),
    "misfit": ("compare", "predicted", "observed", "dt"),
}
INSTANCE_STREAM, SEARCH_STREAM, BLOCK_STREAM = range(3)
GIVEN_AWAY = "LEAKING: the start, the trend or the midpoint of the bounds is the true model."
MOST_BUILT = 4
"""Instances that a run holds at a time."""

Trials = Annotated[int, Rule(lambda n: 1 <= n <= 10**5, "a whole number from 1 to 100000")]
Scale = Annotated[float, Rule(lambda x: 1e-6 <= x <= 1, "a number from 1e-6 to 1")]
Budget = Annotated[int, Rule(lambda n: 1 <= n <= 10**15, "a whole number from 1 to 1e15")]


class Operator:
    """Stands for any forward operator: each problem has its own protocol."""


class _Names(dict[str, str]):
    """Labels that know their parts, so that `dataclasses.replace` does not hand a label on to another part."""

    parts: dict[str, Any]

    @classmethod
    def of(cls, parts: dict[str, Any], given: dict[str, str]) -> "_Names":
        earlier = given.parts if isinstance(given, cls) else parts
        kept = {kind: name for kind, name in given.items() if earlier.get(kind) is parts.get(kind)}
        if "misfit" not in parts:
            kept.pop("misfit", None)
        names = cls({kind: _default_name(part) for kind, part in parts.items()} | kept)
        names.parts = parts
        return names


@dataclass(frozen=True, eq=False, repr=False)
class Run(Settings):
    """Everything that decides a result. `execute` carries it out.

    The parts are never changed: each instance is built, and each trial is searched, by copies of them.

    Parameters
    ----------
    problem
        Builds the instances.
    optimizer
        The search method.
    operator
        The physics that inverts the data, or None if the problem has its own.
    prior
        Adds a penalty to the misfit, if given.
    representation
        Lets the search work on coefficients instead of the full model, if given.
    trials
        The number of searches.
    budget
        The work allowed to each, in forward solves.
    instances
        The number of different earths. Trials cycle through them, so `instances=1` gives every trial the same data.
    seed
        Fixes the instances.
    optimizer_seed
        Fixes the searches. None means `seed`.
    names
        Labels for reports, such as `{"optimizer": "mine"}`. The default is each part's class name, and a part that
        `dataclasses.replace` swaps goes back to that.
    misfit
        Compares predicted with observed traces, in a problem that offers `waveforms`. None keeps the problem's own.
    initial_scale
        The width of the region about the start that the prior favours, as a part of the bounds' width. Methods draw
        their first models there and shorten their first steps to match. None means the whole box.
    gradient_work, jacobian_work
        The forward solves that an exact derivative is charged. None keeps what the operator states.
    follow
        A score, such as "model_error", to record against work as well as at the end. The search never sees it.
    audit
        Whether each trial also records the solves that a user's part made without the objective, its dearest step, its
        processor time, and whether its answer lies within the bounds. The suite needs these.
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
    misfit: TraceMisfit | None = None
    initial_scale: Scale | None = None
    gradient_work: Count | None = None
    jacobian_work: Count | None = None
    follow: str | None = None
    audit: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        for kind in METHODS:
            _require_method(getattr(self, kind), kind)
        if self.instances > self.trials:
            raise InputError(f"instances={self.instances} needs at least as many trials, not {self.trials}")
        if self.optimizer_seed is None:
            object.__setattr__(self, "optimizer_seed", self.seed)
        object.__setattr__(self, "names", _Names.of({kind: getattr(self, kind) for kind in self._parts}, self.names))

    def __repr__(self) -> str:
        parts = [f"{kind}={self.names[kind]}" for kind in self._parts if getattr(self, kind) is not None]
        return f"<Run {' '.join([*parts, *(f'{key}={getattr(self, key)}' for key in NUMBERS)])}>"

    def identify(self) -> Identity:
        """All that decides the result, as it is now. Code, files and the parts themselves may change later."""
        return Identity.of({key: getattr(self, key) for key in self._recorded})

    @property
    def config(self) -> dict[str, Any]:
        """Each part's `_target_` and arguments, and the numbers, as `config.yaml` holds them."""
        return {key: as_config(getattr(self, key)) for key in self._recorded}

    @property
    def inputs(self) -> dict[str, str]:
        """The checksum of each file that a part names, and of each of the user's own modules."""
        return self.identify().inputs

    def fingerprint(self, *keys: str) -> str:
        """A name for some keys of the configuration, in which a file counts by its content, not its path."""
        return self.identify().of_keys(*keys)

    @property
    def identity(self) -> str:
        """A checksum of the settings, the input files, the code and the versions of its libraries."""
        return self.identify().name

    @property
    def keys(self) -> dict[str, str]:
        """Runs can be compared if their `instances` agree, and their costs if `cost` agrees too."""
        return self.identify().keys

    @property
    def label(self) -> str:
        """A name for the run's directory."""
        return re.sub(r"[^\w+.-]", "_", f"{self.names['problem']}-{self.names['optimizer']}-{self.identity[:8]}")

    def search_stream(self, trial: int) -> Generator:
        """The random numbers of a trial's search."""
        stream = _stream(self.optimizer_seed, SEARCH_STREAM, trial)
        if self.audit:  # the same numbers, from a generator that does not show the seed of the instances
            state = stream.bit_generator.state
            stream = np.random.default_rng(int(digest(state["state"]), 16))
            stream.bit_generator.state = state
        return stream

    def block_stream(self, block: int) -> Generator:
        """The random numbers of a block's search."""
        return _stream(self.optimizer_seed, BLOCK_STREAM, block)

    def prepare(self, instance: int) -> "Prepared":
        """Build an instance, or raise the reason why this configuration cannot run."""
        if instance not in self._built:
            if len(self._built) >= MOST_BUILT:
                self._built.popitem()  # the latest, since trials cycle through the instances
            problem, operator = own_copy((self.problem, self.operator))
            built = problem.build(operator, _stream(self.seed, INSTANCE_STREAM, instance))
            if not isinstance(built, Instance):
                raise InputError(f"the problem's `build` must return an Instance, not {type(built).__name__}")
            for kind in ("misfit", "prior", "representation", "optimizer"):
                self._require(built, kind)
            if self.misfit is not None:
                compared = cast(Waveforms, built.task.misfit).compared_by(own_copy(self.misfit))
                built = replace(built, task=replace(built.task, misfit=compared))
            audit: dict[str, Any] = {"audit": Audit(self.gradient_work, self.jacobian_work)} if self.audit else {}
            if given := self.task_settings | audit:
                built = replace(built, task=replace(built.task, **given))
            self._built[instance] = Prepared(built, _bound(self.prior, built.task))
        return self._built[instance]

    @property
    def task_settings(self) -> dict[str, Any]:
        """The fields of a `Task` that this run overrules."""
        return {key: getattr(self, key) for key in OF_THE_TASK if getattr(self, key)}

    def release(self) -> None:
        """Free the instances that have been built. They are built again if they are needed."""
        self._built.clear()

    def check(self) -> None:
        """Raise the reason why this configuration cannot run, if there is one."""
        if (identity := self.identity) != self.__dict__.get("_checked"):  # what was built earlier is out of date
            self.release()
            self.__dict__["_checked"] = identity
        unknowns = self.prepare(0).instance.task.start.size
        what = f"the results of {self.trials} trials of {unknowns} unknowns"
        require_memory(3 * self.trials * unknowns, what, "lower trials")
        if self.follow and self.follow not in (scores := self.prepare(0).start):
            raise InputError(f"follow must be one of {', '.join(scores)}, not {self.follow}")
        self.rehearse()

    def rehearse(self) -> None:
        """Search with no budget, so that a bundled optimizer imports its library and refuses what it cannot do."""
        prepared, basis = self.prepare(0), self.basis(0)
        optimizers = [] if Fingerprint(self.optimizer, "optimizer").modules else [self.optimizer]
        while len(optimizers) == 1:  # the stages of a chain have been rehearsed with it, each on its own unknowns
            with Objective(prepared.instance.task, 1, prepared.penalty).stage(0, basis=basis) as stage:
                own_copy(optimizers[0]).minimize(stage, np.random.default_rng(0))
            optimizers = parts_of(optimizers[0], Optimizer)  # which its owner may reach only after a first solve

    def basis(self, instance: int) -> Basis | None:
        """The representation, newly fitted to an instance's task; None if the run has none."""
        task = self.prepare(instance).instance.task
        basis = _bound(self.representation, task)
        if task.audit and is_bundled_part(self.representation):
            task.audit.vouch_for(basis)
        return basis

    def penalty(self, instance: int) -> Penalty | None:
        """The penalty for one search. A user's prior is bound anew, because a closure's state cannot be copied."""
        prepared = self.prepare(instance)
        if self.prior is None or is_bundled_part(self.prior):
            return prepared.penalty
        return _bound(self.prior, prepared.instance.task)

    @property
    def _parts(self) -> tuple[str, ...]:
        """The kinds of part that are recorded. Most problems have no choice of misfit."""
        return PARTS if self.misfit is None else (*PARTS, "misfit")

    @property
    def _recorded(self) -> tuple[str, ...]:
        return (*self._parts, *NUMBERS, *(key for key in OPTIONAL if getattr(self, key)))

    @cached_property
    def _built(self) -> dict[int, "Prepared"]:
        """The instances that this run holds, by number."""
        return {}

    def _require(self, instance: Instance, kind: str) -> None:
        part = getattr(self, kind)
        needs = needs_of(part) | ({"waveforms"} if kind == "misfit" and part is not None else set())
        if lacking := needs - instance.task.offers:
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
        """What the problem and the prior have to tell the user."""
        found = [GIVEN_AWAY] * (self._is_given_away and not self.instance.facts.get("leaks_truth"))
        return [*self.instance.notes, *found, *notes_of(self.penalty)]

    @property
    def facts(self) -> dict[str, Any]:
        """The instance's. With a truth they always hold `leaks_truth` and `same_operator`, as None if it is silent."""
        unstated = {} if self.instance.truth is None else {"leaks_truth": None, "same_operator": None}
        return unstated | dict(self.instance.facts) | ({"leaks_truth": True} if self._is_given_away else {})

    @cached_property
    def _is_given_away(self) -> bool:
        if self.instance.truth is None:
            return False
        task, truth = self.instance.task, np.ravel(self.instance.truth)
        plain = task.start, task.reference, task.bounds.from_unit(np.array(0.5))
        return any(np.all(np.abs(guess - truth) <= 1e-9 * task.bounds.width) for guess in plain)

    def cost(self, model: np.ndarray) -> float:
        """The misfit term plus the penalty of `model`, outside any budget."""
        return self.instance.task.misfit(model.copy()) + (self.penalty(model.copy()) if self.penalty else 0.0)

    def score(self, name: str, model: np.ndarray) -> float:
        """The cost of `model`, or one of its scores. It takes no solve if the problem can do without."""
        if name == "cost":
            return self.cost(model)
        return (own if name in (own := self.instance.own_scores(model)) else self.instance.scores(model))[name]

    @cached_property
    def start(self) -> dict[str, float]:
        """The do-nothing result."""
        model = self.instance.task.start
        return {"cost": self.cost(model), **self.instance.scores(model)}


def _bound(part: Prior | Representation | None, task: Task) -> Any:
    """A prior's penalty or a representation's basis. Under an audit, it may linearize residuals once for nothing."""
    if part is None:
        return None
    if (audit := task.audit) is None or is_bundled_part(part):
        return own_copy(part).bind(task)
    free = 2 + audit.price(task.misfit, "jacobian", task.bounds.size) if "residuals" in task.offers else 0
    with audit.allowing(free):
        return own_copy(part).bind(replace(task, misfit=audit.watched(task.misfit), audit=None))


def _stream(seed: int | None, purpose: int, index: int) -> Generator:
    """Random numbers that depend on what they are for, and never on the rank that draws them."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(purpose, index)))


def _require_method(part: Any, kind: str) -> None:
    """Refuse a part that lacks the method of its `kind`, and so for the optimizers that it declares as fields."""
    if part is None:
        return
    method, *arguments = METHODS[kind]
    try:
        inspect.signature(getattr(part, method)).bind(*arguments)
    except (AttributeError, TypeError):
        raise InputError(
            f"the {kind} must be an object with a `{method}` method that takes ({', '.join(arguments)}), not {part!r}"
        ) from None
    for inner in parts_of(part, Optimizer):
        _require_method(inner, "optimizer")


def _default_name(part: Any) -> str:
    return "none" if part is None else re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", type(part).__name__).lower()
