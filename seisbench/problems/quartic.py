"""A polynomial with two minima (Øvstegård 2012, section 5.1)."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from numpy.random import Generator

from seisbench.core.layout import Property
from seisbench.core.misfit import Function
from seisbench.core.problem import Answer, Instance, Task
from seisbench.core.scores import Score
from seisbench.core.settings import Rule, Settings
from seisbench.core.space import Array, Bounds
from seisbench.core.validation import refuse_operator
from seisbench.plotting import ESTIMATE, START, TRUTH, panels
from seisbench.problems.leakage import flag_leakage

LIMIT = 20.0
SLOPE = (4.0, 6.0, -196.0, 2.0)
GLOBAL_MINIMUM, BARRIER, LOCAL_MINIMUM = np.sort(np.roots(SLOPE).real).tolist()
SCORES = {
    "distance": Score("The distance of x from the deeper minimum."),
    "success": Score("1 if x lies in the basin of the deeper minimum, and else 0.", better="higher"),
}


def quartic(x: Any) -> Any:
    """x⁴ + 2x³ − 98x² + 2x + 1 (eq. 5.1).

    Parameters
    ----------
    x
        A number or an array.
    """
    return (((x + 2) * x - 98) * x + 2) * x + 1


@dataclass(frozen=True)
class Quartic(Settings):
    """Find the deeper of the two minima of x⁴ + 2x³ − 98x² + 2x + 1 on −20 ≤ x ≤ 20 (Øvstegård 2012, eq. 5.1).

    Parameters
    ----------
    start
        The starting x. One above 0.01 lies in the wrong basin.
    """

    offers = frozenset[str]()
    physics = None

    start: Annotated[float, Rule(lambda x: abs(x) <= LIMIT, "a number from -20 to 20")] = 10.0

    def build(self, operator: Any, rng: Generator) -> Instance:
        """The one instance, which takes no random numbers.

        Parameters
        ----------
        operator
            None, since the physics is built in.
        rng
            The source of random numbers.
        """
        refuse_operator("quartic", operator)
        cost = Function(lambda model: quartic(model.item()), lambda model: np.polyval(SLOPE, model).astype(float))
        task = Task(cost, Bounds(np.array([-LIMIT]), np.array([LIMIT])), np.array([self.start]))
        truth, properties = np.array([GLOBAL_MINIMUM]), (Property("x"),)
        instance = Instance(task, truth, _score, self._present, score_definitions=SCORES, properties=properties)
        return flag_leakage(instance, None, same_operator=False)

    def _present(self, answers: list[Answer], directory: Path) -> None:
        found = np.array([answer.model.item() for answer in answers])
        reach = max(12.0, abs(self.start), *np.abs(found))
        x = np.linspace(-reach, reach, 400)
        with panels(directory / "figures" / "quartic.png", 1, 1, (6, 4)) as axis:
            axis.plot(x, quartic(x), color=TRUTH, linewidth=1)
            axis.plot(self.start, quartic(self.start), "s", color=START, label="Start")
            axis.plot(found, quartic(found), "o", color=ESTIMATE, alpha=0.6, label="Answers")
            title = f"{np.count_nonzero(found < BARRIER)} of {found.size} trials end in the deeper basin"
            axis.set(xlabel="x", ylabel="Cost", title=title)
            axis.legend()


def _score(model: Array) -> dict[str, float]:
    x = model.item()
    return {"distance": abs(x - GLOBAL_MINIMUM), "success": float(x < BARRIER)}
