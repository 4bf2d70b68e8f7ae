"""One interface from its reflection amplitudes against angle (Øvstegård 2012, section 5.2)."""

from seisbench.problems.interface.problem import AvoInterface

__all__ = ["AvoInterface"]
