"""The optimizer that chooses its own methods, and the searches that only it uses."""

from seisbench.optimizers.auto.choice import Auto

__all__ = ["Auto"]
