"""Settings that have been renamed, and still answer to the names of earlier releases."""

import inspect
from collections.abc import Mapping
from operator import attrgetter
from typing import Any

from seisbench.core.errors import InputError
from seisbench.core.settings import SettingError, as_config


class OldNames(type):
    """The metaclass of a problem that maps old names to present ones in its class attribute `old_names`.

    An old name is accepted as an argument, and can be read as an attribute. Only the present name is a field, so both
    spellings make equal problems, and runs of one identity.

    A config hands over every key, with `old: ${.new}`. So a present name at its default counts as not given.
    """

    old_names: Mapping[str, str]

    def __init__(cls, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        for old, new in vars(cls).get("old_names", {}).items():
            setattr(cls, old, property(attrgetter(new), doc=f"The old name of `{new}`."))

    @property
    def __signature__(cls) -> inspect.Signature:
        """Each old name keeps its position among the arguments, and the present one follows as a keyword."""
        _, *parameters = inspect.signature(cls.__init__).parameters.values()  # type: ignore[misc]
        old_of = {new: old for old, new in cls.old_names.items()}
        placed = [item.replace(name=old_of.get(item.name, item.name)) for item in parameters]
        named = [item.replace(kind=item.KEYWORD_ONLY) for item in parameters if item.name in old_of]
        return inspect.Signature(sorted([*placed, *named], key=attrgetter("kind")))

    def __call__(cls, *arguments: Any, **given: Any) -> Any:
        used = {}
        for old, new in cls.old_names.items():
            if old not in given:
                continue
            value, default = given.pop(old), getattr(cls, new)
            present = given.get(new, default)
            if as_config(value) == as_config(present):
                continue
            if as_config(present) != as_config(default):
                raise SettingError(
                    f"{old} is the old name of problem.{new}, and they differ ({value!r} and {present!r}); "
                    f"give only problem.{new}"
                )
            given[new], used[new] = value, old
        try:
            return super().__call__(*arguments, **given)
        except InputError as error:  # which must name the key that the user typed
            message = str(error)
            for new, old in used.items():
                if message.startswith(f"{new} ") or f"problem.{new}" in message:
                    message = old + message.removeprefix(new) if message.startswith(f"{new} ") else message
                    message = message.replace(f"problem.{new}", f"problem.{old}")
                    message += f" (problem.{old} is now called problem.{new})"
            error.args = (message,)
            raise
