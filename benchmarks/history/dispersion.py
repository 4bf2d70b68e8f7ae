"""Surface waves: the misfit of one layered model to a dispersion curve."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from seisbench.problems.dispersion import Dispersion

from .kernel import _Kernel


class DispersionMisfit(_Kernel):
    params, param_names = (["rayleigh", "love"], [80, 2000]), ("wave", "longest_wavelength")

    def prepare(self, wave: Literal["rayleigh", "love"], longest: int) -> Callable[[], object]:
        task = Dispersion(wave=wave, wavelengths=(2, longest)).build(None, np.random.default_rng(0)).task
        start = task.start
        return lambda: task.misfit(start)
