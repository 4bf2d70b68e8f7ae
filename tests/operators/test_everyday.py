"""The plain calls on arrays, each against a solution that shares no code with it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import hankel2

from seisbench import InputError
from seisbench.operators import Wavelet, angle_gather, first_arrival_times, reflection_coefficient, shot_gather

SHALE, SAND, WATER = [2700, 1200, 2350], [2900, 1600, 2200], [1500, 0, 1000]
UNIFORM = np.full((41, 31), 2000)
ROCKS = st.tuples(st.floats(1500, 6000), st.floats(0.2, 0.65), st.floats(1000, 3000)).map(
    lambda rock: (rock[0], rock[0] * rock[1], rock[2])
)


def welded(upper, lower, degrees):
    """The four boundary conditions, solved as a linear system."""
    (a1, b1, r1), (a2, b2, r2) = upper, lower
    sines = np.sin(np.radians(degrees)) / a1 * np.array([a1, b1, a2, b2])
    (i1, j1, i2, j2), (ci1, cj1, ci2, cj2) = sines, np.sqrt(1 - sines**2 + 0j)
    n1, n2 = r1 * (1 - 2 * j1**2), r2 * (1 - 2 * j2**2)
    matrix = np.array(
        [
            [-i1, -cj1, i2, cj2],
            [ci1, -j1, ci2, -j2],
            [2 * r1 * b1 * j1 * ci1, b1 * n1, 2 * r2 * b2 * j2 * ci2, b2 * n2],
            [-a1 * n1, 2 * r1 * b1 * j1 * cj1, a2 * n2, -2 * r2 * b2 * j2 * cj2],
        ]
    )
    return np.linalg.solve(matrix, matrix[:, 0] * [-1, 1, 1, -1])[0]


def pulse(times, frequency):
    phase = (np.pi * frequency * times) ** 2
    return (1 - 2 * phase) * np.exp(-phase)


@given(ROCKS, ROCKS, st.floats(0, 85))
def test_the_coefficient_meets_the_boundary_conditions_on_both_sides_of_the_critical_angle(upper, lower, degrees):
    assert reflection_coefficient(upper, lower, degrees) == pytest.approx(welded(upper, lower, degrees), abs=1e-6)


@pytest.mark.parametrize("lower", [SAND, [1800, 0, 1400]])
def test_the_coefficient_under_water_is_that_of_a_fluid(lower):
    (vp, vs, density), p = lower, np.sin(np.radians([0, 20, 45, 70])) / 1500
    above, by_p, by_s = (
        rho * v / np.sqrt(1 - (p * v) ** 2 + 0j) for v, rho in [(1500, 1000), (vp, density), (vs, density)]
    )
    share = (1 - 2 * (p * vs) ** 2) ** 2
    below = share * by_p + (1 - share) * by_s
    expected = (below - above) / (below + above)
    np.testing.assert_allclose(reflection_coefficient(WATER, lower, [0, 20, 45, 70]), expected, atol=1e-6)


@pytest.mark.parametrize("formula", ["aki_richards", "fatti", "shuey", "bortfeld"])
def test_an_approximation_is_near_the_exact_coefficient_but_is_not_it(formula):
    lower = np.average([SHALE, SAND], axis=0, weights=[9, 1])  # they are of first order in the contrast
    found = reflection_coefficient(SHALE, lower, [[5, 10], [15, 20]], formula)
    exact = np.reshape([welded(SHALE, lower, degrees) for degrees in (5, 10, 15, 20)], (2, 2))
    assert 1e-6 < np.abs(found - exact).max() < 0.1 * np.abs(exact).max()  # Shuey drops a term, and errs by 5 %


@pytest.mark.parametrize(
    "given", [{"frequency": 25}, {"wavelet": Wavelet(pulse(np.arange(-60, 61) / 1e3, 25), 1e-3, -0.06)}]
)
def test_an_angle_gather_has_a_pulse_at_the_first_sample_of_each_new_layer(given):
    logs, times = np.repeat([SHALE, SAND, SHALE], [30, 12, 38], axis=0).T.tolist(), 0.002 * np.arange(80)
    expected = sum(
        np.outer(pulse(times - times[first], 25), [welded(*rocks, degrees).real for degrees in (0, 15, 30)])
        for first, rocks in [(30, (SHALE, SAND)), (42, (SAND, SHALE))]
    )
    np.testing.assert_allclose(angle_gather(*logs, [0, 15, 30], **given), expected, atol=1e-6)


@pytest.mark.parametrize("free_surface", [False, True])
def test_a_shot_in_uniform_ground_is_the_line_source_and_its_image(free_surface):
    receivers, times = np.array([[300, 100], [333, 214]]), 0.002 * np.arange(2048)
    found = shot_gather(UNIFORM.tolist(), 10, [100, 100], receivers.tolist(), 0.35, free_surface=free_surface)
    omega = 2 * np.pi * np.fft.rfftfreq(times.size, 0.002)[1:]
    direct, ghost = (
        -0.25j * hankel2(0, np.outer(np.linalg.norm(receivers - [100, z], axis=1), omega) / 2000) for z in (100, -100)
    )
    spectrum = np.fft.rfft(np.roll(pulse(times - times[100], 15), -100))
    expected = np.fft.irfft(np.pad(direct - free_surface * ghost, ((0, 0), (1, 0))) * spectrum)[:, :175]
    np.testing.assert_allclose(found, expected, atol=0.02 * np.abs(expected).max())


def test_a_shot_on_a_coarse_grid_warns_of_dispersion():
    with pytest.warns(UserWarning, match="cells per wavelength"):
        shot_gather(UNIFORM, 20, [100, 100], [300, 100], 0.05)


def test_first_arrivals_in_a_gradient_follow_circles():
    velocity, sources, receivers = (
        np.tile(500 + 20 * np.arange(41), (51, 1)),
        [[3, 0], [50, 9]],
        [[30, 0], [95, 0], [80, 25]],
    )
    start, end = np.array(sources)[:, None], np.array(receivers)
    squares = np.sum((start - end) ** 2, axis=2) / ((500 + 20 * start[..., 1]) * (500 + 20 * end[:, 1]))
    found = first_arrival_times(velocity, (2, 1), sources, receivers)
    np.testing.assert_allclose(found, np.arccosh(1 + 20**2 * squares / 2) / 20, rtol=0.01)
    np.testing.assert_array_equal(first_arrival_times(velocity, (2, 1), sources[1], receivers), found[1], strict=True)


def test_first_arrivals_go_round_a_valley():
    valley = 200 - 10 * np.abs(np.arange(41) - 20)
    assert first_arrival_times(UNIFORM, 10, [0, 0], [400, 0]) == pytest.approx(0.2)
    assert first_arrival_times(UNIFORM, 10, [0, 0], [400, 0], surface=valley) == pytest.approx(0.2 * 2**0.5, rel=0.05)


LOGS = np.transpose([SHALE, SAND])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: reflection_coefficient(SHALE, SAND, [10], "aki"), "formula must be one of .*'aki'"),
        (lambda: reflection_coefficient(SHALE, SAND[:2], [10]), r"lower has shape \(2,\)"),
        (lambda: reflection_coefficient([1200, 2700, 2350], SAND, [10]), "Vp = 1200, Vs = 2700"),
        (lambda: reflection_coefficient(SHALE, SAND, [10, 95]), "95"),
        (lambda: reflection_coefficient(SHALE, SAND, "ten"), "real numbers"),
        (lambda: reflection_coefficient(WATER, SAND, [10], "bortfeld"), "fluid"),
        (lambda: angle_gather([2700, 2900, 3000], *LOGS[1:], [10]), r"\[3, 2, 2\]"),
        (lambda: angle_gather([2700, np.nan], *LOGS[1:], [10]), "vp must be finite"),
        (lambda: angle_gather(*LOGS, [10], 4), "4 ms is 0.004"),
        (lambda: angle_gather(*LOGS, [10], 0.02), "alias"),
        (lambda: angle_gather(*LOGS, [10], wavelet=[0, 1, 0]), r"Wavelet\(samples"),
        (lambda: angle_gather(*LOGS, [10], wavelet=np.sinc), r"Wavelet\(samples"),
        (lambda: shot_gather(-UNIFORM, 10, [0, 0], [[10, 0]]), "from -2000 to -2000: it must be positive"),
        (lambda: shot_gather(UNIFORM[0], 10, [0, 0], [[10, 0]]), r"shape \(31,\)"),
        (lambda: shot_gather(UNIFORM, 10, [0, 0], [[900, 0]]), "x = 900 m"),
        (lambda: shot_gather(UNIFORM / 1000, 10, [0, 0], [[10, 0]]), "at 2 m/s"),
        (lambda: shot_gather(UNIFORM, 10, [0, 0], [[10, 0]], -1), "duration must be"),
        (lambda: shot_gather(UNIFORM, 10, [0, 0], [[10, 0]], density=UNIFORM.T), r"density has shape \(31, 41\)"),
        (lambda: first_arrival_times(UNIFORM, 10, [0, 0], [10, 20, 30]), r"one row of \(x, depth\)"),
        (lambda: first_arrival_times(UNIFORM, -1, [0, 0], [10, 0]), "spacing"),
        (lambda: first_arrival_times(0 * UNIFORM, 10, [0, 0], [10, 0]), "positive"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
