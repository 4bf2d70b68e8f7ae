"""What the objective asks of a memory of results, so that a search can be resumed by running it again."""

from collections.abc import Callable

from seisbench.core.space import Array


class Journal:
    """Gives a result of an earlier launch, or else computes it. This one remembers nothing."""

    def cost(self, compute: Callable[[Array], float], model: Array) -> float:
        """What `compute` gives for one `model`."""
        return compute(model)

    def costs(self, compute: Callable[[list[Array]], list[float]], models: list[Array]) -> list[float]:
        """The cost of each of the `models`. `compute` is given those that are not remembered."""
        return compute(models)

    def vectors(self, compute: Callable[[list[Array]], list[Array]], models: list[Array]) -> list[Array]:
        """The same for results that are vectors."""
        return compute(models)
