"""Gives a plain task whatever an optimizer needs, so that one test can serve them all."""

from dataclasses import fields, replace

import numpy as np

from seisbench import DataMisfit, Evaluation, Grid, Objectives
from seisbench.configuration.catalogue import options
from seisbench.core.pareto import MOVEOUT

# Shots cannot be made up from a plain task, so problems/test_fwi_bad_start.py holds the others to the same promises.
SUITED = [name for name, option in options("optimizer").items() if "waveforms" not in option.needs]


class Banded(DataMisfit):
    def low_passed(self, fraction):
        return replace(self, noise=self.noise / fraction)


def suited(optimizer, task):
    needs, misfit, shape = getattr(optimizer, "needs", ()), task.misfit, (1, task.start.size)
    if "bands" in needs:
        return replace(task, misfit=Banded(*(getattr(misfit, field.name) for field in fields(misfit))))
    if "objectives" in needs:  # two costs with one minimum, and diagnostics that tell nothing
        diagnostics = {name: np.full(shape, float(name == "velocity_ratio")) for name in MOVEOUT}
        reference = np.full(2, np.sum((misfit.weights * (1 + np.abs(misfit.observed))) ** 2))

        def evaluate(model):
            return Evaluation(misfit(model) * np.array([1, 0.5]), 0.0, diagnostics)

        several = Objectives(evaluate, ("a", "b"), reference, diagnostics=dict.fromkeys(MOVEOUT, shape))
        return replace(task, misfit=several, grid=Grid(("a",), shape, (1.0, 1.0)))
    return task
