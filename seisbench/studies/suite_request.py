"""What the command line asks of the suite."""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from seisbench.configuration.overrides import is_launching, key_of
from seisbench.core.errors import InputError

Values = Callable[[str], list[str]]
"""Splits an override such as `a=1,2` into one for each value."""

AXES = ("problem", "optimizer", "recipe")
CHOICES = {
    "track": ("both", "cost", "model"),
    "baselines": ("true", "false"),
    "setting": ("tuned", "default", "narrow", "alternative"),
}
"""The suite's own keys and their values. The first is the default."""

OF_A_METHOD = ("optimizer", "optimizer_seed", "initial_scale")
OF_A_RECIPE = (*OF_A_METHOD, "prior", "misfit", "representation")


@dataclass
class Axis:
    """The values that were `named` (as labels, with their overrides), `added` with a plus, and `removed`."""

    named: dict[str, list[str]] = field(default_factory=dict)
    added: dict[str, list[str]] = field(default_factory=dict)
    removed: set[str] = field(default_factory=set)

    @property
    def given(self) -> dict[str, list[str]]:
        """Those named or added, less those removed."""
        return {label: words for label, words in (self.named | self.added).items() if label not in self.removed}


class Request:
    """The `overrides` of a suite, sorted by what they decide. `values_of` splits lists of values.

    Attributes
    ----------
    axes
        By name, what was said of the problems, the optimizers and the recipes.
    choices
        The value of each of the `CHOICES`.
    counts
        `trials` and `instances`, where they were given.
    others
        The rest, which applies to every cell.
    """

    def __init__(self, overrides: Sequence[str], values_of: Values) -> None:
        self.axes = {name: Axis() for name in AXES}
        self.choices = {key: values[0] for key, values in CHOICES.items()}
        self.counts: dict[str, int] = {}
        self.others: list[str] = []
        for word in overrides:
            key, text = key_of(word), word.partition("=")[2]
            if key in AXES and text:
                self._vary(word, values_of)
            elif key in CHOICES:
                if text not in CHOICES[key]:
                    raise InputError(f"{key} must be one of {', '.join(CHOICES[key])}, not {text}")
                self.choices[key] = text
            elif key in ("trials", "instances"):
                if not text.isdecimal() or not int(text):
                    raise InputError(f"{key} must be a whole number, 1 or more, not {text}")
                self.counts[key] = int(text)
            elif key in ("audit", "follow"):
                raise InputError(f"the suite sets {key} itself, because its rankings need it")
            else:
                self.others.append(word)

    @property
    def of_the_methods(self) -> list[str]:
        """The overrides that change how a method searches, but not what it searches."""
        setting = [f"setting={self.choices['setting']}"] * (self.choices["setting"] != "tuned")
        return [word for word in self.others if group_of(word) in OF_A_METHOD] + setting

    @property
    def of_the_problems(self) -> list[str]:
        """The overrides that change an instance, a cost or a budget."""
        return [word for word in self.others if not is_launching(word) and group_of(word) not in OF_A_METHOD]

    def _vary(self, word: str, values_of: Values) -> None:
        key, text = key_of(word), word.partition("=")[2]
        if key != "recipe":
            given = {one.partition("=")[2].strip("'"): [one] for one in values_of(f"{key}={text}")}
        elif "=" in text:
            given = {text.strip("'\""): _own_recipe(text.strip("'\""))}
        else:
            given = {name: [] for name in text.split(",")}
        axis = self.axes[key]
        if word.startswith("~"):
            axis.removed |= set(given)
        elif word.startswith("+"):
            axis.added |= given
        else:
            axis.named = given


def group_of(override: str) -> str:
    """The top-level key that an override sets, or that it sets a part of."""
    return key_of(override).partition(".")[0].partition("@")[0]


def _own_recipe(text: str) -> list[str]:
    try:
        words = shlex.split(text)
    except ValueError as error:
        raise InputError(f"the recipe {text} cannot be read: {error}") from None
    for word in words:
        if group_of(word) not in OF_A_RECIPE or "@_" in key_of(word) or "@problem" in key_of(word):
            raise InputError(f"a recipe may set only {', '.join(OF_A_RECIPE)}, but not {key_of(word)}")
    return words
