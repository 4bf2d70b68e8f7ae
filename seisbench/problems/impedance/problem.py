"""From settings to an instance."""

from dataclasses import dataclass
from typing import Any

from numpy.random import Generator

from seisbench.core.problem import Instance
from seisbench.core.validation import refuse_operator
from seisbench.problems.impedance.recorded import recorded_instance
from seisbench.problems.impedance.settings import ImpedanceSettings
from seisbench.problems.impedance.synthetic import synthetic_instance


@dataclass(frozen=True)
class Impedance(ImpedanceSettings):
    """ln(impedance) at each time sample of a trace: built in, made from a well, or of a recorded section."""

    offers = frozenset({"grid", "linear", "residuals"})
    physics = None

    def build(self, operator: Any, rng: Generator) -> Instance:
        refuse_operator("impedance", operator)
        return recorded_instance(self) if self.data else synthetic_instance(self, rng)
