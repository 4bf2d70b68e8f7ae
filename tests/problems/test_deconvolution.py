import numpy as np
import pytest

from seisbench.problems.impedance.deconvolution import SpikeDeconvolution, beyond_band


def test_the_energy_beyond_the_band_is_that_of_the_higher_tone():
    low, high = (np.sin(2 * np.pi * cycles * np.arange(200) / 200)[None] for cycles in (20, 70))
    assert beyond_band(low + 0.5 * high, low) == pytest.approx(0.25 / 1.25)
    assert beyond_band(high, low + high) == pytest.approx(0, abs=1e-12)


def test_a_white_reflectivity_lies_beyond_the_wavelets_band_and_the_start_does_not():
    instance = SpikeDeconvolution().build(None, np.random.default_rng(0))
    # A 30 Hz Ricker wavelet has 99 % of its energy below 58 Hz, and Nyquist's frequency is 125 Hz.
    assert instance.scores(instance.truth)["beyond_band"] == pytest.approx(1 - 58 / 125, abs=0.15)
    assert instance.scores(np.zeros_like(instance.truth))["beyond_band"] == 0
