"""The keys that every problem with a well tie has."""

from dataclasses import dataclass
from typing import Annotated, Literal

from seisbench.core.errors import InputError
from seisbench.core.settings import Rule, up_to
from seisbench.io.reading import ReadsFiles

Shift = Annotated[float, Rule(lambda x: abs(x) <= 1, "a time from -1 to 1 s (8 ms is 0.008)")]
Phase = Annotated[float, Rule(lambda x: abs(x) <= 360, "an angle from -360 to 360 degrees")]


@dataclass(frozen=True, kw_only=True)
class TieSettings(ReadsFiles):
    """How a well is tied to recorded traces. `Impedance` and `Avo` list these keys."""

    deviation: str | None = None
    tie: bool = True
    max_shift: Annotated[float, up_to(1, "s")] = 0.04
    tie_shift: Shift | None = None
    tie_phase: Phase | None = None
    tie_window: Literal["upper", "lower"] | tuple[float, float] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.tie_window, tuple) and self.tie_window[0] >= self.tie_window[1]:
            raise InputError(f"problem.tie_window must be [first, last] in that order, not {list(self.tie_window)}")
        if not self.tie:
            self.refuse_tie_keys("with problem.tie=false")

    def refuse_tie_keys(self, circumstance: str) -> None:
        """Refuse the keys that steer a tie, in a `circumstance` in which none is made."""
        for key in "tie_shift", "tie_phase", "tie_window":
            if getattr(self, key) is not None:
                raise InputError(f"problem.{key} has no effect {circumstance}")
