from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seisbench.core.errors import IncompatibleError
from seisbench.operators.traveltime.eikonal import Eikonal
from seisbench.operators.traveltime.rays import Rays
from seisbench.operators.traveltime.survey import TraveltimeSurvey

X, Z = 250.0 * np.indices((129, 17)).reshape(2, -1)
SOURCES, RECEIVERS = (np.column_stack([np.linspace(0, 32000, n), np.zeros(n)]) for n in (5, 33))
SURVEY = TraveltimeSurvey((129, 17), (250, 250), SOURCES, RECEIVERS, np.indices((5, 33)).reshape(2, -1).T)
OFFSETS = np.abs(SOURCES[:, :1] - RECEIVERS[:, 0]).ravel()
SMOOTH = 1800 + 0.8 * Z + 300 * np.sin(X / 6000)


def error(times, exact):
    return np.linalg.norm(times - exact) / np.linalg.norm(exact)


def gradient_times(top, gradient):
    """Circular rays, and beyond the one that grazes the bottom, the wave along it."""
    bottom = top + 4000 * gradient
    turning = np.minimum(OFFSETS, 2 * np.sqrt(bottom**2 - top**2) / gradient)
    return 2 / gradient * np.arcsinh(gradient * turning / (2 * top)) + (OFFSETS - turning) / bottom


@settings(deadline=None, max_examples=20, derandomize=True)
@given(st.floats(1000, 3000), st.floats(0.02, 1.25))
def test_a_linear_gradient_has_its_closed_form(top, gradient):
    assert error(Rays().bind(SURVEY)(top + gradient * Z), gradient_times(top, gradient)) < 3e-3


@pytest.mark.parametrize(("method", "order"), [("euler", 1), ("midpoint", 2)])
def test_times_converge_at_the_order_of_the_step(method, order):
    near, exact = (OFFSETS > 2000) & (OFFSETS < 12000), gradient_times(2000, 0.6)
    coarse, fine = (
        error(Rays(method, step, gap=300).bind(SURVEY)(2000 + 0.6 * Z)[near], exact[near]) for step in (200, 50)
    )
    assert np.log(coarse / fine) / np.log(4) > order - 0.3


def test_rays_agree_with_the_eikonal_solver():
    assert error(Rays().bind(SURVEY)(SMOOTH), Eikonal().bind(SURVEY)(SMOOTH)) < 5e-3


def test_a_buried_source_in_a_uniform_model():
    times = Rays(gap=500).bind(replace(SURVEY, sources=SOURCES + np.array([0, 1500])))(np.full(X.size, 2000.0))
    assert error(times, np.hypot(OFFSETS, 1500) / 2000) < 1e-3


def test_where_no_ray_returns_the_direct_wave_arrives():
    np.testing.assert_allclose(Rays().bind(SURVEY)(3000 - 0.4 * Z), OFFSETS / 3000, atol=1e-9)


@pytest.mark.parametrize("method", ["euler", "midpoint"])
def test_non_positive_velocity_gives_late_but_finite_times(method):
    times = Rays(method).bind(SURVEY)(np.where(X > 20000, -500, SMOOTH))
    assert np.isfinite(times).all() and times[32] > 1000


def test_paths_join_source_and_receiver_and_turn_at_the_right_depth():
    paths = Rays().bind(SURVEY).paths(2000 + 0.6 * Z)
    np.testing.assert_array_equal([path[0] for path in paths], SOURCES[SURVEY.pairs[:, 0]])
    np.testing.assert_array_equal([path[-1] for path in paths], RECEIVERS[SURVEY.pairs[:, 1]])
    turning = np.minimum(np.hypot(OFFSETS / 2, 2000 / 0.6) - 2000 / 0.6, 4000)
    np.testing.assert_allclose([path[:, 1].max() for path in paths], turning, atol=100)


def test_the_jacobian_matches_finite_differences():
    forward, change = Rays().bind(SURVEY), 20 * np.cos(X / 9000 + Z / 3000)
    assert error(forward.jacobian(SMOOTH) @ change, (forward(SMOOTH + change) - forward(SMOOTH - change)) / 2) < 0.03


@pytest.mark.parametrize("change", [{"surface": np.linspace(0, 100, 129)}, {"receivers": RECEIVERS + np.array([0, 9])}])
def test_other_geometries_are_sent_to_the_eikonal_solver(change):
    with pytest.raises(IncompatibleError, match="operator=eikonal"):
        Rays().bind(replace(SURVEY, **change))


def test_a_sparse_fan_finds_the_last_turning_ray():
    flattening = 1600 + 3400 * np.sin(Z / 4000 * 1.5) + 600 * (X / 32000) ** 3
    assert error(Rays(rays=16).bind(SURVEY)(flattening), Eikonal().bind(SURVEY)(flattening)) < 0.02
