import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.special import hankel2

from seisbench.core.errors import InputError
from seisbench.core.linear import dot_test
from seisbench.core.team import ALONE, sharing_shots
from seisbench.operators.acoustic.propagator import Acoustic, Shot, WaveSurvey
from seisbench.operators.born.scattering import Born
from seisbench.operators.born.tables import ray_tables
from seisbench.operators.wavelets.wavelet import ricker


def survey_of(shots, shape=(31, 21), spacing=10, dt=0.004, samples=120):
    shots = tuple(Shot(np.array(source, float), np.array(receivers, float)) for source, receivers in shots)
    return WaveSurvey(shape, spacing, shots, dt, samples, ricker(20), 1900, 2700, 50)


def layers(shape=(31, 21), velocities=(2000, 2300, 2150)):
    return np.tile(np.repeat(np.array(velocities, float), shape[1] // len(velocities)), (shape[0], 1))


def scattered_shots(rng, count):
    return [(rng.random(2) * [300, 200], rng.random((rng.integers(1, 5), 2)) * [300, 200]) for _ in range(count)]


@settings(max_examples=20)
@given(st.integers(0, 1000), st.floats(0.001, 0.01), st.floats(0.1, 0.5), st.floats(1, 12))
def test_adjoint_for_any_geometry_and_sampling(seed, dt, duration, samples_per_period):
    # A shorter record may end before the first arrival, and would hold nothing but rounding.
    rng = np.random.default_rng(seed)
    survey = survey_of(scattered_shots(rng, 3), dt=dt, samples=round(duration / dt))
    assert dot_test(Born(samples_per_period).bind(survey, layers()), rng) < 1e-5


def test_kernel_matches_the_plain_sum_with_arrivals_past_the_record():
    rng = np.random.default_rng(0)
    survey, background = survey_of(scattered_shots(rng, 2), samples=30), layers()
    model, times, traces = rng.standard_normal(survey.shape), survey.dt * np.arange(survey.samples), []
    for shot in survey.shots:
        for receiver in shot.receivers:
            (down, lit), (up, heard) = (ray_tables(background, 10, each) for each in (shot.source, receiver))
            phase = np.pi * 20 * (times - (down + up)[..., None])
            slope = np.pi * 20 * (4 * phase**3 - 6 * phase) * np.exp(-(phase**2))
            traces.append(-np.einsum("xz,xzt", 100 * model * lit * heard / background**2, slope))
    plain = np.ravel(traces)
    np.testing.assert_allclose(Born(64).bind(survey, background) @ model.ravel(), plain, atol=1e-3 * plain.max())


def test_a_point_scatterer_matches_the_exact_greens_functions():
    survey = survey_of([([0, 0], [[900, 0]])], (101, 61), samples=256)
    model, omega = np.zeros(survey.shape), 2 * np.pi * np.fft.rfftfreq(256, survey.dt)[1:]
    model[30, 50] = 1
    down, up = (-0.25j * hankel2(0, omega * np.hypot(x, 500) / 2000) for x in (300, 600))
    wavelet = np.fft.rfft(np.fft.ifftshift(survey.wavelet(survey.dt * np.arange(-128, 128))))[1:]
    exact = np.fft.irfft(np.r_[0, (omega * 10 / 2000) ** 2 * wavelet * down * up])
    trace = Born().bind(survey, np.full(survey.shape, 2000)) @ model.ravel()
    assert np.linalg.norm(trace - exact) < 0.025 * np.linalg.norm(exact)


SURFACE, CROSSWELL = ([200, 20], [[100, 20], [300, 20], [450, 20]]), ([20, 480], [[580, 450], [580, 550], [400, 20]])


@pytest.mark.parametrize(
    ("shot", "velocities", "tolerance"),
    [
        (SURFACE, (2000,), 0.04),
        (CROSSWELL, (2000,), 0.04),
        (SURFACE, (2000, 2300, 2600), 0.05),
        (SURFACE, (2600, 2000, 2300), 0.06),  # the rays leave out the layers' own reflections
    ],
)
def test_a_weak_scatterer_matches_finite_differences(shot, velocities, tolerance):
    survey = survey_of([shot], (121, 120), 5, samples=160)
    background, model = layers(survey.shape, velocities), np.zeros(survey.shape)
    model[59:62, 99:102] = -0.02
    solver = Acoustic(courant=0.5).bind(survey)
    (total,), (incident,) = (solver.record(velocity) for velocity in (background / np.sqrt(1 + model), background))
    exact, born = total - incident, (Born().bind(survey, background) @ model.ravel()).reshape(3, -1)
    assert np.linalg.norm(born - exact) < tolerance * np.linalg.norm(exact)


@pytest.mark.parametrize("station", [(0, 0), (23, 31), (300, 200)])
def test_layered_times_obey_fermat(station):
    times, _ = ray_tables(layers(), 10, np.array(station, float))
    order = 1 if station[1] < 100 else -1
    end = (250, 180) if order == 1 else (50, 20)
    depths, velocities = [station[1], *[65, 135][::order], end[1]], [2000, 2300, 2150][::order]
    least = minimize(
        lambda x: 1e3 * np.sum(np.hypot(np.diff([station[0], *x, end[0]]), np.diff(depths)) / velocities), [100, 150]
    )
    assert 1e3 * times[end[0] // 10, end[1] // 10] == pytest.approx(least.fun, rel=1e-6)


@given(*[st.tuples(st.integers(0, 30), st.integers(0, 20))] * 2)
def test_tables_are_reciprocal(one, other):
    there, back = (np.array(ray_tables(layers(), 10, 10.0 * np.array(node))) for node in (one, other))
    np.testing.assert_allclose(there[:, *other], back[:, *one], rtol=1e-5)


def test_threads_give_the_same_bits():
    rng = np.random.default_rng(0)
    born = Born().bind(survey_of(scattered_shots(rng, 7)), layers())
    model = rng.standard_normal(born.shape[1])
    alone = born.T @ (born @ model)
    with sharing_shots(ALONE, threads=3):
        assert np.array_equal(born.T @ (born @ model), alone)


@pytest.mark.parametrize(
    ("background", "dt", "message"),
    [(layers().T, 0.004, "shape"), (-layers(), 0.004, "positive"), (layers(), 0.02, "alias")],
)
def test_bad_input_is_refused(background, dt, message):
    with pytest.raises(InputError, match=message):
        Born().bind(survey_of([([0, 0], [[10, 0]])], dt=dt), background)


@pytest.mark.parametrize("station", [(0, 0), (233, 31), (600, 200)])
def test_tables_in_an_oblique_gradient_match_the_closed_form(station):
    nodes, gradient = 10.0 * np.indices((61, 41)).transpose(1, 2, 0), np.array([0.6, 0.8])  # 1 per second
    background, start = 2000 + nodes @ gradient, 2000 + gradient @ station
    distance = np.linalg.norm(nodes - station, axis=-1)
    exact = np.arccosh(1 + distance**2 / (2 * start * background))
    times, amplitudes = ray_tables(background, 10, np.array(station, float))
    np.testing.assert_allclose(times, exact, atol=2e-4)
    far = distance > 50
    error = np.abs(amplitudes[far] * np.sqrt(8 * np.pi * np.sinh(exact[far])) - 1)  # J = c sinh(gτ) / g
    assert np.median(error) < 0.005
    assert np.percentile(error, 90) < 0.03


def test_a_weak_scatterer_under_a_lens_matches_finite_differences():
    survey = survey_of([SURFACE], (121, 120), 5, samples=160)
    (x, z), model = 5.0 * np.indices(survey.shape), np.zeros(survey.shape)
    background = 2100 + 0.5 * z + 0.3 * x - 150 * np.exp(-((x - 250) ** 2 + (z - 250) ** 2) / 150**2)
    model[59:62, 99:102] = -0.02
    solver = Acoustic(courant=0.5).bind(survey)
    (total,), (incident,) = (solver.record(velocity) for velocity in (background / np.sqrt(1 + model), background))
    exact, born = total - incident, (Born().bind(survey, background) @ model.ravel()).reshape(3, -1)
    assert np.linalg.norm(born - exact) < 0.06 * np.linalg.norm(exact)
