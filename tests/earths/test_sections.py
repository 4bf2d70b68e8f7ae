from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seisbench.core.errors import InputError
from seisbench.earths.sections import Fault, SectionFamily


def earth(seed, family=None):
    return (family or SectionFamily()).draw(np.random.default_rng(seed), 4000.0, 1600.0)


def test_vertical_times_do_not_depend_on_the_spacing():
    coarse, fine = earth(1).sample((101, 41), 40.0), earth(1).sample((401, 161), 10.0)
    times = np.trapezoid(1 / coarse, dx=40.0), np.trapezoid(1 / fine[::4], dx=10.0)
    other = np.trapezoid(1 / earth(2).sample((101, 41), 40.0), dx=40.0)
    assert np.abs(times[0] - times[1]).max() < 0.003 < np.abs(other - times[1]).mean()


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.integers(0, 2**32), st.floats(0, 900), st.integers(1, 40), st.floats(0, 0.3), st.integers(0, 8))
def test_every_earth_lies_within_the_limits_of_its_family(seed, water, layers, contrast, faults):
    family = SectionFamily(water_depth=water, layers=layers, contrast=contrast, faults=faults)
    depths = 80.0 * np.arange(21)
    velocity = earth(seed, family).velocity(100.0 * np.arange(41)[:, None], depths)
    lower, upper = family.limits(depths, 1600.0)
    assert np.all((lower <= velocity) & (velocity <= upper))
    assert np.all(velocity[:, depths < water] == 1500)


def test_the_stated_statistics_are_those_of_the_earths():
    family = SectionFamily()
    velocity = np.array([earth(seed).sample((21, 9), 200.0, points=1) for seed in range(200)])
    departures = np.log(velocity / family.trend(200.0 * np.arange(9), 1600.0))
    assert np.abs(departures.mean(axis=(0, 1))).max() < 0.025
    assert departures.std() == pytest.approx(family.deviation, rel=0.1)
    assert np.all((np.diff(velocity) < 0).any(axis=(1, 2))), "every earth has a reversal"


@pytest.mark.parametrize("throw", [100.0, -100.0])
def test_a_fault_moves_the_layers_of_its_hanging_wall_by_its_throw(throw):
    flat = earth(3, SectionFamily((2500, 2500), dip=0, folding=0, faults=0))
    faulted, depths = replace(flat, faults=(Fault(2000.0, 45.0, throw),)), np.arange(200.0, 1400.0, 7.0)
    assert faulted.velocity(500.0, depths) == pytest.approx(flat.velocity(500.0, depths))
    assert faulted.velocity(3500.0, depths + throw) == pytest.approx(flat.velocity(500.0, depths))


def test_water_must_leave_room_for_rock():
    with pytest.raises(InputError, match="water_depth"):
        earth(0, SectionFamily(water_depth=1600))
